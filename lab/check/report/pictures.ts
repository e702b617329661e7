import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { fingerprintChart } from '../../fingerprint/fingerprint-chart.js';
import { brailleRows } from '../../fingerprint/thumbnail.js';
import { KIND_LABELS } from '../../fingerprint/words.js';
import type { Picture } from '../../report/blocks.js';
import { capitalize, formatCount, formatShort, formatTimes } from '../../report/format.js';
import { profileChart, profileSketch } from '../../report/profile-chart.js';
import type { Panel } from '../../report/report.js';
import type { Finding } from '../finding.js';
import { explainFingerprint, isTransfer, showsBug, stateVerdicts } from './answer.js';
import { sizesChart } from './sizes-chart.js';

const PANEL_SIZE = { width: 460, height: 340 };

/** The table's own hump, or the lack of one. */
export const humpPicture = ({ workload, keys, profile }: Finding): Picture => ({
  chart: profileChart(profile),
  sketch: profileSketch(profile),
  summary:
    profile.at(-1)?.inserted === keys
      ? `A ${workload} of ${formatCount(keys)} keys, from its first insert to its last:`
      : `The start of a ${workload} of ${formatCount(keys)} keys, which was too slow to finish:`,
});

export function fingerprintPicture(fingerprint: Fingerprint, findings: Finding[]): Picture {
  const rows = brailleRows(fingerprint.points);
  const edge = '─'.repeat(rows[0].length);
  const unharmed = isImmune(fingerprint.kind) ? 'good' : 'other';
  return {
    chart: fingerprintChart(fingerprint, findings.some(showsBug) && unharmed !== 'good' ? 'bad' : unharmed),
    size: { ...PANEL_SIZE, width: PANEL_SIZE.height },
    characters: [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`],
    summary: explainFingerprint(fingerprint, findings),
  };
}

export const hasHumpPicture = (finding: Finding): boolean =>
  isTransfer(finding) && finding.profile.length > 0;

/** For an SVG file: each hump, the times of any other workloads, and the fingerprint. */
export function panelsOf(findings: Finding[], fingerprint: Fingerprint | null): Panel[] {
  const others = findings.filter((finding) => !hasHumpPicture(finding));
  const panels: Panel[] = findings.filter(hasHumpPicture).map((finding) => ({
    ...PANEL_SIZE,
    title: `${capitalize(stateVerdicts([finding]))}: ${formatTimes(finding.slowdown ?? 0)} at ${formatShort(finding.keys)} keys`,
    chart: profileChart(finding.profile),
  }));
  if (others.length > 0)
    panels.push({ ...PANEL_SIZE, title: capitalize(stateVerdicts(others)), chart: sizesChart(others) });
  if (!fingerprint) return panels;
  const { chart, size } = fingerprintPicture(fingerprint, findings);
  return [
    ...panels,
    { ...PANEL_SIZE, ...size, title: `Fingerprint: ${KIND_LABELS[fingerprint.kind]}`, chart },
  ];
}

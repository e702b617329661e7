import type { Table } from '../../report/blocks.js';
import { formatAmount, formatCount, formatDuration, formatShort } from '../../report/format.js';
import type { Finding, Point } from '../finding.js';
import { isTransfer, verdictOf } from './answer.js';

/** Under this slowdown of the whole, a failing verdict makes no sense without its worst lap. */
const TELLING_SLOWDOWN = 2;

const times = (ratio: number | null): string => (ratio === null ? '–' : `${formatAmount(ratio)}×`);

/** The budget may have ended its timing at a smaller size than the loop's. */
function bulkOf({ keys, bulkSlowdown, bulkPoints }: Finding): string {
  const reached = bulkPoints.at(-1)?.keys ?? keys;
  return times(bulkSlowdown) + (reached === keys ? '' : ` at ${formatShort(reached)}`);
}

export function verdictTable(findings: Finding[]): Table {
  const hasMild = findings.some(({ worstLap, slowdown }) => worstLap && (slowdown ?? 0) < TELLING_SLOWDOWN);
  const hasBulk = findings.some(({ bulkSlowdown }) => bulkSlowdown !== null);
  return findings.map((finding) => ({
    Workload: finding.workload,
    Verdict: verdictOf(finding),
    Keys: formatCount(finding.keys),
    'Measured slowdown': times(finding.slowdown),
    ...(hasMild && { 'Worst 32nd': times(finding.worstLap) }),
    ...(hasBulk && { 'Its bulk operation': bulkOf(finding) }),
  }));
}

/** The three sizes behind each failing verdict. */
export function timingTable(findings: Finding[]): Table {
  const hasBulk = findings.some(({ bulkPoints }) => bulkPoints.length > 0);
  const timed = ({ ms, controlMs }: Point): string => `${formatDuration(ms)} (${times(ms / controlMs)})`;
  // The bulk operation is timed later, beside a control of its own.
  const timedBulk = (point?: Point): string =>
    point ? `${timed(point)} against ${formatDuration(point.controlMs)}` : '–';
  const control = findings.every(isTransfer) ? 'In random order' : 'Deleting known keys';
  const work = findings.every(isTransfer) ? 'In iteration order' : 'Deleting the first key';
  return findings.flatMap(({ workload, peaks, bulkPoints }) =>
    peaks.map((point) => ({
      Workload: workload,
      Keys: formatCount(point.keys),
      [control]: formatDuration(point.controlMs),
      [work]: timed(point),
      ...(hasBulk && { 'Its bulk operation': timedBulk(bulkPoints.find(({ keys }) => keys === point.keys)) }),
    })),
  );
}

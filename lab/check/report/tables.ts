import type { Table } from '../../report/blocks.js';
import { formatCount, formatDuration, formatShort, formatTimes } from '../../report/format.js';
import type { Finding } from '../finding.js';
import type { TimedPoint } from '../timing/statistics.js';
import { isTransfer, showsBug, verdictOf } from './answer.js';

const times = (ratio: number | null): string => (ratio === null ? '–' : formatTimes(ratio));

/** The budget may have ended its timing at a smaller size than the loop's. */
function bulkOf({ keys, bulkSlowdown, bulkPoints }: Finding): string {
  const reached = bulkPoints.at(-1)?.keys ?? keys;
  return times(bulkSlowdown) + (reached === keys ? '' : ` at ${formatShort(reached)}`);
}

export function verdictTable(findings: Finding[]): Table {
  const hasHump = findings.some(({ worstLap }) => worstLap !== null);
  const hasBulk = findings.some(({ bulkSlowdown }) => bulkSlowdown !== null);
  return findings.map((finding) => ({
    Workload: finding.workload,
    Verdict: verdictOf(finding),
    Keys: formatCount(finding.keys),
    Slowdown: times(finding.slowdown),
    ...(hasHump && { 'Top of the hump': times(finding.worstLap) }),
    ...(hasBulk && { 'Bulk operation': bulkOf(finding) }),
  }));
}

/** The sizes behind each failing verdict. The findings all insert, or all delete. */
export function timingTable(findings: Finding[]): Table {
  const hasBulk = findings.some(({ bulkPoints }) => bulkPoints.length > 0);
  const timed = ({ ms, controlMs }: TimedPoint): string => `${formatDuration(ms)} (${times(ms / controlMs)})`;
  // The bulk operation is timed later, beside a control of its own.
  const timedBulk = (point?: TimedPoint): string =>
    point ? `${timed(point)} against ${formatDuration(point.controlMs)}` : '–';
  const [control, work] = findings.every(isTransfer)
    ? ['In random order', 'In iteration order']
    : ['Deleting known keys', 'Deleting the first key'];
  return findings.flatMap(({ workload, peaks, bulkPoints }) =>
    peaks.map((peak) => ({
      Workload: workload,
      Keys: formatCount(peak.keys),
      [control]: formatDuration(peak.controlMs),
      [work]: timed(peak),
      ...(findings.some(showsBug) && { 'One insert at the top': formatDuration(peak.stepMs) }),
      ...(hasBulk && { 'Its bulk operation': timedBulk(bulkPoints.find(({ keys }) => keys === peak.keys)) }),
    })),
  );
}

// The measured times of a check, as tables and charts.
import * as Plot from '@observablehq/plot';
import type { Picture, TextTable } from '../../report/blocks.js';
import { type Chart, frame } from '../../report/chart.js';
import { capitalize, formatCount, formatDuration, formatShort, formatTimes } from '../../report/format.js';
import { legend } from '../../report/legend.js';
import { logX, logY } from '../../report/log-axis.js';
import { profileChart, profileSketch } from '../../report/profile-chart.js';
import type { Finding } from '../finding.js';
import { slowdownOf, type TimedPoint } from '../timing/statistics.js';
import { formatSlowdown, isTransfer, namesOf, stateVerdicts, verdictOf } from './answer.js';

export function verdictTable(findings: Finding[]): TextTable {
  const hasBulk = findings.some(({ bulkPoints }) => bulkPoints.length > 0);
  return findings.map((finding) => {
    const { keys, slowdown, points } = finding;
    const bound = points.some((point) => point.keys === keys && point.wasStopped) ? 'at least ' : '';
    const bulk = finding.bulkPoints.at(-1);
    return {
      Workload: finding.workload,
      Verdict: verdictOf(finding),
      Keys: formatCount(keys),
      Slowdown: slowdown === null ? '–' : bound + formatTimes(slowdown),
      ...(hasBulk && {
        'With its own bulk operation': bulk
          ? `${formatSlowdown(bulk)} at ${formatShort(bulk.keys)} keys`
          : '–',
      }),
    };
  });
}

/** A row for each point that `pointsOf` picks. The findings must all insert, or all delete. */
export function timesTable(findings: Finding[], pointsOf: (finding: Finding) => TimedPoint[]): TextTable {
  const [control, work] = findings.every(isTransfer)
    ? ['Random order', 'Iteration order']
    : ['Deleting from a list', 'Deleting the first key'];
  // Tombstones are judged against other controls than the one that these headings name.
  const comparable = findings.filter(({ cause }) => cause !== 'decay' && cause !== 'rebuild');
  return comparable.flatMap((finding) =>
    pointsOf(finding).map((point) => {
      const bound = point.wasStopped ? 'at least ' : '';
      return {
        Workload: finding.workload,
        Keys: formatCount(point.keys),
        [control]: formatDuration(point.controlMs),
        [work]: bound + formatDuration(point.ms),
        Slowdown: bound + formatTimes(slowdownOf(point)),
      };
    }),
  );
}

export const hasProfile = (finding: Finding): boolean => isTransfer(finding) && finding.profile.length > 0;

/** The cumulative time of one copy or merge, in which a hump shows as a steep rise. */
export const profilePicture = (finding: Finding): Picture => ({
  title: `${capitalize(stateVerdicts([finding]))}: ${formatTimes(finding.slowdown ?? 0)} at ${formatShort(finding.keys)} keys`,
  chart: profileChart(finding.profile),
  sketch: profileSketch(finding.profile),
  summary: `A ${finding.workload} of ${formatCount(finding.keys)} keys, from its first insert to its last:`,
});

/** Time against size on log axes, beside the control's, with a panel for each workload. */
function sizesChart(findings: Finding[]): Chart {
  const points = findings.flatMap(({ workload, points }) =>
    points.filter(({ ms, controlMs }) => ms > 0 && controlMs > 0).map((point) => ({ ...point, workload })),
  );
  const sizes = points.map(({ keys }) => keys);
  const times = points.flatMap(({ ms, controlMs }) => [ms, controlMs]);
  return (look) => {
    const arms = [
      { label: 'workload', y: 'ms', color: look.palette.bad },
      { label: 'control', y: 'controlMs', color: look.palette.good },
    ];
    const lines = arms.map(({ y, color }) =>
      Plot.line(points, { x: 'keys', y, fx: 'workload', stroke: color, marker: 'dot' }),
    );
    return {
      ...frame(look),
      fx: { label: null, axis: 'bottom', tickPadding: 22, tickFormat: (name: string) => `keys to ${name}` },
      x: { ...logX(sizes, look, { panels: findings.length }), label: null },
      y: { ...logY(times, look, { format: formatDuration, legend: arms }), label: 'Time (measured)' },
      marks: [...lines, legend(arms, look)],
    };
  };
}

export const sizesPicture = (findings: Finding[]): Picture => ({
  title: capitalize(stateVerdicts(findings)),
  chart: sizesChart(findings),
  summary: `The measured time to ${namesOf(findings)} at each size, beside the control’s.`,
});

import * as Plot from '@observablehq/plot';
import type { Tone } from '../../report/chart.js';
import { type Chart, frame, powersOfTen, tagged } from '../../report/chart.js';
import { formatDuration, formatShort } from '../../report/format.js';
import { type LegendEntry, legend } from '../../report/legend.js';
import type { Finding } from '../finding.js';

const TONES: Record<Finding['verdict'], Tone> = {
  linear: 'good',
  inconclusive: 'other',
  superlinear: 'bad',
  quadratic: 'bad',
};

function rangeOf(values: number[], fallback: [number, number]): [number, number] {
  return values.length > 1 ? [Math.min(...values), Math.max(...values)] : fallback;
}

/** Time against size beside the control's, with a panel for each workload. */
export function sizesChart(findings: Finding[]): Chart {
  return (look) => {
    const { palette } = look;
    const panelOf = ({ workload, verdict }: Finding): string => `${workload}: ${verdict}`;
    const points = findings.flatMap((finding) =>
      finding.points
        .filter(({ ms, controlMs }) => ms > 0 && controlMs > 0)
        .map((point) => ({ ...point, panel: panelOf(finding), color: palette[TONES[finding.verdict]] })),
    );
    const sizes = rangeOf(
      points.map(({ keys }) => keys),
      [100, 1e5],
    );
    const [fastest, slowest] = rangeOf(
      points.flatMap(({ ms, controlMs }) => [ms, controlMs]),
      [0.01, 100],
    );
    // The top is left free for the legend.
    const times: [number, number] = [fastest, 8 * slowest];
    const at = { x: 'keys', fx: 'panel' };
    const [color, otherColor] = new Set(points.map((point) => point.color));
    const key: LegendEntry[] = [
      { label: 'workload', color: color && !otherColor ? color : palette.ink, sign: 'dot' },
      { label: 'control', color: palette.muted },
    ];
    return {
      ...frame(look),
      marginTop: 50,
      marginLeft: 64,
      color: { type: 'identity' },
      fx: { label: null, axis: 'top', domain: findings.map(panelOf) },
      x: { label: 'Keys', type: 'log', domain: sizes, ticks: powersOfTen(...sizes), tickFormat: formatShort },
      y: {
        label: 'Time (measured)',
        type: 'log',
        grid: true,
        domain: times,
        ticks: powersOfTen(fastest, 2 * slowest),
        tickFormat: formatDuration,
      },
      marks: [
        Plot.line(points, { ...at, y: 'controlMs', stroke: palette.muted }),
        Plot.dot(points, { ...at, y: 'ms', fill: 'color', r: 2, ...tagged('times', '') }),
        legend(key, look),
      ],
    };
  };
}

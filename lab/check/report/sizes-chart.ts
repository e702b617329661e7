import * as Plot from '@observablehq/plot';
import { extent } from 'd3-array';
import { type Chart, frame, powersOfTen } from '../../report/chart.js';
import { formatDuration, formatShort } from '../../report/format.js';
import { legend } from '../../report/legend.js';
import type { Finding } from '../finding.js';

/** Time against size beside the control's, in the colours of a hump, with a panel for each workload. */
export function sizesChart(findings: Finding[]): Chart {
  const points = findings.flatMap(({ workload, points }) =>
    points.filter(({ ms, controlMs }) => ms > 0 && controlMs > 0).map((point) => ({ ...point, workload })),
  );
  const [fewest = 100, most = 1e5] = extent(points, ({ keys }) => keys);
  const [fastest = 0.01, slowest = 100] = extent(points.flatMap(({ ms, controlMs }) => [ms, controlMs]));
  return (look) => {
    const arms = [
      { label: 'workload', y: 'ms', color: look.palette.bad },
      { label: 'control', y: 'controlMs', color: look.palette.good },
    ];
    const lines = arms.map(({ y, color }) =>
      Plot.line(points, { x: 'keys', y, fx: 'workload', stroke: color, marker: 'dot' }),
    );
    const [sizes, times] = [[fewest / 1.2, most], powersOfTen(fastest, slowest)];
    return {
      ...frame(look),
      fx: { label: null, axis: 'bottom', tickPadding: 22, tickFormat: (name: string) => `keys to ${name}` },
      x: {
        label: null,
        type: 'log',
        domain: sizes,
        ticks: powersOfTen(sizes[0], most),
        tickFormat: formatShort,
      },
      y: {
        label: points[0] ? 'Time (measured)' : null,
        type: 'log',
        grid: true,
        ticks: times,
        tickFormat: formatDuration,
      },
      marks: [...lines, legend(arms, look)],
    };
  };
}

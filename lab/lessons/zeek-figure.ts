import * as Plot from '@observablehq/plot';
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import { modelCurve } from '../experiment/sweep-chart.js';
import { frame, tagged } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import { legend } from '../report/legend.js';
import type { Figure } from '../report/report.js';
import { fitToZeek, ZEEK } from './zeek.js';

/** Zeek's published timings against the formula. */
export function zeekFigure(): Figure {
  const { timings, maxLoad } = ZEEK;
  const config = readConfig({ maxLoad });
  const predicted = timings.map(({ keys }) => predictProbes({ ...config, keys }) ?? 0);
  const { scale, r } = fitToZeek(predicted);
  const curve = modelCurve(config, timings[0].keys, timings[timings.length - 1].keys);
  return {
    title: 'Copying a table in Zeek, 75% load limit',
    summary: `The formula, with one scale factor fitted, follows the ${timings.length} timings that Zeek’s developers measured with a correlation of ${r.toFixed(3)}.`,
    rows: timings.map(({ keys, seconds }, i) => ({
      keys,
      measuredSeconds: seconds,
      predictedSeconds: scale * predicted[i],
    })),
    chart: (look) => ({
      ...frame(look),
      x: { label: 'Keys in the source', tickFormat: formatShort, ticks: look.width / 110, inset: 6 },
      y: {
        label: 'Seconds per copy',
        grid: true,
        domain: [0, 1.5 * Math.max(...timings.map(({ seconds }) => seconds))],
        ticks: 5,
      },
      marks: [
        Plot.line(
          curve.map(([keys, probes]) => [keys, scale * probes]),
          { stroke: look.palette.muted, ...tagged('formula', 'zeek') },
        ),
        Plot.dot(timings, { x: 'keys', y: 'seconds', r: 4.5, fill: look.palette.bad }),
        legend(
          [
            { label: 'Zeek (measured)', color: look.palette.bad, sign: 'dot' },
            { label: 'formula (predicted, scaled)', color: look.palette.muted },
          ],
          look,
        ),
      ],
    }),
  };
}

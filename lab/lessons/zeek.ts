import * as Plot from '@observablehq/plot';
import { mean, sum } from 'd3-array';
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import { modelCurve } from '../experiment/sweep-chart.js';
import { frame, tagged } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import { legend } from '../report/legend.js';
import type { Figure } from '../report/report.js';

/** Seconds per copy of Zeek's Robin Hood table, as its developers measured them in zeek/zeek#2387. */
export const ZEEK = {
  maxLoad: 0.75,
  timings: [0.91, 50.99, 101.76, 105.52, 68.35, 18.79, 9.91, 1.37, 1.48, 1.59, 1.78, 10.34].map(
    (seconds, i) => ({
      keys: 1_000_000 + 100_000 * i,
      seconds,
    }),
  ),
};

/** Fits seconds = scale × probes to Zeek's timings, given the probes at each of its sizes. `r` is Pearson's. */
export function fitToZeek(probes: number[]): { scale: number; r: number } {
  const seconds = ZEEK.timings.map((timing) => timing.seconds);
  const dot = (a: number[], b: number[]): number => sum(a, (value, i) => value * b[i]);
  const centred = (values: number[]): number[] => values.map((value) => value - (mean(values) ?? 0));
  const [x, y] = [centred(probes), centred(seconds)];
  return {
    scale: dot(probes, seconds) / dot(probes, probes),
    r: dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)),
  };
}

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

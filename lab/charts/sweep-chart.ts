import * as Plot from '@observablehq/plot';
import { predictProbes } from '../experiment/model.js';
import type { Run } from '../experiment/run.js';
import { formatShort } from '../format.js';
import { type Chart, frame, legend, powersOfTen, tagged } from './chart.js';
import { toSeries } from './series.js';

const MODEL_POINTS = 400;
export const SWEEP_COST_LABEL = 'Probes per key';

function modelLine({ config }: Run, [from, to]: [number, number]): [number, number][] {
  return Array.from({ length: MODEL_POINTS + 1 }, (_, i) => {
    const keys = Math.round(from + ((to - from) * i) / MODEL_POINTS);
    return [keys, (predictProbes({ ...config, keys }) ?? Number.NaN) / keys];
  });
}

/**
 * Cost against size: the counts as points, the model as a line.
 * `fixed` holds the axes still while points arrive or settings change.
 */
export function sweepChart(runs: Run[], fixed?: { keys: [number, number]; cost: [number, number] }): Chart {
  return (look) => {
    const { palette } = look;
    const series = toSeries(runs);
    const sizes = runs.map(({ config }) => config.keys);
    const range = fixed?.keys ?? [Math.min(...sizes), Math.max(...sizes)];
    const highest = Math.max(1, ...runs.map(({ probes, inserted }) => probes / inserted));
    const key = series.map(({ label, tone, isDashed }) => ({
      label: `${label} (counted)`,
      color: palette[tone],
      sign: isDashed ? '○' : '●',
    }));
    const isModelled = runs.some(({ predictedProbes }) => predictedProbes !== null);
    if (isModelled) key.push({ label: 'formula (predicted)', color: palette.muted, sign: '━' });
    // The top is left free for the legend.
    const cost = fixed?.cost ?? [1, Math.max(highest, 10) ** (1.05 + 0.07 * key.length)];
    return {
      ...frame(look),
      x: {
        label: 'Keys in the source',
        domain: range,
        tickFormat: formatShort,
        ticks: look.width / 90,
        inset: 6,
      },
      y: {
        label: SWEEP_COST_LABEL,
        type: 'log',
        grid: true,
        domain: cost,
        ticks: powersOfTen(...cost),
        tickFormat: formatShort,
      },
      marks: [
        ...series.flatMap(({ tone, isDashed, runs: ofSeries }) => [
          Plot.line(modelLine(ofSeries[0], range), {
            stroke: palette[tone],
            strokeOpacity: 0.55,
            ...tagged('formula', ''),
          }),
          Plot.dot(ofSeries, {
            x: ({ config }: Run) => config.keys,
            y: ({ probes, inserted }: Run) => probes / inserted,
            r: isDashed ? 5 : 3,
            [isDashed ? 'stroke' : 'fill']: palette[tone],
            ...tagged('counts', ofSeries[0].config.seed),
          }),
        ]),
        ...legend(key, look),
      ],
    };
  };
}

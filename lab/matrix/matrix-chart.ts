import * as Plot from '@observablehq/plot';
import type { Growth } from '../growth-fit.js';
import type { Tone } from '../report/chart.js';
import { type Chart, frame } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import type { MatrixCell } from './matrix.js';

const GROWTH_TONES: Record<Growth, Tone> = {
  linear: 'good',
  superlinear: 'other',
  between: 'other',
  quadratic: 'bad',
};

/** Probes per key for every design, with a panel for each workload. */
export function matrixChart(cells: MatrixCell[]): Chart {
  return (look) => {
    const at = { x: 'probesPerKey', y: 'design', fx: 'workload' };
    const color = ({ verdict }: MatrixCell): string => look.palette[GROWTH_TONES[verdict]];
    return {
      ...frame(look),
      marginLeft: 130,
      color: { type: 'identity' },
      fx: { label: null, axis: 'top' },
      x: {
        label: 'Probes per key (counted)',
        type: 'log',
        domain: [1, 2e6],
        ticks: 4,
        tickFormat: formatShort,
        grid: true,
      },
      y: { label: null, domain: cells.map(({ design }) => design), tickSize: 0 },
      marks: [
        Plot.ruleY(cells, { ...at, x1: 1, x2: 'probesPerKey', stroke: color, strokeWidth: 2 }),
        Plot.dot(cells, { ...at, fill: color, r: 4 }),
        Plot.text(cells, { ...at, text: 'verdict', fill: color, textAnchor: 'start', dx: 9 }),
      ],
    };
  };
}

import * as Plot from '@observablehq/plot';
import { readConfig } from '../experiment/config.js';
import { predictProbes } from '../experiment/model.js';
import type { Slope } from '../experiment/slopes-chart.js';
import { toneOfGrowth } from '../growth-fit.js';
import { type Chart, frame } from '../report/chart.js';
import type { CurvePoint } from '../report/cumulative-chart.js';
import { formatShort } from '../report/format.js';
import type { MatrixCell } from './matrix.js';

/** Probes per key for every design, with a panel for each workload. */
export function matrixChart(cells: MatrixCell[]): Chart {
  return (look) => {
    const at = { x: 'probesPerKey', y: 'design', fx: 'workload' };
    const color = ({ verdict }: MatrixCell): string => look.palette[toneOfGrowth(verdict)];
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

/** The growth exponent of every design under several schemes, with a panel for each scheme. */
export function exponentsChart(cells: MatrixCell[]): Chart {
  return (look) => {
    const at = { x: 'workload', y: 'design', fx: 'table' };
    const color = ({ verdict }: MatrixCell): string => look.palette[toneOfGrowth(verdict)];
    return {
      ...frame(look),
      marginLeft: 130,
      color: { type: 'identity' },
      fx: { label: null, axis: 'top', domain: cells.map(({ table }) => table) },
      x: { label: 'Exponent of the counted probes: 1 is linear, 2 is quadratic', tickSize: 0 },
      y: { label: null, domain: cells.map(({ design }) => design), tickSize: 0 },
      marks: [
        Plot.cell(cells, { ...at, fill: color, fillOpacity: 0.14, rx: 3 }),
        Plot.text(cells, {
          ...at,
          text: ({ exponent }) => exponent.toFixed(2),
          fill: color,
          fontWeight: 600,
        }),
      ],
    };
  };
}

export function slopeOfCell({ table, design, index, workload, exponent, points }: MatrixCell): Slope {
  const predicted = points.map(({ keys }) => [
    keys,
    predictProbes(readConfig({ table, design, index, workload, keys })),
  ]);
  return {
    table,
    exponent,
    counted: points.map(({ keys, probes }) => [keys, probes]),
    predicted: predicted.filter((point): point is CurvePoint => point[1] !== null),
  };
}

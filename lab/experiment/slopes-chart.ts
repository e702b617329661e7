import * as Plot from '@observablehq/plot';
import { growthOf, toneOfGrowth } from '../growth-fit.js';
import { type Chart, frame, powersOfTen, type Tone, tagged } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import { legend } from '../report/legend.js';
import type { Sketch } from '../report/report.js';
import { SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { valueAt } from './lines.js';
import type { Run } from './run.js';

export type Point = [keys: number, probes: number];

/** How the probes of one scheme grow. */
export interface Slope {
  table: SchemeName;
  exponent?: number;
  counted: Point[];
  /** Where this is given, the counts are drawn as dots and the formula as the line. */
  predicted?: Point[];
}

const LABEL_HEIGHT = 14;

const toneOf = (exponent?: number): Tone =>
  exponent === undefined ? 'other' : toneOfGrowth(growthOf(exponent));

export const slopeOfRun = ({ config, exponent, samples }: Run): Slope => ({
  table: config.table,
  exponent,
  counted: samples.slice(1).map(({ inserted, probes }) => [inserted, probes]),
});

/** Where to write the labels of lines that end at these heights, so that none covers another. */
function spreadOut(heights: number[], gap: number): number[] {
  const spread = [...heights];
  let floor = 0;
  for (const line of [...heights.keys()].sort((a, b) => heights[a] - heights[b])) {
    spread[line] = Math.max(heights[line], floor);
    floor = spread[line] * gap;
  }
  return spread;
}

/** Probes against keys on two log axes, where the slope of a line is its exponent. */
export function slopesChart(all: Slope[], xLabel = 'Keys in the source'): Chart {
  return (look) => {
    const { palette, width, height } = look;
    const slopes = all.filter(({ counted }) => counted.length > 0);
    const points = slopes.flatMap(({ counted }) => counted);
    const [xs, ys] = [0, 1].map((axis): Point => {
      const values = points.length > 0 ? points.map((point) => point[axis]) : [1];
      return [Math.min(...values) / 1.1, Math.max(...values) * 1.1];
    });
    const isNarrow = width < 560;
    const ends = slopes.map(({ counted }) => counted[counted.length - 1][1]);
    const gap = (ys[1] / ys[0]) ** ((LABEL_HEIGHT * 1.15) / (height - 72));
    const labelHeights = spreadOut(ends, gap);
    const hasFormula = slopes.some(({ predicted }) => predicted?.length);
    const ticks = (domain: Point): number[] | number =>
      domain[1] > 99 * domain[0] ? powersOfTen(...domain) : 4;
    return {
      ...frame(look),
      marginRight: isNarrow ? 92 : 205,
      x: { label: xLabel, type: 'log', domain: xs, tickFormat: formatShort, ticks: ticks(xs) },
      y: {
        label: 'Probes (counted)',
        type: 'log',
        grid: true,
        domain: [ys[0], Math.max(ys[1], ...labelHeights)],
        tickFormat: formatShort,
        ticks: ticks(ys),
      },
      marks: [
        ...slopes.flatMap(({ table, exponent, counted, predicted }, i) => {
          const mark = tagged('table', table);
          const color = palette[toneOf(exponent)];
          const power = exponent === undefined ? '' : `, n^${exponent.toFixed(2)}`;
          return [
            predicted?.length === 0
              ? Plot.line(counted, { stroke: color, strokeWidth: 1, strokeDasharray: '2 3', ...mark })
              : Plot.line(predicted ?? counted, {
                  stroke: color,
                  strokeWidth: 1.75,
                  ...mark,
                }),
            Plot.dot(predicted ? counted : [], { fill: color, r: 3, ...mark }),
            Plot.text([[xs[1], labelHeights[i]]], {
              ...mark,
              text: () => (isNarrow ? table : SCHEMES[table].label + power),
              fill: color,
              textAnchor: 'start',
              dx: 4,
              fontWeight: isNarrow ? 400 : 600,
            }),
          ];
        }),
        legend(
          hasFormula
            ? [
                { label: 'counted', color: palette.muted, sign: 'dot' },
                { label: 'formula (predicted)', color: palette.muted },
                ...(slopes.some(({ predicted }) => predicted?.length === 0)
                  ? [{ label: 'no formula', color: palette.muted, sign: 'dotted' } as const]
                  : []),
              ]
            : [],
          look,
        ),
      ],
    };
  };
}

/** A terminal has too few rows for the totals. Probes per key keep the schemes further apart. */
export const growthSketch = (runs: Run[]): Sketch => ({
  lines: runs.map((run) => ({
    label: run.config.table,
    tone: toneOf(run.exponent),
    valueAt: (keys) =>
      keys > run.inserted ? undefined : Math.log10(Math.max(1, valueAt(run, 'probes', keys) / (keys || 1))),
  })),
  x: { label: 'keys inserted', from: 0, to: runs[0].config.keys },
  y: { label: 'Probes per key so far (counted, log scale)', format: (power) => formatShort(10 ** power) },
});

import * as Plot from '@observablehq/plot';
import { growthOf, toneOfGrowth } from '../growth-fit.js';
import { type Chart, frame, type Look, powersOfTen, svgElement, type Tone, tagged } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import type { Sketch } from '../report/text-chart.js';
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
const NO_FORMULA = { strokeWidth: 1, strokeDasharray: '2 3' };
/** What the formulas come to for many keys, and where that is written: above the lines, or below. */
const POWERS = [
  { growth: 'quadratic', text: 'n^2', dy: -16 },
  { growth: 'superlinear', text: 'n^1.5', dy: -16 },
  { growth: 'linear', text: 'n', dy: 16 },
];

/** Raises what follows a `^` in a text mark. */
const raisePowers: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
  const group = next?.(index, scales, values, dimensions, context) ?? null;
  for (const text of group?.querySelectorAll('text') ?? []) {
    const [base, power] = (text.textContent ?? '').split('^');
    if (power)
      text.replaceChildren(
        base,
        svgElement(context.document, 'tspan', { dy: '-0.45em', 'font-size': '80%' }, power),
      );
  }
  return group;
};

function powerLabels(slopes: Slope[], { palette }: Look): Plot.Markish[] {
  return POWERS.flatMap(({ growth, text, dy }) => {
    const middles = slopes
      .filter(({ exponent, predicted }) => predicted?.length && exponent && growthOf(exponent) === growth)
      .map(({ counted, exponent }) => ({ at: counted[counted.length >> 1], fill: palette[toneOf(exponent)] }))
      .sort((a, b) => dy * (a.at[1] / a.at[0] - b.at[1] / b.at[0]));
    const style = { text: () => text, dx: dy / 2, dy, fontSize: 17, fontWeight: 600, render: raisePowers };
    return middles.slice(0, 1).map(({ at, fill }) => Plot.text([at], { ...style, fill }));
  });
}

/** Ticks for a log axis: over a short range, those at 2 and 5 too. */
function logTicks([low, high]: Point, width: number): number[] {
  const factors = high > 999 * low ? [1] : width < 300 ? [1, 3] : [1, 2, 5];
  return powersOfTen(low / 10, high)
    .flatMap((power) => factors.map((factor) => factor * power))
    .filter((tick) => tick >= low && tick <= high);
}

const toneOf = (exponent?: number): Tone =>
  exponent === undefined ? 'other' : toneOfGrowth(growthOf(exponent));

export const slopeOfRun = ({ config, exponent, samples }: Run): Slope => ({
  table: config.table,
  exponent,
  counted: samples.slice(1).map(({ inserted, probes }) => [inserted, probes]),
});

/** Where to write the labels of lines that end at these heights: near them, and a factor of `gap` apart. */
export function spreadOut(heights: number[], gap: number, lowest: number): number[] {
  const upward = [...heights.keys()].sort((a, b) => heights[a] - heights[b]);
  // Half way between pushing crowded labels only up and only down, they stand around their lines.
  const [raised, lowered, spread] = [[...heights], [...heights], [...heights]];
  for (const [i, line] of upward.slice(1).entries())
    raised[line] = Math.max(heights[line], raised[upward[i]] * gap);
  for (let i = upward.length - 2; i >= 0; i--)
    lowered[upward[i]] = Math.min(heights[upward[i]], lowered[upward[i + 1]] / gap);
  for (const [i, line] of upward.entries())
    spread[line] = Math.max(Math.sqrt(raised[line] * lowered[line]), lowest * gap ** i);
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
    const [isNarrow, hasExponents] = [width < 480, width >= 700];
    const [marginLeft, marginRight] = isNarrow ? [42, 112] : [56, hasExponents ? 205 : 135];
    // In a narrow chart the steepest line would run through the legend.
    if (isNarrow) ys[1] *= (ys[1] / ys[0]) ** 0.2;
    const ends = slopes.map(({ counted }) => counted[counted.length - 1][1]);
    const gap = (ys[1] / ys[0]) ** ((LABEL_HEIGHT * 1.15) / (height - 72));
    const labelHeights = spreadOut(ends, gap, ys[0]);
    const key: LegendEntry[] = [
      { label: 'counted', color: palette.muted, sign: 'dot' },
      { label: 'formula (predicted)', color: palette.muted },
    ];
    if (slopes.some(({ predicted }) => predicted?.length === 0))
      key.push({ label: 'no formula', color: palette.muted, sign: 'dotted' });
    return {
      ...frame(look),
      marginLeft,
      marginRight,
      x: {
        label: xLabel,
        type: 'log',
        domain: xs,
        tickFormat: formatShort,
        ticks: logTicks(xs, width - marginLeft - marginRight),
        labelAnchor: 'center',
      },
      y: {
        label: 'Probes (counted)',
        type: 'log',
        grid: true,
        domain: [ys[0], Math.max(ys[1], ...labelHeights)],
        tickFormat: formatShort,
        ticks: logTicks(ys, 0),
      },
      marks: [
        ...slopes.flatMap(({ table, exponent, counted, predicted }, i) => {
          const mark = tagged('table', table);
          const color = palette[toneOf(exponent)];
          const power = exponent === undefined || !hasExponents ? '' : `, n^${exponent.toFixed(2)}`;
          const style = predicted?.length === 0 ? NO_FORMULA : { strokeWidth: 1.75 };
          return [
            Plot.line(predicted?.length ? predicted : counted, { stroke: color, ...style, ...mark }),
            Plot.dot(predicted ? counted : [], { fill: color, r: 3, ...mark }),
            Plot.text([[xs[1], labelHeights[i]]], {
              render: raisePowers,
              text: () => SCHEMES[table].label + power,
              fontSize: isNarrow ? 11 : 12,
              fill: color,
              textAnchor: 'start',
              dx: 4,
              fontWeight: isNarrow ? 400 : 600,
            }),
          ];
        }),
        ...powerLabels(slopes, look),
        legend(slopes.some(({ predicted }) => predicted?.length) ? key : [], look),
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

import * as Plot from '@observablehq/plot';
import { growthOf, toneOfGrowth } from '../growth-fit.js';
import { type Chart, type ChartLook, frame, svgElement, type Tone, tagged } from '../report/chart.js';
import type { CurvePoint } from '../report/cumulative-chart.js';
import { formatShort } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import { logX, logY } from '../report/log-axis.js';
import type { Sketch } from '../report/text-chart.js';
import { SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { valueAt } from './lines.js';
import type { Run } from './run.js';

/** How the probes of one scheme grow. */
export interface Slope {
  table: SchemeName;
  exponent?: number;
  counted: CurvePoint[];
  /** Where this is given, the counts are drawn as dots and the formula as the line. */
  predicted?: CurvePoint[];
}

const LABEL_HEIGHT = 16;
const NO_FORMULA = { strokeWidth: 1, strokeDasharray: '2 3' };
/** The label for each kind of growth, and its offset above or below the lines. */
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

function powerLabels(slopes: Slope[], { palette }: ChartLook): Plot.Markish[] {
  return POWERS.flatMap(({ growth, text, dy }) => {
    const middles = slopes
      .filter(({ exponent, predicted }) => predicted?.length && exponent && growthOf(exponent) === growth)
      .map(({ counted, exponent }) => ({ at: counted[counted.length >> 1], fill: palette[toneOf(exponent)] }))
      .sort((a, b) => dy * (a.at[1] / a.at[0] - b.at[1] / b.at[0]));
    const style = { text: () => text, dx: dy / 2, dy, fontSize: 17, fontWeight: 600, render: raisePowers };
    return middles.slice(0, 1).map(({ at, fill }) => Plot.text([at], { ...style, fill }));
  });
}

const toneOf = (exponent?: number): Tone =>
  exponent === undefined ? 'other' : toneOfGrowth(growthOf(exponent));

export const slopeOfRun = ({ config, exponent, samples }: Run): Slope => ({
  table: config.table,
  exponent,
  counted: samples.slice(1).map(({ inserted, probes }) => [inserted, probes]),
});

/** Where to write the labels of lines that end at these heights: near them, and a factor of `gap` apart. */
function spreadOut(heights: number[], gap: number, lowest: number): number[] {
  const upward = [...heights.keys()].sort((a, b) => heights[a] - heights[b]);
  // Push crowded labels apart once upwards and once downwards, and take the mean, which centres them on their lines.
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
    const [isNarrow, hasExponents] = [width < 480, width >= 700];
    const [marginLeft, marginRight] = isNarrow ? [42, 112] : [56, hasExponents ? 205 : 135];
    const x = logX(
      points.map(([keys]) => keys),
      { ...look, width: width - marginRight },
    );
    const y = logY(
      points.map(([, probes]) => probes),
      look,
    );
    const [bottom, top] = y.domain;
    const ends = slopes.map(({ counted }) => counted[counted.length - 1][1]);
    const labelHeights = spreadOut(ends, (top / bottom) ** (LABEL_HEIGHT / (height - 72)), bottom);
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
      x: { ...x, label: xLabel, labelAnchor: 'center' },
      y: { ...y, label: 'Probes (counted)', domain: [bottom, Math.max(top, ...labelHeights)] },
      marks: [
        ...slopes.flatMap(({ table, exponent, counted, predicted }, i) => {
          const mark = tagged('table', table);
          const color = palette[toneOf(exponent)];
          const power = exponent === undefined || !hasExponents ? '' : `, n^${exponent.toFixed(2)}`;
          const style = predicted?.length === 0 ? NO_FORMULA : { strokeWidth: 1.75 };
          return [
            Plot.line(predicted?.length ? predicted : counted, { stroke: color, ...style, ...mark }),
            Plot.dot(predicted ? counted : [], { fill: color, r: 3, ...mark }),
            Plot.text([[x.domain[1], labelHeights[i]]], {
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

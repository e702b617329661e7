// Cumulative cost against keys inserted: the picture in which a hump shows.
import * as Plot from '@observablehq/plot';
import { min, sort } from 'd3-array';
import { type Chart, frame, type Palette, type Tone, tagged } from './chart.js';
import { formatDuration, formatShort } from './format.js';
import { type LegendEntry, legend } from './legend.js';
import { logY } from './log-axis.js';

export type Measure = 'ms' | 'probes';
export type CurvePoint = [inserted: number, cost: number];

const DASHES = { line: undefined, dashed: '7 5', dotted: '2 4' };

export interface Curve {
  label: string;
  tone: Tone;
  /** Styles and tests find the curve's marks by this. */
  tag: string;
  points: CurvePoint[];
  /** Unbroken by default. */
  sign?: keyof typeof DASHES;
  /** By default the area under the line is tinted. */
  hasArea?: boolean;
  resizes?: CurvePoint[];
  spread?: [inserted: number, low: number, high: number][];
}

export interface Drawing {
  /** Broken lines are drawn in front of unbroken ones, and otherwise the first is. */
  curves: Curve[];
  keys: number;
  measure: Measure;
  scale?: 'linear' | 'log';
  /** Dotted lines over the curves. */
  formulas?: Pick<Curve, 'tag' | 'points'>[];
  /** The y axis reaches at least this cost. */
  leastTop?: number;
  /** Leaves the legend and the y axis's label to a caption that several small charts share. */
  isBare?: boolean;
  /** What the legend explains besides the curves. */
  signs?: (Omit<LegendEntry, 'color'> & { color: keyof Palette })[];
}

export const costLabel = (measure: Measure): string =>
  measure === 'ms' ? 'Cumulative insert time (measured)' : 'Cumulative probes (counted)';

export const costFormat = (measure: Measure): ((cost: number) => string) =>
  measure === 'ms' ? formatDuration : formatShort;

/** A short axis has ticks between the whole numbers too. */
const formatWhole = (count: number): string => (Number.isInteger(count) ? formatShort(count) : '');

export function cumulativeChart(drawing: Drawing): Chart {
  const {
    curves,
    keys,
    measure,
    scale = 'linear',
    formulas = [],
    signs = [],
    leastTop = 0,
    isBare,
  } = drawing;
  const totals = [...curves, ...formulas].map(({ points }) => points.at(-1)?.[1] ?? 0);
  const highest = Math.max(leastTop, ...totals, ...curves.map(({ spread }) => spread?.at(-1)?.[2] ?? 0)) || 1;
  // A log axis cannot show a cost of 0, so it starts at the first cost above that.
  const lowest =
    scale === 'log' ? (min(curves, ({ points }) => points.find(([, cost]) => cost)?.[1]) ?? 1) : 0;
  const drawable = <T extends number[]>(points: T[] = []): T[] => points.filter(([, cost]) => cost >= lowest);
  return (look) => {
    const { palette } = look;
    const marksOf = ({
      tone,
      tag,
      points,
      sign = 'line',
      hasArea = true,
      spread = [],
    }: Curve): Plot.Markish[] => {
      const color = palette[tone];
      const [band, area] = [
        { x: '0', y1: '1', y2: '2', fill: color, fillOpacity: 0.3, ...tagged('band', tag) },
        { x: '0', y: '1', fill: color, fillOpacity: 0.08, ...tagged('area', tag) },
      ];
      return [
        spread.length > 0 ? Plot.areaY(drawable(spread), band) : null,
        hasArea && scale === 'linear' ? Plot.areaY(points, area) : null,
        Plot.line(drawable(points), {
          stroke: color,
          strokeWidth: 2.5,
          strokeDasharray: DASHES[sign],
          ...tagged('seed', tag),
        }),
      ];
    };
    const ringsOf = ({ tone, tag, resizes }: Curve): Plot.Markish =>
      Plot.dot(drawable(resizes), {
        r: 3.5,
        stroke: palette[tone],
        fill: palette.paper,
        ...tagged('resizes', tag),
      });
    const dotted = { stroke: palette.ink, strokeWidth: 1.25, strokeDasharray: '3 4' };
    const key: LegendEntry[] = [
      ...curves.map(({ label, tone, sign }) => ({ label, sign, color: palette[tone] })),
      ...signs.map((sign) => ({ ...sign, color: palette[sign.color] })),
    ];
    return {
      ...frame(look),
      ...(isBare && { marginTop: 10, marginRight: 12, marginLeft: 52, marginBottom: 36 }),
      x: {
        label: 'Keys inserted',
        domain: [0, keys],
        tickFormat: formatWhole,
        ticks: (look.width < 200 ? 0.8 : 1) * (look.width / 90),
      },
      y: {
        label: isBare ? null : costLabel(measure),
        ...(scale === 'log'
          ? logY([lowest, highest], look, { legend: key })
          : { domain: [0, highest], grid: true, nice: true, ticks: isBare ? 3 : 5 }),
        tickFormat: (cost: number) => (measure === 'ms' && cost > 0 ? formatDuration : formatWhole)(cost),
      },
      marks: [
        ...sort(curves.toReversed(), ({ sign = 'line' }) => sign !== 'line').flatMap(marksOf),
        ...curves.toReversed().map(ringsOf),
        ...formulas.map(({ tag, points }) =>
          Plot.line(drawable(points), { ...dotted, ...tagged('formula', tag) }),
        ),
        isBare ? null : legend(key, look),
      ],
    };
  };
}

import * as Plot from '@observablehq/plot';
import { type Chart, frame, type Tone, tagged } from '../report/chart.js';
import { type Fingerprint, isImmune } from './fingerprint.js';
import { POINT_SCALE } from './relation.js';

const SHARE: Plot.ScaleOptions = { domain: [0, 1], inset: 4 };

const dotsOf = (points: readonly number[]): { x: number; y: number }[] =>
  points.map((height, i) => ({ x: i / points.length, y: height / POINT_SCALE }));

/** Each key's place in one table against its place in a smaller one. Lines show that the orders are related. */
export function fingerprintChart(
  { kind, points }: Pick<Fingerprint, 'kind' | 'points'>,
  tone: Tone = isImmune(kind) ? 'good' : 'bad',
): Chart {
  return (look) => {
    const { palette } = look;
    const ends = { ...SHARE, ticks: [0, 1], tickFormat: (end: number) => (end ? 'last' : 'first') };
    const fill = palette[tone];
    return {
      ...frame(look),
      marginLeft: 40,
      x: { ...ends, label: 'A key’s place in one table', labelAnchor: 'center' },
      y: { ...ends, label: 'Its place in a smaller table' },
      marks: [
        Plot.frame({ stroke: palette.muted, strokeOpacity: 0.5 }),
        Plot.dot(dotsOf(points), { x: 'x', y: 'y', r: 2, fill, ...tagged('fingerprint', kind) }),
      ],
    };
  };
}

export interface Portrait {
  /** Must be unique. */
  label: string;
  points: readonly number[];
  tone: Tone;
}

/** Several fingerprints side by side, each a square under its label. */
export function fingerprintGallery(portraits: Portrait[]): Chart {
  return (look) => {
    const { palette, width } = look;
    const dots = portraits.flatMap(({ label, points, tone }) =>
      dotsOf(points).map((dot) => ({ ...dot, label, color: palette[tone] })),
    );
    const [marginTop, margin, padding] = [40, 6, 0.08];
    const side = ((width - 2 * margin) * (1 - padding)) / (portraits.length - padding);
    return {
      ...frame(look),
      height: Math.round(marginTop + side + margin),
      marginTop,
      marginRight: margin,
      marginBottom: margin,
      marginLeft: margin,
      color: { type: 'identity' },
      fx: { label: null, axis: 'top', padding, paddingOuter: 0, domain: portraits.map(({ label }) => label) },
      x: { ...SHARE, axis: null },
      y: { ...SHARE, axis: null },
      marks: [
        Plot.frame({ stroke: palette.muted, strokeOpacity: 0.5 }),
        Plot.dot(dots, { x: 'x', y: 'y', fx: 'label', r: 1.3, fill: 'color' }),
      ],
    };
  };
}

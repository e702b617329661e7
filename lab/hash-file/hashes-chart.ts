import type { Chart } from '../report/chart.js';
import { type Curve, type CurvePoint, cumulativeChart } from '../report/cumulative-chart.js';
import type { HashesFinding } from './check-hashes.js';
import type { Costs } from './verdict.js';

/** The dashes keep lines apart where they coincide, as they do for good hashes. */
export const ARRIVALS: ({ cost: keyof Costs } & Pick<Curve, 'label' | 'tone' | 'sign'>)[] = [
  { cost: 'probes', label: 'as given', tone: 'bad' },
  { cost: 'shuffledProbes', label: 'shuffled', tone: 'good', sign: 'dashed' },
  { cost: 'randomProbes', label: 'random hashes', tone: 'other', sign: 'dotted' },
];

/** A line ends where its count stopped. */
export function countedSamples(
  { samples, stoppedAfter }: HashesFinding,
  cost: keyof Costs,
): HashesFinding['samples'] {
  const inserted = stoppedAfter[cost];
  if (inserted === undefined) return samples;
  return [
    ...samples.filter((sample) => sample.inserted < inserted),
    { ...samples[samples.length - 1], inserted },
  ];
}

/** Cumulative probes against keys inserted. */
export function hashesChart(finding: HashesFinding): Chart {
  const { keys, resizes, stoppedAfter } = finding;
  const isResize = ([at]: CurvePoint): boolean => resizes.some(({ inserted }) => inserted === at);
  const curves = ARRIVALS.map(({ cost, label, ...look }): Curve => {
    const points = countedSamples(finding, cost).map((sample): CurvePoint => [sample.inserted, sample[cost]]);
    return {
      ...look,
      label: cost in stoppedAfter ? `${label} (stopped)` : label,
      tag: cost,
      points,
      hasArea: cost === 'probes',
      resizes: cost === 'probes' ? points.filter(isResize) : [],
    };
  });
  return cumulativeChart({
    curves,
    keys,
    measure: 'probes',
    signs: [{ label: 'the table doubles', color: 'muted', sign: 'ring' }],
  });
}

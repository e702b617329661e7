import * as Plot from '@observablehq/plot';
import type { Tone } from '../report/chart.js';
import { type Chart, frame, tagged } from '../report/chart.js';
import { costLabel } from '../report/cumulative-chart.js';
import { formatShort } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import type { HashesFinding } from './check-hashes.js';
import type { Costs } from './verdict.js';

/** The dashes keep lines apart where they coincide, as they do for good hashes. */
export const ARRIVALS: {
  cost: keyof Costs;
  label: string;
  tone: Tone;
  dashes?: string;
  sign: LegendEntry['sign'];
}[] = [
  { cost: 'probes', label: 'as given', tone: 'bad', sign: 'line' },
  { cost: 'shuffledProbes', label: 'shuffled', tone: 'good', dashes: '8 5', sign: 'dashed' },
  { cost: 'randomProbes', label: 'random hashes', tone: 'other', dashes: '2 4', sign: 'dotted' },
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
  const { keys, resizes } = finding;
  const atResizes = countedSamples(finding, 'probes').filter((sample) =>
    resizes.some(({ inserted }) => inserted === sample.inserted),
  );
  const wholeOnly = (count: number): string => (Number.isInteger(count) ? formatShort(count) : '');
  const highest = Math.max(...ARRIVALS.map(({ cost }) => finding[cost]));
  return (look) => {
    const { palette } = look;
    const key = ARRIVALS.map(({ cost, label, tone, sign }) => ({
      label: cost in finding.stoppedAfter ? `${label} (stopped)` : label,
      sign,
      color: palette[tone],
    }));
    const given = { x: 'inserted', y: 'probes' };
    return {
      ...frame(look),
      x: { label: 'Keys inserted', domain: [0, keys], tickFormat: wholeOnly, ticks: look.width / 90 },
      y: {
        label: costLabel('probes'),
        domain: [0, highest],
        grid: true,
        nice: true,
        ticks: 5,
        tickFormat: wholeOnly,
      },
      marks: [
        Plot.areaY(countedSamples(finding, 'probes'), { ...given, fill: palette.bad, fillOpacity: 0.12 }),
        ...ARRIVALS.map(({ cost, label, tone, dashes }) =>
          Plot.line(countedSamples(finding, cost), {
            x: 'inserted',
            y: cost,
            stroke: palette[tone],
            strokeWidth: 2.5,
            strokeDasharray: dashes,
            ...tagged('arrival', label),
          }),
        ),
        Plot.dot(atResizes, { ...given, r: 3.5, stroke: palette.bad, fill: palette.paper }),
        legend([...key, { label: 'the table doubles', color: palette.muted, sign: 'ring' }], look),
      ],
    };
  };
}

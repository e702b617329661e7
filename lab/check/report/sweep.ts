// Shows which sizes hurt: the harmful range of each sweep, and the sweep itself as a bar chart.
import * as Plot from '@observablehq/plot';
import { max, range } from 'd3-array';
import type { Block, Picture } from '../../report/blocks.js';
import { type Chart, frame } from '../../report/chart.js';
import { formatShort } from '../../report/format.js';
import { type LegendEntry, legend } from '../../report/legend.js';
import type { Finding } from '../finding.js';
import { harmfulSizes, widenRange } from '../harmful-sizes.js';
import { slowdownOf, type TimedPoint } from '../timing/statistics.js';
import { formatSlowdown } from './answer.js';

/** The next harmful ranges are listed from this size on, since smaller tables are slow only for milliseconds. */
const MIN_PREDICTED_KEYS = 250_000;
const BAR_CHARACTERS = 24;

export const hasSweep = ({ sweep }: Finding): boolean => sweep.length > 0;

export const formatRange = (from: number, to: number): string => `${formatShort(from)} to ${formatShort(to)}`;

export function describeRange(
  sweep: TimedPoint[],
  otherPoints: TimedPoint[] = [],
): [measured: string, predicted: string] {
  const harmful = harmfulSizes(sweep);
  if (!harmful) return [`none from ${formatRange(sweep[0].keys, sweep[sweep.length - 1].keys)}`, 'not known'];
  const { from, to, isEverySize } = harmful;
  if (isEverySize) return [`all from ${formatRange(from, to)}`, 'all larger sizes'];
  const first = Math.max(1, Math.ceil(Math.log2(MIN_PREDICTED_KEYS / to)));
  const [start, end] = widenRange(harmful, otherPoints);
  const later = range(first, first + 3).map((power) => formatRange(start * 2 ** power, end * 2 ** power));
  return [formatRange(from, to), later.join(', ')];
}

export function harmfulRanges(findings: Finding[]): Block[] {
  const table = findings.filter(hasSweep).map((finding) => {
    const [measured, predicted] = describeRange(finding.sweep, finding.points);
    return {
      Workload: finding.workload,
      'Keys (measured)': measured,
      'Later ranges (predicted; may be wider)': predicted,
    };
  });
  const heading = 'Harmful sizes, which return each time the table doubles';
  return table.length > 0 ? [{ heading }, { table }] : [];
}

interface SweepBar {
  keys: number;
  slowdown: number;
  label: string;
  isHarmful: boolean;
}

function sweepChart(bars: SweepBar[], highest: number): Chart {
  return (look) => {
    const { bad, muted, good } = look.palette;
    const entries: LegendEntry[] = [
      { label: 'harmful size', color: bad, sign: 'dot' },
      { label: 'random order', color: good, sign: 'dashed' },
    ];
    const labelEvery = look.width < 420 ? 5 : look.width < 700 ? 3 : 1;
    return {
      ...frame(look),
      x: {
        type: 'band',
        label: 'Keys in the source',
        ticks: bars.filter((_, i) => i % labelEvery === 0).map(({ keys }) => keys),
        tickFormat: formatShort,
      },
      // The space above the tallest bar is for the legend.
      y: {
        label: 'Slowdown (measured)',
        domain: [0, 1.2 * highest],
        grid: true,
        ticks: 5,
        tickFormat: (ratio: number) => `${ratio}×`,
      },
      marks: [
        Plot.barY(bars, {
          x: 'keys',
          y: 'slowdown',
          fill: ({ isHarmful }) => (isHarmful ? bad : muted),
          fillOpacity: 0.85,
        }),
        Plot.ruleY([1], { stroke: good, strokeWidth: 2, strokeDasharray: '7 4' }),
        legend(entries, look),
      ],
    };
  };
}

export function sweepPicture({ workload, sweep }: Pick<Finding, 'workload' | 'sweep'>): Picture {
  const harmful = harmfulSizes(sweep)?.points ?? [];
  const bars = sweep.map((point) => ({
    keys: point.keys,
    slowdown: slowdownOf(point),
    label: formatSlowdown(point),
    isHarmful: harmful.includes(point),
  }));
  const highest = Math.max(1, ...bars.map(({ slowdown }) => slowdown));
  const labelWidth = max(bars, ({ label }) => label.length) ?? 0;
  const characters = bars.map(({ keys, slowdown, label, isHarmful }) => {
    const bar = (isHarmful ? '█' : '░').repeat(Math.ceil(BAR_CHARACTERS * (slowdown / highest)));
    return `${formatShort(keys).padStart(5)} keys  ${label.padStart(labelWidth)} ${bar.padEnd(BAR_CHARACTERS)}`;
  });
  return {
    chart: sweepChart(bars, highest),
    characters,
    summary: `The slowdown of a ${workload} at ${sweep.length} sizes (measured): its time in iteration order, divided by its time in random order.${harmful.length > 0 ? ' The highlighted bars are the harmful sizes.' : ''} At other sizes, iteration order is often the faster one, because it has fewer cache misses.`,
  };
}

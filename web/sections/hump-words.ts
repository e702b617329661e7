// What the first chart says of its runs: the chosen design's, then the cure's.
import { greatest } from 'd3-array';
import { designLabel } from '../../lab/experiment/lines.js';
import type { Run } from '../../lab/experiment/run.js';
import { SAME, summarizeRuns } from '../../lab/experiment/run-report.js';
import { formatAmount, formatCounted, formatDuration } from '../../lab/report/format.js';
import type { Readout } from '../chart-cursor.js';

/** With fewer, a pause cannot be told from the work. */
const LEAST_STEADY_ROUNDS = 3;
/** A browser's clock ticks every 0.1 ms at best, so a shorter time is mostly rounding. */
const LEAST_MS = 0.3;

export const hasHump = (probes: number, cureProbes: number): boolean => probes > SAME * cureProbes;

/** The rounds that both runs have finished. */
export const roundsOf = ([one, other]: Run[]): number =>
  Math.min(one?.roundsMs.length ?? 0, other?.roundsMs.length ?? 0);

export const isTooShortToTime = (runs: Run[]): boolean =>
  roundsOf(runs) > 0 && (runs.some(({ ms }) => ms === 0) || runs.every(({ ms }) => (ms ?? 0) < LEAST_MS));

export const describeWork = (runs: Run[], count: boolean): string =>
  count ? 'Counting in your browser…' : `Timing real inserts in your browser, round ${roundsOf(runs) + 1}…`;

/** A mild hump adds probes, but too little time to stand out. */
export function hidesHump([chosen, cure]: Run[]): boolean {
  return (
    roundsOf([chosen, cure]) > 0 &&
    hasHump(chosen.probes, cure.probes) &&
    (chosen.ms ?? 0) < 2 * (cure.ms ?? 0)
  );
}

function describeDoubt(runs: Run[]): string {
  const rounds = roundsOf(runs);
  if (rounds < LEAST_STEADY_ROUNDS)
    return `This figure is rough: with only ${formatCounted(rounds, 'round')}, the machine’s pauses may be in it.`;
  const isUneven = runs.some(({ msLow = 0, msHigh = 0 }) => msHigh > SAME * msLow);
  return isUneven ? 'This figure is rough: the rounds differed widely.' : '';
}

/** A finished timing leads with its slowdown, however small. */
export function describeResult(runs: Run[], measure: 'ms' | 'probes'): string {
  const [chosen, cure] = runs;
  const counted = summarizeRuns(runs, 'probes');
  if (roundsOf(runs) === 0) return summarizeRuns(runs, measure);
  if (isTooShortToTime(runs))
    return `This is too quick for the browser’s clock, so the chart shows probes. ${counted}`;
  if (measure === 'probes' || !chosen.ms || !cure.ms) return counted;
  const sentences =
    hasHump(chosen.probes, cure.probes) && !hidesHump(runs)
      ? [summarizeRuns(runs), describeDoubt(runs)]
      : [
          `It took ${formatAmount(chosen.ms / cure.ms)} times as long as with per-table seeds (measured over ${formatCounted(roundsOf(runs), 'round')}).`,
          describeDoubt(runs),
          counted,
          hidesHump(runs) &&
            'They hardly show in the time: a probe is cheap beside the hashing and resizing that both runs do, and keys in hash order can suit the processor’s cache.',
        ];
  return sentences.filter(Boolean).join(' ');
}

/** What the switch's other side shows. It has no "N times", which stays the slowdown's. */
export const describeCure = ([, cure]: Run[]): string =>
  cure && !cure.partial
    ? `With a seed per table, the order does no harm: a key costs ${formatAmount(cure.probes / cure.inserted)} probes (counted). `
    : '';

export function readoutOf(runs: Run[]): Readout {
  const { samples } = greatest(runs, ({ inserted }) => inserted) as Run;
  return {
    xs: samples.map(({ inserted }) => inserted),
    describe: (index) => [
      `After ${formatCounted(samples[index].inserted, 'key')}`,
      ...runs.flatMap((run) => {
        const sample = run.samples[index];
        if (sample?.inserted !== samples[index].inserted) return [];
        const time = sample.ms === null ? '' : `${formatDuration(sample.ms)}, `;
        return `${designLabel(run.config)}: ${time}${formatCounted(sample.probes, 'probe')}`;
      }),
    ],
  };
}

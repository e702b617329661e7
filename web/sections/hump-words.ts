// The first chart's words. `runs` has the chosen design's run, and then the one with per-table seeds.
import { greatest } from 'd3-array';
import { designLabel } from '../../lab/experiment/lines.js';
import type { Run } from '../../lab/experiment/run.js';
import { SAME, summarizeRuns } from '../../lab/experiment/run-report.js';
import { formatAmount, formatCounted, formatDuration } from '../../lab/report/format.js';
import type { Readout } from '../chart-cursor.js';

/** With fewer rounds, a pause of the machine can distort the result. */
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

function describeNoise(runs: Run[]): string {
  const rounds = roundsOf(runs);
  if (rounds < LEAST_STEADY_ROUNDS)
    return `This figure is rough: with only ${formatCounted(rounds, 'round')}, the machine’s pauses may be in it.`;
  const isUneven = runs.some(({ msLow = 0, msHigh = 0 }) => msHigh > SAME * msLow);
  return isUneven ? 'This figure is rough: the rounds differed widely.' : '';
}

const labelOf = ({ config }: Run): string =>
  config.design === 'global-seed' ? 'one global seed' : designLabel(config);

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
      ? [summarizeRuns(runs), describeNoise(runs)]
      : [
          `The run with ${labelOf(chosen)} took ${(chosen.ms / cure.ms).toFixed(2)} times as long as the run with per-table seeds (measured over ${formatCounted(roundsOf(runs), 'round')}).`,
          describeNoise(runs),
          counted,
          hidesHump(runs) &&
            'The extra probes hardly show in the time: a probe is cheap beside the hashing and resizing that both runs do, and keys in hash order can suit the processor’s cache.',
        ];
  return sentences.filter(Boolean).join(' ');
}

/** Leads the caption under "A seed per table". It avoids "N times", which scripts read as the slowdown. */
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

// What the trials of one size say about the cost of a step.
import type { Arm } from '../subjects/subject.js';

/** A hump that hardly shows in the total stands out in its lap. */
const LAPS = 32;
/** Programs have never been asked for more than 4,096 splits. */
export const MOST_SPLITS = 4096;
/** Cache misses alone can make a step this dear, however cheap it is in a small table. */
const CACHE_MISSES_MS = 0.0005;

/** Enough that a resize or an interruption spoils only a few of a lap's, and each outweighs reading the clock. */
export const splitsFor = (steps: number): number =>
  Math.min(LAPS * Math.ceil(Math.sqrt(steps) / 8), MOST_SPLITS);

/** Milliseconds for each split of both arms. */
export type Trial = Record<Arm, number[]>;

/** Milliseconds for a step, at several places of a trial. */
export interface Paces {
  /** In the workload's worst lap, and in one of its quickest. */
  worst: number;
  quick: number;
  /** In the control's median lap, its first, and its second half. */
  usual: number;
  early: number;
  late: number;
}

/** All the trials of one size. */
export interface Timing {
  keys: number;
  steps: number;
  trials: number;
  /** The splits that make up `ms` and `controlMs`. */
  kept: Trial;
  ms: number;
  controlMs: number;
  paces: Paces;
  /** Whether the clock stood still through most splits. */
  isCoarse: boolean;
}

export const sum = (times: number[]): number => times.reduce((total, ms) => total + ms, 0);
export const quantile = (values: number[], share: number): number =>
  new Float64Array(values).sort()[Math.floor(share * (values.length - 1))];
export const median = (values: number[]): number => quantile(values, 1 / 2);
export const leastOf = (first: number[], second: number[]): number[] =>
  first.map((ms, i) => Math.min(ms, second[i]));

/** A lap's pace is that of its median split, which neither a resize nor another process can move. */
function laps(splits: number[], steps: number): number[] {
  const length = splits.length / LAPS;
  return Array.from(
    { length: LAPS },
    (_, lap) => (median(splits.slice(lap * length, (lap + 1) * length)) * splits.length) / steps,
  );
}

export function pacesOf(trial: Trial, steps: number): Paces {
  const [iterated, plain] = [laps(trial.iterated, steps), laps(trial.plain, steps)];
  // A coarse clock reads most splits as 0, but their sum is still about right.
  const usual = median(plain) || sum(trial.plain) / steps;
  return {
    worst: Math.max(...iterated),
    quick: quantile(iterated, 1 / 8) || usual,
    usual,
    early: plain[0] || usual,
    late: median(plain.slice(LAPS / 2)),
  };
}

function timingOf(keys: number, steps: number, trials: number, kept: Trial, paces: Paces): Timing {
  const [ms, controlMs] = [sum(kept.iterated), sum(kept.plain)];
  return { keys, steps, trials, kept, ms, controlMs, paces, isCoarse: median(kept.plain) === 0 };
}

/**
 * The timing of a size after one more trial. Noise only adds time, so each figure keeps its least.
 * But where seeds are few, a hump comes only when two tables share one, and `keepsHumps` keeps that trial.
 */
export function withTrial(
  { keys, steps }: Pick<Timing, 'keys' | 'steps'>,
  trial: Trial,
  earlier: Timing | undefined,
  keepsHumps: boolean,
): Timing {
  const paces = pacesOf(trial, steps);
  // The least of two coarse readings is nearly always 0.
  if (!earlier || earlier.isCoarse) return timingOf(keys, steps, (earlier?.trials ?? 0) + 1, trial, paces);
  const kept = {
    iterated: leastOf(trial.iterated, earlier.kept.iterated),
    plain: leastOf(trial.plain, earlier.kept.plain),
  };
  const least = { ...paces };
  for (const place of Object.keys(least) as (keyof Paces)[]) {
    least[place] = Math.min(paces[place], earlier.paces[place]);
  }
  if (keepsHumps) {
    const isHump = paces.worst > earlier.paces.worst;
    kept.iterated = isHump ? trial.iterated : earlier.kept.iterated;
    least.worst = (isHump ? paces : earlier.paces).worst;
  }
  return timingOf(keys, steps, earlier.trials + 1, kept, least);
}

/**
 * Why a table can be slow: iteration order hurts it, any order does, long churn wears it out, or churn just
 * below a resize makes it rebuild itself every few steps.
 */
export type Cause = 'order' | 'any-order' | 'decay' | 'rebuild';

/** What a step cost at one size, where one cause of slowness would show. */
export interface Reading {
  timing: Timing;
  stepMs: number;
  /** `stepMs` over that of a usual step. It says whether there is anything to explain. */
  excess: number;
  /** `stepMs` over that of the cheapest steps beside it. The caches and the machine's speed move it least. */
  height: number;
}

export function readings(timings: Timing[], cause: Cause, hasHumps: boolean): Reading[] {
  // A median needs three splits, or a resize passes for a hump.
  const fewestSplits = hasHumps && cause === 'order' ? 3 * LAPS : 0;
  const timed = timings.filter(({ controlMs, kept }) => controlMs > 0 && kept.plain.length >= fewestSplits);
  const cheapest = Math.min(...timed.map(({ controlMs, steps }) => controlMs / steps));
  return timed.map((timing) => {
    const { worst, quick, usual, early, late } = timing.paces;
    const [mean, controlMean] = [timing.ms / timing.steps, timing.controlMs / timing.steps];
    // Most of a drain's time can lie in its last few splits, which no median sees. Nor does a coarse clock's.
    const whole = [mean, controlMean, usual];
    const [stepMs, usualMs, cheapMs] = {
      order: hasHumps && !timing.isCoarse ? [worst, usual, Math.min(usual, quick)] : whole,
      rebuild: whole,
      decay: [late, early, early],
      'any-order': [controlMean, Math.max(cheapest, CACHE_MISSES_MS), cheapest],
    }[cause];
    return { timing, stepMs, excess: stepMs / usualMs, height: stepMs / cheapMs };
  });
}

export const slowdownOf = ({ ms, controlMs }: { ms: number; controlMs: number }): number | null =>
  controlMs > 0 ? ms / controlMs : null;

// The statistics of a check. docs/check.md explains them under the same names.
import type { Arm } from './subject.js';

/** A hump that hardly shows in the total stands out in its lap. */
const LAPS = 32;
/** Few enough that the system seldom interrupts a split, and enough to outweigh reading the clock. */
const STEPS_PER_SPLIT = 256;
const MOST_SPLITS_PER_LAP = 128;
/** Cache misses alone can make a step this dear, however cheap it is in a small table. */
const CACHE_MISSES_MS = 0.0005;

export const splitsFor = (steps: number): number =>
  LAPS * Math.min(Math.ceil(steps / LAPS / STEPS_PER_SPLIT), MOST_SPLITS_PER_LAP);

/** Milliseconds for each split of both arms. */
export type Trial = Record<Arm, number[]>;

/** All the trials of one size. */
export interface Timing {
  keys: number;
  steps: number;
  trials: number;
  /** Noise only adds time, and seldom to one split twice, so each split keeps its best. */
  best: Trial;
  ms: number;
  controlMs: number;
  /** False if the clock was too coarse to time most splits. */
  isReadable: boolean;
  order: Cost;
  decay: Cost;
}

/** What a step cost where one cause of slowness would show. */
export interface Cost {
  stepMs: number;
  /** `stepMs` over that of a healthy step. It says whether there is anything to explain. */
  excess: number;
  /** `stepMs` over the cheapest yardstick from the same trials, which cancels the machine's speed. */
  ratio: number;
}

const NO_COST: Cost = { stepMs: 0, excess: 0, ratio: 0 };

const sum = (times: number[]): number => times.reduce((total, ms) => total + ms, 0);
const mean = (times: number[]): number => sum(times) / times.length;
export const quantile = (values: number[], share: number): number =>
  new Float64Array(values).sort()[Math.floor(share * values.length)];

function laps(splits: number[]): number[] {
  const length = splits.length / LAPS;
  return Array.from({ length: LAPS }, (_, lap) => mean(splits.slice(lap * length, (lap + 1) * length)));
}

/** The worst lap of the workload, against the control's median split. */
function orderCost({ iterated, plain }: Trial, stepsPerSplit: number): Cost {
  const usual = quantile(plain, 1 / 2);
  // A resize would drown the hump before it. It slows the control's split too, which shows by how much.
  const worst = Math.max(...laps(iterated.map((ms, split) => (ms * usual) / Math.max(plain[split], usual))));
  // The control misses the caches ever more as it grows, which would hide growth. Iteration order often does not.
  const yardstick = Math.min(usual, quantile(iterated, 1 / 8) || usual);
  return { stepMs: worst / stepsPerSplit, excess: worst / usual, ratio: worst / yardstick };
}

/** The second half of the control, against its first lap. */
function decayCost({ plain }: Trial, stepsPerSplit: number): Cost {
  const late = mean(plain.slice(plain.length / 2));
  const excess = late / (laps(plain)[0] || late);
  return { stepMs: late / stepsPerSplit, excess, ratio: excess };
}

/** A step of the control, against the cheapest at any size. */
function anyOrderCost(timing: Timing, cheapestMs: number): Cost {
  const stepMs = timing.controlMs / timing.steps;
  return { stepMs, excess: stepMs / Math.max(cheapestMs, CACHE_MISSES_MS), ratio: stepMs / cheapestMs };
}

/** Why a table can be slow: long churn wears it out, iteration order hurts it, or any order does. */
export type Cause = 'decay' | 'order' | 'any-order';

export type Reading = Cost & { timing: Timing };

export function readings(timings: Timing[], cause: Cause): Reading[] {
  const readable = timings.filter((timing) => timing.isReadable);
  const cheapestMs = Math.min(...readable.map(({ controlMs, steps }) => controlMs / steps));
  return readable.map((timing) => ({
    ...(cause === 'any-order' ? anyOrderCost(timing, cheapestMs) : timing[cause]),
    timing,
  }));
}

export const slowdownOf = ({ ms, controlMs }: Timing): number | null =>
  controlMs > 0 ? ms / controlMs : null;

/** The timing of a size after one more trial. */
export function withTrial(keys: number, steps: number, trial: Trial, earlier?: Timing): Timing {
  const bestOf = (arm: Arm): number[] => trial[arm].map((ms, i) => Math.min(ms, earlier?.best[arm][i] ?? ms));
  const best = { iterated: bestOf('iterated'), plain: bestOf('plain') };
  const isReadable = quantile(best.plain, 1 / 2) > 0;
  const stepsPerSplit = steps / best.plain.length;
  return {
    keys,
    steps,
    trials: (earlier?.trials ?? 0) + 1,
    best,
    ms: sum(best.iterated),
    controlMs: sum(best.plain),
    isReadable,
    order: isReadable ? orderCost(best, stepsPerSplit) : NO_COST,
    decay: isReadable ? decayCost(best, stepsPerSplit) : NO_COST,
  };
}

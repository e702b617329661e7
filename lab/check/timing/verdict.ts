// Decides a verdict from the trials of a search. ../check.ts defines the terms.
//
// A table is slow if any of these holds:
//
// - A workload takes ten times as long as its control.
// - A hump's peak gets higher from one scale to the next, and still does so at a million keys.
// - The control itself takes quadratic time, which means that the table is slow in any order.
//
// A slow table is `quadratic` if its time was seen to grow about as size², and otherwise `superlinear`.
//
// Most functions here take `worstTrials`: the worst trial of each scale, from the smallest scale to the largest.

import { growthExponent } from '../../growth-fit.js';
import { isTenTimesSlower, type Trial } from './statistics.js';

export type Verdict = 'linear' | 'superlinear' | 'quadratic' | 'inconclusive';

/**
 * Why a table is slow:
 *
 * - `order`: iteration order makes it slow.
 * - `any-order`: it is slow in random order too.
 * - `decay`: it gets slower the longer keys are deleted and added.
 * - `rebuild`: when it is nearly full, deleting and adding keys makes it rebuild itself every few steps.
 */
export type Cause = 'order' | 'any-order' | 'decay' | 'rebuild';

// A trial has a hump if its `peakOverControl` and its `extraTimeRatio` reach these. Lower values can be noise.
const MIN_HUMP_PEAK = 2.5;
const MIN_HUMP_EXTRA_TIME_RATIO = 0.15;
/** A hump is growing only if its peak in the last compared scale is this many times as high as in the first. */
const MIN_PEAK_RISE = 1.25;
/** A hump's growth is judged over at most this many scales. */
const MAX_COMPARED_SCALES = 4;
/** The exponent is fitted to fewer scales, because in the smallest tables the fixed cost of a step hides the growth. */
const MAX_FITTED_SCALES = 3;
export const MILLION_KEYS = 2 ** 20;
/** A search must reach this size to call a table `linear`. */
export const MIN_KEYS_FOR_LINEAR = 50_000;

// Thresholds for the exponent e, where time grows as size^e.
/** Cache misses alone can give a hump an exponent up to this. */
export const MAX_CACHE_EXPONENT = 1.3;
/** Above this, a step takes more than twice as long in a table that is four times as large. */
export const STEEP_EXPONENT = 1.5;
/** Halfway between the bug's exponent in a SwissTable, which is 1.5, and under linear probing, which is 2. */
const MIN_QUADRATIC_EXPONENT = 1.75;
/** A SwissTable's `peakOverControl` stays below 60. So for a taller hump, an exponent of 1.6 is enough for `quadratic`. */
const MIN_TALL_PEAK = 60;
const MIN_TALL_QUADRATIC_EXPONENT = 1.6;

/** Cache misses can add up to 2 µs to a step. A longer step is the table's fault. */
const MAX_CACHE_MISS_MS = 0.002;

export interface Judgement {
  verdict: Verdict;
  /** The trials that the verdict rests on, from small to large. The report shows the last one. */
  evidence: Trial[];
  /** How the time grew over those trials. It is NaN if no growth was measured. */
  exponent: number;
  isSlowInAnyOrder?: boolean;
}

export const isSlow = (verdict: Verdict): boolean => verdict === 'superlinear' || verdict === 'quadratic';

export const hasHump = ({ peakOverControl, extraTimeRatio }: Trial): boolean =>
  peakOverControl >= MIN_HUMP_PEAK && extraTimeRatio >= MIN_HUMP_EXTRA_TIME_RATIO;

/**
 * The trials whose peaks are compared to see whether they grow with the size. Counting back from the largest scale, these
 * are the trials in a row that have a hump. If there are fewer than two, they are the last two trials, with a hump or not.
 */
function trialsToCompare(worstTrials: Trial[]): Trial[] {
  const lastWithoutHump = worstTrials.findLastIndex((trial) => !hasHump(trial));
  const humps = worstTrials.slice(lastWithoutHump + 1);
  return humps.length >= 2 ? humps.slice(-MAX_COMPARED_SCALES) : worstTrials.slice(-2);
}

/**
 * The exponent of the total time spent in the hump. That time is the time of one step, multiplied by a number of steps
 * that is proportional to the size. So its exponent is that of one step, plus 1.
 */
function humpExponent(worstTrials: Trial[]): number {
  const fitted = trialsToCompare(worstTrials).slice(-MAX_FITTED_SCALES);
  return growthExponent(fitted.map(({ keys, peakStepMs }) => [keys, peakStepMs])) + 1;
}

export function humpGrows(worstTrials: Trial[]): boolean {
  const [first, last] = [trialsToCompare(worstTrials)[0], worstTrials.at(-1)];
  if (!last || !hasHump(last)) return false;
  // Cache misses make every step slower in a larger table. So the peak must also rise relative to a usual step, which
  // can be that of the control or the workload's own median.
  const peakOverMedian = (trial: Trial): number => trial.peakStepMs / trial.medianStepMs;
  const rise = Math.max(
    last.peakOverControl / first.peakOverControl,
    peakOverMedian(last) / peakOverMedian(first),
  );
  return rise > MIN_PEAK_RISE && humpExponent(worstTrials) >= MAX_CACHE_EXPONENT;
}

/**
 * `hasHump` tests ratios, so it can miss a hump in a table whose hash function is very slow: 3 µs more at the peak is
 * little beside a step of 10 µs. This function tests the difference instead, and a table that it flags is not called
 * `linear`. It flags none from a million keys on, where a real hump is tall enough for `hasHump` in any table.
 */
export function mayHaveFaintHump({ keys, peakStepMs, medianStepMs, extraTimeRatio }: Trial): boolean {
  const isAboveNoise = extraTimeRatio >= MIN_HUMP_EXTRA_TIME_RATIO / 3;
  return keys < MILLION_KEYS && isAboveNoise && peakStepMs - medianStepMs > MAX_CACHE_MISS_MS;
}

/** The exponent of the control's time, between the last two trials. It is NaN if there is only one. */
const controlExponent = (worstTrials: Trial[]): number =>
  growthExponent(worstTrials.slice(-2).map(({ keys, controlMs }) => [keys, controlMs]));

const controlStepMs = ({ controlMs, steps }: Trial): number => controlMs / steps;

/** Whether the control takes quadratic time, and its steps are too slow to blame on cache misses. */
const isSlowInAnyOrder = (worstTrials: Trial[]): boolean =>
  controlExponent(worstTrials) >= MIN_QUADRATIC_EXPONENT &&
  controlStepMs(worstTrials[worstTrials.length - 1]) > MAX_CACHE_MISS_MS;

/**
 * Whether a larger table could turn out to be slow in any order. A healthy table's control also gets steeply slower
 * once, when the table outgrows the CPU caches, so one steep rise is not enough.
 */
export function mayBeSlowInAnyOrder(worstTrials: Trial[]): boolean {
  const controlRose = (trials: Trial[]): boolean => controlExponent(trials) > STEEP_EXPONENT;
  if (!controlRose(worstTrials)) return false;
  const roseTwiceInARow = controlRose(worstTrials.slice(0, -1));
  // If the table is quadratic, then at four times the size a step takes four times as long.
  const nextStepMs = 4 * controlStepMs(worstTrials[worstTrials.length - 1]);
  return roseTwiceInARow || nextStepMs > MAX_CACHE_MISS_MS;
}

/** A slow verdict, if the last of the trials calls for one. */
function findSlowness(worstTrials: Trial[], cause: Cause): Judgement | undefined {
  // The searches for `decay` and `rebuild` use only tiny tables, which cannot show whether the control is quadratic.
  if (cause === 'order' && isSlowInAnyOrder(worstTrials)) {
    const [evidence, exponent] = [worstTrials.slice(-2), controlExponent(worstTrials)];
    return { verdict: 'quadratic', evidence, exponent, isSlowInAnyOrder: true };
  }
  const last = worstTrials[worstTrials.length - 1];
  // It takes two humps to measure growth. A stopped trial cannot be one of them, since its full time is unknown.
  const evidence = last.wasStopped
    ? [last]
    : trialsToCompare(worstTrials).filter(hasHump).slice(-MAX_FITTED_SCALES);
  const exponent = evidence.length > 1 ? humpExponent(worstTrials) : Number.NaN;
  const isGrowing = evidence.length > 1 && humpGrows(worstTrials);
  const isTall = last.peakOverControl >= MIN_TALL_PEAK;
  const isQuadratic = isTall
    ? exponent >= MIN_TALL_QUADRATIC_EXPONENT
    : isTenTimesSlower(last) && exponent >= MIN_QUADRATIC_EXPONENT;
  if (isGrowing && isQuadratic) return { verdict: 'quadratic', evidence, exponent };
  const isSuperlinear = hasHump(last) && (isTenTimesSlower(last) || (isGrowing && last.keys > MILLION_KEYS));
  return isSuperlinear ? { verdict: 'superlinear', evidence, exponent } : undefined;
}

/** Whether the search went far enough, and saw no sign of slowness at its end. */
function isLinear(worstTrials: Trial[], allTrials: Trial[]): boolean {
  const last = worstTrials.at(-1);
  if (!last || last.keys < MIN_KEYS_FOR_LINEAR || last.hasCoarseClock || mayHaveFaintHump(last)) return false;
  const looksSlow = (trials: Trial[]): boolean => humpGrows(trials) || mayBeSlowInAnyOrder(trials);
  // If time ran out partway through a scale, `worstTrials` has no trial of that scale, though one may look slow.
  const largest = allTrials[allTrials.length - 1];
  const hasUnfinishedScale = largest.keys > 2 * last.keys;
  return !looksSlow(worstTrials) && !(hasUnfinishedScale && looksSlow([...worstTrials, largest]));
}

/** `allTrials` are all that the search ran, and `requestedTrials` those at the user's own sizes. Both are sorted by size. */
export function judge(
  worstTrials: Trial[],
  allTrials: Trial[],
  requestedTrials: Trial[],
  cause: Cause,
): Judgement {
  // Every scale is judged, and one slow scale is enough for a slow verdict, even if the table is fast at larger ones.
  const slowJudgements = worstTrials.flatMap(
    (_, i) => findSlowness(worstTrials.slice(0, i + 1), cause) ?? [],
  );
  const mostTelling =
    slowJudgements.findLast(({ verdict }) => verdict === 'quadratic') ??
    slowJudgements.findLast(({ evidence }) => !evidence[0].wasStopped) ??
    slowJudgements.at(-1);
  if (mostTelling) return mostTelling;

  const exponent = Number.NaN;
  const slowTrials = [...allTrials, ...requestedTrials].filter(isTenTimesSlower);
  const confirmed = slowTrials.findLast(({ wasRepeated }) => wasRepeated);
  if (confirmed) return { verdict: 'superlinear', evidence: [confirmed], exponent };
  if (slowTrials.length > 0) return { verdict: 'inconclusive', evidence: slowTrials.slice(-1), exponent };
  return {
    verdict: isLinear(worstTrials, allTrials) ? 'linear' : 'inconclusive',
    evidence: worstTrials.slice(-1),
    exponent,
  };
}

// Decides a verdict from the trials of a search. ../check.ts defines the terms.
//
// Throughout, `scales` holds the worst trial of each scale, from the smallest to the largest. A table is slow if
//
// - a workload takes ten times as long as its control,
// - or a hump grows from scale to scale and is still growing at a million keys,
// - or the control itself takes quadratic time, so that the table is slow in any order.
//
// A slow table is `quadratic` if the growth was measured and is steep enough, and otherwise `superlinear`.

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

/** A trial has a hump if its `peakOverControl` and its `extraTimeRatio` both reach these. Below them is noise. */
const MIN_HUMP_PEAK = 2.5;
const MIN_HUMP_EXTRA_TIME_RATIO = 0.15;
/** A growing hump's peak ratio rises by more than this factor between the scales that are compared. */
const MIN_PEAK_RISE = 1.25;
/** Unless the whole workload is ten times slower, a hump counts only if it still grows above this size. */
export const MILLION_KEYS = 2 ** 20;
/** A search must reach this size to call a table `linear`. */
export const MIN_KEYS_FOR_LINEAR = 50_000;

// Thresholds for the exponent e, where time grows as size^e.
/** Cache misses alone can give any table an exponent up to this. */
export const MAX_CACHE_EXPONENT = 1.3;
/** Above this, the time of one step more than doubles when the size is quadrupled. */
export const STEP_DOUBLING_EXPONENT = 1.5;
/** The bug gives an exponent of 2 under linear probing, and 1.5 under a SwissTable's quadratic probing. This is halfway. */
const MIN_QUADRATIC_EXPONENT = 1.75;
/** A `peakOverControl` this tall rules out a SwissTable's mild hump, so a lower exponent is enough for `quadratic`. */
const MIN_TALL_PEAK = 60;
const MIN_TALL_QUADRATIC_EXPONENT = 1.6;

/** Outgrowing the CPU caches can double the time of a step at this many scales in a row. */
const MAX_CACHE_DOUBLINGS = 2;
/** The cache misses of one step never take longer than this. */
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

/** The scales that show how a hump grows: the unbroken run of up to four humps at the end, or else the last two. */
function scalesToCompare(scales: Trial[]): Trial[] {
  const runLength = scales.length - 1 - scales.findLastIndex((scale) => !hasHump(scale));
  return scales.slice(-Math.min(Math.max(runLength, 2), 4));
}

/**
 * The exponent of the total time spent in the hump. The fit gives the exponent of one step at the peak. The number of steps
 * in the hump is proportional to the size, so the total's exponent is 1 higher. Only the last three scales are fitted,
 * since the fixed cost of a step hides the growth in smaller tables.
 */
function humpExponent(scales: Trial[]): number {
  const fitted = scalesToCompare(scales).slice(-3);
  return 1 + growthExponent(fitted.map(({ keys, peakStepMs }) => [keys, peakStepMs]));
}

export function humpGrows(scales: Trial[]): boolean {
  const [first, last] = [scalesToCompare(scales)[0], scales.at(-1)];
  if (!last || !hasHump(last)) return false;
  // Cache misses slow all steps alike, so a peak that really grows must also rise relative to other steps.
  const rise = Math.max(
    last.peakOverControl / first.peakOverControl,
    last.peakOverMedian / first.peakOverMedian,
  );
  return rise > MIN_PEAK_RISE && humpExponent(scales) >= MAX_CACHE_EXPONENT;
}

/**
 * Whether a costly hash function may be masking a hump, so that it is too early to say `linear`. Such a function adds time
 * to every step, which shrinks a hump's ratios until the table is large. So this tests the difference between the peak and
 * the median step instead, and asks for only a third of the usual extra time.
 */
export const mayHideHump = ({ keys, peakStepMs, peakOverMedian, extraTimeRatio }: Trial): boolean =>
  keys < MILLION_KEYS &&
  extraTimeRatio >= MIN_HUMP_EXTRA_TIME_RATIO / 3 &&
  peakStepMs - peakStepMs / peakOverMedian > MAX_CACHE_MISS_MS;

/** The exponent of the control's time, between the last two scales. */
const controlExponent = (scales: Trial[]): number =>
  growthExponent(scales.slice(-2).map(({ keys, controlMs }) => [keys, controlMs]));

/** At how many scales in a row, counting back from the last, the time of a control step more than doubled. */
export const scalesWithDoubledStep = (scales: Trial[]): number =>
  controlExponent(scales) > STEP_DOUBLING_EXPONENT ? 1 + scalesWithDoubledStep(scales.slice(0, -1)) : 0;

/**
 * Whether a control step is too slow to blame on the caches. Each scale in a row at which its time doubled is further
 * evidence, so the step need only exceed `limitMs` divided by their number.
 */
function controlStepExceeds(scales: Trial[], limitMs: number): boolean {
  const doublings = scalesWithDoubledStep(scales);
  if (doublings === 0) return false;
  const { controlMs, steps } = scales[scales.length - 1];
  return controlMs / steps > limitMs / doublings;
}

/** Whether the control takes quadratic time, and cache misses cannot explain that. */
function isSlowInAnyOrder(scales: Trial[]): boolean {
  const { keys, controlMs, steps } = scales[scales.length - 1];
  if (!(controlExponent(scales) >= MIN_QUADRATIC_EXPONENT)) return false;
  // Past two million keys the sizes are 2× apart and not 4×, so noise distorts the exponent twice as much. There the
  // step itself must be slow.
  if (keys > 2 * MILLION_KEYS) return controlMs / steps > MAX_CACHE_MISS_MS;
  return scalesWithDoubledStep(scales) > MAX_CACHE_DOUBLINGS || controlStepExceeds(scales, MAX_CACHE_MISS_MS);
}

/** Whether `isSlowInAnyOrder` could become true at a larger size, so that the table must not be called linear yet. */
export function mayBeSlowInAnyOrder(scales: Trial[]): boolean {
  // A quadratic table's step grows in proportion to its size. This looks ahead to a table 8 times as large, or to one
  // 4 times as large once the search has passed a million keys and further trials are costly.
  const lookAhead = scales.some(({ keys }) => keys > MILLION_KEYS) ? 4 : 8;
  return (
    scalesWithDoubledStep(scales) >= MAX_CACHE_DOUBLINGS ||
    controlStepExceeds(scales, MAX_CACHE_MISS_MS / lookAhead)
  );
}

/** What the last of the scales shows, if that is slowness. */
function findSlowness(scales: Trial[], cause: Cause): Judgement | undefined {
  // The controls of the `decay` and `rebuild` searches depend too much on the table's load to be compared between scales.
  if (cause === 'order' && isSlowInAnyOrder(scales)) {
    const evidence = scales.slice(-1 - scalesWithDoubledStep(scales));
    return { verdict: 'quadratic', evidence, exponent: controlExponent(scales), isSlowInAnyOrder: true };
  }
  const last = scales[scales.length - 1];
  // Growth takes two humps to measure, and a stopped trial has only a lower bound for its time.
  const evidence = last.wasStopped ? [last] : scalesToCompare(scales).filter(hasHump).slice(-3);
  const exponent = evidence.length > 1 ? humpExponent(scales) : Number.NaN;
  const isGrowing = evidence.length > 1 && humpGrows(scales);
  const isTall = last.peakOverControl >= MIN_TALL_PEAK;
  const isQuadratic = isTall
    ? exponent >= MIN_TALL_QUADRATIC_EXPONENT
    : isTenTimesSlower(last) && exponent >= MIN_QUADRATIC_EXPONENT;
  if (isGrowing && isQuadratic) return { verdict: 'quadratic', evidence, exponent };
  const isSuperlinear = hasHump(last) && (isTenTimesSlower(last) || (isGrowing && last.keys > MILLION_KEYS));
  return isSuperlinear ? { verdict: 'superlinear', evidence, exponent } : undefined;
}

/** Whether the search went far enough, and saw no sign of slowness at its end. */
function isLinear(scales: Trial[], trials: Trial[]): boolean {
  const last = scales.at(-1);
  if (!last || last.keys < MIN_KEYS_FOR_LINEAR || last.hasCoarseClock || mayHideHump(last)) return false;
  // The budget may have ended the search partway through a further scale, whose last trial can still be a warning.
  const unfinished = trials.slice(-1).filter(({ keys }) => keys > 2 * last.keys);
  return ![scales, [...scales, ...unfinished]].some((seen) => humpGrows(seen) || mayBeSlowInAnyOrder(seen));
}

/** `trials` are all that the search ran, and `requested` those at the user's own sizes. Both are sorted by size. */
export function judge(scales: Trial[], trials: Trial[], requested: Trial[], cause: Cause): Judgement {
  // Every scale is judged, so that a longer search never takes a verdict back. The result is that of the largest
  // quadratic scale, or else of the largest slow scale that finished, or else of one that was stopped.
  const slowScales = scales.flatMap((_, i) => findSlowness(scales.slice(0, i + 1), cause) ?? []).reverse();
  const worst =
    slowScales.find(({ verdict }) => verdict === 'quadratic') ??
    slowScales.find(({ evidence }) => !evidence[0].wasStopped) ??
    slowScales.at(0);
  if (worst) return worst;

  const exponent = Number.NaN;
  const slowTrials = [...trials, ...requested].filter(isTenTimesSlower);
  const confirmed = slowTrials.findLast(({ wasRepeated }) => wasRepeated);
  if (confirmed) return { verdict: 'superlinear', evidence: [confirmed], exponent };
  if (slowTrials.length > 0) return { verdict: 'inconclusive', evidence: slowTrials.slice(-1), exponent };
  return {
    verdict: isLinear(scales, trials) ? 'linear' : 'inconclusive',
    evidence: scales.slice(-1),
    exponent,
  };
}

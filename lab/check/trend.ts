// How the cost of a step grows with the table, judged from three peaks. docs/check.md has the same rules.
import { growthExponent, growthOf } from '../growth-fit.js';
import { type Cause, type Cost, type Reading, readings, slowdownOf, type Timing } from './timing.js';

/** Any table that grows by a factor of up to 4 passes through all its loads in a span this wide. */
const SPAN = 4;
/** Sizes are rounded, so a quarter of one may lie just under another. */
const ROUNDING = 1.02;
/** Caches, page faults and branch prediction give healthy tables an excess of up to about 3. */
const NOTABLE_EXCESS = 4;
/** The yardstick slows down in large tables, so the true growth may be this many times the ratio's. */
const HIDDEN_GROWTH = 1.4;
/** A rise with an exponent up to this is noise. */
const FLAT_RISE = 1.1;
/** One rise is noisier than two, so it may fall this low in a quadratic table. */
const STEEP_RISE = 1.6;
/** The last doubling alone is noisier still. Below this, the hump may have met a cap. */
const STEEP_DOUBLING = 1.5;
/** The caches move the damped exponent of n^1.5 up to about 1.6, and that of a square down to about 1.8. */
const DAMPED_SQUARE = 1.7;
/** Under size^1.5, real tables stay several times below a slowdown of this share of √keys. */
const SEVERE_SHARE = 1 / 16;
/** One interruption matters little to a trial this long, and a quadratic that is quicker hurts nobody yet. */
const LONG_TRIAL_MS = 50;

export type Verdict = 'linear' | 'superlinear' | 'quadratic' | 'inconclusive';

export interface Trend {
  cause: Cause;
  verdict: Verdict;
  /** Up to three, the largest size first. */
  peaks: Reading[];
  /** Across all the peaks: the damped exponent, or that of a plain square. */
  exponent: number;
}

export const isNotable = (reading?: Reading): boolean => (reading?.excess ?? 0) >= NOTABLE_EXCESS;
export const longerArmMs = ({ ms, controlMs }: Timing): number => Math.max(ms, controlMs);
export const isLong = (timing: Timing): boolean => longerArmMs(timing) >= LONG_TRIAL_MS;
export const isClearlyBetween = (damped: number): boolean =>
  growthOf(damped) !== 'linear' && damped <= DAMPED_SQUARE;

/** The worst size in the span that ends at `keys`, then the worst in the span that ends at a quarter of that. */
function peaksUpTo(all: Reading[], keys: number, count = 3): Reading[] {
  const end = keys * ROUNDING;
  const span = all.filter(({ timing }) => timing.keys <= end && timing.keys > end / SPAN);
  if (count === 0 || span.length === 0) return [];
  const peak = span.reduce((worst, reading) => (reading.ratio >= worst.ratio ? reading : worst));
  return [peak, ...peaksUpTo(all, peak.timing.keys / SPAN, count - 1)];
}

/** The growth of one statistic, without the part of it that a healthy step costs too. */
function slopeOf(peaks: Reading[], statistic: keyof Cost): number {
  const extra = (peak: Reading): number => peak[statistic] * Math.max(1 - 1 / peak.excess, 1 / 8);
  return growthExponent(peaks.map((peak) => [peak.timing.keys, extra(peak)]));
}

/** The exponent of the time, held between what the ratio shows and what it may hide. Caches can only raise it. */
function exponentOf(peaks: Reading[]): number {
  const byRatio = slopeOf(peaks, 'ratio');
  return 1 + Math.max(byRatio, Math.min(slopeOf(peaks, 'stepMs'), HIDDEN_GROWTH * byRatio));
}

/** The mean of that and the exponent of the excess, which caches can only lower. */
const dampedExponentOf = (peaks: Reading[]): number => (exponentOf(peaks) + 1 + slopeOf(peaks, 'excess')) / 2;

const wholeExponentOf = (peaks: Reading[]): number =>
  growthExponent(peaks.map(({ timing }) => [timing.keys, timing.ms]));
const isWholeSquare = (peaks: Reading[]): boolean => growthOf(wholeExponentOf(peaks)) === 'quadratic';

function verdictOn(all: Reading[], peaks: Reading[], cause: Cause, reached: number): Verdict {
  const [top, middle, bottom] = peaks;
  if (!isNotable(top)) return 'linear';
  if (!bottom) return 'inconclusive';
  const rises = [
    [top, middle],
    [middle, bottom],
  ];
  const [growth, lastRise] = [growthOf(exponentOf(peaks)), exponentOf(rises[0])];
  // Without a control beside it, growth short of the square may be the caches' doing.
  if (cause !== 'order' && growth !== 'quadratic' && growthOf(lastRise) !== 'quadratic') return 'linear';
  if (lastRise <= FLAT_RISE || (growth === 'linear' && growthOf(lastRise) === 'linear')) return 'linear';

  // A cliff makes only one notable peak, and a hump that has met its bound makes none in the last doubling.
  if (!isNotable(middle) || top.timing.keys <= (reached / 2) * ROUNDING) return 'inconclusive';
  if (dampedExponentOf(peaks) > DAMPED_SQUARE) {
    const [half] = peaksUpTo(all, top.timing.keys / 2, 1);
    const isSteep = rises.every((rise) => exponentOf(rise) >= STEEP_RISE);
    const stillRises = exponentOf([top, half]) >= STEEP_DOUBLING;
    return growth === 'quadratic' && isSteep && stillRises && isLong(top.timing) ? growth : 'inconclusive';
  }
  const isSteady = rises.every(
    (rise) => exponentOf(rise) > FLAT_RISE && growthOf(dampedExponentOf(rise)) !== 'quadratic',
  );
  // One freak lap at a lower peak flattens the rises, but not the growth of the whole time.
  return cause === 'order' && growth !== 'linear' && isSteady && !isWholeSquare(peaks)
    ? 'superlinear'
    : 'inconclusive';
}

/** The slowest size of the last doubling, its half and its quarter, if their whole times show a square. */
function plainSquare(all: Reading[], reached: number): Trend | undefined {
  const slowdown = ({ timing }: Reading): number => slowdownOf(timing) ?? 0;
  const [top] = all
    .filter(({ timing }) => timing.keys > (reached / 2) * ROUNDING)
    .sort((a, b) => slowdown(b) - slowdown(a));
  if (!top || !isLong(top.timing) || slowdown(top) < SEVERE_SHARE * Math.sqrt(top.timing.keys))
    return undefined;
  const [half, quarter] = [2, 4].map((divisor) =>
    all.find(({ timing }) => Math.abs(timing.keys - top.timing.keys / divisor) <= 1),
  );
  // The caches may slow both arms alike, so the slowdown must grow as well.
  if (!half || !quarter || slowdown(top) < 2 * slowdown(quarter)) return undefined;
  if (!isWholeSquare([top, half]) || !isWholeSquare([half, quarter])) return undefined;
  const peaks = [top, half, quarter];
  return { cause: 'order', verdict: 'quadratic', peaks, exponent: wholeExponentOf(peaks) };
}

export function trendOf(timings: Timing[], cause: Cause, reached: number): Trend {
  const all = readings(timings, cause);
  const peaks = peaksUpTo(all, reached);
  const verdict = verdictOn(all, peaks, cause, reached);
  const square = cause === 'order' && verdict !== 'quadratic' && plainSquare(all, reached);
  return square || { cause, verdict, peaks, exponent: dampedExponentOf(peaks) };
}

// Whether a slowdown stands out, whether it keeps growing with the table, and how fast.
import { growthExponent } from '../../growth-fit.js';
import type { Cause, Reading } from './timing.js';

/** Any table that grows by a factor of up to 4 passes through all its loads in a span this wide. */
const SPAN = 4;
/** Sizes are rounded, so a quarter of one may lie just under another. */
const ROUNDING = 1.02;
/** Caches, page faults and branch prediction give healthy tables an excess of up to about 3. */
const NOTABLE_EXCESS = 4;
/** Neither noise nor a hump that grows as size^1.5 reaches this, up to a million keys. */
export const GRAVE_EXCESS = 50;
/** From one peak to the next, size^1.5 doubles the cost of a step. A gain under this is noise. */
const LEAST_RISE = 1.25;
/** The caches give a bounded hump an exponent of up to 1.3, and size^1.5 one from 1.4 to 1.7. */
const LINEAR_EXPONENT = 1.3;
export const SQUARE_EXPONENT = 1.8;

export type Verdict = 'linear' | 'superlinear' | 'quadratic' | 'inconclusive';

export interface Trend {
  cause: Cause;
  verdict: Verdict;
  /** The largest size first. */
  peaks: Reading[];
  /** From the peak of this size on, the time grew as the size to the power `exponent`. */
  from: number;
  exponent: number;
}

export const grows = (verdict: Verdict): boolean => verdict === 'superlinear' || verdict === 'quadratic';
export const isNotable = (reading?: Reading): boolean => (reading?.excess ?? 0) >= NOTABLE_EXCESS;

const rises = (from: Reading | undefined, to: Reading): boolean =>
  from !== undefined && to.stepMs >= LEAST_RISE * from.stepMs;

/** The highest reading in the span that ends at `keys`, then in the span that ends at a quarter of that. */
function peaksUpTo(all: Reading[], keys: number, count: number): Reading[] {
  const end = keys * ROUNDING;
  const span = all.filter(({ timing }) => timing.keys <= end && timing.keys > end / SPAN);
  if (count === 0 || span.length === 0) return [];
  const peak = span.reduce((highest, reading) => (reading.height >= highest.height ? reading : highest));
  return [peak, ...peaksUpTo(all, peak.timing.keys / SPAN, count - 1)];
}

function exponentOf(climb: Reading[]): number {
  const fit = (figure: 'stepMs' | 'height'): number =>
    1 + growthExponent(climb.map((peak) => [peak.timing.keys, peak[figure]]));
  // A slow spell of the machine can make a mild hump look square, but it does not move the heights.
  const needsProof = fit('stepMs') >= SQUARE_EXPONENT && climb[0].excess < GRAVE_EXCESS;
  return needsProof ? Math.min(fit('stepMs'), fit('height')) : fit('stepMs');
}

/** `climb` is the top peak and the notable ones that rise to it. */
function verdictOn(
  all: Reading[],
  [top, middle, bottom]: Reading[],
  climb: Reading[],
  exponent: number,
): Verdict {
  // The height tells a hump that has stopped from one whose middle peak was timed on a slower machine.
  const hasStopped = middle && !rises(middle, top) && top.height < 2 * middle.height;
  if (!isNotable(top) || hasStopped) return 'linear';
  if (climb.length === 1) return 'inconclusive';
  // A constant slowdown rises with the caches, but no faster than the steps beside it.
  const isConstant = top.height < LEAST_RISE ** (climb.length - 1) * climb[climb.length - 1].height;
  if (isConstant || exponent <= LINEAR_EXPONENT) return 'linear';
  // The edge of a cache makes one rise, and growth makes two.
  if (!rises(bottom, middle)) return 'inconclusive';
  if (exponent < SQUARE_EXPONENT) return 'superlinear';
  // A square that has met a cap is flat in the doubling before its top, or in the one after.
  const [half] = peaksUpTo(all, top.timing.keys / 2, 1);
  const twice = all.find(({ timing }) => Math.abs(timing.keys / 2 - top.timing.keys) <= 1);
  const isFlatAfter = twice && isNotable(twice) && !rises(top, twice);
  return rises(half, top) && !isFlatAfter ? 'quadratic' : 'inconclusive';
}

export function trendOf(all: Reading[], cause: Cause, reached: number, count: number): Trend {
  const peaks = peaksUpTo(all, reached, count);
  const end = peaks.findIndex((peak, rank) => rank > 0 && !(isNotable(peak) && rises(peak, peaks[rank - 1])));
  const climb = end < 0 ? peaks : peaks.slice(0, end);
  const exponent = exponentOf(climb);
  const verdict = verdictOn(all, peaks, climb, exponent);
  return { cause, verdict, peaks, from: climb.at(-1)?.timing.keys ?? 0, exponent };
}

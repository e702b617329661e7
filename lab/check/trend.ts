// Whether a slowdown stands out, whether it keeps growing with the table, and how fast.
import { growthExponent, growthOf } from '../growth-fit.js';
import { type Cause, type Reading, readings, type Timing } from './timing.js';

const K = (globalThis as any).K ?? {};
/** Any table that grows by a factor of up to 4 passes through all its loads in a span this wide. */
const SPAN = 4;
/** Sizes are rounded, so a quarter of one may lie just under another. */
const ROUNDING = 1.02;
/** Caches, page faults and branch prediction give healthy tables an excess of up to about 3. */
const NOTABLE_EXCESS = 4;
/** From one peak to the next, size^1.5 doubles the height. A gain under this is noise. */
const LEAST_RISE = K.rise ?? 1.25;

export type Verdict = 'linear' | 'superlinear' | 'quadratic' | 'inconclusive';

export interface Trend {
  cause: Cause;
  verdict: Verdict;
  /** Up to four, the largest size first. */
  peaks: Reading[];
  /** The time of the peaks' worst laps grows as the size to this power. */
  exponent: number;
}

export const isNotable = (reading?: Reading): boolean => (reading?.excess ?? 0) >= NOTABLE_EXCESS;

/** The highest reading in the span that ends at `keys`, then in the span that ends at a quarter of that. */
function peaksUpTo(all: Reading[], keys: number, count = K.peaks ?? 4): Reading[] {
  const end = keys * ROUNDING;
  const span = all.filter(({ timing }) => timing.keys <= end && timing.keys > end / SPAN);
  if (count === 0 || span.length === 0) return [];
  const peak = span.reduce((highest, reading) => (reading.height >= highest.height ? reading : highest));
  return [peak, ...peaksUpTo(all, peak.timing.keys / SPAN, count - 1)];
}

function verdictOn([top, middle, bottom]: Reading[], exponent: number): Verdict {
  const rises = (from?: Reading, to?: Reading): boolean => !!from && !!to && to.height >= LEAST_RISE * from.height;
  if (!isNotable(top) || (middle && !rises(middle, top))) return 'linear';
  // The edge of a cache makes one rise, and growth makes two.
  if (!isNotable(middle) || !rises(bottom, middle)) return 'inconclusive';
  return growthOf(exponent) as Verdict;
}

export function trendOf(timings: Timing[], cause: Cause, reached: number): Trend {
  const peaks = peaksUpTo(readings(timings, cause), reached).filter((peak, rank) => rank < 3 || isNotable(peak));
  const extraMs = ({ stepMs, excess }: Reading): number => stepMs * Math.max(1 - 1 / excess, 1 / 8);
  const exponent = 1 + growthExponent(peaks.map((peak) => [peak.timing.keys, extraMs(peak)]));
  return { cause, verdict: verdictOn(peaks, exponent), peaks, exponent };
}

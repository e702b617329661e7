// Which sizes of a sweep are harmful. The report, the survey and the page all use this one rule.
import { extent, max, maxIndex } from 'd3-array';
import { slowdownOf, type TimedPoint } from './timing/statistics.js';

/** A size with this slowdown is clearly harmful. Under a low peak, the square root of the peak is enough. */
const HARMFUL_SLOWDOWN = 2;
/** A slowdown below this can be noise. */
const MIN_SLOWDOWN = 1.25;

/** The harmful sizes around the slowest size of a sweep. In a table that doubles, they return at twice the size. */
export interface HarmfulSizes {
  /** The edges, in keys, which lie halfway between two timed sizes. A range may reach into the next scale. */
  from: number;
  to: number;
  /** Whether every size of the sweep is harmful. */
  isEverySize: boolean;
  /** The sweep's points within the range, and the slowest of them. */
  points: TimedPoint[];
  worst: TimedPoint;
}

export const peakSlowdown = (sweep: readonly TimedPoint[]): number => max(sweep, slowdownOf) ?? 0;

/** Undefined if the sweep is empty or shows no slowdown. */
export function harmfulSizes(sweep: readonly TimedPoint[]): HarmfulSizes | undefined {
  const slowdowns = sweep.map(slowdownOf);
  const peak = maxIndex(slowdowns);
  if (!(slowdowns[peak] >= MIN_SLOWDOWN)) return undefined;
  const clearThreshold = Math.min(HARMFUL_SLOWDOWN, Math.sqrt(slowdowns[peak]));
  // A slight slowdown at the edge of the range counts too, since it becomes a large one in larger tables. It must stand
  // out from the fastest size, because iterating may cost a little at every size.
  const edgeThreshold = Math.min(clearThreshold, MIN_SLOWDOWN * Math.max(1, Math.min(...slowdowns)));
  const count = sweep.length;
  // A table just past the sweep's end has the same load as one at its start, so indices wrap around.
  const slowdownAt = (index: number): number => slowdowns[(index + count) % count];
  // One fast size between two clearly slow ones is noise, such as a pause in its control.
  const isHarmful = (index: number): boolean =>
    slowdownAt(index) >= edgeThreshold ||
    Math.min(slowdownAt(index - 1), slowdownAt(index + 1)) >= clearThreshold;
  const isEverySize = slowdowns.every((_, index) => isHarmful(index));
  let [first, last] = isEverySize ? [0, count - 1] : [peak, peak];
  while (!isEverySize && isHarmful(first - 1)) first--;
  while (!isEverySize && isHarmful(last + 1)) last++;
  // A range that wraps around is given at the end of the sweep that has most of its sizes.
  const middle = (first + last) / 2;
  const shift = middle > count - 0.5 ? -count : middle < -0.5 ? count : 0;
  const keysAt = (index: number): number => Math.round(sweep[0].keys * 2 ** ((index + shift) / count));
  return {
    from: keysAt(first - 0.5),
    to: keysAt(last + 0.5),
    isEverySize,
    points: sweep.filter((_, index) => (index - first + count) % count <= last - first),
    worst: sweep[peak],
  };
}

/** Widens a range to the loads at which larger tables were timed and clearly slow, since a small sweep can miss those. */
export function widenRange(
  { from, to }: HarmfulSizes,
  points: readonly TimedPoint[],
): [from: number, to: number] {
  const middle = Math.sqrt(from * to);
  const sizesWithSameLoad = points
    .filter((point) => point.keys > to && slowdownOf(point) >= HARMFUL_SLOWDOWN)
    .map(({ keys }) => keys / 2 ** Math.round(Math.log2(keys / middle)));
  return extent([from, to, ...sizesWithSameLoad]) as [number, number];
}

// What one table's iteration order says about another's.

/** A step is short if it moves by at most this share of the other order. */
const SHORT_STEP = 1 / 32;
/** A SwissTable mixes up the keys of a group, so a small table gets this many places, up to an eighth of it. */
const GROUP_PLACES = 8;
/** Chance strays this many standard deviations about once in a million pairs. */
const DEVIATIONS = 5;
/** Among many keys, a trace of a relation would be significant and still mean nothing. */
const LEAST_STRENGTH = 0.04;

const MOST_POINTS = 300;
/** The heights of points run from 0 to just under this. */
export const POINT_SCALE = 1000;

/** The keys of a table in iteration order, each named by its place among the keys as they were added. */
export type Order = Int32Array;

/** Walks the keys of `target` in the order of `source`, and gives the place of each in `target`. */
export function placesIn(source: Order, target: Order): Order {
  const places = inverse(target);
  return source.filter((key) => key < target.length).map((key) => places[key]);
}

export function inverse(order: Order): Order {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

const reachIn = (length: number): number =>
  Math.floor(Math.max(SHORT_STEP * length, Math.min(GROUP_PLACES, length / 8)));

const chanceIn = (length: number): number => (2 * reachIn(length)) / (length - 1);

/** The share of a walk's steps that are short, round the circle. Chance gives 0, and equal orders 1. */
export function strengthOf(places: Order): number {
  const { length } = places;
  const [reach, chance] = [reachIn(length), chanceIn(length)];
  let short = 0;
  for (let i = 1; i < length; i++) {
    const step = Math.abs(places[i] - places[i - 1]);
    if (Math.min(step, length - step) <= reach) short++;
  }
  return (short / (length - 1) - chance) / (1 - chance);
}

export function beatsChance(places: Order): boolean {
  const chance = chanceIn(places.length);
  const deviation = Math.sqrt(chance / (1 - chance) / (places.length - 1));
  return strengthOf(places) > Math.max(DEVIATIONS * deviation, LEAST_STRENGTH);
}

/** The heights of evenly spaced keys of a walk: enough for a picture, and small enough to store. */
export function thin(places: ArrayLike<number>): number[] {
  const length = Math.min(places.length, MOST_POINTS);
  return Array.from({ length }, (_, i) =>
    Math.floor((POINT_SCALE * places[Math.floor((i * places.length) / length)]) / places.length),
  );
}

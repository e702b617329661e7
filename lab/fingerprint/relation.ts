// Measures how two iteration orders relate: take the keys in one order, and see how far each step moves in the other.

/** A step is short if it moves by at most this share of the other order. */
const SHORT_STEP = 1 / 32;
/** A SwissTable reorders keys within a group, so in a small table a short step may be this long, up to an eighth of it. */
const GROUP_PLACES = 8;
/** Chance strays this many standard deviations about once in a million pairs. */
const DEVIATIONS = 5;
/** Among many keys, a trace of a relation would be significant and still mean nothing. */
const LEAST_CORRELATION = 0.04;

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

const longestShortStep = (length: number): number =>
  Math.floor(Math.max(SHORT_STEP * length, Math.min(GROUP_PLACES, length / 8)));

const chanceOfShortStep = (length: number): number => (2 * longestShortStep(length)) / (length - 1);

/** The share of steps that are short, scaled so that unrelated orders give 0 and equal ones 1. A step may wrap around. */
export function correlationOf(places: Order): number {
  const { length } = places;
  const [reach, chance] = [longestShortStep(length), chanceOfShortStep(length)];
  let short = 0;
  for (let i = 1; i < length; i++) {
    const step = Math.abs(places[i] - places[i - 1]);
    if (Math.min(step, length - step) <= reach) short++;
  }
  return (short / (length - 1) - chance) / (1 - chance);
}

export function beatsChance(places: Order): boolean {
  const chance = chanceOfShortStep(places.length);
  const deviation = Math.sqrt(chance / (1 - chance) / (places.length - 1));
  return correlationOf(places) > Math.max(DEVIATIONS * deviation, LEAST_CORRELATION);
}

/** Evenly spaced `places`, scaled to `POINT_SCALE`: enough for a picture, and small enough to store. */
export function samplePoints(places: ArrayLike<number>): number[] {
  const length = Math.min(places.length, MOST_POINTS);
  return Array.from({ length }, (_, i) =>
    Math.floor((POINT_SCALE * places[Math.floor((i * places.length) / length)]) / places.length),
  );
}

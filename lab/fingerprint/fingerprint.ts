// The bug needs one table's order to mean something to another. That can be seen without a clock.
import { beatsChance, inverse, type Order, placesIn, strengthOf, thin } from './relation.js';

export type FingerprintKind = 'unrelated' | 'insertion' | 'shared' | 'weak-seed' | 'per-size' | 'few-seeds';

/** How the iteration orders of a table's instances relate. */
export interface Fingerprint {
  kind: FingerprintKind;
  /** Which bits of the hash name the home, where the orders show it. */
  homes: 'low' | 'high' | null;
  /** For `few-seeds`, an estimate of how many there are. Two tables share one once in so many times. */
  seeds: number | null;
  /** The size of the largest table that was compared. */
  keys: number;
  /** Keys in a table's order, each given by its place, from 0 to 999, in the order of a smaller table. */
  points: number[];
}

/** Whether no table's order can crowd another table. Of the other kinds, only timing can tell. */
export type Kind = FingerprintKind;

export const isImmune = (kind: FingerprintKind): boolean => kind === 'unrelated' || kind === 'insertion';

/** What was given as a table's order cannot be one. */
export class BadOrder extends Error {}

/** Two tables that lived at the same time. The target has the first of the source's keys, or all. */
export interface Pair {
  source: Order;
  target: Order;
}

export const isRelated = ({ source, target }: Pair): boolean => beatsChance(placesIn(source, target));

const isAsAdded = (order: Order): boolean =>
  order.every((key, place) => key === place) || order.every((key, place) => key === order.length - 1 - place);

const agree = (first: Order, second: Order): boolean => first.every((key, place) => key === second[place]);

/** The kind, as far as pairs can tell: it takes many tables to see that seeds are few. */
function kindOf(equal: Pair[], unequal: Pair[]): FingerprintKind {
  const pairs = [...equal, ...unequal];
  if (pairs.every(({ source, target }) => isAsAdded(source) && isAsAdded(target))) return 'insertion';
  const alike = [...pairs.map(({ source }) => source), ...equal.map(({ target }) => target)];
  if (alike.every((order) => agree(order, alike[0]))) return unequal.some(isRelated) ? 'shared' : 'per-size';
  return pairs.some(isRelated) ? 'weak-seed' : 'unrelated';
}

/** Two sweeps give a half, and one gives 1. */
const MOST_RETURN_OF_SWEEPS = 0.62;
const LEAST_OF_ONE_SWEEP = 0.75;
/** In fewer slots some keys collide and change places. Without that, the tables may have the same slots. */
const LEAST_SWAPPED = 0.01;
/** Fainter lines than this say too little. */
const LEAST_OF_SWEEPS = 0.3;

/**
 * Where the source sweeps the target once, neighbours in either are neighbours in the other. Where it
 * sweeps it k times, only one in k of the target's neighbours came in the same sweep. Unlike a count of
 * the turns, this holds when a seed has been XORed into the homes.
 */
export function homesOf({ source, target }: Pair): Fingerprint['homes'] {
  const places = placesIn(source, target);
  const [there, back] = [strengthOf(places), strengthOf(inverse(places))];
  if (there < LEAST_OF_SWEEPS || !beatsChance(places)) return null;
  const swapped = places.filter((place, i) => i > 0 && place < places[i - 1]).length / places.length;
  if (Math.min(there, back) >= LEAST_OF_ONE_SWEEP) return swapped >= LEAST_SWAPPED ? 'high' : null;
  return back < MOST_RETURN_OF_SWEEPS * there ? 'low' : null;
}

/** Judges pairs whose sources all have the same keys: some with a target as large, some with a smaller. */
export function judge(equal: Pair[], unequal: Pair[]): Fingerprint {
  const kind = kindOf(equal, unequal);
  const shown = unequal.find(isRelated) ?? unequal[0];
  return {
    kind,
    homes: isImmune(kind) ? null : homesOf(shown),
    seeds: null,
    keys: shown.source.length,
    points: thin(placesIn(shown.source, shown.target)),
  };
}

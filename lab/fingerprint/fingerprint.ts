// The bug needs two tables to have related iteration orders. A fingerprint says whether they do, without any timing.
import { beatsChance, correlationOf, inverse, type Order, placesIn, samplePoints } from './relation.js';

export type FingerprintKind = 'unrelated' | 'insertion' | 'shared' | 'weak-seed' | 'per-size' | 'few-seeds';

/** How the iteration orders of a table's instances relate. */
export interface Fingerprint {
  kind: FingerprintKind;
  /** Which bits of the hash choose a key's home slot, where the orders show it. */
  homes: 'low' | 'high' | null;
  /** For `few-seeds`, an estimate of how many there are. Two tables share one once in so many times. */
  seeds: number | null;
  /** The size of the largest table that was compared. */
  keys: number;
  /** Keys in a table's order, each given by its place, from 0 to 999, in the order of a smaller table. */
  points: number[];
}

/** Whether no table's order can crowd another table. For the other kinds, only timing can tell. */
export const isImmune = (kind: FingerprintKind): boolean => kind === 'unrelated' || kind === 'insertion';

/** A list that should be a table's iteration order has the wrong keys. */
export class BadOrder extends Error {}

/** The orders of two tables that existed at the same time. The target has all of the source's keys, or the first ones. */
export interface OrderPair {
  source: Order;
  target: Order;
}

export const isRelated = ({ source, target }: OrderPair): boolean => beatsChance(placesIn(source, target));

const isInsertionOrder = (order: Order): boolean =>
  order.every((key, place) => key === place) || order.every((key, place) => key === order.length - 1 - place);

const areEqual = (first: Order, second: Order): boolean => first.every((key, place) => key === second[place]);

/** The kind, as far as pairs can tell: it takes many tables to see that seeds are few. */
function kindOf(equal: OrderPair[], unequal: OrderPair[]): FingerprintKind {
  const pairs = [...equal, ...unequal];
  if (pairs.every(({ source, target }) => isInsertionOrder(source) && isInsertionOrder(target)))
    return 'insertion';
  const fullSize = [...pairs.map(({ source }) => source), ...equal.map(({ target }) => target)];
  if (fullSize.every((order) => areEqual(order, fullSize[0])))
    return unequal.some(isRelated) ? 'shared' : 'per-size';
  return pairs.some(isRelated) ? 'weak-seed' : 'unrelated';
}

/** Below this correlation, the orders do not show where homes come from. */
const LEAST_CORRELATION = 0.3;
/** With the high bits, both correlations are near 1. */
const LEAST_CORRELATION_FOR_HIGH_BITS = 0.75;
/** With the low bits, the backward correlation is at most about half of the forward one. */
const MOST_RATIO_FOR_LOW_BITS = 0.62;
/** In a table of fewer slots some keys collide and swap places. If none do, both tables may have as many slots. */
const LEAST_SHARE_SWAPPED = 0.01;

/**
 * Which end of the hash the homes come from. With the high bits, the source's keys fill a smaller target in one pass,
 * so neighbours in either table are neighbours in the other. With the low bits they fill it in k passes, so only
 * one in k of the target's neighbours were neighbours in the source. This holds even if a seed is XORed into the homes.
 */
export function homesOf({ source, target }: OrderPair): Fingerprint['homes'] {
  const places = placesIn(source, target);
  const [forward, backward] = [correlationOf(places), correlationOf(inverse(places))];
  if (forward < LEAST_CORRELATION || !beatsChance(places)) return null;
  const swapped = places.filter((place, i) => i > 0 && place < places[i - 1]).length / places.length;
  if (Math.min(forward, backward) >= LEAST_CORRELATION_FOR_HIGH_BITS)
    return swapped >= LEAST_SHARE_SWAPPED ? 'high' : null;
  return backward < MOST_RATIO_FOR_LOW_BITS * forward ? 'low' : null;
}

/** Judges pairs whose sources all have the same keys: some with a target as large, some with a smaller. */
export function judge(equal: OrderPair[], unequal: OrderPair[]): Fingerprint {
  const kind = kindOf(equal, unequal);
  const shown = unequal.find(isRelated) ?? unequal[0];
  return {
    kind,
    homes: isImmune(kind) ? null : homesOf(shown),
    seeds: null,
    keys: shown.source.length,
    points: samplePoints(placesIn(shown.source, shown.target)),
  };
}

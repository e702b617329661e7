// Which orders to ask a table for. The caller fills the tables, in this process or in another.
import { formatCount, formatCounted } from '../report/format.js';
import {
  BadOrder,
  type Fingerprint,
  homesOf,
  isImmune,
  isRelated,
  judge,
  type OrderPair,
} from './fingerprint.js';
import { placesAsAdded, readOrder } from './read-order.js';
import type { Order } from './relation.js';

/** Fill a source with the first `keys` keys. Keep it in memory, and fill a target with the first `steps` keys. */
export interface OrderRequest {
  keys: number;
  steps: number;
}

/** Each answer is the source's keys in iteration order, and then the target's. */
type AskingForOrders<Result, Key> = Generator<OrderRequest, Result, ArrayLike<Key>>;
type KeysOf<Key> = (count: number) => ArrayLike<Key>;

/** Small enough that even a very slow table gives a fingerprint. */
const FIRST_KEYS = 400;
const SMALL_KEYS = 3400;
/** One pair could share one of a few seeds by chance. */
const SMALL_PAIRS = 3;
/** Some tables change their hash or their layout as they grow. */
const [MIDDLE_KEYS, LARGE_KEYS] = [25_000, 200_000];
/** Some tables keep their first keys in a plain list. This is more than such a list holds. */
const TINY_KEYS = 150;
/** Seeds may come from a counter, and then 256 of them repeat only after 256 tables. */
const TINY_PAIRS = 300;

function* askPairs<Key>(
  keysOf: KeysOf<Key>,
  request: OrderRequest,
  count: number,
): AskingForOrders<OrderPair[], Key> {
  const { keys, steps } = request;
  const added = placesAsAdded(keysOf(keys));
  const pairs: OrderPair[] = [];
  while (pairs.length < count) {
    const answer = yield request;
    if (answer.length !== keys + steps) {
      const expected = formatCount(keys + steps);
      throw new BadOrder(
        `Two tables of ${expected} keys in all yielded ${formatCounted(answer.length, 'key')}.`,
      );
    }
    const yielded = Array.from(answer);
    pairs.push({
      source: readOrder('The source’s order', yielded.slice(0, keys), added, keys),
      target: readOrder('The target’s order', yielded.slice(keys), added, steps),
    });
  }
  return pairs;
}

function* compareAt<Key>(
  keysOf: KeysOf<Key>,
  keys: number,
  count: number,
): AskingForOrders<[OrderPair[], OrderPair[]], Key> {
  return [
    yield* askPairs(keysOf, { keys, steps: keys }, count),
    yield* askPairs(keysOf, { keys, steps: keys / 4 }, count),
  ];
}

/** A string that identifies an order, wherever its iteration happened to start. */
function identify(order: Order): string {
  const start = order.indexOf(0);
  return String.fromCharCode(...order.subarray(start), ...order.subarray(0, start));
}

/** Null if no order repeats, or if all are the same, which means that tables this small do not use their seed. */
function estimateSeeds(pairs: OrderPair[]): number | null {
  const occurrences = new Map<string, number>();
  for (const name of pairs.flatMap(({ source, target }) => [identify(source), identify(target)])) {
    occurrences.set(name, (occurrences.get(name) ?? 0) + 1);
  }
  if (occurrences.size === 1 || occurrences.size === 2 * pairs.length) return null;
  const [once, twice] = [1, 2].map((times) => [...occurrences.values()].filter((n) => n === times).length);
  // Chao's estimator: the orders that were seen once and twice tell how many were not seen.
  return occurrences.size + Math.round((once * (once - 1)) / (2 * (twice + 1)));
}

/**
 * Throws a `BadOrder` at an answer that has the wrong keys. `keysOf` gives the first keys, as they are added.
 * `keep` gets the fingerprint of each size on the way, for a caller that may have to stop.
 */
export function* takeFingerprint<Key>(
  keysOf: KeysOf<Key>,
  keep: (soFar: Fingerprint) => void = () => {},
): AskingForOrders<Fingerprint, Key> {
  keep(judge(...(yield* compareAt(keysOf, FIRST_KEYS, SMALL_PAIRS))));
  const [equal, unequal] = yield* compareAt(keysOf, SMALL_KEYS, SMALL_PAIRS);
  let found = judge(equal, unequal);
  keep(found);
  if (found.kind !== 'insertion' && !equal.every(isRelated)) {
    const seeds = estimateSeeds(yield* askPairs(keysOf, { keys: TINY_KEYS, steps: TINY_KEYS }, TINY_PAIRS));
    if (seeds !== null) return { ...found, kind: 'few-seeds', seeds };
  }
  for (const keys of [MIDDLE_KEYS, LARGE_KEYS]) {
    if (!isImmune(found.kind)) break;
    found = judge(...(yield* compareAt(keysOf, keys, 1)));
    keep(found);
  }
  if (found.homes === 'low' || (found.homes === null && found.kind !== 'shared')) return found;
  // A table that starts with many slots had as many at both sizes, and then the low bits look like the high ones.
  // So compare two sizes that are far apart.
  keep({ ...found, homes: null });
  const [farApart] = yield* askPairs(keysOf, { keys: LARGE_KEYS, steps: SMALL_KEYS }, 1);
  const homes = homesOf(farApart);
  return homes === 'low'
    ? { ...judge([], [farApart]), kind: found.kind }
    : { ...found, homes: found.homes && homes };
}

// Turns lists of keys into orders: those that a table yielded, or that one of the page's snippets printed.
import { formatCount, formatCounted } from '../report/format.js';
import { BadOrder, type Fingerprint, judge } from './fingerprint.js';
import type { Order } from './relation.js';

const LONGEST_QUOTE = 24;

export function quote(key: unknown): string {
  const text = String(key);
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** The place of each key among the keys as they were added. */
export function placesAsAdded<Key>(added: ArrayLike<Key>): Map<Key, number> {
  const places = new Map<Key, number>();
  for (let place = 0; place < added.length; place++) places.set(added[place], place);
  return places;
}

/** Throws a `BadOrder`, whose subject is `name`, unless `yielded` has each of the first `count` keys once. */
export function readOrder<Key>(
  name: string,
  yielded: ArrayLike<Key>,
  added: Map<Key, number>,
  count: number,
): Order {
  if (yielded.length !== count) {
    throw new BadOrder(`${name} has ${formatCounted(yielded.length, 'key')}, and not ${formatCount(count)}.`);
  }
  const order = new Int32Array(count);
  const seen = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    const place = added.get(yielded[i]) ?? count;
    if (place >= count) {
      const expected = `the first ${formatCount(count)} keys that were added`;
      throw new BadOrder(`${name} has ${quote(yielded[i])}, which is not among ${expected}.`);
    }
    if (seen[place]++) throw new BadOrder(`${name} has ${quote(yielded[i])} twice.`);
    order[i] = place;
  }
  return order;
}

/** With fewer, chance could explain any picture. */
export const MIN_SAMPLE_KEYS = 100;

type PrintedKeys = readonly string[];

/**
 * Takes the keys as they were added, the orders of two tables of them all, and that of a table of their
 * first quarter. Three tables cannot show that seeds are few, nor what larger tables do.
 */
export function fingerprintOfSample(
  added: PrintedKeys,
  first: PrintedKeys,
  second: PrintedKeys,
  quarter: PrintedKeys,
): Fingerprint {
  const { length } = added;
  if (length < MIN_SAMPLE_KEYS) {
    throw new BadOrder(`Line 1 has ${formatCounted(length, 'key')}. It takes at least ${MIN_SAMPLE_KEYS}.`);
  }
  const places = placesAsAdded(added);
  const repeated = added.find((key, place) => places.get(key) !== place);
  if (repeated !== undefined) throw new BadOrder(`Line 1 has ${quote(repeated)} twice.`);
  const source = readOrder('Line 2', first, places, length);
  const twin = readOrder('Line 3', second, places, length);
  if (quarter.length < Math.max(length / 8, MIN_SAMPLE_KEYS / 4) || quarter.length > length / 2) {
    const expected = `a quarter of line 1 is ${formatCount(Math.floor(length / 4))}`;
    throw new BadOrder(`Line 4 has ${formatCounted(quarter.length, 'key')}, and ${expected}.`);
  }
  const smaller = readOrder('Line 4', quarter, places, quarter.length);
  return judge([{ source, target: twin }], [{ source, target: smaller }]);
}

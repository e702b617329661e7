import { formatCount, formatCounted } from '../report/format.js';
import { BadOrder } from './fingerprint.js';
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

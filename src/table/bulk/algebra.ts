// The set methods on two of these sets, where no user's code can run. They are made of three steps: list the keys
// (listing.ts), ask the other table about them (reads.ts), and copy (copy.ts). In insertion order the results
// have the order that the language prescribes.
import { slotsFor } from '../capacity.js';
import type { Store } from '../store.js';
import { ifMemoryAllows } from '../table.js';
import { copyOf, keepsOrder, listFor } from './copy.js';
import { listOf } from './listing.js';
import { answersAll, hasAll } from './reads.js';
import type { KeySource } from './sources.js';
import { deleteAll, putAll, toggleAll } from './writes.js';

/** A test of two sets that fails does so mostly at once, so this many keys are tried before any block is listed. */
const FIRST_TRIES = 8;

/** Copies one set and writes the other's keys into the copy. Where the order is free, it copies the larger. */
function merge(own: Store, other: Store, write: (store: Store, keys: KeySource) => void): Store {
  const { settings } = own;
  // Short lists show their order under any settings, and gain nothing.
  const swaps = other.table && other.size > own.size && !keepsOrder(settings);
  const [copied, written] = swaps ? [other, own] : [own, other];
  const result = copyOf(copied, settings);
  // A fixed seed cannot be changed when inserts get long, so there the room for both comes first.
  if (settings.seed !== 'per-table')
    ifMemoryAllows(() => result.growTo(slotsFor(own.size + other.size, settings.maxLoad), copied.size));
  write(result, listFor(settings, written));
  return result;
}

export const union = (own: Store, other: Store): Store => merge(own, other, putAll);

export const symmetricDifference = (own: Store, other: Store): Store => merge(own, other, toggleAll);

export function intersection(own: Store, other: Store): Store {
  const [smaller, larger] = own.size <= other.size ? [own, other] : [other, own];
  const { found, count } = hasAll(larger, listFor(own.settings, smaller));
  return copyOf(smaller, own.settings, { flags: found, count });
}

export function difference(own: Store, other: Store): Store {
  if (own.size > 2 * other.size) {
    const result = copyOf(own);
    deleteAll(result, listOf(other, false));
    return result;
  }
  const { found, count } = hasAll(other, listFor(own.settings, own));
  for (let i = 0; i < found.length; i++) found[i] ^= 1;
  return copyOf(own, own.settings, { flags: found, count: own.size - count });
}

/** Whether `asked.has` gives this answer for every key of `listed`. */
export function answersFor(listed: Store, asked: Store, answer: boolean): boolean {
  const cursor = listed.cursor();
  for (let tries = 0; tries < FIRST_TRIES; tries++) {
    if (!cursor.advance()) return true;
    if (asked.has(cursor.key) !== answer) return false;
  }
  return answersAll(asked, listOf(listed, false), answer);
}

// The set methods for two of this library's sets, where no user code can run. They have three steps: list the keys
// (listing.ts), look them up in the other table (reads.ts), and copy (copy.ts). In insertion order the results
// have the order that the language prescribes.
import { slotsFor } from '../capacity.js';
import type { Store } from '../store.js';
import { ifMemoryAllows } from '../table.js';
import { copyOf, keepsOrder, listFor } from './copy.js';
import { listOf } from './listing.js';
import { allHaveMembership, hasAll } from './reads.js';
import type { KeySource } from './sources.js';
import { deleteAll, putAll, toggleAll } from './writes.js';

/** A test such as `isSubsetOf` usually fails at its first keys, so this many are tried before a block is listed. */
const FIRST_TRIES = 8;

/** Copies one set and writes the other's keys into the copy. If the order is arbitrary, it copies the larger set. */
function merge(own: Store, other: Store, write: (store: Store, keys: KeySource) => void): Store {
  const { settings } = own;
  // Swapping gains nothing for a short list, and would change the order of its keys.
  const swaps = other.table && other.size > own.size && !keepsOrder(settings);
  const [copied, written] = swaps ? [other, own] : [own, other];
  const result = copyOf(copied, settings);
  // A table with a fixed seed cannot reseed to break up a cluster, so it first makes room for both sets.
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

/** Whether all keys of `listed` are in `other`, or with `isMember` false, whether none is. */
export function allKeysHaveMembership(listed: Store, other: Store, isMember: boolean): boolean {
  const cursor = listed.cursor();
  for (let tries = 0; tries < FIRST_TRIES; tries++) {
    if (!cursor.advance()) return true;
    if (other.has(cursor.key) !== isMember) return false;
  }
  return allHaveMembership(other, listOf(listed, false), isMember);
}

// The ES2025 set methods. Two of these sets go to bulk/algebra.ts. Any other set-like gets the calls that the
// language prescribes, in their order.
import * as bulk from '../bulk/algebra.js';
import { copyOf } from '../bulk/copy.js';
import { Store } from '../store.js';
import type { SetRecord } from './set-like.js';

function someKey(own: Store, test: (key: unknown) => boolean): boolean {
  for (const cursor = own.cursor(); cursor.advance(); ) if (test(cursor.key)) return true;
  return false;
}

export function union(own: Store, other: SetRecord): Store {
  if (other.store) return bulk.union(own, other.store);
  const keys = other.keys();
  const result = copyOf(own);
  for (const key of keys) result.put(key, undefined);
  return result;
}

export function intersection(own: Store, other: SetRecord): Store {
  if (other.store) return bulk.intersection(own, other.store);
  const result = new Store(own.settings);
  if (own.size > other.size) {
    for (const key of other.keys()) if (own.has(key)) result.put(key, undefined);
    return result;
  }
  for (const cursor = own.cursor(); cursor.advance(); ) {
    const { key } = cursor;
    if (other.has(key)) result.put(key, undefined);
  }
  return result;
}

export function difference(own: Store, other: SetRecord): Store {
  if (other.store) return bulk.difference(own, other.store);
  const result = copyOf(own);
  if (own.size > other.size) {
    for (const key of other.keys()) result.delete(key);
    return result;
  }
  for (const cursor = result.cursor(); cursor.advance(); ) {
    const { key } = cursor;
    if (other.has(key)) result.delete(key);
  }
  return result;
}

export function symmetricDifference(own: Store, other: SetRecord): Store {
  if (other.store) return bulk.symmetricDifference(own, other.store);
  const keys = other.keys();
  const result = copyOf(own);
  for (const key of keys) {
    if (own.has(key)) result.delete(key);
    else result.put(key, undefined);
  }
  return result;
}

export function isSubset(own: Store, other: SetRecord): boolean {
  if (own.size > other.size) return false;
  return other.store ? bulk.answersFor(own, other.store, true) : !someKey(own, (key) => !other.has(key));
}

export function isSuperset(own: Store, other: SetRecord): boolean {
  if (own.size < other.size) return false;
  if (other.store) return bulk.answersFor(other.store, own, true);
  for (const key of other.keys()) if (!own.has(key)) return false;
  return true;
}

export function isDisjoint(own: Store, other: SetRecord): boolean {
  if (own.size <= other.size)
    return other.store ? bulk.answersFor(own, other.store, false) : !someKey(own, other.has);
  if (other.store) return bulk.answersFor(other.store, own, false);
  for (const key of other.keys()) if (own.has(key)) return false;
  return true;
}

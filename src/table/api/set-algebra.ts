// The ES2025 set methods. Two of these sets go to bulk/algebra.ts. Any other set-like gets the calls that the
// language prescribes, in their order.
import { requireFunction, wrongType, wrongValue } from '../../errors.js';
import * as bulk from '../bulk/algebra.js';
import { copyOf } from '../bulk/copy.js';
import { Store } from '../store.js';

/** What the set methods accept: a Set, a Map, one of these tables, or anything of this shape. */
export interface SetLike<T> {
  readonly size: number;
  has(key: T): boolean;
  keys(): Iterator<T>;
}

export interface SetRecord {
  size: number;
  /** Only for one of these sets that may be read directly. */
  store: Store | undefined;
  has(key: unknown): boolean;
  /** Calls `keys` now; the result is for one `for … of`, which closes the iterator if it is left early. */
  keys(): Iterable<unknown>;
}

/** Reads a set-like once, in the order that the language prescribes (GetSetRecord). */
export function readSetLike(
  other: SetLike<unknown>,
  storeOf: (size: number, has: unknown, keys: unknown) => Store | undefined,
): SetRecord {
  if (Object(other) !== other) throw wrongType('The other set', 'an object with size, has and keys', other);
  const givenSize = other.size;
  const size = Math.trunc(+givenSize);
  if (Number.isNaN(size)) throw wrongType("The other set's size", 'a number', givenSize);
  if (size < 0) throw wrongValue("The other set's size", '0 or more', size);
  const { has } = other;
  requireFunction("The other set's has", has);
  const { keys } = other;
  requireFunction("The other set's keys", keys);
  return {
    size,
    store: storeOf(size, has, keys),
    has: (key) => Boolean(has.call(other, key)),
    keys() {
      const iterator = keys.call(other);
      if (Object(iterator) !== iterator) throw wrongType("The other set's keys()", 'an iterator', iterator);
      const { next } = iterator;
      const steps = {
        next: () => next.call(iterator),
        get return() {
          return iterator.return?.bind(iterator);
        },
      };
      return { [Symbol.iterator]: () => steps };
    },
  };
}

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
  return other.store
    ? bulk.allKeysHaveMembership(own, other.store, true)
    : !someKey(own, (key) => !other.has(key));
}

export function isSuperset(own: Store, other: SetRecord): boolean {
  if (own.size < other.size) return false;
  if (other.store) return bulk.allKeysHaveMembership(other.store, own, true);
  for (const key of other.keys()) if (!own.has(key)) return false;
  return true;
}

export function isDisjoint(own: Store, other: SetRecord): boolean {
  if (own.size <= other.size)
    return other.store ? bulk.allKeysHaveMembership(own, other.store, false) : !someKey(own, other.has);
  if (other.store) return bulk.allKeysHaveMembership(other.store, own, false);
  for (const key of other.keys()) if (own.has(key)) return false;
  return true;
}

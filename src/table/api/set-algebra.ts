// The ES2025 set methods. Each walks the side that the language prescribes, which fixes the result's order.
import { Store } from '../store.js';
import { readSetLike, type SetLike } from './set-like.js';

function someKey(own: Store, test: (key: unknown) => boolean): boolean {
  for (const cursor = own.cursor(); cursor.advance(); ) if (test(cursor.key)) return true;
  return false;
}

export function union(own: Store, setLike: SetLike<unknown>): Store {
  const keys = readSetLike(setLike).keys();
  const result = own.copy();
  for (const key of keys) result.put(key, undefined);
  return result;
}

export function intersection(own: Store, setLike: SetLike<unknown>): Store {
  const other = readSetLike(setLike);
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

export function difference(own: Store, setLike: SetLike<unknown>): Store {
  const other = readSetLike(setLike);
  const result = own.copy();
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

export function symmetricDifference(own: Store, setLike: SetLike<unknown>): Store {
  const keys = readSetLike(setLike).keys();
  const result = own.copy();
  for (const key of keys) {
    if (own.has(key)) result.delete(key);
    else result.put(key, undefined);
  }
  return result;
}

export function isSubset(own: Store, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  return own.size <= other.size && !someKey(own, (key) => !other.has(key));
}

export function isSuperset(own: Store, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  if (own.size < other.size) return false;
  for (const key of other.keys()) if (!own.has(key)) return false;
  return true;
}

export function isDisjoint(own: Store, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  if (own.size <= other.size) return !someKey(own, other.has);
  for (const key of other.keys()) if (own.has(key)) return false;
  return true;
}

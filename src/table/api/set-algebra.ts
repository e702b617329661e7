// The ES2025 set methods. Each walks the side that the language prescribes, which fixes the result's order.
import { copyStore, openCursor } from '../iteration/cursors.js';
import type { Store } from '../store.js';
import { readSetLike, type SetLike } from './set-like.js';

/** Writes into `result`, which is empty and has the settings of `own`. */
export type SetOperation = (own: Store, setLike: SetLike<unknown>, result: Store) => void;

function someKey(own: Store, test: (key: unknown) => boolean): boolean {
  for (const cursor = openCursor(own); cursor.advance(); ) if (test(cursor.key())) return true;
  return false;
}

export const union: SetOperation = (own, setLike, result) => {
  const keys = readSetLike(setLike).keys();
  copyStore(own, result);
  for (const key of keys) result.put(key, undefined);
};

export const intersection: SetOperation = (own, setLike, result) => {
  const other = readSetLike(setLike);
  if (own.size > other.size) {
    for (const key of other.keys()) if (own.has(key)) result.put(key, undefined);
    return;
  }
  for (const cursor = openCursor(own); cursor.advance(); ) {
    const key = cursor.key();
    if (other.has(key)) result.put(key, undefined);
  }
};

export const difference: SetOperation = (own, setLike, result) => {
  const other = readSetLike(setLike);
  copyStore(own, result);
  if (own.size > other.size) {
    for (const key of other.keys()) result.delete(key);
    return;
  }
  for (const cursor = openCursor(result); cursor.advance(); ) {
    const key = cursor.key();
    if (other.has(key)) result.delete(key);
  }
};

export const symmetricDifference: SetOperation = (own, setLike, result) => {
  const keys = readSetLike(setLike).keys();
  copyStore(own, result);
  for (const key of keys) {
    if (own.has(key)) result.delete(key);
    else result.put(key, undefined);
  }
};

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

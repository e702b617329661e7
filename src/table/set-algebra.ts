// The ES2025 set methods. Each walks the side that the language prescribes, which fixes the result's order.
import { copyTable, openCursor } from './cursors.js';
import { readSetLike, type SetLike } from './set-like.js';
import type { Table } from './table.js';

/** Writes into `result`, which is empty and has the settings of `table`. */
export type SetOperation = (table: Table, setLike: SetLike<unknown>, result: Table) => void;

function someKey(table: Table, test: (key: unknown) => boolean): boolean {
  for (const cursor = openCursor(table); cursor.advance(); ) if (test(cursor.key())) return true;
  return false;
}

export const union: SetOperation = (table, setLike, result) => {
  const keys = readSetLike(setLike).keys();
  copyTable(table, result);
  for (const key of keys) result.put(key);
};

export const intersection: SetOperation = (table, setLike, result) => {
  const other = readSetLike(setLike);
  if (table.size > other.size) {
    for (const key of other.keys()) if (table.find(key) >= 0) result.put(key);
    return;
  }
  for (const cursor = openCursor(table); cursor.advance(); ) {
    const key = cursor.key();
    if (other.has(key)) result.put(key);
  }
};

export const difference: SetOperation = (table, setLike, result) => {
  const other = readSetLike(setLike);
  copyTable(table, result);
  if (table.size > other.size) {
    for (const key of other.keys()) result.delete(key);
    return;
  }
  for (const cursor = openCursor(result); cursor.advance(); ) {
    const key = cursor.key();
    if (other.has(key)) result.delete(key);
  }
};

export const symmetricDifference: SetOperation = (table, setLike, result) => {
  const keys = readSetLike(setLike).keys();
  copyTable(table, result);
  for (const key of keys) {
    if (table.find(key) >= 0) result.delete(key);
    else result.put(key);
  }
};

export function isSubset(table: Table, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  return table.size <= other.size && !someKey(table, (key) => !other.has(key));
}

export function isSuperset(table: Table, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  if (table.size < other.size) return false;
  for (const key of other.keys()) if (table.find(key) < 0) return false;
  return true;
}

export function isDisjoint(table: Table, setLike: SetLike<unknown>): boolean {
  const other = readSetLike(setLike);
  if (table.size <= other.size) return !someKey(table, other.has);
  for (const key of other.keys()) if (table.find(key) >= 0) return false;
  return true;
}

import { requireFunction } from '../errors.js';
import { AddQueue, QUEUED_SLOTS } from './add-queue.js';
import { findAll, putAll } from './bulk.js';
import { createTable, forEachEntry, imitate } from './collection.js';
import { copyTable } from './cursors.js';
import { iterate, pickEntry, pickKey } from './iterators.js';
import { requireCapacity, type TableOptions } from './options.js';
import * as algebra from './set-algebra.js';
import type { SetLike } from './set-like.js';
import { measureCells, type TableStats } from './stats.js';
import { linearProbing, robinHood, type Strategy } from './strategies.js';
import { Table } from './table.js';

/** The built-in Set's interface over a table of either strategy. */
export abstract class TableSet<K> {
  #unsettled: Table;
  #queue: AddQueue | undefined;
  declare readonly [Symbol.toStringTag]: string;
  /** The same as `values`. */
  declare [Symbol.iterator]: () => SetIterator<K>;
  /** The same as `values`. */
  declare keys: () => SetIterator<K>;

  protected constructor(strategy: Strategy, keys?: Iterable<K> | null, options?: TableOptions<K>) {
    this.#unsettled = createTable(strategy, false, options);
    if (keys === undefined || keys === null) return;
    const { add } = this;
    requireFunction('add', add);
    for (const key of keys) add.call(this, key);
  }

  /** The number of keys. */
  get size(): number {
    return this.#table().size;
  }

  /** The number of slots: a power of two, 32 at least. */
  get slots(): number {
    return this.#table().slots;
  }

  /** Adds the key unless it is present. */
  add(key: K): this {
    const table = this.#unsettled;
    if (table.mask + 1 < QUEUED_SLOTS) {
      table.put(key);
    } else {
      this.#queue ??= new AddQueue(table);
      this.#queue.add(key);
    }
    return this;
  }

  /** Whether the key is present. */
  has(key: K): boolean {
    return this.#table().find(key) >= 0;
  }

  /** Removes the key, and says whether it was present. */
  delete(key: K): boolean {
    return this.#table().delete(key);
  }

  /** Removes every key and gives the memory back, reserved room included. */
  clear(): void {
    this.#table().clear();
  }

  /** Adds every key of an array or a typed array. For int32 keys it is far faster than a loop. */
  addAll(keys: ArrayLike<K>): this {
    putAll(this.#table(), keys);
    return this;
  }

  /** For each key of an array or a typed array, 1 if it is present and 0 if not. */
  hasAll(keys: ArrayLike<K>): Uint8Array {
    return findAll(this.#table(), keys);
  }

  /** The keys, in the table's `order`. */
  values(): SetIterator<K> {
    return iterate(() => this.#table(), 'Set Iterator', pickKey);
  }

  /** A `[key, key]` pair for each key. */
  entries(): SetIterator<[K, K]> {
    return iterate(() => this.#table(), 'Set Iterator', pickEntry);
  }

  /** Calls `callback` for each key. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    forEachEntry(this.#table(), this, callback, thisArg);
  }

  /** A new set of the keys that are in either. Like every derived set, it has this one's options. */
  union<U>(other: SetLike<U>): TableSet<K | U> {
    return this.#derive(algebra.union, other);
  }

  /** A new set of the keys that are in both. */
  intersection<U>(other: SetLike<U>): TableSet<K & U> {
    return this.#derive(algebra.intersection, other);
  }

  /** A new set of the keys that are not in `other`. */
  difference<U>(other: SetLike<U>): TableSet<K> {
    return this.#derive(algebra.difference, other);
  }

  /** A new set of the keys that are in just one of the two. */
  symmetricDifference<U>(other: SetLike<U>): TableSet<K | U> {
    return this.#derive(algebra.symmetricDifference, other);
  }

  /** Whether every key is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubset(this.#table(), other);
  }

  /** Whether every key of `other` is here. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSuperset(this.#table(), other);
  }

  /** Whether no key is in both. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjoint(this.#table(), other);
  }

  /** Makes room for `capacity` keys in all, so that they fit without a resize. */
  reserve(capacity: number): this {
    this.#table().reserve(requireCapacity(capacity));
    return this;
  }

  /** Shrinks to the fewest slots that hold the keys. */
  shrinkToFit(): this {
    this.#table().shrinkToFit();
    return this;
  }

  /** A copy with the same options. Under `'per-table'` it has a seed of its own. */
  clone(): TableSet<K> {
    const copy = this.#emptyTwin<K>();
    copyTable(this.#table(), copy.#table());
    return copy;
  }

  /** Counts the load, the displacements and the longest cluster, in one pass over the slots. */
  stats(): TableStats {
    return measureCells(this.#table().cells);
  }

  #table(): Table {
    this.#queue?.settle();
    return this.#unsettled;
  }

  #emptyTwin<T>(): TableSet<T> {
    const { strategy, settings } = this.#table();
    const twin: TableSet<T> = strategy === robinHood ? new RobinHoodSet() : new LinearProbingSet();
    twin.#unsettled = new Table(strategy, settings, false);
    return twin;
  }

  #derive<T>(operation: algebra.SetOperation, other: SetLike<unknown>): TableSet<T> {
    const result = this.#emptyTwin<T>();
    operation(this.#table(), other, result.#table());
    return result;
  }
}

imitate(TableSet.prototype, 'Set', { keys: 'values', [Symbol.iterator]: 'values' });

/** A Set on a Robin Hood table, whose lookups stay short at a high load. */
export class RobinHoodSet<K> extends TableSet<K> {
  constructor(keys: Iterable<K> | null = null, options?: TableOptions<K>) {
    super(robinHood, keys, options);
  }
}

/** A Set on a plain linear-probing table. */
export class LinearProbingSet<K> extends TableSet<K> {
  constructor(keys: Iterable<K> | null = null, options?: TableOptions<K>) {
    super(linearProbing, keys, options);
  }
}

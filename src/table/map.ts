import { requireFunction, wrongType } from '../errors.js';
import { createTable, forEachEntry, imitate } from './collection.js';
import { copyTable } from './cursors.js';
import { iterate, pickEntry, pickKey, pickValue } from './iterators.js';
import { requireCapacity, type TableOptions } from './options.js';
import { measureCells, type TableStats } from './stats.js';
import { linearProbing, robinHood, type Strategy } from './strategies.js';
import { Table } from './table.js';

type Pairs<K, V> = Iterable<readonly [K, V]> | null;
type KeyOf<K, T> = (item: T, index: number) => K;

/** The built-in Map's interface over a table of either strategy. */
export abstract class TableMap<K, V> {
  #table: Table;
  declare readonly [Symbol.toStringTag]: string;
  /** The same as `entries`. */
  declare [Symbol.iterator]: () => MapIterator<[K, V]>;

  protected constructor(strategy: Strategy, entries?: Pairs<K, V>, options?: TableOptions<K>) {
    this.#table = createTable(strategy, true, options);
    if (entries === undefined || entries === null) return;
    const { set } = this;
    requireFunction('set', set);
    for (const entry of entries) {
      if (Object(entry) !== entry) throw wrongType('An entry', 'a [key, value] pair', entry);
      set.call(this, entry[0], entry[1]);
    }
  }

  /** The number of entries. */
  get size(): number {
    return this.#table.size;
  }

  /** The number of slots: a power of two, 32 at least. */
  get slots(): number {
    return this.#table.slots;
  }

  /** The key's value, or undefined. */
  get(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot < 0 ? undefined : (this.#table.valueAt(slot) as V);
  }

  /** Adds the key or overwrites its value. Overwriting never resizes. */
  set(key: K, value: V): this {
    this.#table.put(key, value);
    return this;
  }

  /** Whether the key is present. */
  has(key: K): boolean {
    return this.#table.find(key) >= 0;
  }

  /** Removes the key, and says whether it was present. */
  delete(key: K): boolean {
    return this.#table.delete(key);
  }

  /** Removes every entry and gives the memory back, reserved room included. */
  clear(): void {
    this.#table.clear();
  }

  /** The key's value, after setting it to `value` if the key was absent. */
  getOrInsert(key: K, value: V): V {
    return this.#getOrInsert(key, () => value);
  }

  /** The key's value, after setting it to `compute(key)` if the key was absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    requireFunction('callback', compute);
    return this.#getOrInsert(key, compute);
  }

  /** The keys, in the table's `order`. */
  keys(): MapIterator<K> {
    return iterate(() => this.#table, 'Map Iterator', pickKey);
  }

  /** The values, in the order of `keys`. */
  values(): MapIterator<V> {
    return iterate(() => this.#table, 'Map Iterator', pickValue);
  }

  /** The `[key, value]` pairs, in the order of `keys`. */
  entries(): MapIterator<[K, V]> {
    return iterate(() => this.#table, 'Map Iterator', pickEntry);
  }

  /** Calls `callback` for each entry. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    forEachEntry(this.#table, this, callback, thisArg);
  }

  /** Makes room for `capacity` keys in all, so that they fit without a resize. */
  reserve(capacity: number): this {
    this.#table.reserve(requireCapacity(capacity));
    return this;
  }

  /** Shrinks to the fewest slots that hold the keys. */
  shrinkToFit(): this {
    this.#table.shrinkToFit();
    return this;
  }

  /** A shallow copy with the same options. Under `'per-table'` it has a seed of its own. */
  clone(): TableMap<K, V> {
    const { strategy, settings } = this.#table;
    const copy: TableMap<K, V> = strategy === robinHood ? new RobinHoodMap() : new LinearProbingMap();
    copy.#table = new Table(strategy, settings, true);
    copyTable(this.#table, copy.#table);
    return copy;
  }

  /** Counts the load, the displacements and the longest cluster, in one pass over the slots. */
  stats(): TableStats {
    return measureCells(this.#table.cells);
  }

  #getOrInsert(key: K, compute: (key: K) => V): V {
    const slot = this.#table.find(key);
    if (slot >= 0) return this.#table.valueAt(slot) as V;
    const value = compute(key === 0 ? (0 as K) : key);
    // The callback may have changed the table, so the key is sought afresh.
    this.#table.put(key, value);
    return value;
  }
}

imitate(TableMap.prototype, 'Map', { [Symbol.iterator]: 'entries' });

function group<K, T>(groups: TableMap<K, T[]>, items: Iterable<T>, keyOf: KeyOf<K, T>): TableMap<K, T[]> {
  requireFunction('callback', keyOf);
  let index = 0;
  for (const item of items) groups.getOrInsertComputed(keyOf(item, index++), () => []).push(item);
  return groups;
}

/** A Map on a Robin Hood table, whose lookups stay short at a high load. */
export class RobinHoodMap<K, V> extends TableMap<K, V> {
  constructor(entries: Pairs<K, V> = null, options?: TableOptions<K>) {
    super(robinHood, entries, options);
  }

  /** Groups items by key, as `Map.groupBy` does. The groups come in insertion order unless `options` differ. */
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: KeyOf<K, T>,
    options: TableOptions<K> = {},
  ): RobinHoodMap<K, T[]> {
    return group(new RobinHoodMap(null, { order: 'insertion', ...options }), items, keyOf);
  }
}

/** A Map on a plain linear-probing table. */
export class LinearProbingMap<K, V> extends TableMap<K, V> {
  constructor(entries: Pairs<K, V> = null, options?: TableOptions<K>) {
    super(linearProbing, entries, options);
  }

  /** Groups items by key, as `Map.groupBy` does. The groups come in insertion order unless `options` differ. */
  static groupBy<K, T>(
    items: Iterable<T>,
    keyOf: KeyOf<K, T>,
    options: TableOptions<K> = {},
  ): LinearProbingMap<K, T[]> {
    return group(new LinearProbingMap(null, { order: 'insertion', ...options }), items, keyOf);
  }
}

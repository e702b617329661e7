import { requireFunction, requireIterable } from '../../errors.js';
import { UNCLONEABLE } from '../../uncloneable.js';
import { addAll, hasAll } from '../bulk/writes.js';
import { iterate } from '../iteration/iterator.js';
import { linearProbing } from '../slots/linear-probing.js';
import { robinHood } from '../slots/robin-hood.js';
import type { TableStats } from '../slots/stats.js';
import type { Store } from '../store.js';
import { createStore, forEachEntry, imitate } from './collection.js';
import { readOptions, requireCapacity, type Settings, type TableOptions } from './options.js';
import * as algebra from './set-algebra.js';
import type { SetLike } from './set-like.js';

const ROBIN_HOOD = readOptions(robinHood, false, {});
const LINEAR_PROBING = readOptions(linearProbing, false, {});

/** The built-in Set's interface over a table of either strategy. */
export abstract class TableSet<K> {
  #store: Store;
  protected readonly uncloneable = UNCLONEABLE;
  declare readonly [Symbol.toStringTag]: string;
  /** The same as `values`. */
  declare [Symbol.iterator]: () => SetIterator<K>;
  /** The same as `values`. */
  declare keys: () => SetIterator<K>;

  protected constructor(defaults: Settings, keys?: Iterable<K> | null, options?: TableOptions<K>) {
    this.#store = createStore(defaults, options);
    if (keys === undefined || keys === null) return;
    requireIterable(keys);
    const { add } = this;
    requireFunction('add', add);
    for (const key of keys) add.call(this, key);
  }

  /** The number of keys. */
  get size(): number {
    return this.#store.size;
  }

  /** The number of slots: a power of two, 32 at least. */
  get slots(): number {
    return this.#store.slots;
  }

  /** Adds the key unless it is present. */
  add(key: K): this {
    this.#store.put(key, undefined);
    return this;
  }

  /** Whether the key is present. */
  has(key: K): boolean {
    return this.#store.has(key);
  }

  /** Removes the key, and says whether it was present. */
  delete(key: K): boolean {
    return this.#store.delete(key);
  }

  /** Removes every key and gives the memory back, reserved room included. */
  clear(): void {
    this.#store.clear();
  }

  /** Adds every key of an array or a typed array. For numbers it is far faster than a loop. */
  addAll(keys: ArrayLike<K>): this {
    addAll(this.#store, keys);
    return this;
  }

  /** For each key of an array or a typed array, 1 if it is present and 0 if not. */
  hasAll(keys: ArrayLike<K>): Uint8Array {
    return hasAll(this.#store, keys);
  }

  /** The keys, in the table's `order`. */
  values(): SetIterator<K> {
    return iterate(this.#store, 'keys');
  }

  /** A `[key, key]` pair for each key. */
  entries(): SetIterator<[K, K]> {
    return iterate(this.#store, 'twins');
  }

  /** Calls `callback` for each key. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    forEachEntry(this.#store, this, callback, thisArg);
  }

  /** A new set of the keys that are in either. Like every derived set, it has this one's options. */
  union<U>(other: SetLike<U>): TableSet<K | U> {
    return TableSet.#over(algebra.union(this.#store, other));
  }

  /** A new set of the keys that are in both. */
  intersection<U>(other: SetLike<U>): TableSet<K & U> {
    return TableSet.#over(algebra.intersection(this.#store, other));
  }

  /** A new set of the keys that are not in `other`. */
  difference<U>(other: SetLike<U>): TableSet<K> {
    return TableSet.#over(algebra.difference(this.#store, other));
  }

  /** A new set of the keys that are in just one of the two. */
  symmetricDifference<U>(other: SetLike<U>): TableSet<K | U> {
    return TableSet.#over(algebra.symmetricDifference(this.#store, other));
  }

  /** Whether every key is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubset(this.#store, other);
  }

  /** Whether every key of `other` is here. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSuperset(this.#store, other);
  }

  /** Whether no key is in both. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjoint(this.#store, other);
  }

  /** Makes room for `capacity` keys in all, until `clear` or `shrinkToFit`. */
  reserve(capacity: number): this {
    this.#store.reserve(requireCapacity(capacity));
    return this;
  }

  /** Shrinks to the fewest slots that hold the keys. */
  shrinkToFit(): this {
    this.#store.shrinkToFit();
    return this;
  }

  /** A copy with the same options and reserved room. Under `'per-table'` it has a seed of its own. */
  clone(): TableSet<K> {
    return TableSet.#over(this.#store.clone());
  }

  /** Counts the load, the displacements and the longest cluster, in one pass over the slots. */
  stats(): TableStats {
    return this.#store.stats();
  }

  static #over<T>(store: Store): TableSet<T> {
    const set: TableSet<T> =
      store.settings.strategy === robinHood ? new RobinHoodSet() : new LinearProbingSet();
    set.#store = store;
    return set;
  }
}

imitate(TableSet.prototype, 'Set', { keys: 'values', [Symbol.iterator]: 'values' });

/** A Set on a Robin Hood table, whose lookups stay short at a high load. */
export class RobinHoodSet<K> extends TableSet<K> {
  constructor(keys: Iterable<K> | null = null, options?: TableOptions<K>) {
    super(ROBIN_HOOD, keys, options);
  }
}

/** A Set on a plain linear-probing table. */
export class LinearProbingSet<K> extends TableSet<K> {
  constructor(keys: Iterable<K> | null = null, options?: TableOptions<K>) {
    super(LINEAR_PROBING, keys, options);
  }
}

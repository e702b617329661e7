import { CONTENTS, UNCLONEABLE } from '../../contents.js';
import { requireFunction, requireIterable } from '../../errors.js';
import { cloneOf } from '../bulk/copy.js';
import { arrayOf, type TypedArrayClass } from '../bulk/listing.js';
import { hasAll } from '../bulk/reads.js';
import { Lists, requireList, sourceOf } from '../bulk/sources.js';
import { putAll } from '../bulk/writes.js';
import { iterate } from '../iteration/iterator.js';
import { linearProbing } from '../slots/linear-probing.js';
import { robinHood } from '../slots/robin-hood.js';
import type { TableStats } from '../slots/stats.js';
import type { Store } from '../store.js';
import {
  createStore,
  deleteKeys,
  filledFrom,
  forEachEntry,
  imitateBuiltIn,
  type Keys,
  keysFor,
} from './collection.js';
import { describeContents, iterateCopy } from './contents.js';
import { readOptions, requireCapacity, type TableOptions, type TableSettings } from './options.js';
import * as algebra from './set-algebra.js';
import { readSetLike, type SetLike, type SetRecord } from './set-algebra.js';

const ROBIN_HOOD = readOptions(robinHood, false, {});
const LINEAR_PROBING = readOptions(linearProbing, false, {});

/** The store of one of these sets, if it iterates as they do. The package does not export it. */
export let storeOfSet: (keys: unknown) => Store | undefined;
let contentsDescriptor: PropertyDescriptor;

/** The built-in Set's interface over a table of either strategy. */
export abstract class TableSet<K> {
  #store: Store;
  protected readonly uncloneable = UNCLONEABLE;
  declare readonly [Symbol.toStringTag]: string;
  /** The same as `values`. */
  declare [Symbol.iterator]: () => SetIterator<K>;
  /** The same as `values`. */
  declare keys: () => SetIterator<K>;

  static {
    storeOfSet = (keys) =>
      Object(keys) === keys &&
      #store in (keys as object) &&
      (keys as TableSet<unknown>)[Symbol.iterator] === OWN.values
        ? (keys as TableSet<unknown>).#store
        : undefined;
    contentsDescriptor = describeContents<TableSet<unknown>>(
      (set) => set.#store,
      (set, store) => {
        set.#store = store;
      },
    );
  }

  protected constructor(defaults: TableSettings, keys?: Iterable<K> | null, options?: TableOptions<K>) {
    this.#store = createStore(defaults, options);
    Object.defineProperty(this, CONTENTS, contentsDescriptor);
    if (keys === undefined || keys === null) return;
    requireIterable(keys);
    const { add } = this;
    requireFunction('add', add);
    if (add === OWN.add && this.#takeInBulk(keys)) return;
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

  /** Adds every key of an iterable. From an array or a set, many numbers go far faster than in a loop. */
  addAll(keys: Keys<K>): this {
    const store = this.#store;
    const source = keysFor(store, keys as Iterable<K>, storeOfSet(keys));
    if (source) putAll(store, source);
    else for (const key of keys as Iterable<K>) store.put(key, undefined);
    return this;
  }

  /** Removes every key of an iterable, and returns how many were present. */
  deleteAll(keys: Keys<K>): number {
    return deleteKeys(this.#store, keys as Iterable<K>, storeOfSet(keys));
  }

  /** For each key of an array or a typed array, 1 if it is present and 0 if not. */
  hasAll(keys: ArrayLike<K>): Uint8Array {
    return hasAll(this.#store, new Lists(requireList('keys', keys))).found;
  }

  /** The keys in a new array, in the order of `keys`. */
  keyArray(): K[];
  /** The same in a typed array of that class, such as `Float64Array`. It throws unless that holds each exactly. */
  keyArray<T>(Type: TypedArrayClass<T>): T;
  keyArray(Type?: TypedArrayClass<unknown>): unknown {
    return arrayOf(this.#store, 'key', Type);
  }

  /** The keys, in the table's `order`. */
  values(): SetIterator<K> {
    return #store in this ? iterate(this.#store, 'keys') : iterateCopy(this);
  }

  /** A `[key, key]` pair for each key. */
  entries(): SetIterator<[K, K]> {
    return iterate(this.#store, 'setEntries');
  }

  /** Calls `callback` for each key. */
  forEach(callback: (value: K, key: K, set: this) => void, thisArg: unknown = undefined): void {
    forEachEntry(this.#store, this, callback, thisArg);
  }

  /** A new set of the keys that are in either. Like every derived set, it has this one's options. */
  union<U>(other: SetLike<U>): TableSet<K | U> {
    return TableSet.#over(algebra.union(this.#store, this.#read(other)));
  }

  /** A new set of the keys that are in both. */
  intersection<U>(other: SetLike<U>): TableSet<K & U> {
    return TableSet.#over(algebra.intersection(this.#store, this.#read(other)));
  }

  /** A new set of the keys that are not in `other`. */
  difference<U>(other: SetLike<U>): TableSet<K> {
    return TableSet.#over(algebra.difference(this.#store, this.#read(other)));
  }

  /** A new set of the keys that are in just one of the two. */
  symmetricDifference<U>(other: SetLike<U>): TableSet<K | U> {
    return TableSet.#over(algebra.symmetricDifference(this.#store, this.#read(other)));
  }

  /** Whether every key is in `other`. */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return algebra.isSubset(this.#store, this.#read(other));
  }

  /** Whether every key of `other` is here. */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return algebra.isSuperset(this.#store, this.#read(other));
  }

  /** Whether no key is in both. */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return algebra.isDisjoint(this.#store, this.#read(other));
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

  /** A copy with the same options and reserved room. */
  clone(): TableSet<K> {
    return TableSet.#over(cloneOf(this.#store));
  }

  /** Counts the load, the displacements and the longest cluster, in one pass over the slots. */
  stats(): TableStats {
    return this.#store.stats();
  }

  /** Fills a new set, unless the keys have to be taken one by one. */
  #takeInBulk(keys: Iterable<K>): boolean {
    const store = storeOfSet(keys);
    const source = sourceOf(keys);
    if (store) this.#store = filledFrom(this.#store, store);
    else if (source) putAll(this.#store, source);
    return Boolean(store ?? source);
  }

  /** Reads a set-like. Its store is used directly only if no overridden method or user's `hash` could notice. */
  #read(other: SetLike<unknown>): SetRecord {
    return readSetLike(other, (size, has, keys) => {
      const store = has === OWN.has && keys === OWN.values ? storeOfSet(other) : undefined;
      return store?.size === size && !store.settings.hash && !this.#store.settings.hash ? store : undefined;
    });
  }

  static #over<T>(store: Store): TableSet<T> {
    const set: TableSet<T> =
      store.settings.strategy === robinHood ? new RobinHoodSet() : new LinearProbingSet();
    set.#store = store;
    return set;
  }
}

imitateBuiltIn(TableSet.prototype, 'Set', { keys: 'values', [Symbol.iterator]: 'values' });

/** The methods as they are before a subclass or a spy replaces one. */
const OWN = { add: TableSet.prototype.add, has: TableSet.prototype.has, values: TableSet.prototype.values };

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

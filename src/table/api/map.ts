import { CONTENTS, UNCLONEABLE } from '../../contents.js';
import { quote, requireFunction, requireIterable, wrongType } from '../../errors.js';
import { cloneOf } from '../bulk/copy.js';
import { arrayOf, type TypedArrayClass } from '../bulk/listing.js';
import { getAll, hasAll } from '../bulk/reads.js';
import {
  isList,
  type KeySource,
  Lists,
  requireList,
  requirePair,
  sourceOf,
  unpaired,
} from '../bulk/sources.js';
import { incrementAll, putAll } from '../bulk/writes.js';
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
import { storeOfSet } from './set.js';

type Pairs<K, V> = Iterable<readonly [K, V]> | null;
type KeyOf<K, T> = (item: T, index: number) => K;

// biome-ignore lint/suspicious/noExplicitAny: `new Map()` takes any key and value, and so do these.
type Any = any;

const ROBIN_HOOD = readOptions(robinHood, true, {});
const LINEAR_PROBING = readOptions(linearProbing, true, {});

let contentsDescriptor: PropertyDescriptor;

/** The built-in Map's interface over a table of either strategy. */
export abstract class TableMap<K, V> {
  #store: Store;
  protected readonly uncloneable = UNCLONEABLE;
  declare readonly [Symbol.toStringTag]: string;
  /** The same as `entries`. */
  declare [Symbol.iterator]: () => MapIterator<[K, V]>;

  static {
    contentsDescriptor = describeContents<TableMap<unknown, unknown>>(
      (map) => map.#store,
      (map, store) => {
        map.#store = store;
      },
    );
  }

  protected constructor(defaults: TableSettings, entries?: Pairs<K, V>, options?: TableOptions<K>) {
    this.#store = createStore(defaults, options);
    Object.defineProperty(this, CONTENTS, contentsDescriptor);
    if (entries === undefined || entries === null) return;
    requireIterable(entries);
    const { set } = this;
    requireFunction('set', set);
    if (set === OWN.set && this.#takeInBulk(entries)) return;
    for (const entry of entries) set.call(this, requirePair(entry)[0] as K, entry[1]);
  }

  /** The number of entries. */
  get size(): number {
    return this.#store.size;
  }

  /** The number of slots: a power of two, 32 at least. */
  get slots(): number {
    return this.#store.slots;
  }

  /** The key's value, or undefined. */
  get(key: K): V | undefined {
    return this.#store.get(key) as V | undefined;
  }

  /** Adds the key or overwrites its value. Overwriting never resizes. */
  set(key: K, value: V): this {
    this.#store.put(key, value);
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

  /** Removes every entry and gives the memory back, reserved room included. */
  clear(): void {
    this.#store.clear();
  }

  /** Sets each `[key, value]` pair of a Map or of any other iterable. */
  setAll(pairs: Iterable<readonly [K, V]>): this;
  /** Sets each key to the value at its index, from two arrays or typed arrays of one length. */
  setAll(keys: ArrayLike<K>, values: ArrayLike<V>): this;
  setAll(...lists: [Iterable<unknown>] | [ArrayLike<K>, ArrayLike<V>]): this {
    const store = this.#store;
    const source =
      lists.length === 1
        ? this.#sourceOfPairs(lists[0])
        : new Lists(requireList('keys', lists[0]), requireList('values', lists[1], lists[0]));
    if (source) putAll(store, source);
    else
      for (const pair of lists[0] as Iterable<ArrayLike<unknown>>) store.put(requirePair(pair)[0], pair[1]);
    return this;
  }

  /** For each key of an array or a typed array, its value or undefined. */
  getAll(keys: ArrayLike<K>): (V | undefined)[] {
    return getAll(this.#store, new Lists(requireList('keys', keys))) as (V | undefined)[];
  }

  /** Adds `by` to the key's number, which starts at 0, and returns the sum. */
  increment(key: K, by = 1): number {
    if (typeof by !== 'number') throw wrongType('by', 'a number', by);
    return this.#store.increment(key, by);
  }

  /** Adds each count of a Map, multiplied by `by`, to the number of its key. */
  incrementAll(counts: ReadonlyMap<K, number>, by?: number): this;
  /** Adds `by` to the number of each key of an iterable. `by` may be a list, with a number for each key. */
  incrementAll(keys: Keys<K>, by?: number | ArrayLike<number>): this;
  incrementAll(keys: Keys<K> | ReadonlyMap<K, number>, by: number | ArrayLike<number> = 1): this {
    if (isMap(keys)) return this.#addCounts(keys, by);
    const store = this.#store;
    const source = keysFor(store, keys as Iterable<K>, storeOfSet(keys));
    if (typeof by !== 'number') incrementAll(store, weighted(isList(keys) ? keys : [...keys], by), 1, true);
    else if (source) incrementAll(store, source, by, false);
    else for (const key of keys as Iterable<K>) store.increment(key, by);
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

  /** The values in a new array, in the order of `keys`. */
  valueArray(): V[];
  /** The same in a typed array of that class, such as `Float64Array`. It throws unless that holds each exactly. */
  valueArray<T>(Type: TypedArrayClass<T>): T;
  valueArray(Type?: TypedArrayClass<unknown>): unknown {
    return arrayOf(this.#store, 'value', Type);
  }

  /** The key's value, after setting it to `value` if the key was absent. */
  getOrInsert(key: K, value: V): V {
    return this.#store.getOrInsert(key, () => value) as V;
  }

  /** The key's value, after setting it to `compute(key)` if the key was absent. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    requireFunction('callback', compute);
    return this.#store.getOrInsert(key, compute as (key: unknown) => V) as V;
  }

  /** The keys, in the table's `order`. */
  keys(): MapIterator<K> {
    return iterate(this.#store, 'keys');
  }

  /** The values, in the order of `keys`. */
  values(): MapIterator<V> {
    return iterate(this.#store, 'values');
  }

  /** The `[key, value]` pairs, in the order of `keys`. */
  entries(): MapIterator<[K, V]> {
    return #store in this ? iterate(this.#store, 'entries') : iterateCopy(this);
  }

  /** Calls `callback` for each entry. */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg: unknown = undefined): void {
    forEachEntry(this.#store, this, callback, thisArg);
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

  /** A shallow copy with the same options and reserved room. */
  clone(): TableMap<K, V> {
    const copy: TableMap<K, V> =
      this.#store.settings.strategy === robinHood ? new RobinHoodMap() : new LinearProbingMap();
    copy.#store = cloneOf(this.#store);
    return copy;
  }

  /** Counts the load, the displacements and the longest cluster, in one pass over the slots. */
  stats(): TableStats {
    return this.#store.stats();
  }

  /** The store of one of these maps, if it iterates as they do. */
  static #storeOf(pairs: Iterable<unknown>): Store | undefined {
    return pairs[Symbol.iterator] === OWN.entries && #store in pairs ? pairs.#store : undefined;
  }

  /** Fills a new map, unless the entries have to be taken one by one. */
  #takeInBulk(entries: Iterable<unknown>): boolean {
    const store = TableMap.#storeOf(entries);
    const pairs = sourceOf(entries);
    if (store) this.#store = filledFrom(this.#store, store);
    else if (pairs) putAll(this.#store, unpaired(pairs));
    return Boolean(store ?? pairs);
  }

  /** The keys and values of the pairs, if they can be read ahead. */
  #sourceOfPairs(pairs: Iterable<unknown>): KeySource | undefined {
    if (!(Symbol.iterator in Object(pairs))) throw wrongType('pairs', 'an iterable', pairs);
    const store = TableMap.#storeOf(pairs);
    const source = keysFor(this.#store, pairs, store);
    return source && !store ? unpaired(source) : source;
  }

  /** Checks every count before the first is added. */
  #addCounts(counts: ReadonlyMap<unknown, number>, by: unknown): this {
    if (typeof by !== 'number') throw wrongType('With a Map of counts, by', 'a number', by);
    counts.forEach((count, key) => {
      if (typeof count !== 'number') throw wrongType(`The count of ${quote(key)}`, 'a number', count);
    });
    const source = this.#sourceOfPairs(counts);
    if (source) incrementAll(this.#store, source, by, true);
    else for (const [key, count] of counts) this.#store.increment(key, by * count);
    return this;
  }
}

imitateBuiltIn(TableMap.prototype, 'Map', { [Symbol.iterator]: 'entries' });

/** The methods as they are before a subclass or a spy replaces one. */
const OWN = { set: TableMap.prototype.set, entries: TableMap.prototype.entries };

/** A Map from another realm, as under Jest, is no `instanceof Map`. A subclass may have another tag. */
const isMap = (value: unknown): value is ReadonlyMap<unknown, number> =>
  value instanceof Map || Object(value)[Symbol.toStringTag] === 'Map';

/** Checks every weight before the first is used. */
function weighted(keys: ArrayLike<unknown>, by: ArrayLike<unknown>): Lists {
  if (!isList(by)) throw wrongType('by', 'a number, an array or a typed array', by);
  requireList('by', by, keys);
  for (let i = 0; i < by.length; i++)
    if (typeof by[i] !== 'number') throw wrongType(`by[${i}]`, 'a number', by[i]);
  return new Lists(keys, by);
}

function group<K, T>(groups: TableMap<K, T[]>, items: Iterable<T>, keyOf: KeyOf<K, T>): TableMap<K, T[]> {
  requireFunction('callback', keyOf);
  let index = 0;
  for (const item of items) groups.getOrInsertComputed(keyOf(item, index++), () => []).push(item);
  return groups;
}

/** A Map on a Robin Hood table, whose lookups stay short at a high load. */
export class RobinHoodMap<K = Any, V = Any> extends TableMap<K, V> {
  constructor(entries: Pairs<K, V> = null, options?: TableOptions<K>) {
    super(ROBIN_HOOD, entries, options);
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
export class LinearProbingMap<K = Any, V = Any> extends TableMap<K, V> {
  constructor(entries: Pairs<K, V> = null, options?: TableOptions<K>) {
    super(LINEAR_PROBING, entries, options);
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

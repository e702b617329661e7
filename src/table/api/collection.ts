// What a Map and a Set have in common beyond the store. They share no base class, so that a method of one
// refuses the other as its receiver, as with the built-ins.
import { requireFunction, wrongType } from '../../errors.js';
import { copyOf, listFor } from '../bulk/copy.js';
import { isList, type KeySource, Lists, sourceOf } from '../bulk/sources.js';
import { deleteAll, putAll } from '../bulk/writes.js';
import { Store } from '../store.js';
import { INSPECT, type InspectArguments, inspectAs } from './inspection.js';
import { readOptions, requireCapacity, type TableOptions, type TableSettings } from './options.js';

/** The keys for a bulk method: any iterable. An `ArrayLike` must be an array or a typed array. */
export type Keys<K> = Iterable<K> | ArrayLike<K>;

/** @param defaults those of the class, which all its tables without options share */
export function createStore<K>(defaults: TableSettings, options?: TableOptions<K>): Store {
  if (options === undefined) return new Store(defaults);
  const store = new Store(readOptions(defaults.strategy, defaults.hasValues, options));
  if (options.capacity !== undefined) store.reserve(requireCapacity(options.capacity));
  return store;
}

/** A store with the settings of `empty`, which is new, and the contents of `source`. */
export function filledFrom(empty: Store, source: Store): Store {
  const { settings, table } = empty;
  // Under a fixed seed the iteration order depends on how a table grew, so it has to grow as in a loop.
  if (settings.seed !== 'per-table') {
    putAll(empty, listFor(settings, source));
    return empty;
  }
  const copy = copyOf(source, settings);
  if (table) copy.reserveSlots(table.reservedSlots);
  return copy;
}

/**
 * The keys for a bulk method of `store`, if they can be read ahead. If not, the caller loops over them.
 * @param ownStore the store of `keys`, if that is one of this library's tables
 */
export function keysFor(
  store: Store,
  keys: Iterable<unknown>,
  ownStore: Store | undefined,
): KeySource | undefined {
  if (isList(keys)) return new Lists(keys);
  if (!(Symbol.iterator in Object(keys))) throw wrongType('keys', 'an iterable', keys);
  // A listing allows no change to its table, and a user's `hash` could make one.
  if (ownStore === store || store.settings.hash) return undefined;
  return ownStore ? listFor(store.settings, ownStore) : sourceOf(keys);
}

/** Returns how many of the keys were present. */
export function deleteKeys(store: Store, keys: Iterable<unknown>, ownStore: Store | undefined): number {
  const source = keysFor(store, keys, ownStore);
  if (source) return deleteAll(store, source);
  let deleted = 0;
  for (const key of keys) if (store.delete(key)) deleted++;
  return deleted;
}

type Visitor<K, V, C> = (value: V, key: K, collection: C) => void;

export function forEachEntry<K, V, C>(
  store: Store,
  collection: C,
  callback: Visitor<K, V, C>,
  thisArg: unknown,
): void {
  requireFunction('callback', callback);
  const { hasValues } = store.settings;
  // V8 can inline only a direct call.
  const visit: Visitor<K, V, C> =
    thisArg === undefined ? callback : (value, key) => callback.call(thisArg, value, key, collection);
  for (const cursor = store.cursor(); cursor.advance(); ) {
    visit((hasValues ? cursor.value() : cursor.key) as V, cursor.key as K, collection);
  }
}

/**
 * Makes a class an `instanceof` the built-in, with its tag, its aliases (new name to old) and its look in
 * `console.log`. It does not extend the built-in, because `structuredClone` would then silently give an empty one.
 */
export function imitateBuiltIn(
  prototype: object,
  tag: 'Map' | 'Set',
  aliases: Record<PropertyKey, string>,
): void {
  const define = (name: PropertyKey, value: unknown, writable = true): unknown =>
    Object.defineProperty(prototype, name, { value, writable, configurable: true });
  const sampleOf = (items: unknown[]): unknown =>
    tag === 'Map' ? new Map(items as [unknown, unknown][]) : new Set(items);
  Object.setPrototypeOf(prototype, tag === 'Map' ? Map.prototype : Set.prototype);
  define(Symbol.toStringTag, tag, false);
  define(INSPECT, function (this: Iterable<unknown> & { size: number }, ...rest: InspectArguments): string {
    const { name } = this.constructor;
    const count = this.size;
    return inspectAs(this, { name, title: `${name}(${count})`, count, items: this, sampleOf }, ...rest);
  });
  for (const name of Reflect.ownKeys(aliases)) define(name, Reflect.get(prototype, aliases[name]));
}

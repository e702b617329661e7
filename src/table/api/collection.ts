// What a Map and a Set have in common beyond the store. They share no base class, so that a method of one
// refuses the other as its receiver, as with the built-ins.
import { requireFunction } from '../../errors.js';
import { Store } from '../store.js';
import { INSPECT, type InspectArguments, inspectAs } from './inspection.js';
import { readOptions, requireCapacity, type Settings, type TableOptions } from './options.js';

/** @param defaults those of the class, which all its tables without options share */
export function createStore<K>(defaults: Settings, options?: TableOptions<K>): Store {
  if (options === undefined) return new Store(defaults);
  const store = new Store(readOptions(defaults.strategy, defaults.hasValues, options));
  if (options.capacity !== undefined) store.reserve(requireCapacity(options.capacity));
  return store;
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

/** Gives a prototype the built-in's tag, its aliases (new name to old) and its look in `console.log`. */
export function imitate(prototype: object, tag: 'Map' | 'Set', aliases: Record<PropertyKey, string>): void {
  const define = (name: PropertyKey, value: unknown, writable = true): unknown =>
    Object.defineProperty(prototype, name, { value, writable, configurable: true });
  const sampleOf = (items: unknown[]): unknown =>
    tag === 'Map' ? new Map(items as [unknown, unknown][]) : new Set(items);
  define(Symbol.toStringTag, tag, false);
  define(INSPECT, function (this: Iterable<unknown> & { size: number }, ...rest: InspectArguments): string {
    const { name } = this.constructor;
    const count = this.size;
    return inspectAs(this, { name, title: `${name}(${count})`, count, items: this, sampleOf }, ...rest);
  });
  for (const name of Reflect.ownKeys(aliases)) define(name, Reflect.get(prototype, aliases[name]));
}

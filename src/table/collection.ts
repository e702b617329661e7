// What a Map and a Set have in common beyond the store. They share no base class, so that a method of one
// refuses the other as its receiver, as with the built-ins.
import { requireFunction } from '../errors.js';
import { openCursor } from './cursors.js';
import { INSPECT, type InspectArguments, inspectAs } from './inspection.js';
import { readOptions, requireCapacity, type Settings, type TableOptions } from './options.js';
import { Store } from './store.js';

/** @param defaults those of the class, which all its tables without options share */
export function createStore<K>(defaults: Settings, options?: TableOptions<K>): Store {
  if (options === undefined) return new Store(defaults);
  const store = new Store(readOptions(defaults.strategy, defaults.hasValues, options));
  if (options.capacity !== undefined) store.reserve(requireCapacity(options.capacity));
  return store;
}

export function forEachEntry<K, V, C>(
  store: Store,
  collection: C,
  callback: (value: V, key: K, collection: C) => void,
  thisArg: unknown,
): void {
  requireFunction('callback', callback);
  const { hasValues } = store.settings;
  for (const cursor = openCursor(store); cursor.advance(); ) {
    const key = cursor.key();
    const value = (hasValues === true ? cursor.value() : key) as V;
    // V8 can inline only a direct call.
    if (thisArg === undefined) callback(value, key as K, collection);
    else callback.call(thisArg, value, key as K, collection);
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

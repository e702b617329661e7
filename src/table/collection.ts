// What a Map and a Set have in common beyond the table. They share no base class, so that a method of one
// refuses the other as its receiver, as with the built-ins.
import { requireFunction } from '../errors.js';
import { openCursor } from './cursors.js';
import { readOptions, requireCapacity, type TableOptions } from './options.js';
import type { Strategy } from './strategies.js';
import { Table } from './table.js';

export function createTable<K>(strategy: Strategy, hasValues: boolean, options?: TableOptions<K>): Table {
  const table = new Table(strategy, readOptions(options), hasValues);
  if (options?.capacity !== undefined) table.reserve(requireCapacity(options.capacity));
  return table;
}

export function forEachEntry<K, V, C>(
  table: Table,
  collection: C,
  callback: (value: V, key: K, collection: C) => void,
  thisArg: unknown,
): void {
  requireFunction('callback', callback);
  for (const cursor = openCursor(table); cursor.advance(); ) {
    callback.call(thisArg, cursor.value() as V, cursor.key() as K, collection);
  }
}

type Collection = Iterable<unknown> & { size: number };
type InspectOptions = { depth?: number | null; maxArrayLength?: number | null };
type Inspect = (value: unknown, options: InspectOptions) => string;

const beingInspected = new Set<Collection>();

/** Prints as the built-in does, from a built-in that holds only the keys that will be shown. */
function inspectAs(tag: 'Map' | 'Set') {
  return function (
    this: Collection,
    depth: number | null,
    options: InspectOptions,
    inspect: Inspect,
  ): string {
    const { name } = this.constructor;
    if (beingInspected.has(this)) return '[Circular]';
    if (depth !== null && depth < 0) return `[${name}]`;
    const shown: unknown[] = [];
    for (const item of this) {
      if (shown.length >= (options.maxArrayLength ?? Infinity)) break;
      shown.push(item);
    }
    const sample = tag === 'Map' ? new Map(shown as [unknown, unknown][]) : new Set(shown);
    beingInspected.add(this);
    try {
      const text = inspect(sample, { ...options, depth }).replace(
        /\w+\(\d+\)/,
        () => `${name}(${this.size})`,
      );
      const hidden = this.size - shown.length;
      return hidden > 0
        ? text.replace(/(\s?)}$/, `,$1${text.includes('\n') ? '  ' : ''}... ${hidden} more$1}`)
        : text;
    } finally {
      beingInspected.delete(this);
    }
  };
}

/** Gives a prototype the built-in's tag, its aliases (new name to old) and its look in `console.log`. */
export function imitate(prototype: object, tag: 'Map' | 'Set', aliases: Record<PropertyKey, string>): void {
  const define = (name: PropertyKey, value: unknown, writable = true): unknown =>
    Object.defineProperty(prototype, name, { value, writable, configurable: true });
  define(Symbol.toStringTag, tag, false);
  define(Symbol.for('nodejs.util.inspect.custom'), inspectAs(tag));
  for (const name of Reflect.ownKeys(aliases)) define(name, Reflect.get(prototype, aliases[name]));
}

import { INSPECT, type InspectArguments, inspectAs } from '../api/inspection.js';
import type { Store } from '../store.js';
import type { Cursor } from './cursors.js';

/** What an iterator yields. An entry of a Set has its key twice. */
export type Part = 'keys' | 'values' | 'entries' | 'setEntries';

const partOf = (cursor: Cursor, part: Part): unknown => {
  if (part === 'entries') return [cursor.key, cursor.value()];
  if (part === 'keys') return cursor.key;
  return part === 'values' ? cursor.value() : [cursor.key, cursor.key];
};

/** As the built-ins' iterators: it starts at the first `next`, stays done, and survives a `break`. */
class TableIterator {
  /** Until the iterator is done. */
  #store: Store | undefined;
  #cursor: Cursor | undefined;
  readonly #part: Part;
  readonly #family: 'Map' | 'Set';

  constructor(store: Store, part: Part) {
    this.#store = store;
    this.#part = part;
    this.#family = store.settings.hasValues ? 'Map' : 'Set';
  }

  next(): IteratorResult<unknown, undefined> {
    const cursor = this.#cursor ?? this.#start();
    // With a single object literal, the compiler can do without the object.
    const result = { value: undefined as unknown, done: true };
    if (cursor === undefined || !cursor.advance()) this.#store = this.#cursor = undefined;
    else {
      result.value = partOf(cursor, this.#part);
      result.done = false;
    }
    return result as IteratorResult<unknown, undefined>;
  }

  get [Symbol.toStringTag](): string | undefined {
    return #family in this ? `${this.#family} Iterator` : undefined;
  }

  /** Shows what is still to come, and takes none of it. */
  [INSPECT](...rest: InspectArguments): unknown {
    if (!(#family in this)) return this;
    const arePairs = this.#part === 'entries' || this.#part === 'setEntries';
    const name = `${this.#family} ${arePairs ? 'Entries' : 'Iterator'}`;
    const sampleOf = (items: unknown[]): unknown =>
      arePairs ? new Map(items as [unknown, unknown][]).entries() : new Map(items.entries()).values();
    const items = this.#rest(rest[1].maxArrayLength ?? Infinity);
    return inspectAs(this, { name, title: `[${name}]`, ...items, sampleOf }, ...rest);
  }

  #start(): Cursor | undefined {
    this.#cursor = this.#store?.cursor();
    return this.#cursor;
  }

  #rest(most: number): { items: unknown[]; count: number } {
    const items: unknown[] = [];
    let count = 0;
    try {
      const cursor = this.#cursor?.fork() ?? this.#store?.cursor();
      while (cursor?.advance()) if (count++ <= Math.max(most, 0)) items.push(partOf(cursor, this.#part));
    } catch {
      // The table has changed under the iterator, which has nothing more to give.
    }
    return { items, count };
  }
}

// The shared prototype brings Symbol.iterator, and the iterator helpers where the host has them.
Object.setPrototypeOf(TableIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));

export function iterate<T>(store: Store, part: Part): MapIterator<T> & SetIterator<T> {
  return new TableIterator(store, part) as unknown as MapIterator<T> & SetIterator<T>;
}

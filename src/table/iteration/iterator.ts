import { INSPECT, type InspectArguments, inspectAs } from '../api/inspection.js';
import type { Store } from '../store.js';
import type { Cursor } from './cursor.js';
import { fork, openCursor } from './cursors.js';
import { KEY_WORD, SlotCursor, VALUE_WORD } from './slot-cursor.js';

/** What an iterator yields. A Set's entries are twins: its key twice. */
export type Part = 'keys' | 'values' | 'entries' | 'twins';

const partOf = (cursor: Cursor, part: Part): unknown => {
  if (part === 'values') return cursor.value();
  const key = cursor.key();
  return part === 'keys' ? key : [key, part === 'entries' ? cursor.value() : key];
};

/** As the built-ins' iterators: it starts at the first `next`, stays done, and survives a `break`. */
class TableIterator {
  #store: Store | undefined;
  #cursor: Cursor | undefined;
  /** The cursor again, if it is of the class that has runs. */
  #slotCursor: SlotCursor | undefined;
  /** In a run, the words that make up what is yielded. The second is 0 unless that is a pair. */
  readonly #firstWord: number = 0;
  readonly #secondWord: number = 0;
  readonly #part: Part;
  readonly #family: 'Map' | 'Set';

  constructor(store: Store, part: Part) {
    this.#store = store;
    this.#part = part;
    this.#firstWord = part === 'values' ? VALUE_WORD : KEY_WORD;
    this.#secondWord = part === 'entries' ? VALUE_WORD : part === 'twins' ? KEY_WORD : 0;
    this.#family = store.settings.hasValues ? 'Map' : 'Set';
  }

  // One object literal, which the compiler can then do without.
  next(): IteratorResult<unknown, undefined> {
    const cursor = this.#slotCursor;
    let value: unknown;
    let done = false;
    if (cursor?.advanceInRun()) {
      const first = cursor.word(this.#firstWord);
      value = this.#secondWord === 0 ? first : [first, cursor.word(this.#secondWord)];
    } else {
      value = this.#step();
      done = this.#store === undefined;
    }
    return { value, done } as IteratorResult<unknown, undefined>;
  }

  #step(): unknown {
    const cursor = this.#cursor ?? this.#open();
    if (cursor?.advance()) return partOf(cursor, this.#part);
    this.#store = this.#cursor = this.#slotCursor = undefined;
    return undefined;
  }

  #open(): Cursor | undefined {
    this.#cursor = this.#store && openCursor(this.#store);
    if (this.#cursor instanceof SlotCursor) this.#slotCursor = this.#cursor;
    return this.#cursor;
  }

  get [Symbol.toStringTag](): string | undefined {
    return #family in this ? `${this.#family} Iterator` : undefined;
  }

  /** Shows what is still to come, and takes none of it. */
  [INSPECT](...rest: InspectArguments): unknown {
    if (!(#family in this)) return this;
    const arePairs = this.#part === 'entries' || this.#part === 'twins';
    const name = `${this.#family} ${arePairs ? 'Entries' : 'Iterator'}`;
    const sampleOf = (items: unknown[]): unknown =>
      arePairs ? new Map(items as [unknown, unknown][]).entries() : new Map(items.entries()).values();
    const items = this.#rest(rest[1].maxArrayLength ?? Infinity);
    return inspectAs(this, { name, title: `[${name}]`, ...items, sampleOf }, ...rest);
  }

  #rest(most: number): { items: unknown[]; count: number } {
    const items: unknown[] = [];
    let count = 0;
    try {
      const cursor = this.#cursor ? fork(this.#cursor) : this.#store && openCursor(this.#store);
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

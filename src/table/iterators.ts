import { type Cursor, openCursor } from './cursors.js';
import type { Table } from './table.js';

export type Pick = (cursor: Cursor) => unknown;

export const pickKey: Pick = (cursor) => cursor.key();
export const pickValue: Pick = (cursor) => cursor.value();
export const pickEntry: Pick = (cursor) => [cursor.key(), cursor.value()];

/** As the built-ins' iterators: it starts at the first `next`, stays done, and survives a `break`. */
class TableIterator {
  #table: (() => Table) | undefined;
  #cursor: Cursor | undefined;
  readonly #pick: Pick;
  readonly #tag: string;

  constructor(table: () => Table, tag: string, pick: Pick) {
    this.#table = table;
    this.#pick = pick;
    this.#tag = tag;
  }

  next(): IteratorResult<unknown, undefined> {
    if (this.#table) {
      this.#cursor ??= openCursor(this.#table());
      if (this.#cursor.advance()) return { value: this.#pick(this.#cursor), done: false };
      this.#table = this.#cursor = undefined;
    }
    return { value: undefined, done: true };
  }

  get [Symbol.toStringTag](): string | undefined {
    return #tag in this ? this.#tag : undefined;
  }
}

// The shared prototype brings Symbol.iterator, and the iterator helpers where the host has them.
Object.setPrototypeOf(TableIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));

export function iterate<T>(table: () => Table, tag: string, pick: Pick): MapIterator<T> & SetIterator<T> {
  return new TableIterator(table, tag, pick) as unknown as MapIterator<T> & SetIterator<T>;
}

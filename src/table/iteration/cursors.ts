// The cursors over a short list and over entries in insertion order. The one for slot order is in slot-cursor.ts.
import type { Table } from '../table.js';

/** One pass over the keys of a store. */
export interface Cursor {
  /** The current key. */
  readonly key: unknown;
  /** Moves to the next key, or returns false. */
  advance(): boolean;
  /** The current key's value, straight after `advance`. For a Map only. */
  value(): unknown;
  /** A cursor at the same key, which moves independently. */
  fork(): Cursor;
}

/** Walks the entries. It remembers a serial number beside its index, and so outlives any compaction. */
export class InsertionCursor implements Cursor {
  constructor(
    private readonly table: Table,
    private index = -1,
    private serial = -1,
  ) {}

  get key(): unknown {
    return this.table.slots.entries.keyAt(this.index);
  }

  advance(): boolean {
    const { entries } = this.table.slots;
    const hasMoved = this.index >= 0 && entries.serialAt(this.index) !== this.serial;
    const index = entries.skipHoles(hasMoved ? entries.indexFrom(this.serial + 1) : this.index + 1);
    if (index >= entries.length) return false;
    this.index = index;
    this.serial = entries.serialAt(index);
    return true;
  }

  value(): unknown {
    return this.table.slots.entries.valueAt(this.index);
  }

  fork(): Cursor {
    return new InsertionCursor(this.table, this.index, this.serial);
  }
}

/** What a pass in slot order needs of its store. */
export interface IteratedStore {
  readonly size: number;
  readonly version: number;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
}

/** Tells the one change that a pass in slot order allows, a delete of its current key, from all others. */
export class ChangeGuard {
  constructor(
    private readonly store: IteratedStore,
    /** The store's version at the last step. */
    public version = store.version,
    private size = store.size,
  ) {}

  copy(): ChangeGuard {
    return new ChangeGuard(this.store, this.version, this.size);
  }

  /** For a store whose version has changed. Throws, now and from then on, unless just the current key has gone. */
  acceptDelete(isCurrentGone: boolean): void {
    const { store } = this;
    if (store.version !== this.version + 1 || store.size !== this.size - 1 || !isCurrentGone) {
      throw new TypeError(
        'The table changed during iteration. In slot order only the current key may be deleted, and no key ' +
          "added. Iterate over a copy, or use { order: 'insertion' }",
      );
    }
    this.version++;
    this.size--;
  }
}

/** Walks the keys that a short list had at the start, also if a table takes over. */
export class ListCursor implements Cursor {
  constructor(
    private readonly store: IteratedStore,
    private readonly keys: unknown[],
    private readonly guard = new ChangeGuard(store),
    private index = -1,
  ) {}

  get key(): unknown {
    return this.keys[this.index];
  }

  advance(): boolean {
    if (this.guard.version !== this.store.version) this.guard.acceptDelete(!this.store.has(this.key));
    return ++this.index < this.keys.length;
  }

  value(): unknown {
    return this.store.get(this.key);
  }

  fork(): Cursor {
    return new ListCursor(this.store, this.keys, this.guard.copy(), this.index);
  }
}

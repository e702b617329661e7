import { type Cells, readKey, readValue } from './cells.js';
import type { Entries } from './entries.js';
import { isEntryMark } from './marks.js';
import type { ShortList } from './short-list.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

/** One pass over a store. */
export interface Cursor {
  /** Moves to the next key, or returns false. */
  advance(): boolean;
  /** Valid straight after `advance`. */
  key(): unknown;
  /** The same, and for a Map only. */
  value(): unknown;
}

/** What a pass in slot order knows of the store, by which it tells the one change that it allows. */
class Watch {
  version: number;
  private size: number;

  constructor(private readonly store: Store) {
    this.version = store.version;
    this.size = store.size;
  }

  acceptDeleteOfCurrent(isCurrentGone: boolean): void {
    if (this.store.version !== ++this.version || this.store.size !== --this.size || !isCurrentGone) {
      // So that every later step throws too.
      this.version = -2;
      throw new TypeError(
        'The table changed during iteration. In slot order only the current key may be deleted, and no key ' +
          "added. Iterate over a copy, or use { order: 'insertion' }",
      );
    }
  }
}

/** Slots are read in batches that double up to this many, so that taking the first key stays cheap. */
const LARGEST_BATCH = 512;

/**
 * Reads ahead to the end of a cluster. A delete moves keys only within their cluster, so deleting the
 * current key cannot move one between the slots that have been read and those that have not.
 * If the table takes other cells, the pass goes on over the old ones, which no longer change.
 */
class SlotCursor implements Cursor {
  private slot: number;
  private readonly end: number;
  private readonly cells: Cells;
  private readonly entries: Entries;
  private readonly watch: Watch;
  private keysLeft: number;
  /** Those of the table when the values in the batch were fresh. */
  private overwrites: number;
  /** The words of full slots. */
  private readonly batch: number[] = [];
  private batchSlots = 1;
  private batchEnd = 0;
  private at = 0;

  constructor(
    store: Store,
    private readonly table: Table,
  ) {
    this.slot = store.startIteration();
    this.cells = table.cells;
    this.end = this.slot + this.cells.slots;
    this.entries = table.entries;
    this.watch = new Watch(store);
    this.keysLeft = table.size;
    this.overwrites = table.overwrites;
  }

  advance(): boolean {
    if (this.watch.version !== this.table.version) this.watch.acceptDeleteOfCurrent(this.isCurrentGone());
    if (this.keysLeft === 0) return false;
    this.keysLeft--;
    this.at += this.cells.width;
    if (this.at >= this.batchEnd) this.readBatch();
    return true;
  }

  key(): unknown {
    const { batch, at } = this;
    return isEntryMark(batch[at]) ? this.entries.keyAt(batch[at + 1]) : readKey(batch, at);
  }

  value(): unknown {
    const { batch, at } = this;
    const isFresh = !isEntryMark(batch[at]) && this.overwrites === this.table.overwrites;
    return isFresh ? readValue(batch, at, this.cells.keyWords) : this.lookUpValue();
  }

  private lookUpValue(): unknown {
    const { table } = this;
    if (!isEntryMark(this.batch[this.at])) return table.valueAt(table.find(this.key()));
    return table.entries.valueAt(this.entryIndex());
  }

  private entryIndex(): number {
    return this.table.entries.indexOf(this.entries, this.batch[this.at + 1]);
  }

  private isCurrentGone(): boolean {
    return isEntryMark(this.batch[this.at]) ? this.entryIndex() < 0 : this.table.find(this.key()) < 0;
  }

  private readBatch(): void {
    const { cells, batch, end } = this;
    const { words, width, mask } = cells;
    const enough = this.slot + this.batchSlots;
    let length = 0;
    let slot = this.slot;
    for (; slot < end; slot++) {
      const at = cells.startOf(slot & mask);
      const mark = words[at];
      if (slot >= enough && mark === 0 && length > 0) break;
      // An empty slot is copied too and then overwritten, since a branch here would often be mispredicted.
      for (let i = 0; i < width; i++) batch[length + i] = words[at + i];
      length += width & ((mark | -mark) >> 31);
    }
    this.slot = slot;
    this.batchSlots = Math.min(2 * this.batchSlots, LARGEST_BATCH);
    this.batchEnd = length;
    this.at = 0;
    if (cells === this.table.cells) this.overwrites = this.table.overwrites;
  }
}

/** Walks the items that the list had at the start, also if a table takes over. */
class ListCursor implements Cursor {
  private readonly items: unknown[];
  private readonly step: number;
  private readonly watch: Watch;
  private at: number;

  constructor(
    private readonly store: Store,
    list: ShortList,
  ) {
    this.items = list.items;
    this.step = list.step;
    this.watch = new Watch(store);
    this.at = -list.step;
  }

  advance(): boolean {
    const { store, watch } = this;
    if (watch.version !== store.version) watch.acceptDeleteOfCurrent(!store.has(this.key()));
    this.at += this.step;
    return this.at < this.items.length;
  }

  key(): unknown {
    return this.items[this.at];
  }

  value(): unknown {
    return this.store.list?.items === this.items
      ? this.items[this.at + 1]
      : this.store.get(this.key(), undefined);
  }
}

/** Remembers a serial number beside its index, and so outlives any compaction. */
class InsertionCursor implements Cursor {
  private index = -1;
  private serial = -1;

  constructor(
    store: Store,
    private readonly table: Table,
  ) {
    store.startIteration();
  }

  advance(): boolean {
    const { entries } = this.table;
    const hasMoved = this.index >= 0 && entries.serialAt(this.index) !== this.serial;
    const index = entries.skipHoles(hasMoved ? entries.indexFrom(this.serial + 1) : this.index + 1);
    if (index >= entries.length) return false;
    this.index = index;
    this.serial = entries.serialAt(index);
    return true;
  }

  key(): unknown {
    return this.table.entries.keyAt(this.index);
  }

  value(): unknown {
    return this.table.entries.valueAt(this.index);
  }
}

export function openCursor(store: Store): Cursor {
  const table = store.settledTable();
  if (!table) return new ListCursor(store, store.list as ShortList);
  return store.settings.order === 'slot' ? new SlotCursor(store, table) : new InsertionCursor(store, table);
}

/** A cursor at the same place, which moves by itself. */
export function fork(cursor: Cursor): Cursor {
  const copy = <T extends object>(object: T): T =>
    Object.assign(Object.create(Object.getPrototypeOf(object)), object);
  const { watch, batch } = cursor as { watch?: Watch; batch?: number[] };
  return Object.assign(copy(cursor), { watch: watch && copy(watch), batch: batch?.slice() });
}

/** Fills an empty store with the keys and values of another. */
export function copyStore(source: Store, target: Store): void {
  target.matchRoom(source);
  const { hasValues } = source.settings;
  for (const cursor = openCursor(source); cursor.advance(); ) {
    target.put(cursor.key(), hasValues ? cursor.value() : undefined);
  }
}

import type { ShortList } from '../short-list.js';
import type { Store } from '../store.js';
import type { Table } from '../table.js';
import { type Cursor, Watch } from './cursor.js';
import { SlotCursor } from './slot-cursor.js';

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
  const { watch, words } = cursor as { watch?: Watch; words?: Int32Array };
  return Object.assign(copy(cursor), { watch: watch && copy(watch), words: words?.slice() });
}

/** Fills an empty store with the keys and values of another. */
export function copyStore(source: Store, target: Store): void {
  target.matchRoom(source);
  const { hasValues } = source.settings;
  for (const cursor = openCursor(source); cursor.advance(); ) {
    target.put(cursor.key(), hasValues ? cursor.value() : undefined);
  }
}

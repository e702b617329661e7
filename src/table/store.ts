import { isInt32 } from '../hash/packing.js';
import { perTableSeed } from '../hash/seed.js';
import type { Settings } from './api/options.js';
import { keyLimit } from './capacity.js';
import { PutQueue } from './put-queue.js';
import { Room } from './room.js';
import { SHORT_KEYS, ShortList } from './short-list.js';
import { NO_SHORTCUT } from './shortcut.js';
import { MIN_SLOTS } from './slots/slots.js';
import { measureCells, type TableStats } from './slots/stats.js';
import { Table } from './table.js';

/** A table of this many slots outgrows the caches. */
const QUEUED_SLOTS = 2 ** 18;
/** So many new keys in a row, with no other use between them, look like a loop that fills the table. */
const STREAK = 8;

/**
 * The keys behind one Map or Set, in the form that suits their number: a short list at first, then a table,
 * and for a large table a queue in front of it. Only an arbitrary order allows the list.
 */
export class Store {
  /** Until there is a table. */
  list: ShortList | undefined = undefined;
  private table: Table | undefined = undefined;
  private room: Room | undefined = undefined;
  private queue: PutQueue | undefined = undefined;
  /** The new keys of a large table since any other use. */
  private streak = 0;
  /** The table's, unless there is a streak to settle. */
  private shortcut = NO_SHORTCUT;

  constructor(readonly settings: Settings) {
    if (settings.packs && settings.seed === 'per-table')
      this.list = new ShortList(settings.hasValues ? 2 : 1);
    else this.adopt(new Table(settings));
  }

  /** The table with every put done, unless the keys are still in the list. */
  settledTable(): Table | undefined {
    if (this.streak !== 0) this.settle();
    return this.table;
  }

  get size(): number {
    return (this.settledTable() ?? (this.list as ShortList)).size;
  }

  /** Changes whenever a key comes or goes. */
  get version(): number {
    return (this.settledTable() ?? (this.list as ShortList)).version;
  }

  get slots(): number {
    return this.room?.slots ?? MIN_SLOTS;
  }

  has(key: unknown): boolean {
    const { shortcut } = this;
    if (shortcut.isOpen() && isInt32(key)) return shortcut.has(key | 0);
    const table = this.settledTable();
    return (table !== undefined ? table.find(key) : (this.list as ShortList).find(key)) >= 0;
  }

  /** For a Map only. */
  get(key: unknown, ifAbsent: unknown): unknown {
    const { shortcut } = this;
    if (shortcut.isOpen() && isInt32(key)) return shortcut.get(key | 0, ifAbsent);
    const table = this.settledTable();
    return table !== undefined
      ? table.valueOr(table.find(key), ifAbsent)
      : (this.list as ShortList).get(key, ifAbsent);
  }

  put(key: unknown, value: unknown): void {
    const { table } = this;
    if (table === undefined) this.putInList(key, value);
    else if (table.cells.mask + 1 < QUEUED_SLOTS) table.put(key, value);
    else this.putInLarge(table, key, value);
  }

  delete(key: unknown): boolean {
    return this.list ? this.list.delete(key) : this.settledRoom().delete(key);
  }

  clear(): void {
    this.list?.clear();
    this.settledTable()?.clear();
    this.room?.release();
    this.queue = undefined;
  }

  reserve(capacity: number): void {
    if (!this.list || capacity > keyLimit(MIN_SLOTS, this.settings.maxLoad))
      this.settledRoom().reserve(capacity);
  }

  shrinkToFit(): void {
    if (!this.list) this.settledRoom().shrinkToFit();
  }

  /** Gives an empty store the slots of one that is about to be copied into it. */
  matchRoom(source: Store): void {
    if (!source.list) this.settledRoom().match(source.settledRoom());
  }

  /** See `Room`. */
  startIteration(): number {
    return this.settledRoom().startIteration();
  }

  stats(): TableStats {
    return this.list ? measureCells(this.tableOf(this.list).cells) : this.settledRoom().stats();
  }

  private putInLarge(table: Table, key: unknown, value: unknown): void {
    if (this.streak >= STREAK && this.settings.packs === true && typeof key !== 'string') {
      this.queue ??= new PutQueue(table);
      if (this.queue.holdBack(key, value)) return;
      this.queue.flush();
    }
    const { size } = table;
    table.put(key, value);
    if (table.size > size && this.streak++ === 0) this.shortcut = NO_SHORTCUT;
  }

  private settle(): void {
    if (this.streak >= STREAK) this.queue?.flush();
    this.streak = 0;
    this.shortcut = (this.table as Table).shortcut;
  }

  private putInList(key: unknown, value: unknown): void {
    const limit = Math.min(SHORT_KEYS, keyLimit(MIN_SLOTS, this.settings.maxLoad));
    if ((this.list as ShortList).put(key, value, limit)) return;
    this.settledRoom();
    this.put(key, value);
  }

  /** Moves the keys into a table if they are not in one. */
  private settledRoom(): Room {
    if (this.list) this.adopt(this.tableOf(this.list));
    this.settle();
    return this.room as Room;
  }

  private tableOf(list: ShortList): Table {
    list.seed ??= perTableSeed();
    const table = new Table(this.settings, list.seed);
    const { items, step } = list;
    for (let at = 0; at < items.length; at += step) table.put(items[at], items[at + 1]);
    table.version = list.version;
    return table;
  }

  private adopt(table: Table): void {
    this.table = table;
    this.shortcut = table.shortcut;
    this.room = new Room(table);
    this.list = undefined;
  }
}

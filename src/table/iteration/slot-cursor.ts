import type { Entries } from '../entries.js';
import { hasInt32Value, isAllInt32, isEntryMark } from '../slots/marks.js';
import { type Cells, listFull, readKey } from '../slots/slots.js';
import type { Store } from '../store.js';
import type { Table } from '../table.js';
import { type Cursor, Watch } from './cursor.js';

/** Slots are read in batches that double up to the largest, so that taking the first key stays cheap. */
const LARGEST_BATCH = 1024;
const POOL_WORDS = 4096;

/** Where the key and the value stand in a slot of a run. */
export const KEY_WORD = 1;
export const VALUE_WORD = 2;

/** Small batches are cut from a shared array, since one of their own costs more than a short pass. */
let pool = new Int32Array(0);
let poolUsed = 0;

/**
 * Copies the slots ahead, to the end of a cluster. A delete moves keys only within their cluster, so deleting
 * the current key cannot move one between the slots that have been copied and those that have not.
 * If the table takes other cells, the pass goes on over the old ones, which no longer change.
 *
 * A batch that holds only int32 is a run, until the next write to the table. Its words are the keys and values
 * themselves, so a step through it need not look at their types.
 */
export class SlotCursor implements Cursor {
  private readonly cells: Cells;
  private readonly entries: Entries;
  private readonly valueOffset: number;
  private readonly watch: Watch;
  /** The batch is the slots from `from` up to `to`. These three count on past the last slot. */
  private from: number;
  private to: number;
  private readonly end: number;
  /** Up to `stop`, `room` words are the cursor's: a list of where the full slots begin, and then the copy. */
  private words = pool;
  private stop = 0;
  private room = 0;
  private nextInList = 0;
  private endOfList = 0;
  /** The same for a run, and otherwise 0. */
  private endOfRun = 0;
  /** Where the current slot begins in `words`. */
  private at = 0;
  /** Those of the table when the batch was copied. */
  private version = 0;
  private overwrites: number;

  constructor(
    store: Store,
    private readonly table: Table,
  ) {
    this.from = this.to = store.startIteration();
    this.cells = table.cells;
    this.entries = table.entries;
    this.valueOffset = 1 + this.cells.keyWords;
    this.end = table.size > 0 ? this.from + this.cells.slots : 0;
    this.watch = new Watch(store);
    this.overwrites = table.overwrites;
  }

  advance(): boolean {
    if (this.watch.version !== this.table.version) this.acceptDelete();
    if (this.nextInList === this.endOfList && !this.readBatch()) return false;
    this.at = this.words[this.nextInList];
    this.nextInList = (this.nextInList + 1) | 0;
    return true;
  }

  /** Moves to the next key if that is in a run. If not, `advance` must find it. */
  advanceInRun(): boolean {
    const { table, nextInList } = this;
    if (nextInList >= this.endOfRun) return false;
    if (this.version !== table.version || this.overwrites !== table.overwrites) return false;
    this.at = this.words[nextInList];
    this.nextInList = (nextInList + 1) | 0;
    return true;
  }

  /** Valid straight after `advanceInRun`. */
  word(offset: number): number {
    return this.words[(this.at + offset) | 0];
  }

  key(): unknown {
    const { words, at } = this;
    if (isAllInt32(words[at])) return words[(at + 1) | 0];
    return isEntryMark(words[at]) ? this.entries.keyAt(words[at + 1]) : readKey(words, at);
  }

  value(): unknown {
    const { words, at } = this;
    const isFresh = hasInt32Value(words[at]) && this.overwrites === this.table.overwrites;
    return isFresh ? words[(at + this.valueOffset) | 0] : this.valueInTable();
  }

  private valueInTable(): unknown {
    const { table, cells } = this;
    if (this.version === table.version && cells === table.cells) {
      return table.valueAt((this.to - (this.stop - this.at) / cells.width) & cells.mask);
    }
    if (isEntryMark(this.words[this.at])) return table.entries.valueAt(this.entryIndex());
    return table.valueAt(table.find(this.key()));
  }

  private entryIndex(): number {
    return this.table.entries.indexOf(this.entries, this.words[this.at + 1]);
  }

  private acceptDelete(): void {
    const placeNow = (): number =>
      isEntryMark(this.words[this.at]) ? this.entryIndex() : this.table.find(this.key());
    this.watch.acceptDeleteOfCurrent(this.at < this.stop && placeNow() < 0);
  }

  /** Copies the batch that begins with the next key, if there is one. */
  private readBatch(): boolean {
    const { cells, end, table } = this;
    let from = this.to;
    while (from < end && cells.markAt(from & cells.mask) === 0) from++;
    if (from >= end) return false;
    let to = Math.min(from + Math.min(2 * (this.to - this.from), LARGEST_BATCH), end);
    while (to < end && cells.markAt(to & cells.mask) !== 0) to++;
    this.copyBatch(from, to);
    this.version = table.version;
    if (cells === table.cells) this.overwrites = table.overwrites;
    const isRun = cells.keyWords === 1 && cells.valueWords <= 1 && this.entries.length === 0;
    this.endOfRun = isRun ? this.endOfList : 0;
    return true;
  }

  private copyBatch(from: number, to: number): void {
    const { width } = this.cells;
    const length = (to - from) * (width + 1);
    if (length > this.room) this.makeRoom(length);
    const { words, stop } = this;
    const start = stop - (to - from) * width;
    this.cells.copyOut(from, to, words, start);
    this.from = from;
    this.to = to;
    this.nextInList = stop - length;
    this.endOfList = listFull(words, width, start, stop, words, stop - length);
  }

  private makeRoom(length: number): void {
    const isSmall = 4 * length < POOL_WORDS;
    if (isSmall && poolUsed + length > pool.length) [pool, poolUsed] = [new Int32Array(POOL_WORDS), 0];
    if (isSmall) poolUsed += length;
    this.room = isSmall ? length : 2 * length;
    this.words = isSmall ? pool : new Int32Array(this.room);
    this.stop = isSmall ? poolUsed : this.room;
  }
}

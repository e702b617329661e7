import { type Cells, isEntryMark } from './cells.js';
import { type Entries, HOLE } from './entries.js';
import type { Table } from './table.js';

/** One pass over a table. */
export interface Cursor {
  /** Moves to the next key, or returns false. */
  advance(): boolean;
  /** Valid straight after `advance`. */
  key(): unknown;
  value(): unknown;
}

/** Slots are read in batches that double up to this many keys, so that taking the first key stays cheap. */
const LARGEST_BATCH = 256;

/**
 * Reads ahead to the end of a cluster. A delete moves keys only within their cluster, so deleting the
 * current key cannot move one between the slots that have been read and those that have not.
 * If the delete shrinks the table, the pass goes on over the old storage, which no longer changes.
 */
class SlotCursor implements Cursor {
  private slot: number;
  private readonly end: number;
  private readonly cells: Cells;
  private readonly entries: Entries;
  private version: number;
  private keysLeft: number;
  /** Marks and payloads. */
  private readonly batch: number[] = [];
  private batchEnd = 0;
  private at = 0;
  private mark = 0;
  private payload = 0;

  constructor(private readonly table: Table) {
    this.slot = table.startIteration();
    this.end = this.slot + table.slots;
    this.cells = table.cells;
    this.entries = table.entries;
    this.version = table.version;
    this.keysLeft = table.size;
  }

  advance(): boolean {
    if (this.version !== this.table.version) this.acceptDeleteOfCurrent();
    if (this.keysLeft === 0) return false;
    if (this.at === this.batchEnd) this.readBatch();
    this.mark = this.batch[this.at++];
    this.payload = this.batch[this.at++];
    this.keysLeft--;
    return true;
  }

  key(): unknown {
    return isEntryMark(this.mark) ? this.entries.keyAt(this.payload) : this.payload;
  }

  value(): unknown {
    if (!isEntryMark(this.mark)) return this.payload;
    const { entries } = this.table;
    return entries.valueAt(entries === this.entries ? this.payload : entries.indexFrom(this.id()));
  }

  private id(): number {
    return isEntryMark(this.mark) ? this.entries.serialAt(this.payload) : this.payload;
  }

  private acceptDeleteOfCurrent(): void {
    const { version, deletedVersion, deletedMark, deletedId } = this.table;
    const isOneDelete = version === this.version + 1 && version === deletedVersion;
    if (!isOneDelete || deletedMark !== this.mark || deletedId !== this.id()) {
      throw new TypeError(
        'The table changed during iteration. In slot order only the current key may be deleted, and no key ' +
          "added. Iterate over a copy, or use { order: 'insertion' }",
      );
    }
    this.version = version;
  }

  private readBatch(): void {
    const { cells, batch, end } = this;
    const mask = (cells.length >> 1) - 1;
    const wanted = 2 * Math.min(this.batchEnd + 1, LARGEST_BATCH, this.keysLeft);
    let length = 0;
    let slot = this.slot;
    for (; slot < end; slot++) {
      const mark = cells[2 * (slot & mask)];
      if (mark !== 0) {
        batch[length++] = mark;
        batch[length++] = cells[2 * (slot & mask) + 1];
      } else if (length >= wanted) break;
    }
    this.slot = slot;
    this.batchEnd = length;
    this.at = 0;
  }
}

/** Remembers a serial number beside its index, and so outlives any compaction. */
class InsertionCursor implements Cursor {
  private index = -1;
  private serial = -1;

  constructor(private readonly table: Table) {
    table.startIteration();
  }

  advance(): boolean {
    const { entries } = this.table;
    const hasMoved = this.index >= 0 && entries.serialAt(this.index) !== this.serial;
    let index = Math.max(hasMoved ? entries.indexFrom(this.serial + 1) : this.index + 1, entries.first);
    while (index < entries.length && entries.keyAt(index) === HOLE) index++;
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

export function openCursor(table: Table): Cursor {
  return table.settings.order === 'slot' ? new SlotCursor(table) : new InsertionCursor(table);
}

/** Fills an empty table with the keys and values of another. */
export function copyTable(source: Table, target: Table): void {
  // Room first: with a shared seed, growing on the way is the quadratic copy.
  target.resize(source.slots);
  for (const cursor = openCursor(source); cursor.advance(); ) target.put(cursor.key(), cursor.value());
}

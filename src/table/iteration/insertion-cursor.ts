import type { Table } from '../table.js';
import type { Cursor } from './cursor.js';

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

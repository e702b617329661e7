import { isInt32 } from '../hash/hash-key.js';
import { BLOCK_KEYS } from '../hash/kernel.js';
import { putInt32Block } from './bulk.js';
import type { Table } from './table.js';

/** A table of this many slots outgrows the caches. */
export const QUEUED_SLOTS = 2 ** 18;
/** So many new keys in a row, with no other use between them, look like a loop that fills the table. */
const STREAK = 8;

/**
 * Holds back a run of adds to a large set and does them as a block, in order, so that their cache misses
 * overlap. Nobody can tell: every other use settles the queue first, an iterator from before the run
 * throws because of the run's first keys, and only adds that cannot fail are held back.
 */
export class AddQueue {
  private readonly keys = new Int32Array(BLOCK_KEYS);
  private count = 0;
  private streak = 0;

  constructor(private readonly table: Table) {}

  add(key: unknown): void {
    const { table } = this;
    if (this.streak >= STREAK && isInt32(key) && table.hasRoomFor(this.count + 1)) {
      this.keys[this.count++] = key;
      if (this.count === BLOCK_KEYS) this.flush();
      return;
    }
    this.flush();
    const { size } = table;
    table.put(key);
    this.streak += table.size - size;
  }

  settle(): void {
    if (this.streak === 0) return;
    this.flush();
    this.streak = 0;
  }

  private flush(): void {
    if (this.count > 0) putInt32Block(this.table, this.keys, this.count);
    this.count = 0;
  }
}

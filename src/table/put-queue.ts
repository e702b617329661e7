import { BLOCK_KEYS } from '../hash/kernel.js';
import { INT32, UNPACKED } from '../hash/packing.js';
import { Block } from './look-ahead.js';
import { packedMark } from './slots/marks.js';
import type { Table } from './table.js';

/**
 * Holds back a run of puts to a large table and does them as a block, in order, so that their cache misses
 * overlap. Nobody can tell: every other use settles the queue first, an iterator from before the run
 * throws because of the run's first keys, and only puts that cannot fail are held back.
 */
export class PutQueue {
  private readonly block: Block;
  private count = 0;

  constructor(private readonly table: Table) {
    this.block = new Block(table);
  }

  /** Returns false, and holds nothing more back, if the put has to be done now. */
  holdBack(key: unknown, value: unknown): boolean {
    const { table, block, count } = this;
    if (table.size + count >= table.limit) return false;
    const keyKind = block.keys.pack(count, key);
    const valueKind = table.settings.hasValues === true ? block.values.pack(count, value) : INT32;
    if (keyKind === UNPACKED || valueKind === UNPACKED) return false;
    if (!table.isWideEnoughFor(packedMark(0, keyKind, valueKind))) return false;
    if (++this.count === BLOCK_KEYS) this.flush();
    return true;
  }

  flush(): void {
    const { block, count } = this;
    if (count === 0) return;
    this.count = 0;
    block.hashAhead(count);
    block.putFrom(0, count);
  }
}

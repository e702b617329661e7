import { lowestBit } from './bit-set.js';
import type { Slots } from './slots.js';

/** The most keys that the bulk methods handle in one go. */
export const BLOCK_KEYS = 256;

/** Visits every full slot once, a block at a time. Unlike a cursor, it allows no change on the way. */
export class Walk {
  /** The slots that `next` has found. */
  readonly block: Int32Array;
  private readonly end: number;

  constructor(
    private readonly slots: Slots,
    private position: number,
  ) {
    this.block = new Int32Array(Math.min(BLOCK_KEYS, slots.size));
    this.end = position + slots.length;
  }

  /** Fills the block, and returns with how many slots. That is 0 only at the end. */
  next(): number {
    const { slots, block, end } = this;
    let { position } = this;
    let count = 0;
    // Each iteration takes the rest of a group of 32 slots.
    for (; position < end && count + 32 <= BLOCK_KEYS; position = (position | 31) + 1) {
      position = slots.nextFull(position);
      for (let full = (slots.fullAfter(position) << 1) | 1; full !== 0; full &= full - 1) {
        const found = position + lowestBit(full);
        if (found < end) block[count++] = slots.wrap(found);
      }
    }
    this.position = position;
    return count;
  }
}

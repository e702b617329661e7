import { lowestBit } from '../scheme.js';

/**
 * Which slots are full. That depends on the homes alone, not on the strategy, so it is all that a count of
 * probes needs. Bits are kept in a tree, where a bit is set once the 32 below it are: the next empty slot
 * is found in a few steps, however long the cluster.
 */
export class Occupancy {
  private readonly levels: Int32Array[] = [];

  /** @param slots a power of two, 32 at least */
  constructor(readonly slots: number) {
    // Each level ends in a spare word that is never full, which stops every search.
    for (let bits = slots; bits >= 1; bits /= 32) this.levels.push(new Int32Array(Math.floor(bits / 32) + 1));
  }

  /** Fills the first empty slot from the home of `hash`, and returns the probes. One slot must be empty. */
  insert(_key: number, hash: number): number {
    const mask = this.slots - 1;
    let slot = this.nextEmpty(hash & mask);
    if (slot > mask) slot = this.nextEmpty(0);
    for (let level = 0, bit = slot; ; level++, bit >>= 5) {
      const words = this.levels[level];
      words[bit >> 5] |= 1 << bit;
      if (words[bit >> 5] !== -1) return ((slot - hash) & mask) + 1;
    }
  }

  /** The probes from the home of `hash` to the first empty slot, where linear probing ends a search. */
  miss(hash: number): number {
    const mask = this.slots - 1;
    const slot = this.nextEmpty(hash & mask);
    return (((slot > mask ? this.nextEmpty(0) : slot) - hash) & mask) + 1;
  }

  private nextEmpty(bit: number): number {
    const { levels } = this;
    let level = 0;
    let empty = ~levels[0][bit >> 5] & (-1 << bit);
    while (empty === 0) {
      bit = (bit >> 5) + 1;
      empty = ~levels[++level][bit >> 5] & (-1 << bit);
    }
    for (bit = (bit & ~31) | lowestBit(empty); level > 0; )
      bit = (bit << 5) | lowestBit(~levels[--level][bit]);
    return bit;
  }
}

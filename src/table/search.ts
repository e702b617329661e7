// A search ends at an empty slot. In an ordered table it also ends at a key that is nearer to its home than
// the sought key would be, since that one would have taken its slot. `isOrdered` is the strategy's.
import type { Cells } from './cells.js';

/** The first slot from `from` on whose key has the hash, or else ~(the slot where such a key belongs). */
export const seek = (
  { words, width, mask }: Cells,
  isOrdered: number,
  hash: number,
  from: number,
): number => {
  let displacement = (from - hash) & mask & -isOrdered;
  for (let slot = from & mask; ; slot = (slot + 1) & mask, displacement += isOrdered) {
    const resident = words[Math.imul(slot, width)];
    if (resident === 0 || ((slot - resident) & mask) < displacement) return ~slot;
    if ((resident ^ hash) << 4 === 0) return slot;
  }
};

/** The slot where a key belongs that is known to be absent. */
export function slotForNew(cells: Cells, isOrdered: number, hash: number): number {
  let slot = seek(cells, isOrdered, hash, hash);
  while (slot >= 0) slot = seek(cells, isOrdered, hash, slot + 1);
  return ~slot;
}

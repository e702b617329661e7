// A search ends at an empty slot. In an ordered table it also ends at a key that is nearer to its home than
// the sought key would be, since that one would have taken its slot. `isOrdered` is the strategy's.

import { displacementOf, haveSameHash, sameHashBit } from './slots/marks.js';
import type { Cells } from './slots/slots.js';

/** The first slot from `from` on whose key has the hash, or else ~(the slot where such a key belongs). */
export const seek = (
  { words, width, mask }: Cells,
  isOrdered: number,
  hash: number,
  from: number,
): number => {
  let displacement = (from - hash) & mask & -isOrdered;
  for (let slot = from & mask; ; slot = (slot + 1) & mask, displacement = (displacement + isOrdered) | 0) {
    const resident = words[Math.imul(slot, width)];
    if (resident === 0 || displacementOf(resident, slot, mask) < displacement) return ~slot;
    if (haveSameHash(resident, hash)) return slot;
  }
};

/**
 * The slot that a key with this hash most likely has: its home, unless one of the next three has the hash.
 * Where a search ends is unpredictable, and a wrong prediction throws away the work that the processor did
 * while it waited for memory. This has no branch, and so most lookups of a present key have none to miss.
 */
export const guessSlot = ({ words, width, mask }: Cells, hash: number): number => {
  const home = hash & mask;
  const second = Math.imul(home + 1, width);
  const third = (second + width) | 0;
  const fourth = (third + width) | 0;
  return (
    home +
    (sameHashBit(words[second], hash) |
      (sameHashBit(words[third], hash) << 1) |
      (sameHashBit(words[fourth], hash) * 3))
  );
};

/** The slot where a key belongs that is known to be absent. */
export function slotForNew(cells: Cells, isOrdered: number, hash: number): number {
  let slot = seek(cells, isOrdered, hash, hash);
  while (slot >= 0) slot = seek(cells, isOrdered, hash, slot + 1);
  return ~slot;
}

import { Cells } from './cells.js';
import { isEntryMark, withHash } from './marks.js';
import { slotForNew } from './search.js';
import type { Strategy } from './strategies.js';

const RUN_SLOTS = 256;
const fullSlots = new Int32Array(RUN_SLOTS);

/** With no branch, which would often be mispredicted. */
function listFullSlots(cells: Cells, from: number, length: number, into: Int32Array): number {
  let count = 0;
  for (let i = 0; i < length; i++) {
    const slot = (from + i) & cells.mask;
    const mark = cells.markAt(slot);
    into[count] = slot;
    count += (mark | -mark) >>> 31;
  }
  return count;
}

function emptyLike({ keyWords, valueWords }: Cells, slots: number, keys: number): Cells {
  return new Cells(slots, keyWords, valueWords).warmedFor(keys);
}

function freeSlotFor(hash: number, cells: Cells, strategy: Strategy): number {
  const slot = slotForNew(cells, strategy.isOrdered, hash);
  strategy.vacate(cells, slot);
  return slot;
}

/** Walks once around from the first key that is at home, which visits keys in the order of their homes. */
export function moveKeys(cells: Cells, slots: number, keys: number, strategy: Strategy): Cells {
  const moved = emptyLike(cells, slots, keys);
  const { mask } = cells;
  const newMask = moved.mask;
  let start = 0;
  while (start < mask && (cells.markAt(start) === 0 || cells.displacementAt(start) > 0)) start++;
  for (let step = 0; step <= mask; step += RUN_SLOTS) {
    const count = listFullSlots(cells, start + step, Math.min(RUN_SLOTS, mask + 1), fullSlots);
    for (let i = 0; i < count; i++) {
      const mark = cells.markAt(fullSlots[i]);
      let slot = mark & newMask;
      // In that order no key evicts another, unless the table shrinks.
      if (newMask < mask) slot = freeSlotFor(mark, moved, strategy);
      else while (moved.markAt(slot) !== 0) slot = (slot + 1) & newMask;
      moved.copy(cells, fullSlots[i], slot);
    }
  }
  return moved;
}

/** Places every key afresh, under the hash that `hashAt` gives for its slot. */
export function rehashKeys(
  cells: Cells,
  slots: number,
  keys: number,
  strategy: Strategy,
  hashAt: (slot: number) => number,
): Cells {
  const moved = emptyLike(cells, slots, keys);
  for (let slot = 0; slot <= cells.mask; slot++) {
    if (cells.markAt(slot) === 0) continue;
    const mark = withHash(cells.markAt(slot), hashAt(slot));
    const free = freeSlotFor(mark, moved, strategy);
    moved.copy(cells, slot, free);
    moved.fill(free, mark, cells.payloadAt(slot));
  }
  return moved;
}

export function renumberEntries(cells: Cells, newIndexes: Int32Array): void {
  for (let slot = 0; slot <= cells.mask; slot++) {
    const mark = cells.markAt(slot);
    if (mark !== 0 && isEntryMark(mark)) cells.fill(slot, mark, newIndexes[cells.payloadAt(slot)]);
  }
}

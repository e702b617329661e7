import { slotForNew } from '../search.js';
import { isEntryMark, withHash } from './marks.js';
import { Cells, copySlot, listFull } from './slots.js';
import type { Strategy } from './strategy.js';

const RUN_SLOTS = 256;
/** Where the full slots of a run begin. */
const fullSlots = new Int32Array(RUN_SLOTS);
const firstFree = new Int32Array(2);

function emptyLike({ keyWords, valueWords }: Cells, slots: number, keys: number): Cells {
  return new Cells(slots, keyWords, valueWords).warmedFor(keys);
}

function freeSlotFor(hash: number, cells: Cells, strategy: Strategy): number {
  const slot = slotForNew(cells, strategy.isOrdered, hash);
  strategy.vacate(cells, slot);
  return slot;
}

/** Walks once around from the first key that is at home. Each key takes the first slot that it can. */
export function moveKeys(cells: Cells, slots: number, keys: number, strategy: Strategy): Cells {
  const moved = emptyLike(cells, slots, keys);
  if (keys === 0) return moved;
  let start = 0;
  while (start < cells.mask && (cells.markAt(start) === 0 || cells.displacementAt(start) > 0)) start++;
  const isDoubling = strategy.isOrdered === 1 && slots === 2 * cells.slots;
  firstFree[0] = firstFree[1] = 0;
  for (let from = start, left = cells.slots; left > 0; ) {
    const run = Math.min(RUN_SLOTS, left, cells.slots - from);
    const count = listFull(
      cells.words,
      cells.width,
      cells.startOf(from),
      cells.startOf(from + run),
      fullSlots,
      0,
    );
    if (isDoubling) splitRun(cells, moved, count, start);
    else moveRun(cells, moved, count, strategy);
    from = (from + run) & cells.mask;
    left -= run;
  }
  return moved;
}

function moveRun({ words, width }: Cells, moved: Cells, count: number, strategy: Strategy): void {
  for (let i = 0; i < count; i++) {
    const slot = freeSlotFor(words[fullSlots[i]], moved, strategy);
    copySlot(width, words, fullSlots[i], moved.words, moved.startOf(slot));
  }
}

/**
 * The same with no search, for an ordered table that doubles. The keys come in the order of their homes, so each
 * half of the new table fills from front to back. Slots are counted from `start`.
 */
function splitRun(
  { words, width, slots }: Cells,
  { words: moved, mask }: Cells,
  count: number,
  start: number,
): void {
  const halfShift = 31 - Math.clz32(slots);
  for (let i = 0; i < count; i++) {
    const at = fullSlots[i];
    const home = (words[at] - start) & mask;
    const half = home >> halfShift;
    const displacement = (firstFree[half] - home) | 0;
    // No less than 0, with no branch.
    const slot = (home + (displacement & ~(displacement >> 31))) | 0;
    firstFree[half] = slot + 1;
    copySlot(width, words, at, moved, Math.imul((slot + start) & mask, width));
  }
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
    copySlot(cells.width, cells.words, cells.startOf(slot), moved.words, moved.startOf(free));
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

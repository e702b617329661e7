// Each of these allocates before it changes anything, so that a failure leaves the old slots intact.
import { fullBit, withHash } from './marks.js';
import type { Slots } from './slots.js';
import type { Strategy } from './strategy.js';
import { BLOCK_KEYS, Walk } from './walk.js';

/**
 * The same keys in more slots. The walk goes once around the table from the first key that is at home, and each key
 * takes the first empty slot from its new home. A Robin Hood table's keys thus come in order and need no swaps.
 */
export function grown(slots: Slots, length: number, expectedKeys = slots.size): Slots {
  const moved = slots.emptyLike(length, expectedKeys);
  let from = 0;
  while (from < slots.length && (slots.isEmpty(from) || slots.displacementAt(from) > 0)) from++;
  for (; moved.size < slots.size; from = slots.next(from)) {
    if (slots.isEmpty(from)) continue;
    let slot = moved.homeOf(slots.markAt(from));
    while (!moved.isEmpty(slot)) slot = moved.next(slot);
    moved.fillFrom(slot, slots, from);
  }
  return moved;
}

/**
 * The same keys in any number of slots, each inserted afresh. It goes a block at a time, so that the cache misses
 * of a block overlap.
 * @param hashAt for a table that takes a new seed
 */
export function rebuilt(
  slots: Slots,
  length: number,
  strategy: Strategy,
  hashAt = (slot: number): number => slots.markAt(slot),
): Slots {
  const moved = slots.emptyLike(length);
  const block = new Int32Array(Math.min(BLOCK_KEYS, slots.length));
  const hashes = new Int32Array(block.length);
  for (let slot = 0; moved.size < slots.size; ) {
    let count = 0;
    for (; slot < slots.length && count < block.length; slot++) {
      block[count] = slot;
      count += fullBit(slots.markAt(slot));
    }
    for (let i = 0; i < count; i++) hashes[i] = hashAt(block[i]);
    moved.prefetch(hashes, count);
    for (let i = 0; i < count; i++) {
      const item = slots.read(block[i]);
      item.mark = withHash(item.mark, hashes[i]);
      strategy.insert(moved, item, moved.homeOf(item.mark));
    }
  }
  return moved;
}

/**
 * A copy of the chosen keys, with as many slots and with entries of its own. It reuses the stored hashes.
 * @param chosen 1 or 0 for each packed key from the slot `start` on, and then for each entry
 */
export function filtered(slots: Slots, start: number, chosen: Uint8Array, strategy: Strategy): Slots {
  const [entries, newIndexes] = slots.entries.compacted(chosen.subarray(slots.packedKeys));
  const copy = slots.emptyLike(slots.length, slots.size, entries);
  const walk = new Walk(slots, start);
  for (let listed = 0, count = walk.next(); count > 0; count = walk.next()) {
    for (let i = 0; i < count; i++) {
      const slot = walk.block[i];
      const index = slots.entryAt(slot);
      if (index < 0 ? chosen[listed++] === 0 : newIndexes[index] < 0) continue;
      const item = slots.read(slot);
      if (index >= 0) item.keyLow = newIndexes[index];
      strategy.insert(copy, item, copy.homeOf(item.mark));
    }
  }
  return copy;
}

/** Drops the holes that deletes have left among the entries. Each key keeps its slot. */
export function compactEntries(slots: Slots): void {
  const [entries, newIndexes] = slots.entries.compacted();
  for (let slot = slots.nextFull(0); slot < slots.length; slot = slots.nextFull(slot + 1)) {
    const index = slots.entryAt(slot);
    if (index < 0) continue;
    const item = slots.read(slot);
    item.keyLow = newIndexes[index];
    slots.write(slot, item);
  }
  slots.entries = entries;
}

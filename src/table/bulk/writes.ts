// The methods that write many keys. Each does what a loop over the keys would do.
import { keyLimit, MAX_SLOTS, slotsFor } from '../capacity.js';
import type { Store } from '../store.js';
import { ifMemoryAllows, type Table } from '../table.js';
import { LookAhead } from './look-ahead.js';
import type { KeySource } from './sources.js';

/** A long list multiplies a table's slots by at most this in one step. */
const GROWTH_AHEAD = 4;

/**
 * Calls `write` for each block. Inserts are cheapest at a low load, so a half-full table grows early if many new
 * keys seem to be coming. It ends at the size that a loop would give it. Under any seed but `per-table` it grows
 * as in a loop, because there the order shows how it grew.
 */
function writeAll(store: Store, keys: KeySource, write: (block: LookAhead) => void): void {
  const { slots, settings } = store;
  const { maxLoad } = settings;
  let growsAhead = settings.seed === 'per-table';
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    const sizeBefore = store.size;
    write(block);
    const { table, size } = store;
    // Only a list that is longer than the table pays for a wrong guess.
    if (!growsAhead || !table || 2 * size <= table.limit || block.toCome <= size) continue;
    const expected = size + (block.toCome * (size - sizeBefore)) / block.count;
    let room = slotsFor(Math.min(expected, keyLimit(MAX_SLOTS, maxLoad)), maxLoad);
    // The last step moves the most keys, so that one is a whole step, and the first may be less.
    while (room > GROWTH_AHEAD * table.slots.length) room /= GROWTH_AHEAD;
    if (room > table.slots.length) growsAhead = ifMemoryAllows(() => table.resize(room));
  }
  const { table } = store;
  const needed = Math.max(slots, table?.reservedSlots ?? 0, slotsFor(store.size, maxLoad));
  if (table && needed < table.slots.length) ifMemoryAllows(() => table.resize(needed));
}

/** Adds each key, in a Map with its value. */
export function putAll(store: Store, source: KeySource): void {
  writeAll(store, source, (block) => (store.settings.hasValues ? setBlock : addBlock)(store, block));
}

function addBlock(store: Store, block: LookAhead): void {
  const { keys, hashes, count } = block;
  const done = block.isHashed ? (store.table as Table).addHashed(keys, hashes, count) : 0;
  for (let i = done; i < count; i++) store.put(keys[i], undefined, block.hashAt(i));
}

function setBlock(store: Store, block: LookAhead): void {
  for (let i = 0; i < block.count; i++) store.put(block.keys[i], block.values[i], block.hashAt(i));
}

/** @param by if absent, each key's value in the source */
export function incrementAll(store: Store, source: KeySource, by?: number): void {
  writeAll(store, source, (block) => {
    for (let i = 0; i < block.count; i++)
      store.increment(block.keys[i], by ?? (block.values[i] as number), block.hashAt(i));
  });
}

/** Returns how many of the keys were present. */
export function deleteAll(store: Store, keys: KeySource): number {
  let deleted = 0;
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    for (let i = 0; i < block.count; i++) if (store.remove(block.keys[i], block.hashAt(i))) deleted++;
  }
  if (deleted > 0) store.table?.tidy();
  return deleted;
}

/** Deletes each key that is present, and adds each that is not. */
export function toggleAll(store: Store, keys: KeySource): void {
  writeAll(store, keys, (block) => {
    for (let i = 0; i < block.count; i++) store.toggle(block.keys[i], block.hashAt(i));
  });
  store.table?.tidy();
}

// The methods that write many keys. Each does what a loop over the keys would do.
import { keyLimit, MAX_SLOTS, slotsFor } from '../capacity.js';
import type { Store } from '../store.js';
import { ifMemoryAllows, type Table } from '../table.js';
import { LookAhead } from './look-ahead.js';
import type { KeySource } from './sources.js';

/** The sample of a list of n keys has this many times √n of them, but no more than `MAX_SAMPLE_RATE` of them all. */
const SAMPLE_FACTOR = 16;
const MAX_SAMPLE_RATE = 1 / 32;
const MIN_SAMPLED_LENGTH = 10_000;

/**
 * Estimates how many distinct keys of a list the store lacks, from how many keys occur once and twice in a random
 * sample. This is Chao's estimator, which is exact for a list without repeats and otherwise tends to be too low.
 */
function estimateNewKeys(store: Store, keys: KeySource): number {
  const rate = Math.min(MAX_SAMPLE_RATE, SAMPLE_FACTOR / Math.sqrt(keys.length));
  // These gaps take each index with the same chance, whether or not its neighbour was taken.
  const gap = (): number => Math.floor(Math.log(1 - Math.random()) / Math.log(1 - rate));
  const counts = new Map<unknown, number>();
  let sampled = 0;
  for (let index = gap(); index < keys.length; index += 1 + gap(), sampled++) {
    const key = keys.keyAt?.(index);
    if (!store.has(key)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  let [once, twice] = [0, 0];
  for (const count of counts.values()) {
    if (count === 1) once++;
    if (count === 2) twice++;
  }
  const unsampled = once && once ** 2 / (2 * twice + (once * sampled) / (keys.length - sampled));
  return counts.size + unsampled;
}

/**
 * Calls `write` for each block. Inserts are cheapest at a low load, so a half-full table with many keys to come grows
 * ahead of them. It ends at the size that a loop would give it. Under any seed but `per-table` it grows as in a loop,
 * because the iteration order then depends on how it grew.
 */
function writeAll(store: Store, keys: KeySource, write: (block: LookAhead) => void): void {
  const { slots, settings } = store;
  const { maxLoad } = settings;
  let growsAhead = settings.seed === 'per-table';
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    const sizeBefore = store.size;
    write(block);
    const { table, size } = store;
    // A wrong estimate costs a rebuild, which only a list that is longer than the table can pay for.
    if (!growsAhead || !table || size <= sizeBefore || 2 * size <= table.limit || block.toCome <= size)
      continue;
    let expected = keys.length;
    if (settings.hash || keys.length < MIN_SAMPLED_LENGTH) {
      // A sample would call a user's `hash` more often than a loop does, and tells little about a short list.
      // So the table grows in steps instead, for as long as most keys are new.
      if (size - sizeBefore < 0.9 * block.count) continue;
      expected = Math.min(expected, 4 * table.limit);
    } else {
      if (keys.keyAt) expected = size + estimateNewKeys(store, keys);
      growsAhead = false;
    }
    const room = slotsFor(Math.min(expected, keyLimit(MAX_SLOTS, maxLoad)), maxLoad);
    if (!ifMemoryAllows(() => store.growTo(room, expected))) growsAhead = false;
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

/** @param isWeighted whether to multiply `by` by each key's value in the source */
export function incrementAll(store: Store, source: KeySource, by: number, isWeighted: boolean): void {
  writeAll(store, source, (block) => {
    for (let i = 0; i < block.count; i++)
      store.increment(block.keys[i], isWeighted ? by * (block.values[i] as number) : by, block.hashAt(i));
  });
}

/** Returns how many of the keys were present. */
export function deleteAll(store: Store, keys: KeySource): number {
  let deleted = 0;
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    for (let i = 0; i < block.count; i++) if (store.remove(block.keys[i], block.hashAt(i))) deleted++;
  }
  if (deleted > 0) store.table?.releaseUnused();
  return deleted;
}

/** Deletes each key that is present, and adds each that is not. */
export function toggleAll(store: Store, keys: KeySource): void {
  writeAll(store, keys, (block) => {
    for (let i = 0; i < block.count; i++) store.toggle(block.keys[i], block.hashAt(i));
  });
  store.table?.releaseUnused();
}

// The methods that take a list of keys. Each does what a loop over the list would do.
import { wrongType, wrongValue } from '../../errors.js';
import { isInt32 } from '../../hash/packing.js';
import { keyLimit, MAX_SLOTS, slotsFor } from '../capacity.js';
import { int32Item } from '../slots/item.js';
import type { Store } from '../store.js';
import { ifMemoryAllows, type Table } from '../table.js';
import { LookAhead } from './look-ahead.js';

type List = ArrayLike<unknown>;

/** V8 makes a slow dictionary of any longer `new Array`, and no array at all of more than four times as many. */
const LONGEST_NEW_ARRAY = 2 ** 25;
const MOST_VALUES = 134_000_000;
/** A long list multiplies a table's slots by at most this in one step. */
const GROWTH_AHEAD = 4;

function requireList(name: string, list: unknown): void {
  const isTypedArray = ArrayBuffer.isView(list) && 'length' in list;
  if (!Array.isArray(list) && !isTypedArray) throw wrongType(name, 'an array or a typed array', list);
}

/**
 * Calls `write` for each block. Inserts are cheapest at a low load, so a half-full table grows early if many new
 * keys seem to be coming. It ends at the size that a loop would give it. Under any seed but `per-table` it grows
 * as in a loop, because there the order shows how it grew.
 */
function writeAll(store: Store, keys: List, write: (block: LookAhead) => void): void {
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
    const wanted = slotsFor(Math.min(expected, keyLimit(MAX_SLOTS, maxLoad)), maxLoad);
    const room = Math.min(wanted, GROWTH_AHEAD * table.slots.length);
    if (room > table.slots.length) growsAhead = ifMemoryAllows(() => table.resize(room));
  }
  const { table } = store;
  const needed = Math.max(slots, table?.reservedSlots ?? 0, slotsFor(store.size, maxLoad));
  if (table && needed < table.slots.length) ifMemoryAllows(() => table.resize(needed));
}

/**
 * Takes int32 keys straight to the strategy, where the table can need neither more slots nor a new seed.
 * Returns how many of the block's first keys that has dealt with.
 */
function addInt32s(table: Table, block: LookAhead): number {
  const { slots, settings } = table;
  const { strategy } = settings;
  const { keys, hashes, count } = block;
  if (!settings.packs || !block.isHashed || table.hasDeleted || slots.size + count > table.limit) return 0;
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    if (!isInt32(key)) return i;
    const hash = hashes[i];
    const slot = strategy.find(slots, key, hash, undefined);
    if (slot >= 0) continue;
    strategy.insert(slots, int32Item(hash, key, 0), ~slot);
    table.version++;
  }
  return count;
}

export function addAll(store: Store, keys: List): void {
  requireList('keys', keys);
  writeAll(store, keys, (block) => {
    const done = store.table ? addInt32s(store.table, block) : 0;
    for (let i = done; i < block.count; i++) store.put(block.keys[i], undefined, block.hashAt(i));
  });
}

export function setAll(store: Store, keys: List, values: List): void {
  requireList('keys', keys);
  requireList('values', values);
  if (values.length !== keys.length)
    throw wrongValue('values.length', `${keys.length}, as keys.length is`, values.length);
  writeAll(store, keys, (block) => {
    for (let i = 0; i < block.count; i++) store.put(block.keys[i], values[block.start + i], block.hashAt(i));
  });
}

export function incrementAll(store: Store, keys: List): void {
  requireList('keys', keys);
  writeAll(store, keys, (block) => {
    for (let i = 0; i < block.count; i++) store.increment(block.keys[i], 1, block.hashAt(i));
  });
}

function findBlock(store: Store, block: LookAhead, found: Uint8Array): void {
  const { keys, hashes, start, count } = block;
  const { table } = store;
  if (table && block.isHashed) {
    for (let i = 0; i < count; i++) found[start + i] = table.find(keys[i], hashes[i]) >= 0 ? 1 : 0;
  } else {
    for (let i = 0; i < count; i++) found[start + i] = store.has(keys[i]) ? 1 : 0;
  }
}

export function hasAll(store: Store, keys: List): Uint8Array {
  requireList('keys', keys);
  const found = new Uint8Array(keys.length);
  for (const block = new LookAhead(store, keys); block.advance(); ) findBlock(store, block, found);
  return found;
}

function newArray(length: number): unknown[] {
  if (length <= LONGEST_NEW_ARRAY) return new Array(length);
  return new Array(LONGEST_NEW_ARRAY).concat(newArray(length - LONGEST_NEW_ARRAY));
}

export function getAll(store: Store, keys: List): unknown[] {
  requireList('keys', keys);
  if (keys.length > MOST_VALUES) throw wrongValue('keys.length', `at most ${MOST_VALUES}`, keys.length);
  const values = newArray(keys.length);
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    for (let i = 0; i < block.count; i++)
      values[block.start + i] = store.get(block.keys[i], undefined, block.hashAt(i));
  }
  return values;
}

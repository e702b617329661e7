// addAll, hasAll, setAll and getAll.
import { wrongType, wrongValue } from '../errors.js';
import { BLOCK_KEYS } from '../hash/kernel.js';
import { keyLimit, slotsFor } from './capacity.js';
import { Block } from './look-ahead.js';
import { MAX_SLOTS } from './slots/slots.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

type List = ArrayLike<unknown>;

/** Below this, a block costs more than it saves. */
const SHORTEST_BLOCK = 64;
/** One part in this many of a list is its sample. */
const SAMPLE_SHARE = 64;

function requireList(name: string, list: unknown): void {
  const isTypedArray = ArrayBuffer.isView(list) && 'length' in list;
  if (!Array.isArray(list) && !isTypedArray) throw wrongType(name, 'an array or a typed array', list);
}

/** The table to probe in blocks for so many keys, if there is one. */
function tableForBlocks(store: Store, keys: number): Table | undefined {
  return store.settings.packs && keys >= SHORTEST_BLOCK ? store.settledTable() : undefined;
}

function putRange(store: Store, keys: List, values: List | undefined, start: number, end: number): void {
  let from = start;
  for (; from < end && !tableForBlocks(store, end - from); from++) store.put(keys[from], values?.[from]);
  const table = tableForBlocks(store, end - from);
  if (!table) return;
  for (const block = new Block(table); from < end; from += BLOCK_KEYS) {
    const count = Math.min(end - from, BLOCK_KEYS);
    block.keys.packRange(keys, from, count);
    if (values) block.values.packRange(values, from, count);
    block.hashAhead(count);
    for (let i = block.putFrom(0, count); i < count; i = block.putFrom(i + 1, count)) {
      table.put(keys[from + i], values?.[from + i]);
    }
  }
}

/**
 * A list longer than the table gets its room in one step, judged by how many of its first keys are new.
 * Under any seed but `per-table` it grows step by step, so that the layout is the one that a loop gives.
 */
function putAll(store: Store, keys: List, values: List | undefined): void {
  const { length } = keys;
  const { size, slots } = store;
  const { seed, maxLoad } = store.settings;
  const sample = Math.floor(length / SAMPLE_SHARE);
  putRange(store, keys, values, 0, sample);
  const expected = size + (store.size - size) * SAMPLE_SHARE;
  const table = seed === 'per-table' && length > slots ? store.settledTable() : undefined;
  const reserves = table && expected > table.limit && expected <= keyLimit(MAX_SLOTS, maxLoad);
  if (reserves) table.resize(slotsFor(expected, maxLoad));
  putRange(store, keys, values, sample, length);
  if (!reserves) return;
  const needed = Math.max(slots, slotsFor(store.size, maxLoad));
  if (needed < table.cells.slots) table.resize(needed);
}

export function addAll(store: Store, keys: List): void {
  requireList('keys', keys);
  putAll(store, keys, undefined);
}

export function setAll(store: Store, keys: List, values: List): void {
  requireList('keys', keys);
  requireList('values', values);
  if (values.length !== keys.length)
    throw wrongValue('values.length', `${keys.length}, as keys.length is`, values.length);
  putAll(store, keys, values);
}

/** Hashes the keys a block at a time, and hands over each block. */
function hashBlocks(
  table: Table,
  keys: List,
  visit: (block: Block, from: number, count: number) => void,
): void {
  const block = new Block(table);
  for (let from = 0, { length } = keys; from < length; from += BLOCK_KEYS) {
    const count = Math.min(length - from, BLOCK_KEYS);
    block.keys.packRange(keys, from, count);
    block.hashAhead(count);
    visit(block, from, count);
  }
}

export function hasAll(store: Store, keys: List): Uint8Array {
  requireList('keys', keys);
  const found = new Uint8Array(keys.length);
  const table = tableForBlocks(store, found.length);
  if (!table) return found.map((_, i) => Number(store.has(keys[i])));
  hashBlocks(table, keys, (block, from, count) => block.hasAll(keys, from, count, found));
  return found;
}

export function getAll(store: Store, keys: List): unknown[] {
  requireList('keys', keys);
  const table = tableForBlocks(store, keys.length);
  if (!table) return Array.from({ length: keys.length }, (_, i) => store.get(keys[i], undefined));
  const values = new Array(keys.length);
  hashBlocks(table, keys, (block, from, count) => block.getAll(keys, from, count, values));
  return values;
}

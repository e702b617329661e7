// addAll and hasAll. A block of keys is hashed first and probed afterwards, so its cache misses overlap.
import { wrongType } from '../errors.js';
import { isInt32 } from '../hash/hash-key.js';
import { kernel } from '../hash/host-kernel.js';
import { BLOCK_KEYS } from '../hash/kernel.js';
import { inlineMark, MAX_SLOTS } from './cells.js';
import { keyLimit, slotsFor } from './growth.js';
import type { Table } from './table.js';

/** Below this, a block costs more than it saves. */
const SHORTEST_BLOCK = 32;
/** One part in this many of a list is its sample. */
const SAMPLE_SHARE = 64;

type BlockVisitor = (block: Int32Array, count: number, from: number) => void;

function requireList(keys: unknown): void {
  const isTypedArray = ArrayBuffer.isView(keys) && 'length' in keys;
  if (!Array.isArray(keys) && !isTypedArray) throw wrongType('keys', 'an array or a typed array', keys);
}

/** Copies a run of int32 keys into `block`, and returns its length. */
function gather(keys: ArrayLike<unknown>, from: number, to: number, block: Int32Array): number {
  const most = Math.min(to - from, block.length);
  if (keys instanceof Int32Array) {
    block.set(keys.subarray(from, from + most));
    return most;
  }
  for (let i = 0; i < most; i++) {
    const key = keys[from + i];
    if (!isInt32(key)) return i;
    block[i] = key;
  }
  return most;
}

/** What `hashAhead` read, kept so that the compiler cannot drop the reads. */
const touched = new Int32Array(1);

/** Hashes a block, and reads its homes in a loop so short that many reads run at once. */
function hashAhead({ cells, mask, hasher: { seed } }: Table, block: Int32Array, count: number): Int32Array {
  const hashes = kernel.int32Block(seed, block, count);
  let bits = 0;
  // A few slots on may be the next cache line.
  for (let i = 0; i < count; i++)
    bits |= cells[(hashes[i] & mask) << 1] | cells[((hashes[i] + 3) & mask) << 1];
  touched[0] = bits;
  return hashes;
}

/** Hands over runs of int32 keys as blocks, and all other keys one by one. */
function visit(
  table: Table,
  keys: ArrayLike<unknown>,
  [start, end]: [number, number],
  visitBlock: BlockVisitor,
  visitOne: (key: unknown, index: number) => void,
): void {
  const block = table.inlinesInt32 && end - start >= SHORTEST_BLOCK ? new Int32Array(BLOCK_KEYS) : undefined;
  for (let from = start; from < end; ) {
    const count = block ? gather(keys, from, end, block) : 0;
    if (block && count > 0) {
      visitBlock(block, count, from);
      from += count;
    } else visitOne(keys[from], from++);
  }
}

function seekBlock(table: Table, block: Int32Array, found: Uint8Array): void {
  const hashes = hashAhead(table, block, found.length);
  for (let i = 0; i < found.length; i++) found[i] = ~table.seekInline(block[i], inlineMark(hashes[i])) >>> 31;
}

export function putInt32Block(table: Table, block: Int32Array, count: number): void {
  const hashes = hashAhead(table, block, count);
  const { seed } = table.hasher;
  for (let i = 0; i < count; i++) {
    // An insert can give the table a new seed, which outdates the rest of the hashes.
    table.putInline(
      block[i],
      table.hasher.seed === seed ? hashes[i] : kernel.int32(table.hasher.seed, block[i]),
    );
  }
}

/**
 * A list longer than the table gets its room in one step, judged by how many of its first keys are new.
 * Under any seed but `per-table` it grows step by step, so that the layout is the one that a loop gives.
 */
export function putAll(table: Table, keys: ArrayLike<unknown>): void {
  requireList(keys);
  const { length } = keys;
  const { size, slots, settings } = table;
  const visitBlock: BlockVisitor = (block, count) => putInt32Block(table, block, count);
  const putRange = (start: number, end: number): void =>
    visit(table, keys, [start, end], visitBlock, (key) => table.put(key));

  const sample = Math.floor(length / SAMPLE_SHARE);
  putRange(0, sample);
  const expected = size + (table.size - size) * SAMPLE_SHARE;
  const mayReserve = settings.seed === 'per-table' && length > slots && expected > table.limit;
  const reserves = mayReserve && expected <= keyLimit(MAX_SLOTS, settings.maxLoad);
  if (reserves) table.resize(slotsFor(expected, settings.maxLoad));
  putRange(sample, length);
  if (!reserves) return;
  const needed = Math.max(slots, slotsFor(table.size, settings.maxLoad));
  if (needed < table.slots) table.resize(needed);
}

export function findAll(table: Table, keys: ArrayLike<unknown>): Uint8Array {
  requireList(keys);
  const found = new Uint8Array(keys.length);
  visit(
    table,
    keys,
    [0, found.length],
    (block, count, from) => seekBlock(table, block, found.subarray(from, from + count)),
    (key, index) => {
      found[index] = Number(table.find(key) >= 0);
    },
  );
  return found;
}

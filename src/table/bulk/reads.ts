// Looks up many keys in a table, a block at a time.
import { BLOCK_KEYS } from '../slots/walk.js';
import type { Store } from '../store.js';
import { newArray } from './listing.js';
import { LookAhead } from './look-ahead.js';
import type { KeySource } from './sources.js';

/** Writes 1 for each key of the block that is present and 0 for the others, and returns how many are present. */
function findBlock(store: Store, block: LookAhead, found: Uint8Array, start: number): number {
  const { keys, hashes, count } = block;
  const { table } = store;
  if (table && block.isHashed) {
    for (let i = 0; i < count; i++) found[start + i] = ~table.find(keys[i], hashes[i]) >>> 31;
  } else {
    for (let i = 0; i < count; i++) found[start + i] = store.has(keys[i]) ? 1 : 0;
  }
  let present = 0;
  for (let i = 0; i < count; i++) present += found[start + i];
  return present;
}

export function hasAll(store: Store, keys: KeySource): { found: Uint8Array; count: number } {
  const found = new Uint8Array(keys.length);
  let count = 0;
  for (const block = new LookAhead(store, keys); block.advance(); )
    count += findBlock(store, block, found, block.start);
  return { found, count };
}

/** Whether all the keys are present, or with `isMember` false, whether none is. It stops as soon as it knows. */
export function allHaveMembership(store: Store, keys: KeySource, isMember: boolean): boolean {
  const found = new Uint8Array(Math.min(BLOCK_KEYS, keys.length));
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    if (findBlock(store, block, found, 0) !== (isMember ? block.count : 0)) return false;
  }
  return true;
}

export function getAll(store: Store, keys: KeySource): unknown[] {
  const values = newArray('keys.length', keys.length);
  for (const block = new LookAhead(store, keys); block.advance(); ) {
    for (let i = 0; i < block.count; i++) values[block.start + i] = store.get(block.keys[i], block.hashAt(i));
  }
  return values;
}

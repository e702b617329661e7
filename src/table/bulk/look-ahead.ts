import { hashKey } from '../../hash/hash-key.js';
import { hasIdentity } from '../../hash/identities.js';
import type { Seed } from '../../hash/seed.js';
import { BLOCK_KEYS } from '../slots/walk.js';
import type { Store } from '../store.js';
import type { KeySource } from './sources.js';

/**
 * Reads the keys for a bulk method, a block at a time. Most of a lookup in a large table is a cache miss.
 * So this class hashes a block first, and prefetches all its homes in one short loop, in which the misses overlap.
 */
export class LookAhead {
  /** The block is the first `count` of these keys, which begin at index `start` of the source. */
  readonly keys: unknown[] = [];
  readonly values: unknown[] = [];
  readonly hashes: Int32Array;
  count = 0;
  start = 0;
  /** The seed that the block was hashed under, if it was. */
  private seed: Seed | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly source: KeySource,
  ) {
    this.hashes = new Int32Array(Math.min(BLOCK_KEYS, source.length));
  }

  /** How many keys follow the block. */
  get toCome(): number {
    return this.source.length - this.start - this.count;
  }

  /** Moves to the next block, or returns false. */
  advance(): boolean {
    const { keys, hashes, store } = this;
    const count = this.source.read(keys, store.settings.hasValues ? this.values : undefined);
    const { table, settings } = store;
    // Two kinds of key are not hashed ahead. A user's `hash` must be called in the same order as in a loop,
    // and an object gets the number that is hashed only when it is inserted.
    let seed = settings.hash ? undefined : table?.seeding.seed;
    for (let i = 0; i < count && seed !== undefined; i++) {
      const key = keys[i];
      if (hasIdentity(key)) seed = undefined;
      else hashes[i] = hashKey(seed, key);
    }
    if (table && seed) table.slots.prefetch(hashes, count);
    this.start += this.count;
    this.count = count;
    this.seed = seed;
    return count > 0;
  }

  /** Whether `hashes` are those of the block's keys. A write may since have given the table a new seed. */
  get isHashed(): boolean {
    return this.seed !== undefined && this.seed === this.store.table?.seeding.seed;
  }

  /** Undefined if the store has to hash the key. */
  hashAt(i: number): number | undefined {
    return this.isHashed ? this.hashes[i] : undefined;
  }
}

import { hasIdentity } from '../hash/identities.js';
import type { Seed } from '../hash/seed.js';
import type { Store } from './store.js';
import type { Table } from './table.js';

const BLOCK_KEYS = 256;

/**
 * Reads a list of keys for a bulk method, a block at a time. A lookup in a large table is mostly a wait for
 * memory. So this hashes the block first, and reads all its homes in one short loop, in which the waits overlap.
 */
export class LookAhead {
  /** The block is the first `count` of these keys, which stand in the list from `start` on. */
  readonly keys: unknown[] = [];
  count = 0;
  start = 0;
  /** Kept only so that the compiler cannot drop the reads. */
  touched = 0;
  private readonly length: number;
  private readonly hashes: Int32Array;
  /** The seed that the block was hashed under, if it was. */
  private seed: Seed | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly list: ArrayLike<unknown>,
  ) {
    this.length = list.length;
    this.hashes = new Int32Array(Math.min(BLOCK_KEYS, this.length));
  }

  /** How many keys follow the block. */
  get toCome(): number {
    return this.length - this.start - this.count;
  }

  /** Moves to the next block, or returns false. */
  advance(): boolean {
    const { keys, list } = this;
    const start = this.start + this.count;
    const count = Math.min(BLOCK_KEYS, this.length - start);
    let hasObjects = false;
    for (let i = 0; i < count; i++) {
      const key = list[start + i];
      keys[i] = key;
      hasObjects ||= hasIdentity(key);
    }
    this.start = start;
    this.count = count;
    this.seed = undefined;
    // An object's hash changes when the table takes it, and a user's `hash` is called no sooner than in a loop.
    const { table, settings } = this.store;
    if (table && !hasObjects && !settings.hash) this.hashAndTouch(table);
    return count > 0;
  }

  /** The hash of a key of the block. A write may since have given the table a new seed. */
  hashAt(i: number): number {
    const { seed, store } = this;
    return seed !== undefined && seed === store.table?.seeding.seed
      ? this.hashes[i]
      : store.hash(this.keys[i]);
  }

  private hashAndTouch({ seeding, slots }: Table): void {
    const { keys, hashes, count } = this;
    for (let i = 0; i < count; i++) hashes[i] = seeding.hash(keys[i]);
    this.touched = slots.touch(hashes, count);
    this.seed = seeding.seed;
  }
}

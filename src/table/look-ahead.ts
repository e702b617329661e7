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
  private readonly hashes: number[] = [];
  /** The seed that the block was hashed under, if it was. */
  private seed: Seed | undefined = undefined;

  constructor(
    private readonly store: Store,
    private readonly list: ArrayLike<unknown>,
  ) {
    this.length = list.length;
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
    for (let i = 0; i < count; i++) keys[i] = list[start + i];
    this.start = start;
    this.count = count;
    // A user's `hash` is called when a loop would call it, and no sooner.
    const { table, settings } = this.store;
    if (table && !settings.hash) this.hashAndTouch(table);
    return count > 0;
  }

  /** The hash of a key of the block, unless it may be out of date. An object's changes when the table takes it. */
  hashAt(i: number): number | undefined {
    const isCurrent = this.seed !== undefined && this.seed === this.store.table?.seeding.seed;
    return isCurrent && !hasIdentity(this.keys[i]) ? this.hashes[i] : undefined;
  }

  private hashAndTouch({ seeding, slots }: Table): void {
    const { keys, hashes, count } = this;
    for (let i = 0; i < count; i++) hashes[i] = seeding.hash(keys[i]);
    let touched = 0;
    for (let i = 0; i < count; i++) touched |= slots.touch(hashes[i]);
    this.touched = touched;
    this.seed = seeding.seed;
  }
}

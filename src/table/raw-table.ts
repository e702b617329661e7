// All that the lab sees of the table core. The package does not export it.
import { Entries } from './entries.js';
import { int32Item } from './slots/item.js';
import { linearProbing } from './slots/linear-probing.js';
import { grown } from './slots/resize.js';
import { robinHood } from './slots/robin-hood.js';
import { Slots } from './slots/slots.js';
import { statsOf, type TableStats } from './slots/stats.js';
import type { Strategy } from './slots/strategy.js';

const STRATEGIES = { 'robin-hood': robinHood, linear: linearProbing };

export type StrategyName = keyof typeof STRATEGIES;

/**
 * The library's slots and probing for int32 keys, with none of its policies: the caller brings each key's
 * hash, and decides when to resize. One slot at least must stay empty.
 */
export class RawTable {
  static readonly SLOT_BYTES = 8;
  private readonly strategy: Strategy;
  private storage: Slots;

  /** @param slots a power of two */
  constructor(strategy: StrategyName, slots: number) {
    this.strategy = STRATEGIES[strategy];
    this.storage = new Slots(slots, new Entries(false));
  }

  get slots(): number {
    return this.storage.length;
  }

  /** The key's slot, or else ~(the slot where it belongs). */
  seek(key: number, hash: number): number {
    return this.strategy.find(this.storage, key, hash, undefined);
  }

  /** Adds a key that is absent, and returns the probes. */
  insert(key: number, hash: number): number {
    const { storage } = this;
    const filled = this.strategy.insert(storage, int32Item(hash, key, 0), ~this.seek(key, hash));
    return storage.distance(storage.homeOf(hash), filled) + 1;
  }

  removeAt(slot: number): void {
    this.strategy.remove(this.storage, slot);
  }

  protected touch(hashes: Int32Array, count: number): number {
    this.storage.prefetch(hashes, count);
    return this.storage.prefetched;
  }

  /** Undefined for an empty slot. */
  keyAt(slot: number): number | undefined {
    return this.storage.isEmpty(slot) ? undefined : (this.storage.keyAt(slot) as number);
  }

  /** Moves the keys to more slots as the library does, by the hashes that they came with. */
  resize(slots: number): void {
    this.storage = grown(this.storage, slots);
  }

  stats(): TableStats {
    return statsOf(this.storage);
  }
}

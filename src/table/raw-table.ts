// All that the lab sees of the table core. The package does not export it.
import { INT32 } from '../hash/packing.js';
import { seek } from './search.js';
import { displacementOf, packedMark } from './slots/marks.js';
import { moveKeys } from './slots/resize.js';
import { Cells } from './slots/slots.js';
import { measureCells, type TableStats } from './slots/stats.js';
import { linearProbing, robinHood, type Strategy } from './slots/strategy.js';

const STRATEGIES = { 'robin-hood': robinHood, linear: linearProbing };

export type StrategyName = keyof typeof STRATEGIES;

/**
 * The library's slots and probing for int32 keys, with none of its policies: the caller brings each key's
 * hash, and decides when to resize. One slot at least must stay empty.
 */
export class RawTable {
  static readonly SLOT_BYTES = 8;
  private readonly strategy: Strategy;
  private cells: Cells;

  /** @param slots a power of two */
  constructor(strategy: StrategyName, slots: number) {
    this.strategy = STRATEGIES[strategy];
    this.cells = new Cells(slots);
  }

  get slots(): number {
    return this.cells.slots;
  }

  /** The key's slot, or else ~(the slot where it belongs). */
  seek(key: number, hash: number): number {
    const { cells } = this;
    for (let slot = hash; ; slot++) {
      slot = seek(cells, this.strategy.isOrdered, hash, slot);
      if (slot < 0 || cells.payloadAt(slot) === key) return slot;
    }
  }

  /** Adds a key that is absent, and returns the probes. */
  insert(key: number, hash: number): number {
    const { cells } = this;
    const slot = ~this.seek(key, hash);
    const filled = this.strategy.vacate(cells, slot);
    cells.fill(slot, packedMark(hash, INT32, INT32), key);
    return displacementOf(hash, filled, cells.mask) + 1;
  }

  removeAt(slot: number): void {
    this.strategy.remove(this.cells, slot);
  }

  protected markAt(slot: number): number {
    return this.cells.markAt(slot);
  }

  /** Undefined for an empty slot. */
  keyAt(slot: number): number | undefined {
    return this.cells.markAt(slot) === 0 ? undefined : this.cells.payloadAt(slot);
  }

  /** Moves the keys as the library does, by the hashes that they came with. */
  resize(slots: number): void {
    this.cells = moveKeys(this.cells, slots, this.slots, this.strategy);
  }

  stats(): TableStats {
    return measureCells(this.cells);
  }
}

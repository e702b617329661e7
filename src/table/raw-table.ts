// All that the lab sees of the table core. The package does not export it.
import { type Cells, createCells, displacementOf, inlineMark } from './cells.js';
import { moveKeys } from './resize.js';
import { measureCells, type TableStats } from './stats.js';
import { linearProbing, robinHood, type Strategy } from './strategies.js';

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
  private mask: number;

  /** @param slots a power of two */
  constructor(strategy: StrategyName, slots: number) {
    this.strategy = STRATEGIES[strategy];
    this.cells = createCells(slots);
    this.mask = slots - 1;
  }

  get slots(): number {
    return this.mask + 1;
  }

  /** The key's slot, or else ~(the slot where it belongs). */
  seek(key: number, hash: number): number {
    const { cells, mask } = this;
    const mark = inlineMark(hash);
    for (let slot = mark; ; slot++) {
      slot = this.strategy.seek(cells, mask, mark, slot & mask);
      if (slot < 0 || cells[2 * slot + 1] === key) return slot;
    }
  }

  /** Adds a key that is absent, and returns the probes. */
  insert(key: number, hash: number): number {
    const filled = this.strategy.place(this.cells, this.mask, inlineMark(hash), key, ~this.seek(key, hash));
    return displacementOf(hash, filled, this.mask) + 1;
  }

  removeAt(slot: number): void {
    this.strategy.remove(this.cells, this.mask, slot);
  }

  protected markAt(slot: number): number {
    return this.cells[2 * slot];
  }

  /** Undefined for an empty slot. */
  keyAt(slot: number): number | undefined {
    return this.cells[2 * slot] === 0 ? undefined : this.cells[2 * slot + 1];
  }

  /** Moves the keys as the library does, by the hashes that they came with. */
  resize(slots: number): void {
    const moved = createCells(slots, this.slots);
    moveKeys(this.cells, moved, this.strategy);
    this.cells = moved;
    this.mask = slots - 1;
  }

  stats(): TableStats {
    return measureCells(this.cells);
  }
}

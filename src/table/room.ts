import { kernel } from '../hash/host-kernel.js';
import { keyLimit, slotsFor } from './capacity.js';
import { moveKeys } from './slots/resize.js';
import { MIN_SLOTS } from './slots/slots.js';
import { measureCells, type TableStats } from './slots/stats.js';
import type { Table } from './table.js';

/** A table is sparse when it holds less than its limit divided by this. */
const SPARSE = 8;

/**
 * Keeps a table's slots and holes in proportion to its keys, so that iterating costs what it yields, and
 * keeps the room that the user has reserved. The table grows by itself.
 *
 * Under `per-table`, room that stands empty may be only planned: it counts as the table's, but is allocated
 * when there are keys for it.
 */
export class Room {
  /** Deletes do not shrink the table below this. */
  private reservedSlots = MIN_SLOTS;

  constructor(private readonly table: Table) {}

  get slots(): number {
    return Math.max(this.table.cells.slots, this.table.plannedSlots);
  }

  reserve(capacity: number): void {
    const slots = slotsFor(capacity, this.table.settings.maxLoad);
    if (slots > this.slots) this.table.resize(slots);
    this.reservedSlots = Math.max(slots, this.reservedSlots);
  }

  /** Gives an empty table the slots of one that is about to be copied into it. */
  match(source: Room): void {
    const { settings } = this.table;
    this.table.plannedSlots = source.slots;
    // Room first: with a shared seed, growing on the way is the quadratic copy.
    this.table.resize(
      settings.seed === 'per-table' ? slotsFor(source.table.size, settings.maxLoad) : source.slots,
    );
  }

  shrinkToFit(): void {
    const { table } = this;
    const slots = slotsFor(table.size, table.settings.maxLoad);
    // A few holes are not worth a pass, but under a fixed seed the pass is part of the order.
    const harmlessHoles = table.settings.seed === 'per-table' ? table.size / SPARSE : 0;
    if (slots < table.cells.slots || table.holes > harmlessHoles) table.resize(slots);
    this.release();
  }

  release(): void {
    this.reservedSlots = MIN_SLOTS;
    this.table.plannedSlots = 0;
  }

  delete(key: unknown): boolean {
    const { table } = this;
    const slot = table.find(key);
    if (slot < 0) return false;
    table.removeAt(slot);
    this.tidy(this.reservedSlots);
    return true;
  }

  /**
   * Readies the table for an iteration, and returns the slot at which one in slot order starts.
   * After deletes that is a random full slot. From any fixed start, "delete the first key" is quadratic,
   * because the keys that survive pile up at the far end.
   */
  startIteration(): number {
    const { table } = this;
    if (table.size === 0) return 0;
    if (table.hasDeleted) this.tidy(MIN_SLOTS);
    if (table.settings.order === 'insertion') return 0;
    if (table.settings.seed === 'per-table') this.putOffSpareRoom();
    if (!table.hasDeleted) return 0;
    const { cells, hasher } = table;
    for (let draw = kernel.int32(hasher.seed, table.version | 0); ; draw = (draw + 1) | 0) {
      const slot = kernel.int32(hasher.seed, draw) & cells.mask;
      if (cells.markAt(slot) !== 0) return slot;
    }
  }

  stats(): TableStats {
    const { cells, size, settings } = this.table;
    return measureCells(
      this.slots > cells.slots ? moveKeys(cells, this.slots, size, settings.strategy) : cells,
    );
  }

  private isSparseAt(slots: number): boolean {
    return this.table.size * SPARSE < keyLimit(slots, this.table.settings.maxLoad);
  }

  private snugSlots(): number {
    return slotsFor(2 * this.table.size, this.table.settings.maxLoad);
  }

  private tidy(fewestSlots: number): void {
    const { table, slots } = this;
    if (slots > fewestSlots && this.isSparseAt(slots)) {
      this.resizeIfPossible(Math.max(fewestSlots, this.snugSlots()));
      table.plannedSlots = 0;
    } else if (table.holes > Math.max(table.size, table.cells.slots / 4))
      this.resizeIfPossible(table.cells.slots);
  }

  private putOffSpareRoom(): void {
    const { table } = this;
    if (table.cells.slots === MIN_SLOTS || !this.isSparseAt(table.cells.slots)) return;
    table.plannedSlots = this.slots;
    this.resizeIfPossible(this.snugSlots());
  }

  private resizeIfPossible(slots: number): void {
    try {
      this.table.resize(slots);
    } catch (error) {
      // Without memory for tidier storage, the old still serves.
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

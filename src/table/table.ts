/**
 * The one table under all four classes and the lab's experiments.
 *
 * slot          One position. There is a power of two of them, and one at least is always empty.
 * home          The slot that a key's hash names: its low bits.
 * displacement  How many slots past its home a key sits.
 * cluster       A run of full slots.
 * load          Keys divided by slots.
 * probes        The cost of an insert: the slots from the key's home to the empty slot that gets filled.
 *
 * Iteration guarantees (cursors.ts):
 * - In insertion order, all that the built-ins guarantee.
 * - In slot order it starts at slot 0 until the first delete, and the order is stable between writes.
 *   Deleting the current key and overwriting a value are safe. After any other change the next step throws.
 *
 * A user's `hash` and `equals` run only while the table is whole, and new storage is complete before it
 * replaces the old. So a throw, a call back into the table or a failed allocation cannot damage it.
 */
import { isInt32 } from '../hash/hash-key.js';
import { kernel } from '../hash/host-kernel.js';
import {
  type Cells,
  createCells,
  displacementOf,
  entryMark,
  inlineMark,
  isEntryMark,
  MIN_SLOTS,
} from './cells.js';
import { Entries } from './entries.js';
import { keyLimit, slotsFor } from './growth.js';
import { Hasher } from './hasher.js';
import type { Settings } from './options.js';
import { moveKeys, renumberEntries } from './resize.js';
import { measureCells } from './stats.js';
import type { Strategy } from './strategies.js';

/** A table is sparse when it holds less than its limit divided by this. */
const SPARSE = 8;

export class Table {
  cells: Cells = createCells(MIN_SLOTS);
  mask = MIN_SLOTS - 1;
  size = 0;
  /** The most keys that the present slots hold. */
  limit: number;
  entries: Entries;
  hasher: Hasher;
  /** The probes of all inserts so far. */
  probes = 0;
  /** Changes whenever a key comes or goes. */
  version = 0;
  /** The version that the latest delete made, and the mark of its key. */
  deletedVersion = -1;
  deletedMark = 0;
  /** That key itself if it was inline, and otherwise its serial number, which keeps no object alive. */
  deletedId = 0;
  /** Whether int32 keys sit in the cells, with no entry. */
  readonly inlinesInt32: boolean;
  private hasDeleted = false;
  private reservedSlots = MIN_SLOTS;

  constructor(
    readonly strategy: Strategy,
    readonly settings: Settings,
    readonly hasValues: boolean,
  ) {
    this.limit = keyLimit(MIN_SLOTS, settings.maxLoad);
    this.entries = new Entries(hasValues);
    this.hasher = new Hasher(settings);
    this.inlinesInt32 = !hasValues && settings.order === 'slot' && !settings.hash;
  }

  get slots(): number {
    return this.mask + 1;
  }

  /** Whether so many inline keys go in with no resize and no new seed, and so with nothing that can fail. */
  hasRoomFor(keys: number): boolean {
    return this.inlinesInt32 && !this.hasDeleted && this.size + keys <= this.limit;
  }

  keyAt(slot: number): unknown {
    const payload = this.cells[2 * slot + 1];
    return isEntryMark(this.cells[2 * slot]) ? this.entries.keyAt(payload) : payload;
  }

  valueAt(slot: number): unknown {
    return this.entries.valueAt(this.cells[2 * slot + 1]);
  }

  /** The key's slot, or a negative number. */
  find(key: unknown): number {
    return this.inlinesInt32 && isInt32(key) ? this.findInline(key | 0) : this.findEntry(key);
  }

  /** Adds the key if it is new, and otherwise overwrites its value. */
  put(key: unknown, value?: unknown): void {
    if (this.inlinesInt32 && isInt32(key)) this.putInline(key | 0, kernel.int32(this.hasher.seed, key));
    else this.putEntry(key, value, this.hasher.hash(key));
  }

  private findInline(key: number): number {
    return this.seekInline(key, inlineMark(kernel.int32(this.hasher.seed, key)));
  }

  private findEntry(key: unknown): number {
    return this.seekEntry(key, entryMark(this.hasher.hash(key)));
  }

  seekInline(key: number, mark: number): number {
    const { cells, mask } = this;
    for (let slot = mark; ; slot++) {
      slot = this.strategy.seek(cells, mask, mark, slot & mask);
      if (slot < 0 || cells[2 * slot + 1] === key) return slot;
    }
  }

  putInline(key: number, hash: number): void {
    const mark = inlineMark(hash);
    const slot = this.seekInline(key, mark);
    if (slot >= 0) return;
    this.occupy(mark, key, this.size < this.limit ? ~slot : this.growFor(mark));
  }

  putEntry(key: unknown, value: unknown, hash: number): void {
    const mark = entryMark(hash);
    const found = this.seekEntry(key, mark);
    if (found >= 0) {
      this.entries.setValueAt(this.cells[2 * found + 1], value);
      return;
    }
    const slot = this.size < this.limit ? ~found : this.growFor(mark);
    this.hasher.remember(key);
    this.occupy(mark, this.entries.append(key === 0 ? 0 : key, value), slot);
  }

  delete(key: unknown): boolean {
    const slot = this.find(key);
    if (slot < 0) return false;
    const payload = this.cells[2 * slot + 1];
    this.deletedMark = this.cells[2 * slot];
    this.deletedId = payload;
    if (isEntryMark(this.deletedMark)) {
      this.deletedId = this.entries.serialAt(payload);
      this.entries.remove(payload);
    }
    this.hasher.forget(key);
    this.strategy.remove(this.cells, this.mask, slot);
    this.size--;
    this.deletedVersion = ++this.version;
    this.hasDeleted = true;
    this.tidy(this.reservedSlots);
    return true;
  }

  clear(): void {
    this.adopt(createCells(MIN_SLOTS));
    this.entries = this.entries.cleared();
    // The old keys may come back in their old order, which is the quadratic copy.
    this.hasher = new Hasher(this.settings);
    this.reservedSlots = MIN_SLOTS;
    this.hasDeleted = false;
    if (this.size > 0) this.version++;
    this.size = 0;
  }

  reserve(capacity: number): void {
    const slots = slotsFor(capacity, this.settings.maxLoad);
    if (slots > this.slots) this.resize(slots);
    this.reservedSlots = Math.max(slots, this.reservedSlots);
  }

  shrinkToFit(): void {
    const slots = slotsFor(this.size, this.settings.maxLoad);
    if (slots < this.slots || this.entries.holes > 0) this.resize(slots);
    this.reservedSlots = MIN_SLOTS;
  }

  /**
   * Readies the table for an iteration, and returns the slot at which one in slot order starts.
   * After deletes that is a random full slot. From any fixed start, "delete the first key" is quadratic,
   * because the keys that survive pile up at the far end.
   */
  startIteration(): number {
    if (!this.hasDeleted || this.size === 0) return 0;
    this.tidy(MIN_SLOTS);
    if (this.settings.order === 'insertion') return 0;
    for (let draw = kernel.int32(this.hasher.seed, this.version | 0); ; draw = (draw + 1) | 0) {
      const slot = kernel.int32(this.hasher.seed, draw) & this.mask;
      if (this.cells[2 * slot] !== 0) return slot;
    }
  }

  /** Moves the keys to `slots` slots, and drops the holes among the entries. */
  resize(slots: number): void {
    const moved = createCells(slots, this.size);
    moveKeys(this.cells, moved, this.strategy);
    if (this.entries.holes > 0) {
      const [entries, newIndexes] = this.entries.compacted();
      renumberEntries(moved, newIndexes);
      this.entries = entries;
    }
    this.adopt(moved);
  }

  /** Places every key afresh under another hash, which the caller must use from now on. */
  private rehash(slots: number, hash: (key: unknown) => number): void {
    const { cells, version } = this;
    const moved = createCells(slots, this.size);
    for (let slot = 0; slot <= this.mask; slot++) {
      if (cells[2 * slot] === 0) continue;
      const mark = (isEntryMark(cells[2 * slot]) ? entryMark : inlineMark)(hash(this.keyAt(slot)));
      this.requireUnchanged('hash', version, cells);
      this.strategy.place(moved, slots - 1, mark, cells[2 * slot + 1], mark & (slots - 1));
    }
    this.adopt(moved);
  }

  private seekEntry(key: unknown, mark: number): number {
    const { cells, mask, version } = this;
    const { equals } = this.settings;
    for (let slot = mark; ; slot++) {
      slot = this.strategy.seek(cells, mask, mark, slot & mask);
      if (slot < 0) return slot;
      const resident = this.entries.keyAt(cells[2 * slot + 1]);
      if (resident === key || Object.is(resident, key)) return slot;
      if (equals) {
        const isEqual = equals(resident, key);
        this.requireUnchanged('equals', version, cells);
        if (isEqual) return slot;
      }
    }
  }

  private requireUnchanged(culprit: string, version: number, cells: Cells): void {
    if (version !== this.version || cells !== this.cells) {
      throw new TypeError(`${culprit} changed the table while the table was calling it`);
    }
  }

  /** Doubles the table, and returns the new home of `mark`. */
  private growFor(mark: number): number {
    this.resize(slotsFor(this.size + 1, this.settings.maxLoad));
    return mark & this.mask;
  }

  private occupy(mark: number, payload: number, slot: number): void {
    const filled = this.strategy.place(this.cells, this.mask, mark, payload, slot);
    const probes = displacementOf(mark, filled, this.mask) + 1;
    this.probes += probes;
    this.size++;
    this.version++;
    if (this.hasDeleted && this.hasher.isWornOutBy(probes, this.slots)) this.reseed();
  }

  private adopt(cells: Cells): void {
    this.cells = cells;
    this.mask = (cells.length >> 1) - 1;
    this.limit = keyLimit(this.slots, this.settings.maxLoad);
    this.hasher.longProbes = 0;
  }

  private reseed(): void {
    const hasher = this.hasher.reseeded();
    this.hasher.longProbes = 0;
    this.rehash(this.slots, (key) => hasher.hash(key));
    this.hasher = hasher;
    // No seed mends a weak `hash`, under which this move was itself quadratic: the next waits as long.
    this.hasher.longProbes = -this.size * measureCells(this.cells).displacement.mean;
  }

  /** Keeps the slots and the holes in proportion to the keys, so that iteration costs what it yields. */
  private tidy(fewestSlots: number): void {
    const isSparse = this.size * SPARSE < this.limit && this.slots > fewestSlots;
    if (!isSparse && this.entries.holes <= Math.max(this.size, this.slots / 4)) return;
    try {
      this.resize(
        isSparse ? Math.max(fewestSlots, slotsFor(2 * this.size, this.settings.maxLoad)) : this.slots,
      );
    } catch (error) {
      // Without memory for tidier storage, the old still serves.
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

/**
 * The one hash table under all four classes.
 *
 * slot          One position. There is a power of two of them, and one at least is always empty.
 * home          The slot that a key's hash names: its low bits.
 * displacement  How many slots past its home a key sits.
 * cluster       A run of full slots.
 * load          Keys divided by slots.
 * probes        The cost of an insert: the slots from the key's home to the empty slot that gets filled.
 * packed        Held in the slot itself, as numbers are in slot order (marks.ts).
 * entry         Any other key with its value, in a list on the heap to which the slot points (entries.ts).
 *
 * Iteration guarantees (cursors.ts, slot-cursor.ts):
 * - In insertion order, all that the built-ins guarantee.
 * - In slot order it starts at slot 0 until the first delete, and the order is stable between writes.
 *   Deleting the current key and overwriting a value are safe. After any other change the next step throws.
 *
 * A user's `hash` and `equals` run only while the table is whole, and new storage is complete before it
 * replaces the old. So a throw, a call back into the table or a failed allocation cannot damage it.
 */
import { hashPacked } from '../hash/hash-key.js';
import { kernel } from '../hash/host-kernel.js';
import {
  INT32,
  isInt32,
  isInt32Value,
  type Kind,
  packedHigh,
  packedLow,
  packKey,
  packValue,
  UNPACKED,
  unpack,
  unpackWide,
} from '../hash/packing.js';
import { perTableSeed, type Seed } from '../hash/seed.js';
import type { Settings } from './api/options.js';
import { keyLimit, slotsFor } from './capacity.js';
import { Entries } from './entries.js';
import { guessSlot, seek, slotForNew } from './search.js';
import { Hasher } from './seeding.js';
import { Shortcut } from './shortcut.js';
import {
  displacementOf,
  entryMark,
  hasInt32Value,
  isAllInt32,
  isEntryMark,
  keyKindOf,
  packedMark,
  valueKindOf,
} from './slots/marks.js';
import { moveKeys, rehashKeys, renumberEntries } from './slots/resize.js';
import { Cells, MIN_SLOTS, readKey } from './slots/slots.js';
import { measureCells } from './slots/stats.js';
import type { Strategy } from './slots/strategy.js';
import { CROWD, warnOfCrowd } from './user-hash.js';

export class Table {
  cells = new Cells(MIN_SLOTS);
  entries: Entries;
  size = 0;
  /** The most keys that the present cells hold. */
  limit: number;
  /** Changes whenever a key comes or goes. */
  version = 0;
  /** Changes whenever a packed value is replaced. */
  overwrites = 0;
  hasDeleted = false;
  /** What deletes have left behind since the last resize. */
  holes = 0;
  /** A size that the table grows to in one step, once it would not be sparse there (room.ts). */
  plannedSlots = 0;
  readonly hasher: Hasher;
  readonly shortcut: Shortcut = new Shortcut(this);
  private readonly strategy: Strategy;
  private readonly isOrdered: number;

  constructor(
    readonly settings: Settings,
    seed?: Seed,
  ) {
    this.entries = new Entries(settings.hasValues);
    this.limit = keyLimit(MIN_SLOTS, settings.maxLoad);
    this.hasher = new Hasher(settings, seed);
    this.strategy = settings.strategy;
    this.isOrdered = settings.strategy.isOrdered;
    this.useCells(this.cells);
  }

  keyAt(slot: number): unknown {
    const { words } = this.cells;
    const at = this.cells.startOf(slot);
    return isEntryMark(words[at]) ? this.entries.keyAt(words[at + 1]) : readKey(words, at);
  }

  /** For a Map only. */
  valueAt(slot: number): unknown {
    const { words, width, keyWords } = this.cells;
    const at = Math.imul(slot, width);
    const mark = words[at];
    const valueAt = (at + keyWords + 1) | 0;
    if (hasInt32Value(mark)) return words[valueAt];
    if (isEntryMark(mark)) return this.entries.valueAt(words[at + 1]);
    return unpackWide(valueKindOf(mark), words[valueAt], words[valueAt + 1]);
  }

  /** The same for what `find` has returned. */
  valueOr(slot: number, ifAbsent: unknown): unknown {
    return slot < 0 ? ifAbsent : this.valueAt(slot);
  }

  /** The key's slot, or a negative number. */
  find(key: unknown): number {
    if (this.settings.packs === true) {
      if (typeof key === 'string')
        return this.seekEntry(key, entryMark(kernel.string(this.hasher.seed, key)));
      if (isInt32(key)) return this.findPacked(kernel.int32(this.hasher.seed, key | 0), INT32, key | 0, 0);
      const kind = packKey(key);
      if (kind !== UNPACKED) return this.findWide(kind, packedLow(), packedHigh());
    }
    return this.seekEntry(key, entryMark(this.hasher.hash(key)));
  }

  private findWide(kind: Kind, low: number, high: number): number {
    return this.findPacked(kernel.word64(this.hasher.seed, low, high), kind, low, high);
  }

  private findPacked(hash: number, kind: Kind, low: number, high: number): number {
    const slot = guessSlot(this.cells, hash);
    return this.cells.holds(slot, kind, low, high) ? slot : this.seekPacked(hash, kind, low, high);
  }

  /** The slot of a key that can be packed, or else ~(the slot where it belongs). */
  seekPacked(hash: number, kind: Kind, low: number, high: number): number {
    const { cells } = this;
    for (let slot = hash; ; slot++) {
      slot = seek(cells, this.isOrdered, hash, slot);
      if (slot < 0 || cells.holds(slot, kind, low, high)) return slot;
      // Such a key is an entry all the same if its value cannot be packed.
      if (isEntryMark(cells.markAt(slot)) && this.keyAt(slot) === unpack(kind, low, high)) return slot;
    }
  }

  private seekEntry(key: unknown, mark: number): number {
    const { cells, version } = this;
    const { hash, equals } = this.settings;
    for (let slot = mark, passed = 0; ; slot++) {
      slot = seek(cells, this.isOrdered, mark, slot);
      if (slot < 0) return slot;
      if (cells.markAt(slot) !== mark) continue;
      const resident = this.entries.keyAt(cells.payloadAt(slot));
      if (resident === key || Object.is(resident, key)) return slot;
      if (equals) {
        const isEqual = equals(resident, key);
        this.requireUnchanged('equals', version, cells);
        if (isEqual) return slot;
      }
      if (++passed === CROWD && hash) {
        warnOfCrowd(hash, key);
        this.requireUnchanged('hash', version, cells);
      }
    }
  }

  /** Adds the key if it is new, and otherwise overwrites its value. */
  put(key: unknown, value: unknown): void {
    const { packs, hasValues } = this.settings;
    if (packs === true && isInt32(key) && (hasValues === false || isInt32Value(value))) {
      const mark = packedMark(kernel.int32(this.hasher.seed, key | 0), INT32, INT32);
      this.putPacked(mark, key | 0, 0, hasValues === true ? (value as number) | 0 : 0, 0);
    } else this.putOther(key, value);
  }

  private putOther(key: unknown, value: unknown): void {
    const kind = this.settings.packs === true ? packKey(key) : UNPACKED;
    if (kind === UNPACKED) {
      const mark = entryMark(this.hasher.hash(key));
      this.putEntry(key, value, mark, this.seekEntry(key, mark));
      return;
    }
    const low = packedLow();
    const high = packedHigh();
    const hash = hashPacked(this.hasher.seed, kind, low, high);
    const valueKind = this.settings.hasValues === true ? packValue(value) : INT32;
    if (valueKind === UNPACKED) {
      this.putEntry(key, value, entryMark(hash), this.seekPacked(hash, kind, low, high));
    } else this.putPacked(packedMark(hash, kind, valueKind), low, high, packedLow(), packedHigh());
  }

  putPacked(mark: number, low: number, high: number, valueLow: number, valueHigh: number): void {
    // A new key rarely shares its hash, and then needs no more than this first step.
    let found = seek(this.cells, this.isOrdered, mark, mark);
    if (found >= 0) found = this.seekPacked(mark, keyKindOf(mark), low, high);
    if (found >= 0) {
      if (this.settings.hasValues) this.overwrite(found, mark, low, high, valueLow, valueHigh);
      return;
    }
    if (!this.isWideEnoughFor(mark)) this.widenFor(mark);
    const slot = this.size < this.limit ? ~found : this.growFor(mark) | 0;
    const { cells } = this;
    const filled = this.strategy.vacate(cells, slot);
    // Without each `| 0`, V8 takes these integers through a double.
    cells.fillPacked(slot, mark, low | 0, high | 0, valueLow | 0, valueHigh | 0);
    this.countInsert(mark, filled);
  }

  private overwrite(
    slot: number,
    mark: number,
    low: number,
    high: number,
    valueLow: number,
    valueHigh: number,
  ): void {
    if (isEntryMark(this.cells.markAt(slot))) {
      this.entries.setValueAt(this.cells.payloadAt(slot), unpack(valueKindOf(mark), valueLow, valueHigh));
      return;
    }
    if (!this.isWideEnoughFor(mark)) this.widenFor(mark);
    this.cells.fillPacked(slot, mark, low, high, valueLow, valueHigh);
    this.overwrites++;
  }

  private putEntry(key: unknown, value: unknown, mark: number, found: number): void {
    if (found < 0) {
      const slot = this.size < this.limit ? ~found : this.growFor(mark);
      this.hasher.remember(key);
      const index = this.entries.append(key === 0 ? 0 : key, value);
      const filled = this.strategy.vacate(this.cells, slot);
      this.cells.fill(slot, mark, index);
      this.countInsert(mark, filled);
    } else if (isEntryMark(this.cells.markAt(found))) {
      this.entries.setValueAt(this.cells.payloadAt(found), value);
    } else {
      this.cells.fill(found, mark, this.entries.append(this.keyAt(found), value));
      this.overwrites++;
    }
  }

  private countInsert(mark: number, filled: number): void {
    this.size++;
    this.version++;
    if (this.hasDeleted === true) this.watchWear(mark, filled);
  }

  private watchWear(mark: number, filled: number): void {
    const { mask } = this.cells;
    if (this.hasher.isWornOutBy(displacementOf(mark, filled, mask) + 1, this.size, mask + 1)) this.reseed();
  }

  removeAt(slot: number): void {
    const { cells, entries, settings } = this;
    const mark = cells.markAt(slot);
    if (isEntryMark(mark)) {
      this.hasher.forget(entries.keyAt(cells.payloadAt(slot)));
      entries.remove(cells.payloadAt(slot));
      this.holes++;
    } else if (settings.seed !== 'per-table' && (settings.hasValues || keyKindOf(mark) !== INT32)) {
      // Holes bring on a resize, which can change the order. Under a fixed seed, packing must not show in that.
      this.holes++;
    }
    this.strategy.remove(cells, slot);
    this.size--;
    this.version++;
    this.hasDeleted = true;
  }

  clear(): void {
    const cells = new Cells(MIN_SLOTS);
    this.entries = this.entries.cleared();
    this.hasher.clear();
    this.adopt(cells);
    this.hasDeleted = false;
    if (this.size > 0) this.version++;
    this.size = 0;
  }

  /** Whether the slots have the words for this packed key and its value. */
  isWideEnoughFor(mark: number): boolean {
    const { keyWords, valueWords } = this.cells;
    if (valueWords === 0 && this.settings.hasValues === true) return false;
    return (
      isAllInt32(mark) ||
      ((keyWords > 1 || keyKindOf(mark) === INT32) && (valueWords > 1 || hasInt32Value(mark)))
    );
  }

  private widenFor(mark: number): void {
    const { cells, settings } = this;
    const keyWords = keyKindOf(mark) === INT32 ? cells.keyWords : 2;
    const valueWords =
      valueKindOf(mark) === INT32 ? Math.max(cells.valueWords, Number(settings.hasValues)) : 2;
    this.useCells(cells.widened(keyWords, valueWords));
  }

  /** Doubles the table, and returns the slot where the new key then belongs. */
  private growFor(mark: number): number {
    const slots = slotsFor(this.size + 1, this.settings.maxLoad);
    this.resize(4 * slots >= this.plannedSlots ? Math.max(slots, this.plannedSlots) : slots);
    return slotForNew(this.cells, this.isOrdered, mark);
  }

  /**
   * Moves the keys to `slots` slots, and drops the holes among the entries. Shrinking takes a new seed where
   * it may: under the old one, stretches that deletes in slot order have left dense can land on each other.
   */
  resize(slots: number): void {
    const needsSeed = slots < this.cells.slots && this.settings.seed === 'per-table';
    if (!needsSeed || !this.tryNewSeed(slots))
      this.adoptCompacted(moveKeys(this.cells, slots, this.size, this.strategy));
  }

  private reseed(): void {
    this.hasher.waitFor(0);
    this.tryNewSeed(this.cells.slots);
    this.hasher.waitFor(this.size * measureCells(this.cells).displacement.mean);
  }

  /** Fails if memory runs out, or if a user's `hash` now fails on a key that it once took. */
  private tryNewSeed(slots: number): boolean {
    const { cells, version, hasher } = this;
    const seed = perTableSeed();
    const hashAt = (slot: number): number => {
      const hash = hasher.hash(this.keyAt(slot), seed);
      this.requireUnchanged('hash', version, cells);
      return hash;
    };
    try {
      this.adoptCompacted(rehashKeys(cells, slots, this.size, this.strategy, hashAt), seed);
      return true;
    } catch {
      // The old seed still serves, unless the table is no longer the one that was to be resized.
      this.requireUnchanged('hash', version, cells);
      return false;
    }
  }

  private adoptCompacted(cells: Cells, seed = this.hasher.seed): void {
    if (this.entries.holes > 0) {
      const [entries, newIndexes] = this.entries.compacted();
      renumberEntries(cells, newIndexes);
      this.entries = entries;
    }
    this.hasher.seed = seed;
    this.adopt(cells);
  }

  private adopt(cells: Cells): void {
    this.useCells(cells);
    this.holes = 0;
    this.limit = keyLimit(cells.slots, this.settings.maxLoad);
  }

  /** A new seed comes with new cells, and so the shortcut learns of both here. */
  private useCells(cells: Cells): void {
    this.cells = cells;
    const { packs, hasValues } = this.settings;
    if (packs) this.shortcut.leadTo(cells, this.hasher.seed, hasValues);
  }

  private requireUnchanged(culprit: string, version: number, cells: Cells): void {
    if (version !== this.version || cells !== this.cells) {
      throw new TypeError(`${culprit} changed the table while the table was calling it`);
    }
  }
}

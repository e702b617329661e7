/**
 * The one hash table under all four classes. It decides when to grow, to shrink and to take a new seed.
 * Where a key goes is up to its strategy: the Robin Hood insert is in slots/robin-hood.ts.
 *
 * Above it, a `Store` keeps the first eight keys in a short list, and then hands them to a table. Below it, `Slots`
 * are the bare memory, and decide nothing. Work on many keys at once is in bulk/.
 *
 * slot          One position. There is a power of two of them, and one at least is always empty.
 * home          The slot that a key's hash names: its low bits.
 * displacement  How many slots past its home a key sits.
 * cluster       Full slots in a row.
 * load          Keys divided by slots.
 * probes        The cost of an insert: the slots from the key's home to the empty slot that gets filled.
 * packed        Held in the slot itself, as numbers are in slot order (slots/item.ts).
 * entry         A key and its value that are not packed. They are in a list to which the slot points (entries.ts).
 *
 * Iteration guarantees (iteration/):
 * - In insertion order, all that the built-ins guarantee.
 * - In slot order it starts at slot 0 until the first delete, and the order is stable between writes.
 *   Deleting the current key and overwriting a value are safe. After any other change the next step throws.
 *
 * A write is done when it returns, and a read changes nothing. A user's `hash` and `equals` are called only while
 * the table is consistent, and new storage is complete before it replaces the old. So a throw, a call back into the
 * table or a failed allocation cannot damage it.
 */
import { INT32, isInt32, kindOfValue } from '../hash/packing.js';
import { perTableSeed, type Seed } from '../hash/seed.js';
import type { TableSettings } from './api/options.js';
import { isSparse, keyLimit, MIN_SLOTS, slotsFor } from './capacity.js';
import { Entries } from './entries.js';
import { isTooLong, Seeding } from './seeding.js';
import { asInt32Item, entryItem, type Item, int32Item, packedItem } from './slots/item.js';
import { compactEntries, filtered, grown, rebuilt } from './slots/resize.js';
import { type Equals, Slots } from './slots/slots.js';
import { statsOf, type TableStats } from './slots/stats.js';
import type { Strategy } from './slots/strategy.js';
import { warnIfHashIsWeak } from './user-hash.js';

/** How many random slots `firstSlot` tries. If all are empty, iteration starts at the next full one. */
const MAX_START_DRAWS = 8;

/** Runs optional work, such as a shrink. If an allocation fails, it returns false and the old storage stays in use. */
export function ifMemoryAllows(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Other classes may read a table's fields, but only the table changes them. */
export class Table {
  slots: Slots;
  /** The most keys that the present slots hold. */
  limit: number;
  /** Deletes do not shrink the table below this. */
  reservedSlots = MIN_SLOTS;
  readonly seeding: Seeding;
  private hasDeleted = false;
  private readonly strategy: Strategy;
  private readonly equals: Equals;
  /** Reused for each int32 pair, to avoid an allocation. */
  private readonly spareItem = int32Item(0, 0, 0);

  /** @param version goes up by one whenever a key comes or goes */
  constructor(
    readonly settings: TableSettings,
    seed?: Seed,
    public version = 0,
  ) {
    this.slots = new Slots(MIN_SLOTS, new Entries(settings.hasValues));
    this.limit = keyLimit(MIN_SLOTS, settings.maxLoad);
    this.seeding = new Seeding(settings, seed);
    this.strategy = settings.strategy;
    const { equals } = settings;
    this.equals = equals && ((resident, sought) => this.callUser('equals', () => equals(resident, sought)));
  }

  get size(): number {
    return this.slots.size;
  }

  hash(key: unknown): number {
    return this.seeding.hash(key);
  }

  /** The key's slot, or else a negative number, which `insert` takes as `notFound`. */
  find(key: unknown, hash: number): number {
    return this.strategy.find(this.slots, key, hash, this.equals);
  }

  valueAt(slot: number): unknown {
    return this.slots.valueAt(slot);
  }

  setValueAt(slot: number, hash: number, value: unknown): void {
    const { slots } = this;
    if (kindOfValue(value) === INT32 && slots.replaceInt32(slot, value as number)) return;
    const entry = slots.entryAt(slot);
    if (entry >= 0) slots.entries.setValueAt(entry, value);
    else slots.write(slot, this.itemFor(slots.keyAt(slot), hash, value));
  }

  insert(notFound: number, key: unknown, hash: number, value: unknown): void {
    const from = this.size < this.limit ? ~notFound : this.growFor(hash);
    const filled = this.strategy.insert(this.slots, this.itemFor(key, hash, value), from);
    this.version++;
    if (this.canCluster || this.settings.hash !== undefined) this.checkInsert(key, hash, filled);
  }

  /**
   * Adds keys to a Set in one tight loop, for as long as it needs neither more slots nor a new seed.
   * Returns how many of the first keys it has dealt with.
   */
  addHashed(keys: unknown[], hashes: Int32Array, count: number): number {
    const { slots, strategy, canCluster } = this;
    if (!this.settings.packs || slots.size + count > this.limit) return 0;
    for (let i = 0; i < count; i++) {
      const key = keys[i];
      const hash = hashes[i];
      const slot = strategy.find(slots, key, hash, undefined);
      if (slot >= 0) continue;
      const item = isInt32(key) ? int32Item(hash, key, 0) : this.otherItemFor(key, hash, undefined);
      const filled = strategy.insert(slots, item, ~slot);
      this.version++;
      if (canCluster) this.checkInsert(key, hash, filled);
      if (slots !== this.slots) return i + 1;
    }
    return count;
  }

  /** The caller calls `releaseUnused` after the last of its deletes. */
  removeAt(slot: number): void {
    const { slots } = this;
    const entry = slots.entryAt(slot);
    if (entry >= 0) {
      this.seeding.forget(slots.keyAt(slot));
      slots.entries.remove(entry);
    }
    this.strategy.remove(slots, slot);
    this.version++;
    this.hasDeleted = true;
  }

  /** After deletes, shrinks the slots and compacts the entries if they are mostly empty. */
  releaseUnused(): void {
    const { size, slots, reservedSlots } = this;
    if (slots.length > reservedSlots && isSparse(size, this.limit)) {
      ifMemoryAllows(() => this.resize(Math.max(reservedSlots, slotsFor(2 * size, this.settings.maxLoad))));
    }
    if (slots.entries.holes > Math.max(size, MIN_SLOTS)) ifMemoryAllows(() => compactEntries(this.slots));
  }

  clear(): void {
    const slots = new Slots(MIN_SLOTS, this.slots.entries.cleared());
    if (this.size > 0) this.version++;
    this.adopt(slots);
    this.seeding.clear();
    this.reservedSlots = MIN_SLOTS;
    this.hasDeleted = false;
  }

  /** Whether a table with these settings could take over a copy of these slots, and so this seed. */
  sharesSlotsWith(other: TableSettings): boolean {
    const isAlike = (name: string): boolean => Reflect.get(other, name) === Reflect.get(this.settings, name);
    if (other !== this.settings && !Object.keys(other).every(isAlike)) return false;
    return other.seed === 'per-table' && !this.seeding.hasIdentities;
  }

  /**
   * A copy that is made without hashing any key. The two share a seed until one takes another.
   * @param chosen the keys to keep, as `filtered` takes them
   */
  copy(chosen?: Uint8Array): Table {
    const copy = new Table(this.settings, this.seeding.seed);
    copy.adopt(chosen ? filtered(this.slots, this.firstSlot(), chosen, this.strategy) : this.slots.copy());
    this.seeding.shareWith(copy.seeding);
    return copy;
  }

  stats(): TableStats {
    return statsOf(this.slots);
  }

  reserve(slots: number): void {
    if (slots > this.slots.length) this.resize(slots);
    this.reservedSlots = Math.max(slots, this.reservedSlots);
  }

  shrinkToFit(): void {
    const slots = slotsFor(this.size, this.settings.maxLoad);
    if (slots < this.slots.length) this.resize(slots);
    this.reservedSlots = MIN_SLOTS;
  }

  /**
   * Moves the keys to another number of slots. A table that can have dense stretches shrinks under a new seed if its
   * options allow that, because under the old seed those stretches could overlap.
   * @param expectedKeys how many keys the table is about to hold
   */
  resize(slots: number, expectedKeys = this.size): void {
    if (slots > this.slots.length) this.adopt(grown(this.slots, slots, expectedKeys));
    else if (!(this.canCluster && this.settings.seed === 'per-table' && this.tryNewSeed(slots)))
      this.adopt(rebuilt(this.slots, slots, this.strategy));
  }

  /**
   * Where a pass in slot order starts. After deletes that is a random full slot. From any fixed start, "delete
   * the first key" would leave the keys that survive piled up at the far end.
   */
  firstSlot(): number {
    if (!this.hasDeleted) return 0;
    let random = this.seeding.random(this.version);
    for (let draws = 1; draws < MAX_START_DRAWS && this.slots.isEmpty(this.slots.wrap(random)); draws++) {
      random = this.seeding.random(random);
    }
    return this.slots.wrap(random);
  }

  /** Whether some stretches of the slots can get denser than others: only after a delete, or under a shared seed. */
  private get canCluster(): boolean {
    return this.hasDeleted || this.seeding.isShared;
  }

  /** Makes room for one more key, and returns its home. */
  private growFor(hash: number): number {
    this.resize(slotsFor(this.size + 1, this.settings.maxLoad));
    return this.slots.homeOf(hash);
  }

  /** A long insert means a weak `hash`, or keys that are sorted by the table's seed. */
  private checkInsert(key: unknown, hash: number, filled: number): void {
    const { slots, settings } = this;
    if (settings.hash) warnIfHashIsWeak(slots, hash, filled, settings.hash, key);
    const probes = slots.distance(slots.homeOf(hash), filled) + 1;
    if (this.canCluster && this.seeding.needsReseedAfter(probes, slots)) this.reseed();
  }

  /** An int32 pair needs no wider slots, and no new object for the garbage collector. */
  private itemFor(key: unknown, hash: number, value: unknown): Item {
    const { packs, hasValues } = this.settings;
    if (packs && isInt32(key)) {
      if (!hasValues) return asInt32Item(this.spareItem, hash, key, 0);
      if (this.slots.holdsValues && kindOfValue(value) === INT32)
        return asInt32Item(this.spareItem, hash, key, value as number);
    }
    return this.otherItemFor(key, hash, value);
  }

  /** Packs the key and its value if it can, and otherwise makes them an entry. */
  private otherItemFor(key: unknown, hash: number, value: unknown): Item {
    const { packs, hasValues } = this.settings;
    const item = packs ? packedItem(hash, key, hasValues ? value : 0) : undefined;
    if (item === undefined) {
      this.seeding.remember(key);
      return entryItem(hash, this.slots.entries.append(key, value));
    }
    this.slots.widenFor(item, hasValues);
    return item;
  }

  private reseed(): void {
    const hasNewSeed = this.tryNewSeed(this.slots.length);
    if (hasNewSeed && !this.settings.hash) return;
    // A new seed cannot fix a weak `hash`. If this reseed has not helped, the next one waits until long inserts have
    // cost as much as a reseed does.
    const { longestCluster, displacement } = this.stats();
    if (!hasNewSeed || isTooLong(longestCluster, this.slots))
      this.seeding.delayReseed(2 * this.slots.length + this.size * displacement.mean);
  }

  /** Fails if memory runs out, or if a user's `hash` now fails on a key that it once took. */
  private tryNewSeed(length: number): boolean {
    const { slots, version, seeding } = this;
    const seed = perTableSeed();
    const { entries } = slots;
    const rehash = (key: unknown): number =>
      this.settings.hash ? this.callUser('hash', () => seeding.hash(key, seed)) : seeding.hash(key, seed);
    try {
      // In the order of the entries, strings tend to lie side by side in memory. In slot order each is a cache miss.
      const entryHashes = new Int32Array(entries.length);
      for (let i = entries.skipHoles(0); i < entries.length; i = entries.skipHoles(i + 1))
        entryHashes[i] = rehash(entries.keyAt(i));
      const hashAt = (slot: number): number => {
        const entry = slots.entryAt(slot);
        return entry >= 0 ? entryHashes[entry] : rehash(slots.keyAt(slot));
      };
      this.adopt(rebuilt(slots, length, this.strategy, hashAt));
    } catch {
      // The table goes on with its old seed. Only a `hash` that has changed the table is an error.
      this.requireUnchanged('hash', version, slots);
      return false;
    }
    seeding.adopt(seed);
    return true;
  }

  private adopt(slots: Slots): void {
    this.slots = slots;
    this.limit = keyLimit(slots.length, this.settings.maxLoad);
  }

  /** Calls a user's function in the middle of work that cannot go on if the function changes the table. */
  private callUser<T>(name: string, call: () => T): T {
    const { version, slots } = this;
    const result = call();
    this.requireUnchanged(name, version, slots);
    return result;
  }

  private requireUnchanged(option: string, version: number, slots: Slots): void {
    if (version !== this.version || slots !== this.slots) {
      throw new TypeError(`${option} changed the table while the table was calling it`);
    }
  }
}

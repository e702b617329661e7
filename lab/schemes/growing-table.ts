import { keyLimit, type MaxLoad, type Scheme, type SchemeTable, sizeAfter, type Tally } from './scheme.js';

/** The hash function for a number of slots. It must be the same function wherever it gives the same hashes. */
export type Hashing = (slots: number) => (key: number) => number;

export interface TableRules {
  scheme: Scheme;
  maxLoad: MaxLoad;
  hashing: Hashing;
  /** Whether to grow before the next insert, given the largest displacement at which a new key landed. */
  growsEarly?: (landed: number, size: number, limit: number) => boolean;
}

/** A `counted` table may count its probes without doing them, and then has no keys to read. A `timed` one hashes and inserts key by key, as a real table does. */
export type Use = 'timed' | 'read' | 'counted';

/** One step takes a few milliseconds, so that work can be stopped between steps. */
export const STEP_KEYS = 2 ** 15;
const STEP_PROBES = 2 ** 21;
/** Hashing a block of keys before probing for any lets their cache misses overlap. */
const BLOCK_KEYS = 256;

/** A table of any scheme, which takes the keys of one list in order and grows as it goes. */
export class GrowingTable {
  size = 0;
  slots: number;
  probes = 0;
  /** The probes that moved keys in resizes. */
  resizeProbes = 0;
  private table: Tally & Partial<SchemeTable>;
  private hash: (key: number) => number;
  private farthestLanding = 0;
  /** The keys that a resize has yet to move. Bad hashes can make that slow, so it takes steps too. */
  private unmoved: Int32Array = new Int32Array();
  private readonly create: (slots: number) => Tally;
  private readonly hashes: Int32Array;

  constructor(
    private readonly rules: TableRules,
    use: Use,
  ) {
    const { scheme, hashing, growsEarly } = rules;
    // Growing early needs the displacement of each key, which only a real table has.
    this.create = (use === 'counted' && !growsEarly && scheme.createTally) || scheme.createTable;
    this.hashes = new Int32Array(use === 'timed' || growsEarly ? 1 : BLOCK_KEYS);
    this.slots = scheme.sizes[0];
    this.table = this.create(this.slots);
    this.hash = hashing(this.slots);
  }

  get limit(): number {
    return keyLimit(this.slots, this.rules.maxLoad);
  }

  homeOf(key: number): number {
    return (this.hash(key) >>> 0) % this.slots;
  }

  /** The probes of looking up an absent key in a `counted` table. */
  miss(hash: number): number {
    return (this.table as Required<Tally>).miss(hash);
  }

  /** Writes the keys of `count` slots, `step` apart, to the start of `into`, and returns how many they are. */
  read(into: Int32Array, slot: number, count = 1, step = 1): number {
    const { slots } = this;
    const table = this.table as SchemeTable;
    let length = 0;
    for (let i = 0; i < count; i++, slot += slot + step < slots ? step : step - slots) {
      length = table.readSlot(slot, into, length);
    }
    return length;
  }

  /** Does some of a resize, or else inserts one or more of the keys that come before `end`. */
  step(keys: Int32Array, end: number): void {
    const { size, limit } = this;
    const larger = sizeAfter(this.rules.scheme, this.slots);
    if (this.unmoved.length > 0) this.move();
    else if (size >= limit || (this.mustGrowEarly() && larger > this.slots)) this.resize(larger, keys);
    else this.insert(keys, Math.min(end, limit, size + STEP_KEYS));
  }

  /** @param keys the list, whose start is in the table */
  resize(slots: number, keys: Int32Array): void {
    const hash = this.rules.hashing(slots);
    if (this.table.resize && hash === this.hash) this.table.resize(slots);
    else {
      this.unmoved = this.table.readSlot ? new Int32Array(this.size) : keys.subarray(0, this.size);
      if (this.table.readSlot) this.read(this.unmoved, 0, this.slots);
      this.table = this.create(slots);
      this.hash = hash;
    }
    this.slots = slots;
    this.farthestLanding = 0;
  }

  private move(): void {
    const { unmoved } = this;
    const end = Math.min(unmoved.length, STEP_KEYS);
    const probeLimit = this.table.readSlot ? this.resizeProbes + STEP_PROBES : Infinity;
    let moved = 0;
    for (; moved < end && this.resizeProbes < probeLimit; moved += this.hashes.length) {
      this.resizeProbes += this.insertBlock(unmoved, moved, end);
    }
    moved = Math.min(moved, end);
    this.unmoved = moved < unmoved.length ? unmoved.subarray(moved) : new Int32Array();
  }

  private mustGrowEarly(): boolean {
    return this.rules.growsEarly?.(this.farthestLanding, this.size, this.limit) === true;
  }

  private insert(keys: Int32Array, end: number): void {
    const probeLimit = this.table.readSlot ? this.probes + STEP_PROBES : Infinity;
    do {
      if (this.rules.growsEarly) {
        const landing = this.table.landing?.(keys[this.size], this.hash(keys[this.size])) ?? 0;
        this.farthestLanding = Math.max(this.farthestLanding, landing);
      }
      this.probes += this.insertBlock(keys, this.size, end);
      this.size = Math.min(this.size + this.hashes.length, end);
    } while (this.size < end && this.probes < probeLimit && !this.mustGrowEarly());
  }

  private insertBlock(keys: Int32Array, from: number, end: number): number {
    const { table, hash, hashes } = this;
    const count = Math.min(end - from, hashes.length);
    for (let i = 0; i < count; i++) hashes[i] = hash(keys[from + i]);
    if (count > 1) table.prefetch?.(hashes, count);
    let probes = 0;
    for (let i = 0; i < count; i++) probes += table.insert(keys[from + i], hashes[i]);
    return probes;
  }
}

/** Fills `keys` with the numbers from `first` up. */
export function countFrom(first: number, keys: Int32Array): Int32Array {
  for (let i = 0; i < keys.length; i++) keys[i] = first + i;
  return keys;
}

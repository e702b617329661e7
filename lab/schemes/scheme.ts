import { keyLimit, MAX_SLOTS, type MaxLoad } from '../../src/table/capacity.js';

export { isMaxLoad, keyLimit, type MaxLoad } from '../../src/table/capacity.js';
export { lowestBit } from '../../src/table/slots/bit-set.js';
export { MAX_SLOTS };

/**
 * Counts the probes of inserts into a fixed number of slots. It need not store the keys or make the probes, so it can be
 * much faster than a table. Keys are distinct, positive int32.
 */
export interface Tally {
  /** Returns the probes. There must be room. */
  insert(key: number, hash: number): number;
  /** The probes of looking up an absent key. A `SchemeTable` may leave it out if its scheme has a separate `Tally`. */
  miss?(hash: number): number;
}

/** A real table, which does the probes and keeps the keys. */
export interface SchemeTable extends Tally {
  /** Writes the keys of a slot to `into` from `at` on, and returns the index after them. */
  readSlot(slot: number, into: Int32Array, at: number): number;
  /** For a table that keeps its hashes. Any other is resized by inserting its keys into a new one. */
  resize?(slots: number): void;
  /** Reads the homes of the first `count` hashes, so that their cache misses overlap. */
  prefetch?(hashes: Int32Array, count: number): void;
  /** The displacement at which a new key would land. */
  landing?(key: number, hash: number): number;
}

/** What docs/model.md needs to know of a scheme. */
export interface Formula {
  /** Whether a key whose home is taken goes into the slots just ahead, which makes a hump at some loads. */
  spills?: true;
  /** The mean probes of all the inserts, in random order, that brought a table to this load. */
  meanProbes(load: number): number;
  /** The probes of the first `keys` inserts of a pass over slots that an earlier pass left at `load`. */
  secondPass(keys: number, load: number): number;
}

/** What some designs need of a scheme. */
export type Trait = 'linear probing' | 'a power of two of slots';

/** How a table finds room for a key: a value of `--table`. */
export interface Scheme {
  label: string;
  /** How it finds room, in a sentence. */
  summary: string;
  /** Real tables that work this way. */
  like: string;
  /** What one probe looks at. */
  probe: string;
  traits: readonly Trait[];
  defaultMaxLoad: number;
  /** The numbers of slots that a table grows through. */
  sizes: readonly number[];
  createTable(slots: number): SchemeTable;
  /** For a scheme whose probes can be counted without doing them. */
  createTally?(slots: number): Tally;
  /** For a scheme that needs more of a 64-bit hash than its low word: 32 bits that stand for all of it. */
  narrow?(high: number, low: number, slots: number): number;
  bytes(slots: number, keys: number): number;
  formula?: Formula;
}

export const powersOfTwoFrom = (first: number): number[] =>
  Array.from({ length: Math.log2(MAX_SLOTS / first) + 1 }, (_, doublings) => first << doublings);

export const mostSlots = ({ sizes }: Scheme): number => sizes[sizes.length - 1];

/** The fewest slots that hold `keys` keys. */
export const slotsFor = (scheme: Scheme, keys: number, maxLoad: MaxLoad): number =>
  scheme.sizes.find((slots) => keyLimit(slots, maxLoad) >= keys) ?? mostSlots(scheme);

/** The size that comes `steps` after `slots`, or before it, as far as there is one. */
export const sizeAfter = ({ sizes }: Scheme, slots: number, steps = 1): number =>
  sizes[sizes.indexOf(slots) + steps] ?? slots;

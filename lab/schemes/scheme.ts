import { MAX_SLOTS } from '../../src/table/cells.js';
import { keyLimit, type MaxLoad } from '../../src/table/growth.js';

export { isMaxLoad, keyLimit, type MaxLoad } from '../../src/table/growth.js';

/** Counts the probes of inserts into a fixed number of slots. Keys are distinct, positive int32. */
export interface Tally {
  /** Returns the probes. There must be room. */
  insert(key: number, hash: number): number;
}

/** A real table, which does the probes and keeps the keys. */
export interface SchemeTable extends Tally {
  /** Writes the keys of a slot to `into` from `at` on, and returns the index after them. */
  readSlot(slot: number, into: Int32Array, at: number): number;
  /** For a table that keeps its hashes. Any other is resized by inserting its keys into a new one. */
  resize?(slots: number): void;
  /** The displacement at which a new key would land. */
  landing?(key: number, hash: number): number;
}

/** What docs/model.md needs to know of a scheme. */
export interface Formula {
  /** The mean probes of all the inserts, in random order, that brought a table to this load. */
  meanProbes(load: number): number;
  /** The probes of the first `keys` inserts of a sweep over slots that an earlier sweep left at `load`. */
  secondSweep(keys: number, load: number): number;
}

/** How a table finds room for a key: a value of `--table`. */
export interface Scheme {
  label: string;
  defaultMaxLoad: number;
  /** The numbers of slots that a table grows through. */
  sizes: readonly number[];
  createTable(slots: number): SchemeTable;
  /** For a scheme whose probes can be counted without doing them. */
  createTally?(slots: number): Tally;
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

/** Turns a hash so that its high bits are the ones that name a home among a power of two of slots. */
export function highBitsFirst(hash: number, slots: number): number {
  const bits = 31 - Math.clz32(slots);
  return (hash << bits) | (hash >>> (32 - bits));
}

import { KeySlots } from './key-slots.js';
import { lowestBit, powersOfTwoFrom, type Scheme } from './scheme.js';
import { spillFormula } from './spill-formula.js';

const GROUP = 16;

/**
 * A SwissTable, laid out as Rust's HashSet is. A real one tests a group's 16 control bytes with one SIMD
 * instruction. The keys here are distinct, so a bit for each slot is enough, and a group is half a word.
 */
class SwissTable extends KeySlots {
  private readonly full = new Int32Array(Math.ceil(this.keys.length / 32));
  /** A table of under 32 slots repeats its bits through the word, so that a group still wraps round. */
  private readonly repeats = Math.ceil(0xffff_ffff / (2 ** Math.min(this.keys.length, 32) - 1));

  insert(key: number, hash: number): number {
    const { keys, full } = this;
    const mask = keys.length - 1;
    for (let start = hash & mask, probes = 1; ; start = (start + GROUP * probes++) & mask) {
      const group = (full[start >> 5] >>> start) | ((full[((start + 32) & mask) >> 5] << 1) << ~start);
      const empty = ~group & 0xffff;
      if (empty === 0) continue;
      if (key === 0) return probes;
      const slot = (start + lowestBit(empty)) & mask;
      full[slot >> 5] |= this.repeats << slot;
      keys[slot] = key;
      return probes;
    }
  }
}

export const swiss: Scheme = {
  label: 'SwissTable',
  summary: 'Reads 16 slots at once, in ever longer jumps.',
  like: 'Rust 1.95; nearly Abseil 20260526, Boost 1.91 and Go 1.26',
  probe: 'a group of 16 slots',
  traits: ['a power of two of slots'],
  defaultMaxLoad: 0.875,
  sizes: powersOfTwoFrom(4),
  createTable: (slots) => new SwissTable(slots),
  // A key and a control byte, as in the real one.
  bytes: (slots) => 5 * slots,
  // The mean is a fit to counts of random inserts.
  formula: spillFormula(
    (load) => 1 + 0.32 * load ** 10,
    (distance) => Math.sqrt((2 * distance) / GROUP),
  ),
};

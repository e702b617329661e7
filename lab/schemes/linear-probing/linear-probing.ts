// The library's two strategies. They fill the same slots, so they share a count and a formula.

import { DEFAULT_MAX_LOAD, MIN_SLOTS } from '../../../src/table/capacity.js';
import { RawTable, type StrategyName } from '../../../src/table/raw-table.js';
import { powersOfTwoFrom, type Scheme, type SchemeTable } from '../scheme.js';
import { spillFormula } from '../spill-formula.js';
import { Occupancy } from './occupancy.js';

export class LinearTable extends RawTable implements SchemeTable {
  /** Kept only so that the compiler cannot drop the reads. */
  prefetched = 0;

  prefetch(hashes: Int32Array, count: number): void {
    this.prefetched = this.touch(hashes, count);
  }

  readSlot(slot: number, into: Int32Array, at: number): number {
    const key = this.keyAt(slot);
    if (key !== undefined) into[at++] = key;
    return at;
  }

  landing(key: number, hash: number): number {
    return (~this.seek(key, hash) - hash) & (this.slots - 1);
  }
}

const schemeOf = (strategy: StrategyName, words: Pick<Scheme, 'label' | 'summary' | 'like'>): Scheme => ({
  ...words,
  probe: 'a slot',
  traits: ['linear probing', 'a power of two of slots'],
  defaultMaxLoad: DEFAULT_MAX_LOAD,
  sizes: powersOfTwoFrom(MIN_SLOTS),
  createTable: (slots) => new LinearTable(strategy, slots),
  createTally: (slots) => new Occupancy(slots),
  bytes: (slots) => RawTable.SLOT_BYTES * slots,
  // The mean is Knuth's, and every slot on the way is a probe.
  formula: spillFormula(
    (load) => (1 + 1 / (1 - load)) / 2,
    (distance) => distance,
  ),
});

export const robinHood = schemeOf('robin-hood', {
  label: 'Robin Hood',
  summary: 'Linear probing in which a key takes the slot of one that is nearer to its home.',
  like: 'Rust 1.12, Zeek in 2022',
});
export const linear = schemeOf('linear', {
  label: 'linear probing',
  summary: 'Tries the home, then each next slot.',
  like: 'Zig 0.15, Nim 2.2, Julia 1.12, fastutil 8.5',
});

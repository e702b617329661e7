// The library's two strategies. They fill the same slots, so they share a count and a formula.
import { MIN_SLOTS } from '../../../src/table/cells.js';
import { DEFAULT_MAX_LOAD } from '../../../src/table/growth.js';
import { RawTable, type StrategyName } from '../../../src/table/raw-table.js';
import { powersOfTwoFrom, type Scheme, type SchemeTable } from '../scheme.js';
import { sweepFormula } from '../sweep-formula.js';
import { Occupancy } from './occupancy.js';

export class LinearTable extends RawTable implements SchemeTable {
  readSlot(slot: number, into: Int32Array, at: number): number {
    const key = this.keyAt(slot);
    if (key !== undefined) into[at++] = key;
    return at;
  }

  landing(key: number, hash: number): number {
    return (~this.seek(key, hash) - hash) & (this.slots - 1);
  }
}

const schemeOf = (strategy: StrategyName, label: string): Scheme => ({
  label,
  defaultMaxLoad: DEFAULT_MAX_LOAD,
  sizes: powersOfTwoFrom(MIN_SLOTS),
  createTable: (slots) => new LinearTable(strategy, slots),
  createTally: (slots) => new Occupancy(slots),
  bytes: (slots) => RawTable.SLOT_BYTES * slots,
  // The mean is Knuth's, and every slot on the way is a probe.
  formula: sweepFormula(
    (load) => (1 + 1 / (1 - load)) / 2,
    (distance) => distance,
  ),
});

export const robinHood = schemeOf('robin-hood', 'Robin Hood');
export const linear = schemeOf('linear', 'linear probing');

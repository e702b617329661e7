import assert from 'node:assert/strict';
import { LinearProbingMap, LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { isEntryMark } from '../../src/table/slots/marks.js';
import { Store } from '../../src/table/store.js';
import { Table } from '../../src/table/table.js';

export const SETS = [RobinHoodSet, LinearProbingSet];
export const MAPS = [RobinHoodMap, LinearProbingMap];
export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

/** The private table of a Map or a Set, unless its keys are still in a short list. */
export function tableOf(collection) {
  const { has } = Store.prototype;
  Store.prototype.has = Store.prototype.settledTable;
  const table = collection.has(0);
  Store.prototype.has = has;
  return table;
}

/** The probes of the inserts that `task` makes in the library's tables. */
export function probesIn(task) {
  const { countInsert } = Table.prototype;
  let probes = 0;
  Table.prototype.countInsert = function (mark, filled) {
    probes += ((filled - mark) & this.cells.mask) + 1;
    countInsert.call(this, mark, filled);
  };
  task();
  Table.prototype.countInsert = countInsert;
  return probes;
}

export function assertWhole(collection) {
  const table = tableOf(collection);
  if (!table) return;
  const { cells, size, entries, settings } = table;
  const { slots, mask } = cells;
  assert(slots >= 32 && (slots & mask) === 0, 'slots are a power of two');
  assert(size <= table.limit && table.limit < slots, 'the load is within its limit');
  let [keys, withEntries] = [0, 0];
  for (let slot = 0; slot < slots; slot++) {
    if (cells.markAt(slot) === 0) continue;
    keys++;
    if (isEntryMark(cells.markAt(slot))) withEntries++;
    assert.equal(table.find(table.keyAt(slot)), slot, 'each key is found in its own slot');
    const mostDisplacement = cells.displacementAt((slot - 1) & mask) + 1;
    if (settings.strategy.isOrdered)
      assert(cells.displacementAt(slot) <= mostDisplacement, 'keys are in order of home');
  }
  assert.equal(keys, size, 'the size counts the full slots');
  assert.equal(withEntries, entries.length - entries.holes, 'every entry has a slot');
}

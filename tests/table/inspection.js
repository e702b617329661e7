import assert from 'node:assert/strict';
import { LinearProbingMap, LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { displacementOf } from '../../src/table/cells.js';
import { robinHood } from '../../src/table/strategies.js';
import { Table } from '../../src/table/table.js';

export const SETS = [RobinHoodSet, LinearProbingSet];
export const MAPS = [RobinHoodMap, LinearProbingMap];
export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

/** The private table of a Map or a Set. */
export function tableOf(collection) {
  const { find } = Table.prototype;
  let table;
  Table.prototype.find = function () {
    table = this;
    return -1;
  };
  collection.has(0);
  Table.prototype.find = find;
  return table;
}

export function assertWhole(table) {
  const { cells, mask, slots, size, entries } = table;
  assert(slots >= 32 && (slots & mask) === 0 && cells.length === 2 * slots, 'slots are a power of two');
  assert(size <= table.limit && table.limit < slots, 'the load is within its limit');
  let [keys, withEntries] = [0, 0];
  for (let slot = 0; slot < slots; slot++) {
    if (cells[2 * slot] === 0) continue;
    keys++;
    if (cells[2 * slot] < 0) withEntries++;
    assert.equal(table.find(table.keyAt(slot)), slot, 'each key is found in its own slot');
    const displacement = displacementOf(cells[2 * slot], slot, mask);
    const before = (slot - 1) & mask;
    if (table.strategy === robinHood && displacement > 0) {
      assert(
        displacement <= displacementOf(cells[2 * before], before, mask) + 1,
        'keys are in order of home',
      );
    }
  }
  assert.equal(keys, size, 'the size counts the full slots');
  assert.equal(withEntries, entries.length - entries.holes, 'every entry has a slot');
}

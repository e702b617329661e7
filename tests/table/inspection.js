import assert from 'node:assert/strict';
import { LinearProbingMap, LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { linearProbing } from '../../src/table/slots/linear-probing.js';
import { robinHood } from '../../src/table/slots/robin-hood.js';
import { Store } from '../../src/table/store.js';

export const SETS = [RobinHoodSet, LinearProbingSet];
export const MAPS = [RobinHoodMap, LinearProbingMap];
export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

/** The private table of a Map or a Set, unless its keys are still in a short list. */
export function tableOf(collection) {
  const { has } = Store.prototype;
  Store.prototype.has = function () {
    return this.table;
  };
  const table = collection.has(0);
  Store.prototype.has = has;
  return table;
}

/** The probes of the inserts that `task` makes in the library's tables. */
export function probesIn(task) {
  let probes = 0;
  const strategies = [robinHood, linearProbing];
  for (const strategy of strategies) {
    strategy.insert = (slots, item, from) => {
      const home = slots.homeOf(item.mark);
      const filled = Object.getPrototypeOf(strategy).insert(slots, item, from);
      probes += slots.distance(home, filled) + 1;
      return filled;
    };
  }
  task();
  for (const strategy of strategies) delete strategy.insert;
  return probes;
}

export function assertWhole(collection) {
  const table = tableOf(collection);
  if (!table) return;
  const { slots, size, limit, strategy } = table;
  const { length, entries } = slots;
  assert(length >= 32 && (length & (length - 1)) === 0, 'slots are a power of two');
  assert(size <= limit && limit < length, 'the load is within its limit');
  let [keys, withEntries] = [0, 0];
  for (let slot = 0; slot < length; slot++) {
    if (slots.isEmpty(slot)) continue;
    keys++;
    if (slots.entryAt(slot) >= 0) withEntries++;
    const key = slots.keyAt(slot);
    assert.equal(table.find(key, table.hash(key)), slot, 'each key is found in its own slot');
    const mostDisplacement = slots.displacementAt(slots.wrap(slot - 1)) + 1;
    if (strategy === robinHood)
      assert(slots.displacementAt(slot) <= mostDisplacement, 'keys are in order of home');
  }
  assert.equal(keys, size, 'the size counts the full slots');
  assert.equal(withEntries, entries.length - entries.holes, 'every entry has a slot');
}

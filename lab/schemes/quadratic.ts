import { KeySlots } from './key-slots.js';
import { powersOfTwoFrom, type Scheme } from './scheme.js';
import { spillFormula } from './spill-formula.js';

/** Steps of 1, 2, 3, … reach every one of a power of two of slots. */
class QuadraticTable extends KeySlots {
  insert(key: number, hash: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let slot = hash & mask;
    let probes = 1;
    while (keys[slot] !== 0) slot = (slot + probes++) & mask;
    keys[slot] = key;
    return probes;
  }
}

export const quadratic: Scheme = {
  label: 'quadratic probing',
  summary: 'Steps on by 1 slot, then 2, then 3.',
  like: 'khash 0.2.8, dense_hash_set 2.0',
  probe: 'a slot',
  traits: ['a power of two of slots'],
  defaultMaxLoad: 0.75,
  sizes: powersOfTwoFrom(32),
  createTable: (slots) => new QuadraticTable(slots),
  bytes: (slots) => 4 * slots,
  // The mean is Knuth's, for keys that share their steps when they share a home.
  formula: spillFormula(
    (load) => 1 - Math.log(1 - load) - load / 2,
    (distance) => Math.sqrt(2 * distance),
  ),
};

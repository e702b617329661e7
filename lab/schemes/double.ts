import { mix } from './bits.js';
import { KeySlots } from './key-slots.js';
import { powersOfTwoFrom, type Scheme } from './scheme.js';

/** Keys with one home take different steps, so a full stretch is left at once. An odd step reaches every slot. */
class DoubleHashingTable extends KeySlots {
  insert(key: number, hash: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    const step = (mix(hash) & mask) | 1;
    let slot = hash & mask;
    let probes = 1;
    for (; keys[slot] !== 0; probes++) slot = (slot + step) & mask;
    keys[slot] = key;
    return probes;
  }
}

export const double: Scheme = {
  label: 'double hashing',
  summary: 'Each key steps on by a distance of its own.',
  like: 'Trove 3; nearly Python 3’s set',
  probe: 'a slot',
  traits: ['a power of two of slots'],
  defaultMaxLoad: 0.75,
  sizes: powersOfTwoFrom(32),
  createTable: (slots) => new DoubleHashingTable(slots),
  narrow: (high, low, slots) => low ^ (mix(high) & -slots),
  bytes: (slots) => 4 * slots,
};

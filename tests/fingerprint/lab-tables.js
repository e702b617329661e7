// Tables of the lab's schemes and designs, each instance with random numbers of its own.
import { DESIGNS } from '../../lab/experiment/designs.js';
import { takeFingerprint } from '../../lab/fingerprint/take.js';
import { highBitsFirst, mix } from '../../lab/schemes/bits.js';
import { countFrom, GrowingTable } from '../../lab/schemes/growing-table.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';

export const keysOf = (count) => countFrom(1, new Int32Array(count));
export const seededHash = (seed) => (key) => mix(mix(key) ^ mix(~seed));

/** Gives a function that fills a new table with so many keys, and returns its order. */
export function tablesOf(table, design, hashingOf) {
  const {
    seed,
    reseed = (hash) => hash,
    index,
    walk,
    order,
    growsEarly,
    maxLoad = SCHEMES[table].defaultMaxLoad,
  } = DESIGNS[design];
  let instances = 0;
  return (count) => {
    const keys = keysOf(count);
    if (order === 'insertion') return keys;
    const random = mix(++instances);
    const hash = seededHash(seed === 'per-table' ? instances : 0);
    const usual = (slots) => (key) => highBitsFirst(reseed(hash(key), random), index === 'high' ? slots : 1);
    const hashing = hashingOf?.(instances) ?? (seed === 'per-capacity' ? seededHash : usual);
    const filled = new GrowingTable({ scheme: SCHEMES[table], maxLoad, hashing, growsEarly }, 'read');
    while (filled.size < count) filled.step(keys, count);
    const { start = 0, step = 1 } = walk?.(filled.slots, random >>> 0) ?? {};
    filled.read(keys, start, filled.slots, step % filled.slots);
    return keys;
  };
}

export function fingerprintOf(orderOf, spoil = (answer) => answer) {
  const asking = takeFingerprint(keysOf);
  let { value, done } = asking.next();
  while (!done) ({ value, done } = asking.next(spoil([...orderOf(value.keys), ...orderOf(value.steps)])));
  return value;
}

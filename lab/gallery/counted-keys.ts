import { hashKey } from '../../src/hash/hash-key.js';
import { seedFromBytes } from '../../src/hash/seed.js';
import type { TableOptions } from '../../src/index.js';
import type { Work } from './case.js';

/** Fixed, so that every run counts the same. Insertion order keeps that safe from the quadratic copy. */
const SIP_KEY = new Uint8Array(16);

/**
 * Options for a table that count each key it hashes or compares. A scan uses the same `equals`.
 * Keys are objects, because a table finds two primitives identical without calling `equals`.
 */
export function countedKeys<K extends object>(
  work: Work,
  textOf: (key: K) => string,
  areEqual = (a: K, b: K): boolean => textOf(a) === textOf(b),
): TableOptions<K> & { equals: typeof areEqual } {
  const seed = seedFromBytes(SIP_KEY);
  return {
    seed: 'none',
    order: 'insertion',
    hash(key) {
      work.count++;
      return hashKey(seed, textOf(key), undefined);
    },
    equals(a, b) {
      work.count++;
      return areEqual(a, b);
    },
  };
}

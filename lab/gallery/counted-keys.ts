import type { TableOptions } from '../../src/index.js';
import { textHash } from '../experiment/sip-hash.js';
import type { Work } from './case.js';

/** Fixed, so that every run counts the same. Insertion order keeps that safe from the quadratic copy. */
const hashText = textHash('0'.repeat(32));

/**
 * Options for a table that count each key it hashes or compares. A scan uses the same `equals`.
 * Keys are objects, because a table finds two primitives identical without calling `equals`.
 */
export function countedKeys<K extends object>(
  work: Work,
  textOf: (key: K) => string,
  areEqual = (a: K, b: K): boolean => textOf(a) === textOf(b),
): TableOptions<K> & { equals: typeof areEqual } {
  return {
    seed: 'none',
    order: 'insertion',
    hash(key) {
      work.count++;
      return hashText(textOf(key));
    },
    equals(a, b) {
      work.count++;
      return areEqual(a, b);
    },
  };
}

import type { TableOptions } from '../../src/index.js';
import { textHash } from '../experiment/sip-hash.js';

/** A count that an algorithm adds to as it goes. */
export interface WorkCounter {
  count: number;
}

/** What a reader is told about a case. */
export interface CaseStory {
  name: string;
  /** Who had the bug. */
  who: string;
  /** The title of its post on the blog Accidentally Quadratic. */
  post: string;
  postUrl?: string;
  original: string;
  fix: string;
  /** What both versions count. */
  unit: string;
  /** What the size is a number of. */
  sizeUnit: string;
}

/**
 * An accidental quadratic and its fix, which give the same output for every input. The page shows the two
 * methods as they are written, so keep their lines short, and see listing.ts for how to mark one.
 */
export interface GalleryCase<Input = unknown, Output = unknown> {
  story: CaseStory;
  /** An input that shows the bug. Each run gets its own, and may change it. */
  input(size: number): Input;
  original(input: Input, work: WorkCounter): Output;
  fixed(input: Input, work: WorkCounter): Output;
}

export function numbered<T>(count: number, create: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => create(index));
}

/** Fixed, so that every run counts the same. Insertion order keeps that safe from the quadratic copy. */
const hashText = textHash('0'.repeat(32));

/**
 * Table options that count each key that is hashed or compared. A version that scans a list uses the same `equals`.
 * Keys are objects, because a table finds two primitives identical without calling `equals`.
 */
export function countedKeys<K extends object>(
  work: WorkCounter,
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

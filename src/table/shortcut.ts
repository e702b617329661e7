import { kernel } from '../hash/host-kernel.js';
import { INT32, type Kind } from '../hash/packing.js';
import type { Seed } from '../hash/seed.js';
import { packedMark } from './slots/marks.js';
import type { Cells } from './slots/slots.js';

/** No table has this seed, and so the kernel never has it. */
const CLOSED: Seed = { a: 0, b: 0, c: 0, d: 0 };
const NO_WORDS: Int32Array = new Int32Array(0);

/** The table's full search, for the keys that are absent or far from home. */
interface Search {
  seekPacked(mark: number, kind: Kind, low: number, high: number): number;
  valueOr(slot: number, ifAbsent: unknown): unknown;
}

const holds = (words: Int32Array, at: number, mark: number, key: number): boolean =>
  words[at] === mark && words[(at + 1) | 0] === key;

/**
 * `has` and `get` of an int32 key. A lookup in a large table is a wait for memory, and the processor starts on the
 * next ones meanwhile only if few instructions lie between them: twenty more can make it a third slower. So the
 * table keeps all that such a lookup reads in this one object, and one comparison says whether it applies.
 */
export class Shortcut {
  private seed = CLOSED;
  private words = NO_WORDS;
  private mask = 0;
  private width = 0;

  constructor(private readonly search: Search) {}

  /** It serves a Set, and a Map whose packed keys and values are all int32. */
  leadTo({ words, mask, width, valueWords }: Cells, seed: Seed, hasValues: boolean): void {
    this.seed = !hasValues || (width === 3 && valueWords === 1) ? seed : CLOSED;
    this.words = words;
    this.mask = mask;
    this.width = width;
  }

  /** The table's own `find` leaves its seed in the kernel, and so opens the shortcut. */
  isOpen(): boolean {
    return this.seed === kernel.latestSeed;
  }

  has(key: number): boolean {
    const mark = packedMark(kernel.int32Again(key), INT32, INT32);
    const { words, width } = this;
    const home = Math.imul(mark & this.mask, width);
    const third = (home + width + width) | 0;
    if (holds(words, home, mark, key) || holds(words, (home + width) | 0, mark, key)) return true;
    if (holds(words, third, mark, key) || holds(words, (third + width) | 0, mark, key)) return true;
    return this.search.seekPacked(mark, INT32, key, 0) >= 0;
  }

  /** For a Map only, whose slots here are a mark, a key and a value. */
  get(key: number, ifAbsent: unknown): unknown {
    const mark = packedMark(kernel.int32Again(key), INT32, INT32);
    const { words } = this;
    const home = Math.imul(mark & this.mask, 3);
    if (holds(words, home, mark, key)) return words[(home + 2) | 0];
    if (holds(words, (home + 3) | 0, mark, key)) return words[(home + 5) | 0];
    if (holds(words, (home + 6) | 0, mark, key)) return words[(home + 8) | 0];
    if (holds(words, (home + 9) | 0, mark, key)) return words[(home + 11) | 0];
    return this.search.valueOr(this.search.seekPacked(mark, INT32, key, 0), ifAbsent);
  }
}

/** Never open. */
export const NO_SHORTCUT: Shortcut = new Shortcut({} as Search);

import { INT32, unpackWide } from '../hash/packing.js';
import { displacementOf, keyKindOf, valueKindOf } from './marks.js';

export const MIN_SLOTS = 32;
export const MAX_SLOTS = 2 ** 28;

const WORDS_PER_MEMORY_PAGE = 1024;

const swapWords = (words: Int32Array, at: number, otherAt: number): void => {
  const word = words[at];
  words[at] = words[otherAt];
  words[otherAt] = word;
};

/**
 * The slots of a table, side by side in one array of int32, so that a lookup is one cache miss.
 * A slot is a mark (marks.ts), one or two words for the key, and up to two for the value.
 */
export class Cells {
  readonly words: Int32Array;
  readonly mask: number;
  /** The words of one slot. */
  readonly width: number;

  constructor(
    slots: number,
    readonly keyWords = 1,
    readonly valueWords = 0,
  ) {
    this.mask = slots - 1;
    this.width = 1 + keyWords + valueWords;
    this.words = new Int32Array(slots * this.width);
  }

  get slots(): number {
    return this.mask + 1;
  }

  /** Readies empty cells for `keys` keys. A fresh page of memory faults twice if it is read before it is written. */
  warmedFor(keys: number): this {
    const { words } = this;
    if (keys * WORDS_PER_MEMORY_PAGE > words.length) {
      for (let at = 0; at < words.length; at += WORDS_PER_MEMORY_PAGE) words[at] = 0;
    }
    return this;
  }

  /** Where the slot's words begin. */
  startOf(slot: number): number {
    return Math.imul(slot, this.width);
  }

  markAt(slot: number): number {
    return this.words[Math.imul(slot, this.width)];
  }

  displacementAt(slot: number): number {
    return displacementOf(this.markAt(slot), slot, this.mask);
  }

  /** The word after the mark: an int32 key, or the index of an entry. */
  payloadAt(slot: number): number {
    return this.words[this.startOf(slot) + 1];
  }

  fill(slot: number, mark: number, payload: number): void {
    const at = this.startOf(slot);
    this.words[at] = mark;
    this.words[at + 1] = payload;
  }

  /** Leaves out the words that these cells have no room for. */
  fillPacked(
    slot: number,
    mark: number,
    low: number,
    high: number,
    valueLow: number,
    valueHigh: number,
  ): void {
    const { words, keyWords, valueWords } = this;
    const at = this.startOf(slot);
    words[at] = mark;
    words[at + 1] = low;
    if (keyWords > 1) words[at + 2] = high;
    if (valueWords > 0) words[at + keyWords + 1] = valueLow;
    if (valueWords > 1) words[at + keyWords + 2] = valueHigh;
  }

  /** Copies a slot of these cells, or of others of the same width. A loop would take twice as long. */
  copy(source: Cells, from: number, to: number): void {
    const { words, width } = this;
    const origin = source.words;
    const fromAt = Math.imul(from, width);
    const toAt = Math.imul(to, width);
    words[toAt] = origin[fromAt];
    words[toAt + 1] = origin[fromAt + 1];
    if (width > 2) words[toAt + 2] = origin[fromAt + 2];
    if (width > 3) words[toAt + 3] = origin[fromAt + 3];
    if (width > 4) words[toAt + 4] = origin[fromAt + 4];
  }

  swap(slot: number, other: number): void {
    const { words, width } = this;
    const at = Math.imul(slot, width);
    const otherAt = Math.imul(other, width);
    swapWords(words, at, otherAt);
    swapWords(words, at + 1, otherAt + 1);
    if (width > 2) swapWords(words, at + 2, otherAt + 2);
    if (width > 3) swapWords(words, at + 3, otherAt + 3);
    if (width > 4) swapWords(words, at + 4, otherAt + 4);
  }

  empty(slot: number): void {
    this.words[this.startOf(slot)] = 0;
  }

  /** A copy with more words to a slot, and every key in the slot that it had. */
  widened(keyWords: number, valueWords: number): Cells {
    const wide = new Cells(this.slots, keyWords, valueWords);
    const { words, width } = this;
    for (let slot = 0, at = 0; slot <= this.mask; slot++, at += width) {
      if (words[at] === 0) continue;
      // Words that the kinds leave unused may hold anything.
      const last = words[at + width - 1];
      const valueLow = this.valueWords > 1 ? words[at + width - 2] : last;
      wide.fillPacked(slot, words[at], words[at + 1], words[at + this.keyWords], valueLow, last);
    }
    return wide;
  }
}

/** The packed key of the slot whose words begin at `at`. */
export const readKey = (words: ArrayLike<number>, at: number): number | bigint => {
  const kind = keyKindOf(words[at]);
  return kind === INT32 ? words[at + 1] : unpackWide(kind, words[at + 1], words[at + 2]);
};

/** The packed value of the slot whose words begin at `at`. */
export const readValue = (words: ArrayLike<number>, at: number, keyWords: number): number | bigint => {
  const kind = valueKindOf(words[at]);
  const low = words[at + keyWords + 1];
  return kind === INT32 ? low : unpackWide(kind, low, words[at + keyWords + 2]);
};

import { INT32, type Kind, unpackWide } from '../../hash/packing.js';
import { displacementOf, isEntryMark, keyKindOf } from './marks.js';

export const MIN_SLOTS = 32;
export const MAX_SLOTS = 2 ** 28;

/** Empty slots after the last, so that a look ahead need not wrap around. */
const SPARE_SLOTS = 3;
/** Up to this many words, a loop copies faster than `set`. */
const SHORT_COPY = 32;
const WORDS_PER_MEMORY_PAGE = 1024;

/** A loop would take twice as long. */
export const copySlot = (
  width: number,
  from: Int32Array,
  fromAt: number,
  to: Int32Array,
  toAt: number,
): void => {
  to[toAt] = from[fromAt];
  to[toAt + 1] = from[fromAt + 1];
  if (width === 2) return;
  to[toAt + 2] = from[fromAt + 2];
  if (width > 3) to[toAt + 3] = from[fromAt + 3];
  if (width > 4) to[toAt + 4] = from[fromAt + 4];
};

/** A condition as all bits or none. Acting on one takes no branch, which the processor could mispredict. */
type Flag = number;
export const isLess = (a: number, b: number): Flag => (a - b) >> 31;

/** Writes a word and returns the one that was there, or else leaves both as they are. */
export const exchangeIf = (flag: Flag, words: Int32Array, at: number, word: number): number => {
  const old = words[at];
  const change = (old ^ word) & flag;
  words[at] = old ^ change;
  return word ^ change;
};

/** The same for the words that two slots have past their first two. */
export const swapWideWordsIf = (
  flag: Flag,
  words: Int32Array,
  width: number,
  at: number,
  other: number,
): void => {
  words[at + 2] = exchangeIf(flag, words, other + 2, words[at + 2]);
  if (width > 3) words[at + 3] = exchangeIf(flag, words, other + 3, words[at + 3]);
  if (width > 4) words[at + 4] = exchangeIf(flag, words, other + 4, words[at + 4]);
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
    this.words = new Int32Array((slots + SPARE_SLOTS) * this.width);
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

  /** Whether this packed key is in the slot. */
  holds(slot: number, kind: Kind, low: number, high: number): boolean {
    const { words } = this;
    const at = Math.imul(slot, this.width);
    const mark = words[at];
    if (words[(at + 1) | 0] !== low || keyKindOf(mark) !== kind || isEntryMark(mark)) return false;
    return kind === INT32 || words[(at + 2) | 0] === high;
  }

  /** Copies the words of the slots from `from` up to `to`, which may be around the end. */
  copyOut(from: number, to: number, into: Int32Array, at: number): void {
    const { words, width } = this;
    const end = this.slots * width;
    const first = (from & this.mask) * width;
    const length = (to - from) * width;
    if (length > SHORT_COPY && first + length <= end) into.set(words.subarray(first, first + length), at);
    else for (let i = 0; i < length; i++) into[at + i] = words[first + i < end ? first + i : first + i - end];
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
    if (this.width === 2) return;
    if (keyWords > 1) words[at + 2] = high;
    if (valueWords > 0) words[at + keyWords + 1] = valueLow;
    if (valueWords > 1) words[at + keyWords + 2] = valueHigh;
  }

  move(from: number, to: number): void {
    const { words, width } = this;
    copySlot(width, words, Math.imul(from, width), words, Math.imul(to, width));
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
export const readKey = (words: Int32Array, at: number): number | bigint => {
  const kind = keyKindOf(words[at]);
  return kind === INT32 ? words[(at + 1) | 0] : unpackWide(kind, words[at + 1], words[at + 2]);
};

/**
 * Lists where the full slots begin among the words from `from` up to `to`, and returns the end of the list.
 * It has no branch, which would often be mispredicted.
 */
export function listFull(
  words: Int32Array,
  width: number,
  from: number,
  to: number,
  list: Int32Array,
  start: number,
): number {
  let end = start;
  for (let at = from; at < to; at = (at + width) | 0) {
    const mark = words[at];
    list[end] = at;
    end = (end + ((mark | -mark) >>> 31)) | 0;
  }
  return end;
}

import { FLOAT64, INT32, IS_LITTLE_ENDIAN, type PackedKind, unpack } from '../../hash/packing.js';
import type { Entries } from '../entries.js';
import { BitSet } from './bit-set.js';
import type { Item } from './item.js';
import {
  EMPTY,
  fullBit,
  hasHash,
  hasInt32Value,
  isEntryMark,
  isInt32Mark,
  keyKindOf,
  valueKindOf,
} from './marks.js';

/** The `equals` option, if there is one. */
export type Equals = ((resident: unknown, sought: unknown) => boolean) | undefined;

const isSameKey = (resident: unknown, sought: unknown, equals: Equals): boolean =>
  resident === sought || Object.is(resident, sought) || Boolean(equals?.(resident, sought));

/** How many slots `int32NearHome` looks at. */
const NEAR = 4;

const wordsFor = (kind: PackedKind): number => (kind === INT32 ? 1 : 2);

/** Writes a word, and returns the one that was there. */
const exchange = (words: Int32Array, at: number, word: number): number => {
  const old = words[at];
  words[at] = word;
  return old;
};

/**
 * The slots of a table, side by side in one array of int32, so that a lookup is one cache miss.
 * A slot is a mark (marks.ts), one or two words for the key, and up to two for the value.
 *
 * The methods deal with int32 themselves, and leave wider items to a helper. V8 inlines only so much into one
 * loop, and the cache misses of two lookups overlap only if each lookup is short.
 */
export class Slots {
  /** How many of the slots are full. */
  size = 0;
  /** What `prefetch` has read. It is stored only so that the compiler cannot drop the reads. */
  prefetched = 0;
  /** The words of one slot. */
  private width: number;
  private words: Int32Array;
  /** The same memory as `words`. */
  private bytes: DataView;
  private readonly mask: number;
  /** Lets a pass skip the empty slots, which in reserved room can be nearly all. */
  private readonly full: BitSet;
  /** Keeping `full` up to date costs an insert a cache miss, so it is kept only from the first iteration on. */
  private tracksFull = false;

  /**
   * @param length a power of two
   * @param entries the keys and values that the slots do not hold themselves
   */
  constructor(
    readonly length: number,
    public entries: Entries,
    private keyWords = 1,
    private valueWords = 0,
  ) {
    this.mask = length - 1;
    this.width = 1 + keyWords + valueWords;
    this.words = new Int32Array(length * this.width);
    this.bytes = new DataView(this.words.buffer);
    this.full = new BitSet(length);
  }

  /** New, empty slots that are as wide as these. */
  emptyLike(length: number, expectedKeys = this.size, entries = this.entries): Slots {
    const copy = new Slots(length, entries, this.keyWords, this.valueWords);
    // A new page of memory causes two page faults if it is read before it is written. So all pages are written now,
    // unless the keys are so few that most pages would stay unused.
    if (length <= 16 * expectedKeys) copy.words.fill(EMPTY);
    return copy;
  }

  /** The same items in the same slots, over a copy of the entries. */
  copy(): Slots {
    const copy = new Slots(this.length, this.entries.copy(), this.keyWords, this.valueWords);
    copy.words.set(this.words);
    copy.size = this.size;
    return copy;
  }

  /** How many of the keys have no entry. */
  get packedKeys(): number {
    return this.size - (this.entries.length - this.entries.holes);
  }

  get holdsValues(): boolean {
    return this.valueWords > 0;
  }

  homeOf(hash: number): number {
    return hash & this.mask;
  }

  /** The slot at a position that may count on past the last slot. */
  wrap(position: number): number {
    return position & this.mask;
  }

  next(slot: number): number {
    return (slot + 1) & this.mask;
  }

  /** The steps from one slot forwards to another, wrapping around the end. */
  distance(from: number, to: number): number {
    return (to - from) & this.mask;
  }

  /** The first position from this one on whose slot is full. If all are empty, that is one whole table length on. */
  nextFull(position: number): number {
    if (this.size === 0) return position + this.length;
    if (!this.tracksFull) this.trackFull();
    const slot = this.wrap(position);
    const found = this.full.next(slot);
    return position + this.distance(slot, found >= 0 ? found : this.full.next(0));
  }

  /** A bit for each of the few slots after one that `nextFull` has found: 1 if it is full. */
  fullAfter(position: number): number {
    return this.full.bitsAfter(this.wrap(position));
  }

  markAt(slot: number): number {
    return this.words[Math.imul(slot, this.width)];
  }

  isEmpty(slot: number): boolean {
    return this.markAt(slot) === EMPTY;
  }

  /** How far a slot lies past the home of a mark. */
  displacementOf(mark: number, slot: number): number {
    return (slot - mark) & this.mask;
  }

  displacementAt(slot: number): number {
    return this.displacementOf(this.markAt(slot), slot);
  }

  hasHashAt(slot: number, hash: number): boolean {
    return hasHash(this.markAt(slot), hash);
  }

  /** Brings the slots near these hashes' homes into the processor's cache. */
  prefetch(hashes: Int32Array, count: number): void {
    const { words, mask, width } = this;
    let prefetched = 0;
    // The loop is unrolled, because with fewer instructions between the reads more cache misses overlap.
    for (let i = 1; i < count; i += 2) {
      const first = hashes[i - 1];
      const second = hashes[i];
      prefetched |= words[Math.imul(first & mask, width)] | words[Math.imul((first + 3) & mask, width)];
      prefetched |= words[Math.imul(second & mask, width)] | words[Math.imul((second + 3) & mask, width)];
    }
    this.prefetched = prefetched;
  }

  /** Whether a full slot has this key: the same by SameValueZero, or else by `equals`. */
  holds(slot: number, key: unknown, equals: Equals): boolean {
    const at = this.startOf(slot);
    return isInt32Mark(this.words[at])
      ? this.words[at + 1] === key
      : isSameKey(this.keyAt(slot), key, equals);
  }

  /** The index of the slot's entry, or -1 if its key and value are packed. */
  entryAt(slot: number): number {
    return isEntryMark(this.markAt(slot)) ? this.words[this.startOf(slot) + 1] : -1;
  }

  keyAt(slot: number): unknown {
    const at = this.startOf(slot);
    return isInt32Mark(this.words[at]) ? this.words[at + 1] : this.decodeKey(at);
  }

  /** For a Map only. */
  valueAt(slot: number): unknown {
    const at = this.startOf(slot);
    return hasInt32Value(this.words[at]) ? this.words[at + 1 + this.keyWords] : this.decodeValue(at);
  }

  /** A Map's int32 value, if its int32 key sits near its home, as most do. Otherwise only a search can tell. */
  int32NearHome(key: unknown, hash: number): number | undefined {
    for (let slot = this.homeOf(hash), step = 0; step < NEAR; slot = this.next(slot), step++) {
      const at = this.startOf(slot);
      if (this.words[at + 1] === key && isInt32Mark(this.words[at]))
        return this.words[at + 1 + this.keyWords];
    }
    return undefined;
  }

  read(slot: number): Item {
    const { words, keyWords, valueWords } = this;
    const at = this.startOf(slot);
    return {
      mark: words[at],
      keyLow: words[at + 1],
      keyHigh: keyWords > 1 ? words[at + 2] : 0,
      valueLow: valueWords > 0 ? words[at + keyWords + 1] : 0,
      valueHigh: valueWords > 1 ? words[at + keyWords + 2] : 0,
    };
  }

  /** Replaces the item of a full slot. */
  write(slot: number, item: Item): void {
    const at = this.startOf(slot);
    this.words[at] = item.mark;
    this.words[at + 1] = item.keyLow;
    if (this.width > 2) this.writeRest(at, item);
  }

  /** Replaces a packed int32 value with another, and returns false for any other slot. For a Map only. */
  replaceInt32(slot: number, value: number): boolean {
    const at = this.startOf(slot);
    const mark = this.words[at];
    if (!hasInt32Value(mark)) return false;
    this.words[at + 1 + this.keyWords] = value;
    return true;
  }

  /** Leaves the carried item in a full slot, and carries that slot's item in its place. */
  swap(slot: number, carried: Item): void {
    const at = this.startOf(slot);
    carried.mark = exchange(this.words, at, carried.mark);
    carried.keyLow = exchange(this.words, at + 1, carried.keyLow);
    if (this.width > 2) this.swapRest(at, carried);
  }

  /** Puts an item into an empty slot. */
  fill(slot: number, item: Item): void {
    this.write(slot, item);
    if (this.tracksFull) this.full.add(slot);
    this.size++;
  }

  /** Fills an empty slot with an item of the slots that `emptyLike` was called on. */
  fillFrom(slot: number, original: Slots, from: number): void {
    const { words, width } = this;
    const at = this.startOf(slot);
    const fromAt = this.startOf(from);
    for (let word = 0; word < width; word++) words[at + word] = original.words[fromAt + word];
    this.size++;
  }

  empty(slot: number): void {
    this.words[this.startOf(slot)] = EMPTY;
    this.size--;
    if (this.tracksFull) this.full.delete(slot);
  }

  /** Gives every slot more words if this packed item needs them. Each key keeps its slot. */
  widenFor({ mark }: Item, hasValue: boolean): void {
    const keyWords = wordsFor(keyKindOf(mark));
    const valueWords = hasValue ? wordsFor(valueKindOf(mark)) : 0;
    if (keyWords > this.keyWords || valueWords > this.valueWords)
      this.widen(Math.max(keyWords, this.keyWords), Math.max(valueWords, this.valueWords));
  }

  private writeRest(at: number, item: Item): void {
    const { words, keyWords, valueWords } = this;
    if (keyWords > 1) words[at + 2] = item.keyHigh;
    if (valueWords > 0) words[at + keyWords + 1] = item.valueLow;
    if (valueWords > 1) words[at + keyWords + 2] = item.valueHigh;
  }

  private swapRest(at: number, carried: Item): void {
    const { words, keyWords, valueWords } = this;
    if (keyWords > 1) carried.keyHigh = exchange(words, at + 2, carried.keyHigh);
    if (valueWords > 0) carried.valueLow = exchange(words, at + keyWords + 1, carried.valueLow);
    if (valueWords > 1) carried.valueHigh = exchange(words, at + keyWords + 2, carried.valueHigh);
  }

  private decodeKey(at: number): unknown {
    const mark = this.words[at];
    if (isEntryMark(mark)) return this.entries.keyAt(this.words[at + 1]);
    return this.unpackAt(keyKindOf(mark), at + 1);
  }

  private decodeValue(at: number): unknown {
    const mark = this.words[at];
    if (isEntryMark(mark)) return this.entries.valueAt(this.words[at + 1]);
    return this.unpackAt(valueKindOf(mark), at + 1 + this.keyWords);
  }

  /** Reading a double in place makes a pass about a fifth faster than joining its two words. */
  private unpackAt(kind: PackedKind, at: number): number | bigint {
    return kind === FLOAT64 && IS_LITTLE_ENDIAN
      ? this.bytes.getFloat64(4 * at, true)
      : unpack(kind, this.words, at);
  }

  private widen(keyWords: number, valueWords: number): void {
    const wide = new Slots(this.length, this.entries, keyWords, valueWords);
    for (let slot = this.nextFull(0); slot < this.length; slot = this.nextFull(slot + 1)) {
      wide.write(slot, this.read(slot));
    }
    this.words = wide.words;
    this.bytes = wide.bytes;
    this.width = wide.width;
    this.keyWords = keyWords;
    this.valueWords = valueWords;
  }

  private trackFull(): void {
    for (let first = 0; first < this.length; first += 32) {
      let bits = 0;
      for (let i = 0; i < 32; i++) bits |= fullBit(this.markAt(first + i)) << i;
      this.full.addWord(first >> 5, bits);
    }
    this.tracksFull = true;
  }

  private startOf(slot: number): number {
    return Math.imul(slot, this.width);
  }
}

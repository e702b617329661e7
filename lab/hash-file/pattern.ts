// Finds the bits that never vary in a list of hashes, and the likely cause.
import { range, sum } from 'd3-array';
import type { Index } from '../experiment/designs.js';
import type { Task } from '../task.js';
import type { Bits } from './assumptions.js';

/** docs/hashes.md says what each looks like. */
export type Pattern =
  'partition' | 'first-partition' | 'part-of-order' | 'small' | 'aligned' | 'narrow' | 'uneven';

export interface BitFindings {
  /** The ascending positions of the bits that have one value in all the hashes. Empty for a short list. */
  stuckBits: number[];
  pattern: Pattern | null;
  /** How many times as often as by chance two different hashes have the same SwissTable tag. */
  tagMatches: number;
  /** How many values equal an earlier one. */
  repeats: number;
}

/** Among this many random values, chance leaves a bit stuck in one list of 30 million. */
const ENOUGH_VALUES = 32;
/** Random values of fewer bits are more likely ids than hashes. */
const FEWEST_HASH_BITS = 24;
const MOST_DEVIATIONS = 5;
const SAMPLED_STEPS = 4096;
const STEP_VALUES = 2 ** 16;
/** A SwissTable takes its tag from the other end of the hash than its home: Rust's from the top, Boost's from the bottom. */
export const TAG_BITS = 7;

/** For each byte of a hash, how many of the different values have each of its 256 settings. */
function* countBytes(
  values: BigInt64Array,
  width: Bits,
): Task<{ counts: Int32Array[]; repeats: number }, undefined> {
  // A sort finds the repeats quickly whatever the values are, which no hash table promises.
  const words = new Int32Array(values.toSorted().buffer);
  const counts = range(width / 8).map(() => new Int32Array(256));
  let repeats = 0;
  for (let at = 0; at < words.length; at += 2) {
    if (at > 0 && words[at] === words[at - 2] && words[at + 1] === words[at - 1]) repeats++;
    else
      for (let byte = 0; byte < counts.length; byte++)
        counts[byte][(words[at + (byte >> 2)] >> (8 * byte)) & 255]++;
    if (at % STEP_VALUES === 0) yield;
  }
  return { counts, repeats };
}

/**
 * Whether the settings of a byte's free bits are as even as chance makes them, and no more so: a counter's are
 * too even. This is Pearson's χ², made normal as Wilson and Hilferty did. `unused` is the share of all possible
 * values that the list lacks; different values vary less as they run out.
 */
function isRandom(counts: Int32Array, freeBits: number, unused: number): boolean {
  if (freeBits === 0) return true;
  const total = sum(counts);
  const squares = sum(counts, (count) => count * count);
  const freedom = 2 ** freeBits - 1;
  const ratio = (((freedom + 1) * squares) / total - total) / freedom / unused;
  const variance = 2 / (9 * freedom);
  return Math.abs(Math.cbrt(ratio) - 1 + variance) < MOST_DEVIATIONS * Math.sqrt(variance);
}

/** If the list is part of a table's iteration order, the number of bits in that table's homes. */
function partlyWalkedBits(values: BigInt64Array, width: Bits, end: Index): number | undefined {
  const stride = Math.ceil(values.length / SAMPLED_STEPS);
  const places = range(Math.floor((values.length - 2) / stride) + 1).map((i) => i * stride);
  const words = new Int32Array(values.buffer, 0, 2 * values.length);
  // A table's order is also one for every smaller table, so the largest is wanted.
  for (let bits = 30; bits >= 8; bits--) {
    // A shift is taken modulo 32, so one by -bits leaves that many bits, with a sign.
    const home = (at: number): number =>
      (end === 'low' ? words[2 * at] << -bits : words[2 * at + width / 32 - 1]) >> -bits;
    const step = (from: number, to: number): number => ((home(to) - home(from)) << -bits) >> -bits;
    // In iteration order most keys have their home near the previous key's.
    if (places.filter((at) => Math.abs(step(at, at + 1)) <= 32).length < 0.75 * places.length) continue;
    const walked = Math.abs(sum(places.slice(1), (at) => step(at - stride, at)));
    return walked > values.length / 4 && walked < 0.9 * 2 ** bits ? bits : undefined;
  }
  return undefined;
}

/** @param counts as `countBytes` gives them */
function countTagMatches(counts: Int32Array[], index: Index, values: number): number {
  const [top, bottom] = [counts[counts.length - 1], counts[0]];
  const withTag = (tag: number): number =>
    index === 'low' ? top[2 * tag] + top[2 * tag + 1] : bottom[tag] + bottom[tag + 128];
  const matches = sum(range(2 ** TAG_BITS).map(withTag), (count) => count * (count - 1));
  return (2 ** TAG_BITS * matches) / (values * (values - 1));
}

/** @param oneBits those of the stuck bits that are 1 */
function explain(
  stuckBits: number[],
  oneBits: number[],
  width: Bits,
  isMixed: boolean,
  values: number,
): Pattern {
  const isOnlyTop = stuckBits[0] === width - stuckBits.length;
  const usedBits =
    1 + (range(width).findLast((bit) => oneBits.includes(bit) || !stuckBits.includes(bit)) ?? 0);
  // Small values may still be hashes, whose top bits hold the number of a partition. Some of those bits are then 1.
  const hasPartitionNumber = oneBits.length > 0 && stuckBits.length <= width / 2;
  const isHashed = isMixed && (usedBits >= FEWEST_HASH_BITS || hasPartitionNumber);
  // However random an address is, it ends in three zeros and stays within one region of memory.
  const isAddress = oneBits.every((bit) => bit >= 3) && stuckBits.includes(width - 2);
  if (stuckBits[0] === 0 && (!isHashed || isAddress)) return 'aligned';
  // A weak hash such as FNV fails the test of mixing, as ids do. Its width tells them apart: it is a whole word, or
  // one with the sign cleared, and the list has only a small share of the values that fit in it.
  const hasHashWidth = isOnlyTop && oneBits.length === 0 && [30, 31, 32, 63].includes(usedBits);
  if (hasHashWidth && values < 2 ** usedBits / 16) return 'narrow';
  if (!isHashed) return isOnlyTop && stuckBits[0] <= 32 ? 'small' : 'uneven';
  if (isOnlyTop && (stuckBits.length === 1 || usedBits <= width - 16)) return 'narrow';
  return oneBits.length === 0 ? 'first-partition' : 'partition';
}

export function* examineBits(values: BigInt64Array, width: Bits, index: Index): Task<BitFindings, undefined> {
  const { counts, repeats } = yield* countBytes(values, width);
  const takes = (bit: number, value: number): boolean =>
    counts[bit >> 3].some((count, byte) => count > 0 && ((byte >> (bit & 7)) & 1) === value);
  const stuckBits =
    values.length < ENOUGH_VALUES ? [] : range(width).filter((bit) => !takes(bit, 0) || !takes(bit, 1));
  const different = values.length - repeats;
  const tagMatches = different < ENOUGH_VALUES ? 1 : countTagMatches(counts, index, different);
  const found = (pattern: Pattern | null): BitFindings => ({ stuckBits, pattern, tagMatches, repeats });
  if (different < ENOUGH_VALUES) return found(null);

  const unused = 1 - different / 2 ** (width - stuckBits.length);
  const freeBits = counts.map((_, byte) => 8 - stuckBits.filter((bit) => bit >> 3 === byte).length);
  // Where nearly every possible value occurs, χ² says nothing. A hash then has many repeats, and a counter has none.
  const mixed = counts.map((each, byte) =>
    unused > 0.1 ? isRandom(each, freeBits[byte], unused) : repeats > different,
  );
  const areMixed = (from: number, to?: number): boolean =>
    freeBits.slice(from, to).some(Boolean) && mixed.slice(from, to).every(Boolean);
  const isPartOfOrder = (end: Index): boolean => {
    const bits = partlyWalkedBits(values, width, end);
    if (bits === undefined) return false;
    return end === 'low'
      ? areMixed(Math.ceil(bits / 8))
      : areMixed(0, Math.max(1, Math.floor((width - bits) / 8)));
  };
  // The list may come from a table that takes its homes from the other end of the hash. But a sorted shard and
  // a weak hash of similar keys also move in short steps, so that needs uneven bits, and more stuck than a sign.
  const mayBeOtherEnd = stuckBits.length > 1 && !areMixed(0);
  if (isPartOfOrder(index) || (mayBeOtherEnd && isPartOfOrder(index === 'low' ? 'high' : 'low')))
    return found('part-of-order');
  if (stuckBits.length === 0) return found(null);
  // A partition by hash × n ÷ 2⁶⁴ is a range, whose ends leave the two top bytes uneven.
  const isMixed = areMixed(0, stuckBits[0] >= 54 ? 6 : undefined);
  const oneBits = stuckBits.filter((bit) => takes(bit, 1));
  return found(explain(stuckBits, oneBits, width, isMixed, different));
}

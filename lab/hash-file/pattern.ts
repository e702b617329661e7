// What the bits of a list of hashes show of where it came from.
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

/** If the list walks through only some of a table's homes, slot by slot, the number of bits in such a home. */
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
    if (places.filter((at) => Math.abs(step(at, at + 1)) <= 32).length < 0.75 * places.length) continue;
    const walked = Math.abs(sum(places.slice(1), (at) => step(at - stride, at)));
    return walked > values.length / 4 && walked < 0.9 * 2 ** bits ? bits : undefined;
  }
  return undefined;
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
  // A partition's number in the top bits can make a hash small too, but is seldom 0.
  const hasNumber = oneBits.length > 0 && stuckBits.length <= width / 2;
  const isHashed = isMixed && (usedBits >= FEWEST_HASH_BITS || hasNumber);
  // However random an address is, it ends in three zeros and stays within one region of memory.
  const isAddress = oneBits.every((bit) => bit >= 3) && stuckBits.includes(width - 2);
  if (stuckBits[0] === 0 && (!isHashed || isAddress)) return 'aligned';
  // A weak hash such as FNV fails the test of mixing, but unlike ids it spreads thinly over all but a masked sign.
  const isMasked = isOnlyTop && oneBits.length === 0 && [30, 31, 32, 63].includes(usedBits);
  if (isMasked && values < 2 ** usedBits / 16) return 'narrow';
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
  const found = (pattern: Pattern | null): BitFindings => ({ stuckBits, pattern, repeats });
  if (different < ENOUGH_VALUES) return found(null);

  const unused = 1 - different / 2 ** (width - stuckBits.length);
  const freeBits = counts.map((_, byte) => 8 - stuckBits.filter((bit) => bit >> 3 === byte).length);
  // A hash function gives nearly every possible value only by repeating many, which a counter does not.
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
  // A shard that was sorted is still a shard, unless the table takes its homes from that end.
  // At the other end it takes more stuck bits than a sign, since a weak hash of similar keys also moves in short steps.
  const mayBeOtherEnd = stuckBits.length > 1 && !areMixed(0);
  if (isPartOfOrder(index) || (mayBeOtherEnd && isPartOfOrder(index === 'low' ? 'high' : 'low')))
    return found('part-of-order');
  if (stuckBits.length === 0) return found(null);
  // A partition by hash × n ÷ 2⁶⁴ is a range, whose ends leave the two top bytes uneven.
  const isMixed = areMixed(0, stuckBits[0] >= 54 ? 6 : undefined);
  const oneBits = stuckBits.filter((bit) => takes(bit, 1));
  return found(explain(stuckBits, oneBits, width, isMixed, different));
}

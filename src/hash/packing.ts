// Numbers and 64-bit bigints as two int32 words, which is how they are hashed and how a slot holds them.

/** How to read the two words. An INT32 needs only the low one. */
export type PackedKind = number;
export const INT32 = 0;
export const FLOAT64 = 1;
const INT64 = 2;
/** Only for bigints that are too large for an INT64. */
const UINT64 = 3;
/** For whatever two words cannot hold. */
export const UNPACKED = -1;

// Four views of the same eight bytes. No call leaves anything in them for another.
const halves = new Int32Array(2);
const float64 = new Float64Array(halves.buffer);
const int64 = new BigInt64Array(halves.buffer);
const uint64 = new BigUint64Array(halves.buffer);
export const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const LOW = IS_LITTLE_ENDIAN ? 0 : 1;
const HIGH = LOW ^ 1;

/** True for -0 too, which is the key 0. */
export const isInt32 = (key: unknown): key is number => typeof key === 'number' && (key | 0) === key;

const kindOfBigint = (value: bigint): PackedKind => {
  if (BigInt.asIntN(64, value) === value) return INT64;
  return BigInt.asUintN(64, value) === value ? UINT64 : UNPACKED;
};

/** Keys that are equal by SameValueZero get the same kind and words. NaN has many bit patterns, and gets none. */
export const kindOfKey = (key: unknown): PackedKind => {
  if (typeof key !== 'number') return typeof key === 'bigint' ? kindOfBigint(key) : UNPACKED;
  if (isInt32(key)) return INT32;
  return Number.isNaN(key) ? UNPACKED : FLOAT64;
};

/** Keeps -0 and NaN. No value is a UINT64, since a slot's mark has no room for a fourth kind. */
export const kindOfValue = (value: unknown): PackedKind => {
  if (typeof value === 'number') return isInt32(value) && !Object.is(value, -0) ? INT32 : FLOAT64;
  return typeof value === 'bigint' && kindOfBigint(value) === INT64 ? INT64 : UNPACKED;
};

const halfOf = (value: unknown, kind: PackedKind, half: number): number => {
  if (kind === FLOAT64) float64[0] = value as number;
  else int64[0] = value as bigint;
  return halves[half];
};

export const lowWordOf = (value: unknown, kind: PackedKind): number =>
  kind === INT32 ? (value as number) | 0 : halfOf(value, kind, LOW);

export const highWordOf = (value: unknown, kind: PackedKind): number =>
  kind === INT32 ? 0 : halfOf(value, kind, HIGH);

const join = (kind: PackedKind, low: number, high: number): number | bigint => {
  halves[LOW] = low;
  halves[HIGH] = high;
  if (kind === FLOAT64) return float64[0];
  return kind === INT64 ? int64[0] : uint64[0];
};

/** The value whose low word is at `at`, with its high word after it if it has one. */
export const unpack = (kind: PackedKind, words: Int32Array, at: number): number | bigint =>
  kind === INT32 ? words[at] : join(kind, words[at], words[at + 1]);

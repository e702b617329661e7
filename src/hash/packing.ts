// Numbers and 64-bit bigints as two int32 words, which is how they are hashed and how a slot holds them.

/** How to read the two words. An INT32 needs only the low one. */
export type Kind = number;
export const INT32 = 0;
export const FLOAT64 = 1;
export const INT64 = 2;
/** Only for bigints that are too large for an INT64. */
export const UINT64 = INT64 + 1;
/** For whatever two words cannot hold. */
export const UNPACKED = -1;

/** Where a number's halves lie in memory, which depends on the host. */
export const LOW = new Uint8Array(Uint16Array.of(1).buffer)[0] ^ 1;
export const HIGH = LOW ^ 1;

const words = new Int32Array(2);
const float64 = new Float64Array(words.buffer);
const int64 = new BigInt64Array(words.buffer);
const uint64 = new BigUint64Array(words.buffer);

/** The words of the latest key or value that was packed. */
export const packedLow = (): number => words[LOW];
export const packedHigh = (): number => words[HIGH];

/** True for -0 too, which is the key 0. */
export const isInt32 = (key: unknown): key is number => {
  return typeof key === 'number' && (key | 0) === key;
};

export const isInt32Value = (value: unknown): value is number => isInt32(value) && !Object.is(value, -0);

/** A program's bigints tend to keep to one range, which is then tried first: each try makes a bigint. */
const latest = { isUnsigned: false };

const packBigint = (value: bigint): Kind => {
  int64[0] = value;
  if (latest.isUnsigned === true && BigInt.asUintN(64, value) === value) return INT64 + (words[HIGH] >>> 31);
  latest.isUnsigned = int64[0] !== value;
  if (!latest.isUnsigned) return INT64;
  return uint64[0] === value ? UINT64 : UNPACKED;
};

/** Keys that are equal by SameValueZero get the same kind and words. NaN has many bit patterns, and gets none. */
export const packKey = (key: unknown): Kind => {
  if (typeof key !== 'number') return typeof key === 'bigint' ? packBigint(key) : UNPACKED;
  if ((key | 0) === key) {
    words[LOW] = key;
    return INT32;
  }
  float64[0] = key;
  return Number.isNaN(key) ? UNPACKED : FLOAT64;
};

/** Keeps -0 and NaN. No value is a UINT64, since a slot's mark has no room for a fourth kind. */
export const packValue = (value: unknown): Kind => {
  if (typeof value !== 'number')
    return typeof value === 'bigint' && packBigint(value) === INT64 ? INT64 : UNPACKED;
  if (isInt32Value(value)) {
    words[LOW] = value;
    return INT32;
  }
  float64[0] = value;
  return FLOAT64;
};

export const unpack = (kind: Kind, low: number, high: number): number | bigint =>
  kind === INT32 ? low : unpackWide(kind, low, high);

/** For every kind but INT32, whose low word is the number. */
export const unpackWide = (kind: Kind, low: number, high: number): number | bigint => {
  words[LOW] = low;
  words[HIGH] = high;
  if (kind === FLOAT64) return float64[0];
  return kind === INT64 ? int64[0] : uint64[0];
};

// What the `hash` option may return, and the warning for one that tells too few keys apart.
import { quote } from '../errors.js';
import type { Slots } from './slots/slots.js';

/** More keys than this never share one hash by chance. */
const MAX_EQUAL_HASHES = 128;

/** The part of a result of `hash` that gets hashed. An integer of 32 bits, signed or not, comes back as an int32. */
export function readHashCode(result: unknown): number | bigint | string {
  if (typeof result === 'string' || typeof result === 'bigint') return result;
  const whole = Math.trunc(result as number);
  return Number.isFinite(whole) && (whole < -(2 ** 31) || whole >= 2 ** 32) ? whole : whole | 0;
}

function likelyCause(result: unknown): string {
  if (result === undefined) return 'Is its return statement missing?';
  if (typeof result === 'string' || typeof result === 'bigint' || Number.isInteger(result)) {
    return 'Does it leave out a part of the key?';
  }
  if (Number.isFinite(result)) return 'A fraction is truncated, so return an integer or a string.';
  return 'Return an integer, a bigint or a string.';
}

const warned = new WeakSet<object>();

/** Warns, once for each function, if an insert that ended at `filled` has passed too many keys with its hash. */
export function warnIfHashIsWeak(
  slots: Slots,
  hash: number,
  filled: number,
  userHash: (key: unknown) => unknown,
  key: unknown,
): void {
  const home = slots.homeOf(hash);
  if (slots.distance(home, filled) < MAX_EQUAL_HASHES || warned.has(userHash)) return;
  let equalHashes = 0;
  for (let slot = home; slot !== filled; slot = slots.next(slot))
    if (slots.hasHashAt(slot, hash)) equalHashes++;
  if (equalHashes < MAX_EQUAL_HASHES) return;
  warned.add(userHash);
  const result = userHash(key);
  console.warn(
    `robin-hood-lab: the hash option gave ${MAX_EQUAL_HASHES} keys the same value, which makes the table quadratic. ` +
      `It returned ${quote(result)}. ${likelyCause(result)}`,
  );
}

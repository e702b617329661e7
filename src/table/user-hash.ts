// What the `hash` option may return, and the warning for one that tells too few keys apart.
import { quote } from '../errors.js';
import type { Slots } from './slots/slots.js';

/** So many keys with one hash are no accident. */
const CROWD = 128;

/** All that counts of a result. An integer of 32 bits, signed or not, comes back as an int32. */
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

/** Warns, once for each function, if an insert that ended at `filled` has passed a crowd of keys with its hash. */
export function warnIfCrowded(
  slots: Slots,
  hash: number,
  filled: number,
  userHash: (key: unknown) => unknown,
  key: unknown,
): void {
  const home = slots.homeOf(hash);
  if (slots.distance(home, filled) < CROWD || warned.has(userHash)) return;
  let crowd = 0;
  for (let slot = home; slot !== filled; slot = slots.next(slot)) if (slots.hasHashAt(slot, hash)) crowd++;
  if (crowd < CROWD) return;
  warned.add(userHash);
  const result = userHash(key);
  console.warn(
    `robin-hood-lab: the hash option gave ${CROWD} keys the same value, which makes the table quadratic. ` +
      `It returned ${quote(result)}. ${likelyCause(result)}`,
  );
}

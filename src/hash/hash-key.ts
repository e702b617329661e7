import { kernel } from './host-kernel.js';
import type { Identities } from './identities.js';
import type { Seed } from './seed.js';

/** True for -0 too, which is the key 0. */
export function isInt32(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key;
}

export function hasIdentity(key: unknown): boolean {
  return (typeof key === 'object' && key !== null) || typeof key === 'function' || typeof key === 'symbol';
}

/** Hashes any value, so that keys equal by SameValueZero agree. Keys of two types may collide. */
export function hashKey(seed: Seed, key: unknown, identities: Identities | undefined): number {
  if (typeof key === 'string') return kernel.string(seed, key);
  if (isInt32(key)) return kernel.int32(seed, key);
  // NaN has many bit patterns, so it is hashed by name below.
  if (typeof key === 'number' && !Number.isNaN(key)) return kernel.word64(seed, key);
  if (typeof key === 'bigint') {
    const fits = BigInt.asUintN(64, key) === key || BigInt.asIntN(64, key) === key;
    return fits ? kernel.word64(seed, key) : kernel.string(seed, key.toString(16));
  }
  return hasIdentity(key) ? kernel.int32(seed, identities?.idOf(key) ?? 0) : kernel.string(seed, String(key));
}

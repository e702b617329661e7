import { hasIdentity, type Identities } from './identities.js';
import { kernel } from './kernel.js';
import { highWordOf, isInt32, kindOfKey, lowWordOf, UNPACKED } from './packing.js';
import type { Seed } from './seed.js';

const hashOther = (seed: Seed, key: unknown, identities?: Identities): number => {
  if (typeof key === 'string') return kernel.string(seed, key);
  const kind = kindOfKey(key);
  if (kind !== UNPACKED) return kernel.word64(seed, lowWordOf(key, kind), highWordOf(key, kind));
  if (hasIdentity(key)) return kernel.int32(seed, identities?.idOf(key) ?? 0);
  return kernel.string(seed, typeof key === 'bigint' ? key.toString(16) : String(key));
};

/** Hashes any value, so that keys equal by SameValueZero agree. Keys of two types may collide. */
export const hashKey = (seed: Seed, key: unknown, identities?: Identities): number =>
  isInt32(key) ? kernel.int32(seed, key | 0) : hashOther(seed, key, identities);

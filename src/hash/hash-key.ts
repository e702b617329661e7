import { kernel } from './host-kernel.js';
import { hasIdentity, type Identities } from './identities.js';
import { INT32, type Kind, packedHigh, packedLow, packKey, UNPACKED } from './packing.js';
import type { Seed } from './seed.js';

export const hashPacked = (seed: Seed, kind: Kind, low: number, high: number): number => {
  return kind === INT32 ? kernel.int32(seed, low) : kernel.word64(seed, low, high);
};

/** Hashes any value, so that keys equal by SameValueZero agree. Keys of two types may collide. */
export const hashKey = (seed: Seed, key: unknown, identities?: Identities): number => {
  if (typeof key === 'string') return kernel.string(seed, key);
  const kind = packKey(key);
  if (kind !== UNPACKED) return hashPacked(seed, kind, packedLow(), packedHigh());
  if (hasIdentity(key)) return kernel.int32(seed, identities?.idOf(key) ?? 0);
  return kernel.string(seed, typeof key === 'bigint' ? key.toString(16) : String(key));
};

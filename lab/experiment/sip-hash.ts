// The library's SipHash, under a key that is given in hex.
import { kernel } from '../../src/hash/kernel.js';
import { type Seed, seedFromBytes, stepSeed } from '../../src/hash/seed.js';

export const DEFAULT_SIP_KEY = '000102030405060708090a0b0c0d0e0f';

const seedOf = (sipKey: string): Seed =>
  seedFromBytes(
    Uint8Array.from({ length: 16 }, (_, i) => Number.parseInt(sipKey.slice(2 * i, 2 * i + 2), 16)),
  );

/** SipHash-1-3 of an int32, under a key of 32 hex digits with `step` added to its k0. */
export function int32Hash(sipKey: string, step = 0): (key: number) => number {
  const seed = stepSeed(seedOf(sipKey), step);
  return (key) => kernel.int32(seed, key);
}

export function textHash(sipKey: string): (text: string) => number {
  const seed = seedOf(sipKey);
  return (text) => kernel.string(seed, text);
}

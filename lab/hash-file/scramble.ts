// The passes that need randomness. It is seeded, so that a file always gets the same answer.
import { mix } from '../schemes/bits.js';
import type { Task } from '../task.js';

const STEP_KEYS = 2 ** 16;

/** Mixed twice, so that it has nothing in common with a file that was hashed by `mix` itself. */
const draw = (seed: number, at: number): number => mix(mix(at + 0x9e3779b9) + mix(seed + 1));

export const randomHash = (seed: number, at: number): number => draw(~seed - 1, at);

export function* shuffle(hashes: BigInt64Array, seed: number): Task<void, undefined> {
  for (let i = hashes.length - 1; i > 0; i--) {
    const other = Math.floor(((draw(seed, i) >>> 0) / 2 ** 32) * (i + 1));
    const held = hashes[i];
    hashes[i] = hashes[other];
    hashes[other] = held;
    if (i % STEP_KEYS === 0) yield;
  }
}

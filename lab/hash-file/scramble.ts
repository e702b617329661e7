// The passes that need randomness. It is seeded, so that a file always gets the same answer.
import { shuffler } from 'd3-array';
import { mix } from '../schemes/bits.js';

/** Mixed twice, so that it has nothing in common with a file that was hashed by `mix` itself. */
const draw = (seed: number, at: number): number => mix(mix(at + 0x9e3779b9) + mix(seed + 1));

export const randomHash = (seed: number, at: number): number => draw(~seed - 1, at);

/** A shuffled copy of hashes that have two words each. */
export function shuffle(words: Int32Array, seed: number): Int32Array {
  const hashes = new BigInt64Array(words.slice().buffer);
  let left = hashes.length;
  shuffler(() => (draw(seed, --left) >>> 0) / 2 ** 32)(hashes as never);
  return new Int32Array(hashes.buffer);
}

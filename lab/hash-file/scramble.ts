// The passes that need randomness. It is seeded, so that a file always gets the same answer.
import { mix } from '../schemes/bits.js';
import type { Task } from '../task.js';

const STEP_KEYS = 2 ** 16;

/** Mixed twice, so that it has nothing in common with a file that was hashed by `mix` itself. */
const draw = (seed: number, at: number): number => mix(mix(at + 0x9e3779b9) + mix(seed + 1));

export const randomHash = (seed: number, at: number): number => draw(~seed - 1, at);

export function* shuffle(keys: Int32Array, seed: number): Task<void, undefined> {
  for (let i = keys.length - 1; i > 0; i--) {
    const other = Math.floor(((draw(seed, i) >>> 0) / 2 ** 32) * (i + 1));
    const held = keys[i];
    keys[i] = keys[other];
    keys[other] = held;
    if (i % STEP_KEYS === 0) yield;
  }
}

/** How many 64-bit values, given as pairs of words, equal an earlier one. A Set of bigints would not fit. */
export function* countRepeats(words: Int32Array): Task<number, undefined> {
  const ends = new Int32Array(2 ** Math.ceil(Math.log2(words.length / 2 / 0.75)));
  const mask = ends.length - 1;
  let repeats = 0;
  for (let end = 1; end < words.length; end += 2) {
    const [low, high] = [words[end - 1], words[end]];
    let slot = draw(high, low) & mask;
    while (ends[slot] !== 0 && (words[ends[slot] - 1] !== low || words[ends[slot]] !== high)) {
      slot = (slot + 1) & mask;
    }
    if (ends[slot] === 0) ends[slot] = end;
    else repeats++;
    if (end % STEP_KEYS === 1) yield;
  }
  return repeats;
}

// A few lines of code for each remedy that can come first.
import type { Block } from '../../report/blocks.js';

const SEED_IN_JAVASCRIPT = `// Once for each table. A clone that copies the slots copies it too.
const newSeed = () => crypto.getRandomValues(new Int32Array(1))[0];

// Take every home slot from this, in place of the bare hash.
function seeded(hash, seed) {
  let x = hash ^ seed;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}`;

const SEED_IN_C = `// Each table draws 64 random bits as its seed when it is made. A clone
// that copies the slots copies them too. Take every home slot from this,
// in place of the bare hash.
uint64_t seeded(uint64_t hash, uint64_t seed) {
  uint64_t x = hash ^ seed;
  x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
  x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
  return x ^ x >> 32;
}`;

/** These read the same in most languages. */
const OUTLINES: Record<string, string> = {
  'better-hash': `// Let every bit of the key reach the slot, and grow by a factor.
slot = mixAllBits(key) & (slots - 1);
if (size > 0.75 * slots) resize(2 * slots);`,
  'first-entry': `// The entries lie in a list, in the order of insertion.
// After each delete:
while (first < entries.length && entries[first].isDeleted) first++;
// Start every iteration at first, and not at 0.`,
  'sweep-tombstones': `// Before an insert:
if (size + tombstones >= limit) {
  rebuild(size > limit / 2 ? 2 * slots : slots);
}`,
};

export function remedyCode(name: string, isJavaScript: boolean): Block {
  if (!name.endsWith('-seed')) return { code: OUTLINES[name] };
  return isJavaScript ? { code: SEED_IN_JAVASCRIPT, language: 'js' } : { code: SEED_IN_C, language: 'c' };
}

/** The finaliser of MurmurHash3. Each bit of the result depends on every bit of `word`. */
export function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Rotates a hash so that its high bits choose the home. `slots` is a power of two. */
export function highBitsFirst(hash: number, slots: number): number {
  const bits = 31 - Math.clz32(slots);
  return (hash << bits) | (hash >>> (32 - bits));
}

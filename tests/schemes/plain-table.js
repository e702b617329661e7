// The schemes as docs/designs.md states them, written the slow and obvious way, with no code from lab/.

const isPrime = (n) =>
  Array.from({ length: Math.floor(Math.sqrt(n)) - 1 }, (_, i) => i + 2).every((d) => n % d);
const primeAbove = (n) => (isPrime(n + 1) ? n + 1 : primeAbove(n + 1));

function murmur(hash) {
  let word = Number(hash & 0xffff_ffffn);
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

const triangle = (n) => (n * (n + 1)) / 2;

/** How far from the home the i-th slot that is tried lies. */
const OFFSETS = {
  'robin-hood': (i) => i,
  linear: (i) => i,
  swiss: (i) => 16 * triangle(i >> 4) + (i % 16),
  quadratic: triangle,
  double: (i, step) => i * step,
};

export const DEFAULT_LIMITS = {
  'robin-hood': 0.9,
  linear: 0.9,
  swiss: 0.875,
  quadratic: 0.75,
  double: 0.75,
  chained: 0.75,
  'chained-prime': 0.75,
};

export class PlainTable {
  size = 0;
  probes = 0;
  /** The displacement at which the latest key landed. */
  landed = 0;

  /** `hashOf(key, slots)` gives an unsigned bigint. */
  constructor(scheme, maxLoad, hashOf) {
    Object.assign(this, { scheme, maxLoad, hashOf });
    this.slots = Array.from({ length: { swiss: 4, 'chained-prime': 37 }[scheme] ?? 32 }, () => []);
  }

  get limit() {
    const { length } = this.slots;
    return Math.floor(this.maxLoad === 'rust' ? (10 * length + 9) / 11 : this.maxLoad * length);
  }

  add(key) {
    while (this.size >= this.limit) this.grow();
    this.probes += this.place(key);
    this.size++;
  }

  grow() {
    const { slots, scheme } = this;
    // Linear probing moves its keys from the first one that is at home, unless it must hash them again.
    const isLinear = scheme === 'linear' || scheme === 'robin-hood';
    const start =
      isLinear && !this.rehashes
        ? Math.max(
            0,
            slots.findIndex(([entry], slot) => entry?.home === slot),
          )
        : 0;
    const length = scheme === 'chained-prime' ? primeAbove(2 * slots.length) : 2 * slots.length;
    this.slots = Array.from({ length }, () => []);
    for (const { key } of [...slots.slice(start), ...slots.slice(0, start)].flat()) this.place(key);
  }

  place(key) {
    const { slots, scheme } = this;
    const hash = this.hashOf(key, slots.length);
    const home = Number(hash % BigInt(slots.length));
    let carried = { key, home };
    if (scheme.startsWith('chained')) return slots[home].push(carried);
    const step = (murmur(hash) & (slots.length - 1)) | 1;
    for (let i = 0; ; i++) {
      const slot = (home + OFFSETS[scheme](i, step)) % slots.length;
      const displacement = (entry) => (slot - entry.home + slots.length) % slots.length;
      const [resident] = slots[slot];
      if (resident && !(scheme === 'robin-hood' && displacement(resident) < displacement(carried))) continue;
      if (carried.key === key) this.landed = i;
      slots[slot] = [carried];
      if (!resident) return 1 + (scheme === 'swiss' ? i >> 4 : i);
      carried = resident;
    }
  }
}

import { MAX_SLOTS, powersOfTwoFrom, type Scheme, type SchemeTable } from './scheme.js';

/** A linked list for each slot. A link is the number of a node, from 1, or 0 at the end of a list. */
class ChainedTable implements SchemeTable {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly keys: Int32Array;
  private size = 0;

  constructor(slots: number) {
    this.heads = new Int32Array(slots);
    this.next = new Int32Array(slots + 1);
    this.keys = new Int32Array(slots + 1);
  }

  insert(key: number, hash: number): number {
    const { heads, next } = this;
    const home = (hash >>> 0) % heads.length;
    let last = 0;
    let probes = 1;
    for (let node = heads[home]; node !== 0; node = next[node], probes++) last = node;
    this.keys[++this.size] = key;
    if (last === 0) heads[home] = this.size;
    else next[last] = this.size;
    return probes;
  }

  miss(hash: number): number {
    const { heads, next } = this;
    let probes = 1;
    for (let node = heads[(hash >>> 0) % heads.length]; node !== 0; node = next[node]) probes++;
    return probes;
  }

  readSlot(slot: number, into: Int32Array, at: number): number {
    for (let node = this.heads[slot]; node !== 0; node = this.next[node]) into[at++] = this.keys[node];
    return at;
  }
}

function primeAbove(number: number): number {
  const candidate = number + 1;
  for (let divisor = 2; divisor * divisor <= candidate; divisor++) {
    if (candidate % divisor === 0) return primeAbove(candidate);
  }
  return candidate;
}

const primesFrom = (prime: number): number[] =>
  prime > MAX_SLOTS ? [] : [prime, ...primesFrom(primeAbove(2 * prime))];

const lists = {
  probe: 'a list, or a key in it',
  defaultMaxLoad: 0.75,
  createTable: (slots) => new ChainedTable(slots),
  bytes: (slots, keys) => 4 * slots + 8 * keys,
} satisfies Partial<Scheme>;

export const chained: Scheme = {
  ...lists,
  label: 'chaining',
  summary: 'Each slot is a list, so no key spills into the next.',
  like: 'Java 17’s HashMap',
  traits: ['a power of two of slots'],
  sizes: powersOfTwoFrom(32),
  // A second pass finds in each list the keys of the first, and on average half of its own.
  formula: { meanProbes: (load) => 1 + load / 2, secondPass: (keys, load) => keys * (1 + 1.5 * load) },
};

export const chainedPrime: Scheme = {
  ...lists,
  label: 'chaining by primes',
  summary: 'Lists again, and the home is the hash modulo a prime.',
  like: 'libstdc++ 12, .NET 10',
  traits: [],
  sizes: primesFrom(37),
  // The remainder is taken 16 bits at a time, which a float holds exactly.
  narrow: (high, low, slots) =>
    (((((high >>> 0) % slots) * 2 ** 16 + (low >>> 16)) % slots) * 2 ** 16 + (low & 0xffff)) % slots,
};

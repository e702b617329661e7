// Counts the probes of a file's hashes under one scheme: as given, shuffled, and for as many random hashes.
// All randomness is seeded, so that a file always gets the same answer.
import { shuffler } from 'd3-array';
import type { Index } from '../experiment/designs.js';
import { highBitsFirst, mix } from '../schemes/bits.js';
import { GrowingTable, type Hashing, STEP_KEYS, type TableRules } from '../schemes/growing-table.js';
import { type MaxLoad, slotsFor } from '../schemes/scheme.js';
import { SCHEMES, type SchemeName } from '../schemes/schemes.js';
import type { Task } from '../task.js';
import { usesWholeHash } from './assumptions.js';

export interface Hashes {
  /** Two for each hash, the low one first. */
  words: Int32Array;
  /** The words in the order of each shuffled trial, made once for all the schemes. */
  shuffles: Int32Array[];
  /** Whether the hashes have 64 bits. If not, the high words only repeat the sign. */
  isWide: boolean;
  index: Index;
  /** The numbers from 1 up. A key is the place of its hash in the order of arrival. */
  keys: Int32Array;
}

/** Mixed twice, so that it has nothing in common with a file that was hashed by `mix` itself. */
const seededRandom = (seed: number, at: number): number => mix(mix(at + 0x9e3779b9) + mix(seed + 1));

export const randomHash = (seed: number, at: number): number => seededRandom(~seed - 1, at);

/** A shuffled copy of hashes that have two words each. */
function shuffle(words: Int32Array, seed: number): Int32Array {
  const hashes = new BigInt64Array(words.slice().buffer);
  let left = hashes.length;
  shuffler(() => (seededRandom(seed, --left) >>> 0) / 2 ** 32)(hashes as never);
  return new Int32Array(hashes.buffer);
}

export interface Count {
  inserted: number;
  probes: number;
  isStopped: boolean;
  /** The mean probes of looking up an absent key at the end, or 0 if the count stopped. */
  missProbes: number;
  /** Cumulative, from no keys to all. Every count takes them after the same numbers of keys. */
  samples: { inserted: number; probes: number }[];
  resizes: { inserted: number; slots: number }[];
}

const SAMPLES = 200;
const MOST_MISSES = 2 ** 14;

/** The mean probes of looking up an absent key, over every home, or over an even sample of a large table's. */
function* meanMiss(table: GrowingTable): Task<number, undefined> {
  const { slots } = table;
  const misses = Math.min(slots, MOST_MISSES);
  const draw = (at: number): number => (randomHash(-2, at) >>> 0) / 2 ** 32;
  let probes = 0;
  for (let i = 0; i < misses; i++) {
    const home = Math.floor(((i + draw(2 * i)) * slots) / misses);
    // The rest of the hash sets the step of double hashing.
    probes += table.miss(home + slots * Math.floor(draw(2 * i + 1) * Math.floor(2 ** 32 / slots)));
    if (i % 1024 === 0) yield;
  }
  return probes / misses;
}

/** The probes of inserting `keys` into an empty table. Stops past `mostProbes`, those of resizes included. */
function* countProbes(keys: Int32Array, rules: TableRules, mostProbes: number): Task<Count, undefined> {
  const table = new GrowingTable(rules, 'counted');
  const samples = [{ inserted: 0, probes: 0 }];
  const resizes: Count['resizes'] = [];
  let beforeResize = 0;
  for (let end = 0; table.size < keys.length && table.probes + table.resizeProbes <= mostProbes; yield) {
    const { slots, size } = table;
    if (size === samples[samples.length - 1].inserted) end = size + Math.ceil(keys.length / SAMPLES);
    table.step(keys, Math.min(end, keys.length));
    if (table.slots > slots) {
      resizes.push({ inserted: size, slots: table.slots });
      beforeResize = table.probes + table.resizeProbes;
    } else if (table.size > size && [end, keys.length, table.limit].includes(table.size)) {
      samples.push({ inserted: table.size, probes: table.probes });
    }
  }
  const { size, slots, probes, resizeProbes } = table;
  const isStopped = size < keys.length;
  // A miss in Robin Hood passes only the keys whose way from their home crosses its own home. So over all homes,
  // each key is passed once for every probe that placed it in the final table.
  const missProbes = isStopped
    ? 0
    : rules.scheme === SCHEMES['robin-hood']
      ? 1 + (probes + resizeProbes - beforeResize) / slots
      : yield* meanMiss(table);
  return { inserted: size, probes, isStopped, missProbes, samples, resizes };
}

/** Below this, one shuffle or one set of random hashes is too noisy a baseline. */
const FEW_KEYS = 50_000;
const TRIALS_FOR_FEW = 7;

export const trialsFor = (keys: number): number => (keys < FEW_KEYS ? TRIALS_FOR_FEW : 1);

export class Trials {
  /**
   * @param mostProbes a count stops past this, unless its scheme can count probes without doing them
   * @param length how many keys to count, from the start of each order
   */
  constructor(
    private readonly hashes: Hashes,
    private readonly table: SchemeName,
    private readonly maxLoad: MaxLoad,
    private readonly mostProbes: number,
    private readonly length = hashes.keys.length,
  ) {}

  given(): Task<Count, unknown> {
    return this.count(this.hashingBy(this.hashes.words));
  }

  random(): Task<Count, unknown> {
    const usesHighBits = this.hashes.index === 'high';
    return this.medianOf((seed) =>
      this.count((slots) => (key) => highBitsFirst(randomHash(seed, key - 1), usesHighBits ? slots : 1)),
    );
  }

  shuffled(): Task<Count, unknown> {
    const { words, shuffles } = this.hashes;
    return this.medianOf((seed) => {
      shuffles[seed] ??= shuffle(shuffles[seed - 1] ?? words, seed);
      return this.count(this.hashingBy(shuffles[seed]));
    });
  }

  /** After a good mixing step, which separates all but equal hashes. */
  mixed(): Task<Count, unknown> {
    const { words } = this.hashes;
    const hash = (key: number): number => randomHash(mix(words[2 * key - 1]), words[2 * key - 2]);
    return this.count(() => hash);
  }

  /** The mean number of other keys that have the same home as a key, in the final table. */
  *homeSharers(): Task<number, undefined> {
    const slots = slotsFor(SCHEMES[this.table], this.length, this.maxLoad);
    const hash = this.hashingBy(this.hashes.words)(slots);
    const keysAt = new Int32Array(slots);
    let pairs = 0;
    for (let key = 1; key <= this.length; key++) {
      pairs += keysAt[(hash(key) >>> 0) % slots]++;
      if (key % STEP_KEYS === 0) yield;
    }
    return (2 * pairs) / this.length;
  }

  private hashingBy(words: Int32Array): Hashing {
    const { isWide, index } = this.hashes;
    const { narrow } = SCHEMES[this.table];
    const usesHighBits = index === 'high' && !usesWholeHash(this.table);
    const half = usesHighBits && isWide ? 1 : 0;
    return (slots) => (key) => {
      const word = words[2 * key - 2 + half];
      const low = usesHighBits ? highBitsFirst(word, slots) : word;
      return narrow && isWide ? narrow(words[2 * key - 1 - half], low, slots) : low;
    };
  }

  private count(hashing: Hashing): Task<Count, unknown> {
    const scheme = SCHEMES[this.table];
    return countProbes(
      this.hashes.keys.subarray(0, this.length),
      { scheme, maxLoad: this.maxLoad, hashing },
      scheme.createTally ? Infinity : this.mostProbes,
    );
  }

  private *medianOf(trial: (seed: number) => Task<Count, unknown>): Task<Count, unknown> {
    const trials = trialsFor(this.hashes.keys.length);
    const counts: Count[] = [];
    // Once most trials have been stopped, their median is a stopped one, whatever the others would count.
    while (counts.length < trials && counts.filter(({ isStopped }) => isStopped).length <= trials / 2) {
      counts.push(yield* trial(counts.length));
    }
    return counts.sort((a, b) => +a.isStopped - +b.isStopped || a.probes - b.probes)[trials >> 1];
  }
}

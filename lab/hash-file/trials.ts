// The counts that judge a file under one scheme.
import type { Index } from '../experiment/designs.js';
import { highBitsFirst, mix } from '../schemes/bits.js';
import type { Hashing } from '../schemes/growing-table.js';
import type { MaxLoad } from '../schemes/scheme.js';
import { SCHEMES, type SchemeName } from '../schemes/schemes.js';
import type { Task } from '../task.js';
import { usesWholeHash } from './assumptions.js';
import { type Count, countProbes } from './count-probes.js';
import { randomHash, shuffle } from './scramble.js';

export interface Hashes {
  /** Two for each hash, the low one first. */
  words: Int32Array;
  /** The words in the order of each shuffled trial, made once for all the schemes. */
  shuffles: Int32Array[];
  /** Otherwise the high words only repeat a sign. */
  isWide: boolean;
  index: Index;
  /** The numbers from 1 up. A key is the place of its hash in the order of arrival. */
  keys: Int32Array;
}

/** Below this, one shuffle or one random draw is too noisy a yardstick. */
const FEW_KEYS = 50_000;
const TRIALS_FOR_FEW = 7;

export const trialsFor = (keys: number): number => (keys < FEW_KEYS ? TRIALS_FOR_FEW : 1);

export class Trials {
  /**
   * @param mostProbes where a count that does its probes may stop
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
    const isTurned = this.hashes.index === 'high';
    return this.medianOf((seed) =>
      this.count((slots) => (key) => highBitsFirst(randomHash(seed, key - 1), isTurned ? slots : 1)),
    );
  }

  shuffled(): Task<Count, unknown> {
    const { words, shuffles } = this.hashes;
    return this.medianOf((seed) => {
      shuffles[seed] ??= shuffle(shuffles[seed - 1] ?? words, seed);
      return this.count(this.hashingBy(shuffles[seed]));
    });
  }

  /** After a good mixing step, which parts all but equal hashes. */
  mixed(): Task<Count, unknown> {
    const { words } = this.hashes;
    const hash = (key: number): number => randomHash(mix(words[2 * key - 1]), words[2 * key - 2]);
    return this.count(() => hash);
  }

  private hashingBy(words: Int32Array): Hashing {
    const { isWide, index } = this.hashes;
    const { narrow } = SCHEMES[this.table];
    const isTurned = index === 'high' && !usesWholeHash(this.table);
    const half = isTurned && isWide ? 1 : 0;
    return (slots) => (key) => {
      const word = words[2 * key - 2 + half];
      const low = isTurned ? highBitsFirst(word, slots) : word;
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
    // Once most of them have stopped, so has their median.
    while (counts.length < trials && counts.filter(({ isStopped }) => isStopped).length <= trials / 2) {
      counts.push(yield* trial(counts.length));
    }
    return counts.sort((a, b) => +a.isStopped - +b.isStopped || a.probes - b.probes)[trials >> 1];
  }
}

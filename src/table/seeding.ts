import { hashKey } from '../hash/hash-key.js';
import { hasIdentity, Identities } from '../hash/identities.js';
import { isInt32 } from '../hash/packing.js';
import { globalSeed, perTableSeed, type Seed } from '../hash/seed.js';
import type { TableSettings } from './api/options.js';
import type { Slots } from './slots/slots.js';
import { readHashCode } from './user-hash.js';

/** A healthy insert takes about 1 / (2 (1 − load)²) probes. One of this many times that is very rare. */
const LONG_INSERT = 32;
/** Long inserts pay for a new seed once they add up to this many probes a slot. */
const PROBES_PER_RESEED = 2;
/** Without a seed, a result of `hash` that is no 32-bit integer still has to become one. */
const NO_SEED: Seed = { a: 0, b: 0, c: 0, d: 0 };

function drawSeed({ seed }: TableSettings): Seed {
  if (typeof seed === 'object') return seed;
  if (seed === 'none') return NO_SEED;
  return seed === 'global' ? globalSeed() : perTableSeed();
}

/** How one table hashes its keys, and when it is time for another seed. */
export class Seeding {
  seed: Seed;
  /** Whether a copy, or the original of one, may have this seed too. */
  isShared = false;
  private longProbes = 0;
  private identities: Identities | undefined = undefined;

  constructor(
    private readonly settings: TableSettings,
    seed = drawSeed(settings),
  ) {
    this.seed = seed;
  }

  /** @param seed one that the table is about to take */
  hash(key: unknown, seed?: Seed): number {
    const { hash } = this.settings;
    return hash === undefined
      ? hashKey(seed ?? this.seed, key, this.identities)
      : this.hashResult(hash(key === 0 ? 0 : key), seed);
  }

  /** The user's `hash` has returned before the seed is read here, since it may give the table another. */
  private hashResult(result: unknown, seed = this.seed): number {
    const code = readHashCode(result);
    return seed === NO_SEED && isInt32(code) ? code : hashKey(seed, code);
  }

  /** A number that looks random, and is the same for the same seed and `draw`. */
  random(draw: number): number {
    return hashKey(this.seed, draw);
  }

  /** Whether a hash depends on the number that this table has given to an object. */
  get hasIdentities(): boolean {
    return this.identities !== undefined;
  }

  share(): void {
    this.isShared = true;
  }

  adopt(seed: Seed): void {
    this.seed = seed;
    this.isShared = false;
  }

  remember(key: unknown): void {
    if (!hasIdentity(key) || this.settings.hash) return;
    this.identities ??= new Identities();
    this.identities.remember(key);
  }

  forget(key: unknown): void {
    if (hasIdentity(key)) this.identities?.forget(key);
  }

  /** The old keys may come back in their old order, which under the old seed is the quadratic copy. */
  clear(): void {
    this.adopt(drawSeed(this.settings));
    this.identities = undefined;
    this.longProbes = 0;
  }

  /**
   * Takes note of an insert, and says whether a new seed is paid for. Keys build one giant cluster if they come in
   * the order of a table that shares the seed, or if deletes in slot order have left only some stretches dense.
   */
  isWornOutBy(probes: number, { size, length }: Slots): boolean {
    if (probes <= LONG_INSERT || this.settings.seed !== 'per-table') return false;
    if (2 * probes * (1 - size / length) ** 2 > LONG_INSERT) this.longProbes += probes;
    if (this.longProbes < PROBES_PER_RESEED * length) return false;
    this.longProbes = 0;
    return true;
  }

  /** Makes the next new seed wait for so many more probes of long inserts. */
  postponeReseed(probes: number): void {
    this.longProbes -= probes;
  }
}

import { hashKey } from '../hash/hash-key.js';
import { hasIdentity, Identities } from '../hash/identities.js';
import { isInt32 } from '../hash/packing.js';
import { globalSeed, perTableSeed, type Seed } from '../hash/seed.js';
import type { TableSettings } from './api/options.js';
import type { Slots } from './slots/slots.js';
import { readHashCode } from './user-hash.js';

/** An insert is too long at this many times the usual probes, which chance gives to about one in a billion. */
const LONG_INSERT = 64;
/** Without a seed, a result of `hash` that is no 32-bit integer still has to become one. */
const NO_SEED: Seed = { a: 0, b: 0, c: 0, d: 0 };

function drawSeed({ seed }: TableSettings): Seed {
  if (typeof seed === 'object') return seed;
  if (seed === 'none') return NO_SEED;
  return seed === 'global' ? globalSeed() : perTableSeed();
}

/** Compares with the 1 / (2 (1 − load)²) probes that an insert usually takes. Most inserts pass the first test. */
export const isTooLong = (probes: number, { size, length }: Slots): boolean =>
  2 * probes > LONG_INSERT && 2 * probes * (1 - size / length) ** 2 > LONG_INSERT;

/**
 * How one table hashes its keys, and when it takes a new seed.
 *
 * Keys build a giant cluster if they come in the order of a table with the same seed, or if deletes in slot order
 * have left only some stretches dense. The first insert that is too long then brings a new seed, which takes linear
 * time. That is always paid for: keys can be sorted by a seed only after a copy of the table, or after a number of
 * writes in proportion to its slots.
 */
export class Seeding {
  seed: Seed;
  /** Whether a copy, or the original of one, may have this seed too. */
  isShared = false;
  /** The probes that long inserts must add up to before the next reseed. It is 0 unless the last did not help. */
  private reseedDelay = 0;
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

  /** Reads the seed only after the user's `hash` has returned, since that function may cause a reseed. */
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

  /** @param copy the seeding of a table that has copied this table's slots */
  shareWith(copy: Seeding): void {
    this.isShared = copy.isShared = true;
    copy.reseedDelay = this.reseedDelay;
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

  /** Takes a new seed, since under the old one it would be quadratic to add the old keys in their old order. */
  clear(): void {
    this.adopt(drawSeed(this.settings));
    this.identities = undefined;
    this.reseedDelay = 0;
  }

  /** Takes note of an insert, and says whether the table should take a new seed now. */
  needsReseedAfter(probes: number, slots: Slots): boolean {
    if (!isTooLong(probes, slots) || this.settings.seed !== 'per-table') return false;
    this.reseedDelay = Math.max(this.reseedDelay - probes, 0);
    return this.reseedDelay === 0;
  }

  delayReseed(probes: number): void {
    this.reseedDelay = probes;
  }
}

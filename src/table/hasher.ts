import { hashKey, hasIdentity } from '../hash/hash-key.js';
import { kernel } from '../hash/host-kernel.js';
import { Identities } from '../hash/identities.js';
import { globalSeed, perTableSeed, type Seed } from '../hash/seed.js';
import type { Settings } from './options.js';

/** An insert of more probes than this is rare in a healthy table. */
const LONG_INSERT = 512;
/** Long inserts pay for a new seed once they add up to this many probes a slot. */
const PROBES_PER_RESEED = 16;

function drawSeed({ seed }: Settings): Seed {
  if (typeof seed === 'object') return seed;
  return seed === 'global' ? globalSeed() : perTableSeed();
}

/** How one table hashes its keys, and when it is time for another seed. */
export class Hasher {
  readonly seed: Seed;
  longProbes = 0;

  constructor(
    private readonly settings: Settings,
    private identities: Identities | undefined = undefined,
  ) {
    this.seed = drawSeed(settings);
  }

  hash(key: unknown): number {
    const { hash, seed } = this.settings;
    if (!hash) return hashKey(this.seed, key, this.identities);
    const code = hash(key === 0 ? 0 : key) | 0;
    return seed === 'none' ? code : kernel.int32(this.seed, code);
  }

  remember(key: unknown): void {
    if (!hasIdentity(key) || this.settings.hash) return;
    this.identities ??= new Identities();
    this.identities.remember(key);
  }

  forget(key: unknown): void {
    if (hasIdentity(key)) this.identities?.forget(key);
  }

  /**
   * Takes note of an insert that follows deletes, and says whether a new seed is paid for. Deleting in slot
   * order empties one stretch and leaves the rest dense, where new keys then build one giant cluster.
   */
  isWornOutBy(probes: number, slots: number): boolean {
    if (probes <= LONG_INSERT || this.settings.seed !== 'per-table') return false;
    this.longProbes += probes;
    return this.longProbes >= PROBES_PER_RESEED * slots;
  }

  /** A hasher for the same keys under a new seed. */
  reseeded(): Hasher {
    return new Hasher(this.settings, this.identities);
  }
}

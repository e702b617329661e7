// What a config means for the two tables. The real tables, the count and the model all go by this.
import { kernel } from '../../src/hash/host-kernel.js';
import { type Seed, seedFromBytes, stepSeed } from '../../src/hash/seed.js';
import { MIN_SLOTS } from '../../src/table/cells.js';
import { slotsFor } from '../../src/table/growth.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';

export interface Hashing {
  seed: Seed;
  /** Set where a key's hash depends on the number of slots, so that a resize must hash it again. */
  forSlots?: (slots: number) => (key: number) => number;
}

export function hashingOf(config: ExperimentConfig, role: 'source' | 'target'): Hashing {
  const bytes = Uint8Array.from({ length: 16 }, (_, i) =>
    Number.parseInt(config.sipKey.slice(2 * i, 2 * i + 2), 16),
  );
  const seed = stepSeed(seedFromBytes(bytes), role === 'target' && config.seed === 'per-table' ? 1 : 0);
  const { home } = DESIGNS[config.design];
  if (home) return { seed, forSlots: (slots) => (key) => home(kernel.int32(seed, key), slots) };
  if (config.seed !== 'per-capacity') return { seed };
  return {
    seed,
    forSlots(slots) {
      const stepped = stepSeed(seed, slots);
      return (key) => kernel.int32(stepped, key);
    },
  };
}

/** How many keys the target holds before the source's arrive. */
export const heldKeys = ({ workload, keys }: ExperimentConfig): number => (workload === 'merge' ? keys : 0);

/** The slots that the target has at least when the source's keys start to arrive. */
export function presizedSlots(config: ExperimentConfig, sourceSlots: number): number {
  const held = heldKeys(config);
  const reserved =
    config.presize === 'full' ? held + config.keys : DESIGNS[config.design].reserve?.(held, config.keys);
  return Math.max(
    slotsFor(reserved ?? 0, config.maxLoad),
    config.presize === 'half' ? sourceSlots / 2 : MIN_SLOTS,
  );
}

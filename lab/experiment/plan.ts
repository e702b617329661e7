// What a config means for the two tables. The real tables, the count and the model all use this.
import { highBitsFirst } from '../schemes/bits.js';
import type { Hashing, TableRules } from '../schemes/growing-table.js';
import { sizeAfter, slotsFor } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';
import { int32Hash } from './sip-hash.js';

type Role = 'source' | 'target';

/** Under `per-table`, the target's SipHash key is the source's, with 1 added to its first 64-bit word. */
function seededHashing({ design, seed, sipKey }: ExperimentConfig, role: Role): Hashing {
  if (seed === 'per-capacity') return (slots) => int32Hash(sipKey, slots);
  const hash = int32Hash(sipKey, role === 'target' && seed === 'per-table' ? 1 : 0);
  const { reseed } = DESIGNS[design];
  const random = hash(role === 'source' ? -1 : -2);
  // A new function for each size makes a resize hash the keys again. Without that, the released counts would change.
  return reseed ? () => (key) => reseed(hash(key), random) : () => hash;
}

function hashingOf(config: ExperimentConfig, role: Role): Hashing {
  const hashing = seededHashing(config, role);
  if (config.index !== 'high') return hashing;
  return (slots) => {
    const hash = hashing(slots);
    return (key) => highBitsFirst(hash(key), slots);
  };
}

export const rulesOf = (config: ExperimentConfig, role: Role): TableRules => ({
  scheme: SCHEMES[config.table],
  maxLoad: config.maxLoad,
  hashing: hashingOf(config, role),
  growsEarly: DESIGNS[config.design].growsEarly,
});

/** The fewest slots that hold `keys` keys. By default, the source's slots. */
export const slotsOf = (config: ExperimentConfig, keys = config.keys): number =>
  slotsFor(SCHEMES[config.table], keys, config.maxLoad);

/** How many keys the target holds before the source's arrive. */
export const heldKeys = ({ workload, keys }: ExperimentConfig): number => (workload === 'merge' ? keys : 0);

/** The slots that the target has at least when the source's keys start to arrive. */
export function presizedSlots(config: ExperimentConfig, sourceSlots: number): number {
  const { presize, keys, design, table } = config;
  const held = heldKeys(config);
  const reserved = presize === 'full' ? held + keys : (DESIGNS[design].reserve?.(held, keys) ?? 0);
  const half = presize === 'half' ? sizeAfter(SCHEMES[table], sourceSlots, -1) : 0;
  return Math.max(slotsOf(config, reserved), half);
}

import type { MaxLoad } from '../../src/table/growth.js';

export const SEEDS = ['global', 'per-table', 'per-capacity'] as const;
/** One SipHash key for both tables, one for each table, or one for each number of slots. */
export type SeedPolicy = (typeof SEEDS)[number];

/** How a design differs from the table that had the bug. */
export interface Design {
  summary: string;
  usedBy: string;
  seed?: SeedPolicy;
  maxLoad?: MaxLoad;
  order?: 'insertion';
  /** Where iteration starts and how far it steps, given a random 32-bit number. */
  walk?: (slots: number, random: number) => { start: number; step: number };
  /** How many keys to make room for before the inserts. */
  reserve?: (held: number, coming: number) => number;
  /** The home of a hash, where that is not its low bits. */
  home?: (hash: number, slots: number) => number;
  /** Whether to double before the next insert, given the largest displacement at which a new key landed. */
  growsEarly?: (landed: number, size: number, limit: number) => boolean;
  /** Set where the cost model does not apply. */
  unmodelled?: true;
}

const designs = {
  'global-seed': {
    summary: 'All tables share one seed. This is the bug.',
    usedBy: 'Rust 1.10 to 1.13',
  },
  'per-table-seed': {
    summary: 'Each table has its own seed, so one’s order means nothing to another.',
    usedBy: 'Rust since 1.14, Swift, this library',
    seed: 'per-table',
  },
  'per-capacity-seed': {
    summary: 'The seed depends on the number of slots.',
    usedBy: 'Swift, as its first fix',
    seed: 'per-capacity',
  },
  'insertion-order': {
    summary: 'Iteration follows insertion, and reveals nothing about the hashes.',
    usedBy: 'JavaScript’s Map and Set, Python’s dict',
    order: 'insertion',
  },
  reserve: {
    summary: 'The target first makes room for the keys of both tables.',
    usedBy: 'Julia’s merge!',
    reserve: (held, coming) => held + coming,
  },
  'reserve-half': {
    summary: 'An empty target makes room for all the new keys, any other for half of them.',
    usedBy: 'hashbrown’s extend',
    reserve: (held, coming) => held + (held === 0 ? coming : Math.ceil(coming / 2)),
  },
  'grow-early': {
    summary: 'A table at half its limit doubles once a new key lands 128 slots from home.',
    usedBy: 'Rust 1.17; Zeek has a similar rule',
    growsEarly: (landed, size, limit) => landed >= 128 && 2 * size >= limit,
    unmodelled: true,
  },
  'load-50': {
    summary: 'Tables double at 50% load, so two sweeps of keys always fit.',
    usedBy: 'Any table that is at most half full',
    maxLoad: 0.5,
  },
  'load-75': {
    summary: 'Tables double at 75% load.',
    usedBy: 'Zeek, when it had the bug',
    maxLoad: 0.75,
  },
  'high-bits': {
    summary: 'The home is the high bits of the hash instead of the low ones.',
    usedBy: 'Snabb and Boost, when they had the bug',
    home: (hash, slots) => hash >>> (Math.clz32(slots) + 1),
    unmodelled: true,
  },
  'reverse-order': {
    summary: 'Iteration runs from the last slot to the first.',
    usedBy: 'HPPC-RT, when it had the bug',
    walk: (slots) => ({ start: slots - 1, step: -1 }),
  },
  'random-start': {
    summary: 'Iteration starts at a random slot and wraps around.',
    usedBy: 'Go’s maps, for another purpose',
    walk: (slots, random) => ({ start: random % slots, step: 1 }),
  },
  stride: {
    summary: 'Iteration starts at a random slot and steps by an odd number from 29 to 43.',
    usedBy: 'HPPC, Lucene',
    walk: (slots, random) => ({ start: random % slots, step: 29 + 2 * (random >>> 29) }),
    unmodelled: true,
  },
} satisfies Record<string, Design>;

/** A row of the matrix. */
export type DesignName = keyof typeof designs;
export const DESIGNS: Record<DesignName, Design> = designs;
export const DESIGN_NAMES = Object.keys(designs) as DesignName[];

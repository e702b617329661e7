import type { TableRules } from '../schemes/growing-table.js';
import { highBitsFirst, type MaxLoad } from '../schemes/scheme.js';

export const WORKLOADS = ['copy', 'merge'] as const;
export type Workload = (typeof WORKLOADS)[number];

export const SEEDS = ['global', 'per-table', 'per-capacity'] as const;
/** One SipHash key for both tables, one for each table, or one for each number of slots. */
export type SeedPolicy = (typeof SEEDS)[number];

/** How a design differs from the table that had the bug. */
export interface Design {
  summary: string;
  usedBy: string;
  /** The workloads in which the matrix finds it linear. Counting takes seconds, so a test holds this to it. */
  cures?: readonly Workload[];
  seed?: SeedPolicy;
  maxLoad?: MaxLoad;
  order?: 'insertion';
  /** Where iteration starts and how far it steps round, given a random 32-bit number. */
  walk?: (slots: number, random: number) => { start: number; step: number };
  /** How many keys to make room for before the inserts. */
  reserve?: (held: number, coming: number) => number;
  /** Changes a hash before the scheme takes a home from it. */
  home?: (hash: number, slots: number) => number;
  growsEarly?: TableRules['growsEarly'];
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
    cures: WORKLOADS,
  },
  'per-capacity-seed': {
    summary: 'The seed depends on the number of slots.',
    usedBy: 'Swift, as its first fix',
    seed: 'per-capacity',
    cures: ['copy'],
  },
  'insertion-order': {
    summary: 'Iteration follows insertion, and reveals nothing about the hashes.',
    usedBy: 'JavaScript’s Map and Set, Python’s dict',
    order: 'insertion',
    cures: WORKLOADS,
  },
  reserve: {
    summary: 'The target first makes room for the keys of both tables.',
    usedBy: 'Julia’s merge!',
    reserve: (held, coming) => held + coming,
    cures: WORKLOADS,
  },
  'reserve-half': {
    summary: 'An empty target makes room for all the new keys, any other for half of them.',
    usedBy: 'hashbrown’s extend',
    reserve: (held, coming) => held + (held === 0 ? coming : Math.ceil(coming / 2)),
    cures: ['copy'],
  },
  'grow-early': {
    summary: 'A table at half its limit doubles once a new key lands 128 slots from home.',
    usedBy: 'Rust 1.17; Zeek has a similar rule',
    growsEarly: (landed, size, limit) => landed >= 128 && 2 * size >= limit,
    cures: WORKLOADS,
    unmodelled: true,
  },
  'load-50': {
    summary: 'Tables double at 50% load, so two sweeps of keys always fit.',
    usedBy: 'Any table that is at most half full',
    maxLoad: 0.5,
    cures: WORKLOADS,
  },
  'load-75': {
    summary: 'Tables double at 75% load.',
    usedBy: 'Zeek, when it had the bug',
    maxLoad: 0.75,
  },
  'high-bits': {
    summary: 'The home is the high bits of the hash instead of the low ones.',
    usedBy: 'Snabb and Boost, when they had the bug',
    home: highBitsFirst,
    unmodelled: true,
  },
  'reverse-order': {
    summary: 'Iteration runs from the last slot to the first.',
    usedBy: 'HPPC-RT, when it had the bug',
    walk: (slots) => ({ start: slots - 1, step: slots - 1 }),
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
    cures: WORKLOADS,
    unmodelled: true,
  },
} satisfies Record<string, Design>;

/** A row of the matrix. */
export type DesignName = keyof typeof designs;
export const DESIGNS: Record<DesignName, Design> = designs;
export const DESIGN_NAMES = Object.keys(designs) as DesignName[];

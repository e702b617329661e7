import { highBitsFirst } from '../schemes/bits.js';
import type { TableRules } from '../schemes/growing-table.js';
import type { MaxLoad, Trait } from '../schemes/scheme.js';
import { type Family, familyOf, SCHEMES, type SchemeName } from '../schemes/schemes.js';

export const WORKLOADS = ['copy', 'merge'] as const;
export type Workload = (typeof WORKLOADS)[number];

export const SEEDS = ['global', 'per-table', 'per-capacity'] as const;
/** One SipHash key for both tables, one for each table, or one for each number of slots. */
export type SeedPolicy = (typeof SEEDS)[number];

/** How a design differs from the table that had the bug. */
export interface Design {
  summary: string;
  /** Real tables with this design, under their own scheme. `any` is for a design that cures them all. */
  usedBy: Partial<Record<Family | 'any', string>>;
  needs?: Trait;
  /** The workloads in which it cures linear probing. Counting takes seconds, so a test holds this to it. */
  cures?: readonly Workload[];
  seed?: SeedPolicy;
  maxLoad?: MaxLoad;
  order?: 'insertion';
  /** Where iteration starts and how far it steps round, given a random 32-bit number. */
  walk?: (slots: number, random: number) => { start: number; step: number };
  /** How many keys to make room for before the inserts. */
  reserve?: (held: number, coming: number) => number;
  /** Changes a hash before the scheme takes a home from it, given a random number of the table's own. */
  home?: (hash: number, slots: number, random: number) => number;
  growsEarly?: TableRules['growsEarly'];
  /** Set where the cost model does not apply. */
  unmodelled?: true;
}

const designs = {
  'global-seed': {
    summary: 'All tables share one seed. This is the bug.',
    usedBy: {
      linear: 'Rust 1.10 to 1.13, fastutil',
      swiss: 'Rust’s HashSet if it is given a fixed hasher; nearly Abseil and Boost',
      chained: 'Java’s HashMap',
      'chained-prime': 'libstdc++',
    },
  },
  'per-table-seed': {
    summary: 'Each table has its own seed, so one’s order means nothing to another.',
    usedBy: { any: 'Rust since 1.14, Swift, Go, this library' },
    seed: 'per-table',
    cures: WORKLOADS,
  },
  'per-capacity-seed': {
    summary: 'The seed depends on the number of slots.',
    usedBy: { linear: 'Swift, as its first fix' },
    seed: 'per-capacity',
    cures: ['copy'],
  },
  'insertion-order': {
    summary: 'Iteration follows insertion, and reveals nothing about the hashes.',
    usedBy: { any: 'JavaScript’s Map and Set, Python’s dict' },
    order: 'insertion',
    cures: WORKLOADS,
  },
  reserve: {
    summary: 'The target first makes room for the keys of both tables.',
    usedBy: { linear: 'Julia’s merge!' },
    reserve: (held, coming) => held + coming,
    cures: WORKLOADS,
  },
  'reserve-half': {
    summary: 'An empty target makes room for all the new keys, any other for half of them.',
    usedBy: { swiss: 'hashbrown’s extend, if it is given a fixed hasher' },
    reserve: (held, coming) => held + (held === 0 ? coming : Math.ceil(coming / 2)),
    cures: ['copy'],
  },
  'grow-early': {
    summary: 'A table at half its limit doubles once a new key lands 128 slots from home.',
    usedBy: { linear: 'Rust 1.17; Zeek has a similar rule' },
    needs: 'linear probing',
    growsEarly: (landed, size, limit) => landed >= 128 && 2 * size >= limit,
    cures: WORKLOADS,
    unmodelled: true,
  },
  'load-50': {
    summary: 'Tables double at 50% load, so two sweeps of keys always fit.',
    usedBy: { any: 'Any table that is at most half full' },
    maxLoad: 0.5,
    cures: WORKLOADS,
  },
  'load-75': {
    summary: 'Tables double at 75% load.',
    usedBy: { linear: 'Zeek, when it had the bug' },
    maxLoad: 0.75,
  },
  'high-bits': {
    summary: 'The home is the high bits of the hash instead of the low ones.',
    usedBy: { linear: 'Snabb, when it had the bug' },
    needs: 'a power of two of slots',
    home: highBitsFirst,
    unmodelled: true,
  },
  'reverse-order': {
    summary: 'Iteration runs from the last slot to the first.',
    usedBy: { linear: 'HPPC-RT, when it had the bug' },
    walk: (slots) => ({ start: slots - 1, step: slots - 1 }),
  },
  'random-start': {
    summary: 'Iteration starts at a random slot and wraps around.',
    usedBy: {},
    walk: (slots, random) => ({ start: random % slots, step: 1 }),
  },
  stride: {
    summary: 'Iteration starts at a random slot and steps by an odd number from 29 to 43.',
    usedBy: { linear: 'HPPC, Lucene' },
    walk(slots, random) {
      const step = 29 + 2 * (random >>> 29);
      // In a table of 37 slots, steps of 37 would get nowhere.
      return { start: random % slots, step: step === slots ? step + 2 : step };
    },
    cures: WORKLOADS,
    unmodelled: true,
  },
  'weak-seed': {
    summary: 'Each table has its own seed, but the seed is only added to the hash.',
    usedBy: { swiss: 'A seeded FxHash, in rust-lang/rustc-hash#45' },
    home: (hash, _slots, random) => (hash + random) | 0,
  },
} satisfies Record<string, Design>;

/** A row of the matrix. */
export type DesignName = keyof typeof designs;
export const DESIGNS: Record<DesignName, Design> = designs;
export const DESIGN_NAMES = Object.keys(designs) as DesignName[];

export function usedBy(design: DesignName, table: SchemeName): string {
  const users = DESIGNS[design].usedBy;
  return users[familyOf(table)] ?? users.any ?? '';
}

export function hasMeaning(design: DesignName, table: SchemeName): boolean {
  const { needs } = DESIGNS[design];
  return !needs || SCHEMES[table].traits.includes(needs);
}

import type { TableRules } from '../schemes/growing-table.js';
import type { MaxLoad, Trait } from '../schemes/scheme.js';
import { type Family, familyOf, SCHEMES, type SchemeName } from '../schemes/schemes.js';

export const WORKLOADS = ['copy', 'merge'] as const;
export type Workload = (typeof WORKLOADS)[number];

export const SEEDS = ['global', 'per-table', 'per-capacity'] as const;
/** One SipHash key for both tables, one for each table, or one for each number of slots. */
export type SeedPolicy = (typeof SEEDS)[number];

export const INDEXES = ['low', 'high'] as const;
/** The end of the hash that a key's home slot comes from. */
export type Index = (typeof INDEXES)[number];

/** How a design differs from the table that had the bug. */
export interface Design {
  summary: string;
  /** Real tables with this design, under their own scheme. `any` is for a design that cures them all. */
  usedBy: Partial<Record<Family | 'any', string>>;
  needs?: Trait;
  /** The workloads in which it cures linear probing. `matrix` takes seconds to find them, so they are listed here, and a test compares the two. */
  cures?: readonly Workload[];
  /** Set for a design that leaves the copy slow where homes come from the high bits. */
  needsLowBits?: true;
  seed?: SeedPolicy;
  maxLoad?: MaxLoad;
  index?: Index;
  order?: 'insertion';
  /** Where iteration starts and how many slots it steps at a time, given a random 32-bit number. */
  walk?: (slots: number, random: number) => { start: number; step: number };
  /** How many keys to make room for before the inserts. */
  reserve?: (held: number, coming: number) => number;
  /** Changes a hash before the scheme takes a home from it, given a random number of the table's own. */
  reseed?: (hash: number, random: number) => number;
  growsEarly?: TableRules['growsEarly'];
  /** Set where the cost model does not apply. */
  unmodelled?: true;
}

const designs = {
  'global-seed': {
    summary: 'All tables share one seed. This is the bug.',
    usedBy: {
      linear: 'Zig 0.15, Nim 2.2, Julia 1.12, fastutil 8.5; with Robin Hood, Rust 1.10 to 1.13',
      swiss: 'Rust 1.95 if it is given a fixed hasher; nearly phmap 2.0',
      quadratic: 'khash 0.2.8, LLVM 22’s DenseSet',
      chained: 'Java 17’s HashMap',
      'chained-prime': 'libstdc++ 12',
    },
  },
  'per-table-seed': {
    summary: 'Each table has its own seed, so one’s order means nothing to another.',
    usedBy: { any: 'Rust since 1.14, Swift since 5.0, Go 1.26, this library' },
    seed: 'per-table',
    cures: WORKLOADS,
  },
  'per-capacity-seed': {
    summary: 'The seed depends on the number of slots.',
    usedBy: { linear: 'Swift 4.2, as its first fix' },
    seed: 'per-capacity',
    cures: ['copy'],
  },
  'insertion-order': {
    summary: 'Iteration follows insertion, and reveals nothing about the hashes.',
    usedBy: { any: 'JavaScript’s Map and Set, Python’s dict since 3.6, Ruby 4.0' },
    order: 'insertion',
    cures: WORKLOADS,
  },
  reserve: {
    summary: 'The target first makes room for the keys of both tables.',
    usedBy: { linear: 'Julia 1.12’s merge! and union!' },
    reserve: (held, coming) => held + coming,
    cures: WORKLOADS,
  },
  'reserve-half': {
    summary: 'An empty target makes room for all the new keys, any other for half of them.',
    usedBy: { swiss: 'Rust 1.95’s extend, if it is given a fixed hasher' },
    reserve: (held, coming) => held + (held === 0 ? coming : Math.ceil(coming / 2)),
    cures: ['copy'],
  },
  'grow-early': {
    summary: 'A table at half its limit doubles once a new key lands 128 slots from home.',
    usedBy: { linear: 'With Robin Hood, Rust 1.17; Zeek has had a similar rule since 2022' },
    needs: 'linear probing',
    growsEarly: (landed, size, limit) => landed >= 128 && 2 * size >= limit,
    cures: WORKLOADS,
    needsLowBits: true,
    unmodelled: true,
  },
  'load-50': {
    summary:
      'Tables double at 50% load. With homes from the low bits, a copy then never overfills any stretch of slots.',
    usedBy: { linear: 'Qt 6’s QHash', quadratic: 'dense_hash_set 2.0' },
    maxLoad: 0.5,
    cures: WORKLOADS,
    needsLowBits: true,
  },
  'load-75': {
    summary: 'Tables double at 75% load.',
    usedBy: { linear: 'With Robin Hood, Zeek in 2022, when it had the bug' },
    maxLoad: 0.75,
  },
  'high-bits': {
    summary: 'The home is the high bits of the hash instead of the low ones.',
    usedBy: { linear: 'khashl r30; Snabb in 2016, when it had the bug', swiss: 'Nearly Boost 1.91' },
    index: 'high',
  },
  'reverse-order': {
    summary: 'Iteration runs from the last slot to the first.',
    usedBy: { linear: 'HPPC-RT in 2014, when it had the bug' },
    walk: (slots) => ({ start: slots - 1, step: slots - 1 }),
  },
  'random-start': {
    summary: 'Iteration starts at a random slot and wraps around.',
    usedBy: {},
    walk: (slots, random) => ({ start: random % slots, step: 1 }),
  },
  stride: {
    summary: 'Iteration starts at a random slot and steps by an odd number from 29 to 43.',
    usedBy: { linear: 'HPPC since 0.9.0, in place of its seed' },
    walk(slots, random) {
      const step = 29 + 2 * (random >>> 29);
      // In a table of 37 slots, steps of 37 would get nowhere.
      return { start: random % slots, step: step === slots ? step + 2 : step };
    },
    cures: WORKLOADS,
    needsLowBits: true,
    unmodelled: true,
  },
  'weak-seed': {
    summary: 'Each table has its own seed, but the seed is only added to the hash.',
    usedBy: {
      swiss:
        'Nearly Abseil 20220623, and 20260526 with a custom hasher; a seeded FxHash, in rust-lang/rustc-hash#45',
    },
    reseed: (hash, random) => (hash + random) | 0,
  },
} satisfies Record<string, Design>;

/** A row of the matrix. */
export type DesignName = keyof typeof designs;
export const DESIGNS: Record<DesignName, Design> = designs;
export const DESIGN_NAMES = Object.keys(designs) as DesignName[];

export function usedBy(design: DesignName, table: SchemeName, asked: Index = 'low'): string {
  const { usedBy: users, index = 'low' } = DESIGNS[design];
  const usesSameBits = index === 'high' || asked === 'low';
  return (usesSameBits ? users[familyOf(table)] : undefined) ?? users.any ?? '';
}

/** The trait that a scheme lacks, if any, for a design with homes from that end of the hash. */
export function missingTrait(design: DesignName, table: SchemeName, asked: Index = 'low'): Trait | undefined {
  const { needs, index = asked } = DESIGNS[design];
  const needed: (Trait | undefined)[] = [needs, index === 'high' ? 'a power of two of slots' : undefined];
  return needed.find((trait) => trait && !SCHEMES[table].traits.includes(trait));
}

export const hasMeaning = (design: DesignName, table: SchemeName, index?: Index): boolean =>
  !missingTrait(design, table, index);

/** The designs that the matrix finds linear in a workload, and in a copy, with homes from that end of the hash. */
export function curesFor(workload: Workload, index: Index = 'low'): DesignName[] {
  return DESIGN_NAMES.filter((name) => {
    const { cures, needsLowBits } = DESIGNS[name];
    return cures?.includes(workload) && (index === 'low' || !needsLowBits);
  });
}

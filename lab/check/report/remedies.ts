// What to change. For copy and merge, the matrix says what cures and the fingerprint says what fits.
import { type Fingerprint, isImmune, type Kind } from '../../fingerprint/fingerprint.js';
import { curesFor } from '../../matrix/remedies.js';
import type { CheckResult, Finding, Remedy } from '../finding.js';
import { isTenTimesSlower } from '../timing/statistics.js';

type Advice = Record<string, [Remedy['for'], string]>;

/** The best first: those that cost no memory and cure every caller, then what a user can do today. */
const FOR_ORDER: Advice = {
  'mix-seed': [
    'author',
    'Draw each table’s seed at random, and not from a clock. Combine it with the key, and then run a hash that mixes all the bits. A seed that is added to or XORed into the finished hash, or that only picks where iteration starts, keeps neighbours together.',
  ],
  'wide-seed': ['author', 'Give each table a seed of 32 bits or more, so that two hardly ever share one.'],
  'per-table-seed': [
    'author',
    'Give each table its own random seed. Combine it with the key, and then run a hash that mixes all the bits.',
  ],
  reserve: [
    'user',
    'Before the loop, reserve room in the target for the keys of both tables. If it has to grow for that, at least double it, or many small merges become quadratic.',
  ],
  'insertion-order': ['author', 'Iterate in the order of insertion, which reveals nothing about the hashes.'],
  'grow-early': [
    'author',
    'With linear probing, double a table that holds half its limit once a new key lands 128 slots from home.',
  ],
  'load-50': ['author', 'Double the table when it is half full.'],
  stride: ['author', 'Start iterating at a random slot, and step by a random odd number from 29 to 43.'],
};

/** For a table that has a seed of some sort already, the one change to it that helps. */
const SEEDS_FOR: Partial<Record<Kind, string[]>> = {
  'weak-seed': ['mix-seed'],
  'few-seeds': ['wide-seed'],
  'per-size': ['per-table-seed'],
};

const FIRST_ENTRY: Advice = {
  'first-entry': [
    'author',
    'Iterate in insertion order, from a remembered first live entry or along a linked list.',
  ],
};
const RANDOM_SLOT: Advice = {
  'random-full-slot': [
    'author',
    'After a delete, draw slots until one is full and iterate from there. Shrink when sparse.',
  ],
};

const FOR_DELETES: Record<'drain' | 'evict', Advice> = {
  drain: {
    ...FIRST_ENTRY,
    'one-pass': ['user', 'To drain a table, list its keys once and delete from the list.'],
    ...RANDOM_SLOT,
  },
  evict: {
    ...FIRST_ENTRY,
    queue: ['user', 'To evict, keep the keys in a queue and take them from that.'],
    ...RANDOM_SLOT,
  },
};

const FOR_ANY_ORDER: Advice = {
  'better-hash': ['author', 'Use a hash that spreads the keys over all the slots.'],
  'geometric-growth': ['author', 'Grow by a factor, and visit only a few keys in each write.'],
};

const FOR_TOMBSTONES: Advice = {
  'sweep-tombstones': [
    'author',
    'Count tombstones toward the load limit, and rebuild without them when it is reached. Grow instead if the table is over half full of live keys, or it is soon rebuilt again.',
  ],
  'shift-back': ['author', 'With linear probing, delete by shifting later keys back, with no tombstones.'],
};

const listed = (advice: Advice, names = Object.keys(advice)): Remedy[] =>
  names.map((name) => ({ name, for: advice[name][0], summary: advice[name][1] }));

function forOrder(fingerprint: Fingerprint | null): Remedy[] {
  // What cures a table with homes from the high bits cures any, so unknown homes count as high. What cures a merge cures a copy.
  const cures: string[] = curesFor('merge', fingerprint?.homes ?? 'high');
  const seeds = fingerprint && SEEDS_FOR[fingerprint.kind];
  const fitting = seeds ? [...seeds, ...cures.filter((name) => !name.endsWith('-seed'))] : cures;
  const ranked = Object.keys(FOR_ORDER).filter((name) => fitting.includes(name));
  // Without a fingerprint, the table may have a weak seed already.
  return listed(FOR_ORDER, fingerprint ? ranked : [...ranked, 'mix-seed']);
}

/** The best first. */
export function remediesFor({ workload, cause, slowdown }: Finding, { fingerprint }: CheckResult): Remedy[] {
  if (!cause && !isTenTimesSlower({ slowdown: slowdown ?? 0 })) return [];
  if (cause === 'decay' || cause === 'rebuild') return listed(FOR_TOMBSTONES);
  if (cause === 'any-order') return listed(FOR_ANY_ORDER);
  if (workload === 'drain' || workload === 'evict') return listed(FOR_DELETES[workload]);
  // A table that looked immune has changed its ways at a larger size than its fingerprint saw.
  return forOrder(fingerprint && !isImmune(fingerprint.kind) ? fingerprint : null);
}

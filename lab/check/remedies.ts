import { DESIGNS, type DesignName } from '../experiment/designs.js';
import { curesFor } from '../matrix/remedies.js';
import type { Cause } from './timing.js';
import type { Workload } from './workloads.js';

/** A change to a table that makes a workload linear. */
export interface Remedy {
  /** For `copy` and `merge`, mostly a row of the matrix. */
  name: string;
  summary: string;
}

const fromMatrix = (name: DesignName): Remedy => ({ name, summary: DESIGNS[name].summary });

const FOR_DELETES: Remedy[] = [
  {
    name: 'first-entry',
    summary: 'Iterate in insertion order, from a remembered first live entry or along a linked list.',
  },
  {
    name: 'random-full-slot',
    summary: 'After a delete, draw slots until one is full and iterate from there. Shrink when sparse.',
  },
];

const MIX_SEED: Remedy = {
  name: 'mix-seed',
  summary: 'If each table has a seed already, mix it in well: combine it with the key, then run a full hash.',
};

const FOR_ORDER: Record<Workload, Remedy[]> = {
  copy: [...curesFor('copy').map(fromMatrix), MIX_SEED],
  merge: [...curesFor('merge').map(fromMatrix), MIX_SEED],
  drain: [
    ...FOR_DELETES,
    { name: 'one-pass', summary: 'As a caller, list the keys once and delete from the list.' },
  ],
  evict: [
    ...FOR_DELETES,
    { name: 'queue', summary: 'As a caller, keep the keys in a queue and evict from that.' },
  ],
};

const FOR_ANY_ORDER: Remedy[] = [
  { name: 'better-hash', summary: 'Use a hash that spreads the keys over all the slots.' },
  { name: 'geometric-growth', summary: 'Grow by a factor, and visit only a few keys in each write.' },
];

const FOR_DECAY: Remedy[] = [
  {
    name: 'sweep-tombstones',
    summary: 'Count tombstones toward the load limit, and rebuild the table without them when it is reached.',
  },
  {
    name: 'shift-back',
    summary: 'With linear probing, delete by shifting later keys back, with no tombstones.',
  },
];

export function remediesFor(workload: Workload, cause: Cause, isSeeded: boolean): Remedy[] {
  const remedies = { order: FOR_ORDER[workload], 'any-order': FOR_ANY_ORDER, decay: FOR_DECAY }[cause];
  const unseeded = remedies.filter(({ name }) => !name.endsWith('-seed'));
  return structuredClone(isSeeded ? [MIX_SEED, ...unseeded] : remedies);
}

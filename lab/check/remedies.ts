import { DESIGNS, type DesignName } from '../experiment/designs.js';
import { curesFor } from '../matrix/remedies.js';
import type { Cause } from './search.js';
import type { Workload } from './trial.js';

/** A change to a table that makes a workload linear. */
export interface Remedy {
  /** For `copy` and `merge`, a row of the matrix. */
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

const REMEDIES: Record<Workload, Remedy[]> = {
  copy: curesFor('copy').map(fromMatrix),
  merge: curesFor('merge').map(fromMatrix),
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

export function remediesFor(workload: Workload, cause: Cause): Remedy[] {
  return structuredClone(cause === 'order' ? REMEDIES[workload] : FOR_ANY_ORDER);
}

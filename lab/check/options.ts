import { InputError, readChoice, rejectUnknown } from '../input.js';
import { KEY_TYPES, type KeyType } from './subjects/keys.js';
import { CHECK_WORKLOADS, type Workload } from './workloads.js';

/** What to check, and for how long. */
export interface CheckOptions {
  /** By default `copy` and `merge`. With `all`, `drain` and `evict` too if the table can delete. */
  workloads?: readonly Workload[] | 'all';
  /** Positive int32 by default. */
  keyType?: KeyType;
  /** Seconds for all the workloads, 40 by default. More lets a slow table reach larger sizes. */
  budget?: number;
  /** The table's own way to add all keys of a source to a target. It is timed where a loop is slow. */
  addAll?(target: object, source: object): unknown;
}

/** Options with their defaults filled in. */
export type CheckPlan = CheckOptions & Required<Omit<CheckOptions, 'workloads' | 'addAll'>>;

export const CHECK_SECONDS = 40;

export function readCheckOptions(input: { [Name in keyof CheckOptions]?: unknown }): CheckPlan {
  rejectUnknown(input, ['workloads', 'keyType', 'budget', 'addAll']);
  const { workloads, keyType = 'int32', budget = CHECK_SECONDS, addAll } = input;
  if (workloads !== undefined && workloads !== 'all' && !(Array.isArray(workloads) && workloads.length > 0)) {
    throw new InputError(
      'workloads',
      `'all', or a list of one or more of ${CHECK_WORKLOADS.join(', ')}`,
      workloads,
    );
  }
  if (typeof budget !== 'number' || !(budget > 0)) {
    throw new InputError('budget', 'a number of seconds above 0', budget);
  }
  if (addAll !== undefined && typeof addAll !== 'function') {
    throw new InputError('addAll', 'a function of a target and a source', addAll);
  }
  return {
    workloads: Array.isArray(workloads)
      ? [...new Set(workloads)].map((name) => readChoice('workload', CHECK_WORKLOADS, name))
      : workloads,
    keyType: readChoice('keyType', KEY_TYPES, keyType),
    budget,
    addAll: addAll as CheckOptions['addAll'],
  };
}

import { sort } from 'd3-array';
import { InputError, readChoice, readCount, rejectUnknown } from '../input.js';
import { KEY_TYPES, type KeyType } from './subjects/keys.js';
import { CHECK_WORKLOADS, type CheckWorkload } from './workloads.js';

/** What to check, and for how long. */
export interface CheckOptions {
  /** By default `copy` and `merge`. With `all`, `drain` and `evict` too if the table can delete. */
  workloads?: readonly CheckWorkload[] | 'all';
  /** Positive int32 by default. */
  keyType?: KeyType;
  /** Sizes to time as well, such as those of the user's own program. */
  keys?: readonly number[];
  /** Seconds for all the workloads, 40 by default. More lets a slow table reach larger sizes. */
  budget?: number;
  /** The table's own way to add all keys of a source to a target. It is timed where a loop is slow. */
  addAll?(target: object, source: object): unknown;
}

/** Options with their defaults filled in. */
export type CheckPlan = CheckOptions & Required<Omit<CheckOptions, 'workloads' | 'addAll'>>;

export const CHECK_SECONDS = 40;
/** The bounds of the option `keys`. A smaller table is filled too quickly to time, and a larger one takes gigabytes. */
export const [MIN_REQUESTED_KEYS, MAX_REQUESTED_KEYS] = [1000, 50_000_000];

export function readCheckOptions(input: { [Name in keyof CheckOptions]?: unknown }): CheckPlan {
  rejectUnknown(input, ['workloads', 'keyType', 'keys', 'budget', 'addAll']);
  const { workloads, keyType = 'int32', keys = [], budget = CHECK_SECONDS, addAll } = input;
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
    keys: sort(
      new Set([keys].flat().map((size) => readCount('keys', size, MIN_REQUESTED_KEYS, MAX_REQUESTED_KEYS))),
    ),
    budget,
    addAll: addAll as CheckOptions['addAll'],
  };
}

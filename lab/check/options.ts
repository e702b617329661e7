import { InputError, readChoice, rejectUnknown } from '../input.js';
import { KEY_TYPES, type KeyType } from './keys.js';
import { CHECK_WORKLOADS, type Workload } from './workloads.js';

/** What to check, and for how long. */
export interface CheckOptions {
  /** By default `copy` and `merge`, and `drain` and `evict` too if the table can delete. */
  workloads?: readonly Workload[];
  /** Positive int32 by default. */
  keyType?: KeyType;
  /** Seconds for all the workloads, 40 by default. More lets a slow table reach larger sizes. */
  budget?: number;
}

/** Options with their defaults filled in. */
export type CheckPlan = CheckOptions & Required<Omit<CheckOptions, 'workloads'>>;

export const CHECK_SECONDS = 40;

export function readCheckOptions(input: { [Name in keyof CheckOptions]?: unknown }): CheckPlan {
  rejectUnknown(input, ['workloads', 'keyType', 'budget']);
  const { workloads, keyType = 'int32', budget = CHECK_SECONDS } = input;
  if (workloads !== undefined && !(Array.isArray(workloads) && workloads.length > 0)) {
    throw new InputError('workloads', `a list of one or more of ${CHECK_WORKLOADS.join(', ')}`, workloads);
  }
  if (typeof budget !== 'number' || !(budget > 0)) {
    throw new InputError('budget', 'a number of seconds above 0', budget);
  }
  return {
    workloads:
      workloads && [...new Set(workloads)].map((name) => readChoice('workload', CHECK_WORKLOADS, name)),
    keyType: readChoice('keyType', KEY_TYPES, keyType),
    budget,
  };
}

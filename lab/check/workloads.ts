// The workloads that `check` can time. The flags, the help and the requests are all made from this list.

interface WorkloadRules {
  /** Whether a step deletes a key. If not, it adds a key of a source. */
  deletes: boolean;
  /** Whether a step also adds a new key, so that the work could go on for ever. */
  refills: boolean;
  /** The table's size before the first step and after the last, as multiples of the number of keys. */
  sizes: [before: number, after: number];
}

export const WORKLOADS = {
  // Adds the keys of a source table to an empty one.
  copy: { deletes: false, refills: false, sizes: [0, 1] },
  // Adds them to a table of the same size that holds different keys.
  merge: { deletes: false, refills: false, sizes: [1, 2] },
  // Deletes the first key that iteration yields, until none is left. The control takes its keys from a list.
  drain: { deletes: true, refills: false, sizes: [1, 0] },
  // Deletes keys as `drain` does, and adds a new key after each.
  evict: { deletes: true, refills: true, sizes: [1, 1] },
} satisfies Record<string, WorkloadRules>;

export type CheckWorkload = keyof typeof WORKLOADS;
export const CHECK_WORKLOADS = Object.keys(WORKLOADS) as CheckWorkload[];

/** The workloads that put the keys of one table into another, and so can have the bug. */
export const COPY_AND_MERGE = CHECK_WORKLOADS.filter((workload) => !WORKLOADS[workload].deletes);

export const controlOf = (workload: CheckWorkload): string =>
  WORKLOADS[workload].deletes ? 'deleting keys from a list' : 'the same keys in random order';

// What the search needs from the thing that it times, be that a JavaScript table or a program.
import type { Task, WaitingTask } from '../task.js';
import type { Workload } from './workloads.js';

/** The workload itself, or its control, which does the same writes without iterating. */
export type Arm = 'iterated' | 'plain';

/** A workload at one size. */
export interface Work {
  workload: Workload;
  keys: number;
  steps: number;
}

export interface Request extends Work {
  arm: Arm;
  /** The steps are timed in this many equal parts. */
  splits: number;
}

export interface Subject {
  /** Why it cannot do a workload, if it cannot. */
  obstacleTo(workload: Workload): Promise<string | undefined> | string | undefined;
  /** Milliseconds for each split. Throws a `Defect` if the table ends with the wrong keys. */
  time(request: Request): Task<number[], void> | WaitingTask<number[], void>;
  /** Code that repeats some work without us. */
  reproduction(work: Work, hasDefect: boolean): string;
  /** Whether two tables with the same keys iterate in different orders, where that can be seen. */
  looksSeeded?(): boolean;
}

/** The table lost, repeated or invented keys. */
export class Defect extends Error {}

/** The subject cannot be checked, which is no finding about its table. */
export class UnfitSubject extends TypeError {}

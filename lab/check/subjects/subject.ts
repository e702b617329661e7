// What the search needs from the thing that it times, be that a JavaScript table or a program.
import type { OrderRequest } from '../../fingerprint/take.js';
import type { Task } from '../../task.js';
import type { Workload } from '../workloads.js';

/** The workload itself, or its control, which does the same writes without iterating. */
export type Arm = 'iterated' | 'plain';

/** A workload at one size. */
export interface Work {
  workload: Workload;
  keys: number;
  steps: number;
}

/** Work to repeat. With `controlKeys`, known keys are deleted, and the control is a table of that size. */
export interface Repeat extends Work {
  controlKeys?: number;
}

export interface Request extends Work {
  arm: Arm;
  /** The steps are timed in this many equal parts. */
  splits: number;
}

/** A table in this thread is left at one of its yields when `limitMs` is up. A process throws `Overrun` itself. */
export type Answer<Result> = Task<Result, void> | Promise<Result>;

/** After any `Fault`, a subject can still be asked. */
export interface Subject {
  /** Why it cannot do a workload, if it cannot. */
  obstacleTo(workload: Workload, limitMs: number): Promise<string | undefined>;
  /** Milliseconds for each split. Throws a `Defect` if the table ends with the wrong keys. */
  time(request: Request, limitMs: number): Answer<number[]>;
  /** The numbers of two tables' keys in iteration order, unless it skips the request. */
  order(request: OrderRequest, limitMs: number): Answer<number[] | undefined>;
  /** Milliseconds for the work as one call of the table's own bulk operation, unless it has none. */
  timeBulk(work: Work, limitMs: number): Answer<number | undefined>;
  /** Code that repeats some work without us. It counts the keys if the table `losesKeys`, and else times it. */
  reproduction(work: Repeat, losesKeys: boolean): string;
}

/** The table lost, repeated or invented keys. */
export class Defect extends Error {}

/** A request got no answer that could be read. */
export class Fault extends Error {}

/** The table threw its `cause`, or its process died. */
export class Crash extends Fault {}

/** A request was stopped at its limit. */
export class Overrun extends Fault {}

/** The subject cannot be checked, which is no finding about its table. */
export class UnfitSubject extends TypeError {}

/** What a table threw, in place of our wrapping of it. */
export const asThrown = (error: unknown): unknown =>
  error instanceof Crash && 'cause' in error ? error.cause : error;

// The interface of a subject: the JavaScript table or the program that a check times.
import type { OrderRequest } from '../../fingerprint/take.js';
import type { Task } from '../../task.js';
import type { CheckWorkload } from '../workloads.js';

/** The workload itself, or its control, which does the same writes without iterating. */
export type Arm = 'iterated' | 'plain';

/** A workload at one size. */
export interface Work {
  workload: CheckWorkload;
  keys: number;
  steps: number;
}

/** Work to repeat. With `controlKeys`, both runs delete known keys, and the control has a table of that size. */
export interface Repeat extends Work {
  controlKeys?: number;
}

export interface Request extends Work {
  arm: Arm;
  /** The steps are timed in this many equal parts. */
  splits: number;
}

/** A table in this thread gives a task, which the session abandons after `limitMs`. A process enforces that limit itself. */
export type Answer<Result> = Task<Result, void> | Promise<Result>;

/** After any `RequestFailure`, a subject can still be asked. */
export interface Subject {
  /** Loads the table, for a subject that must do so before its first request. */
  start?(limitMs: number): Promise<void>;
  /** Why it cannot do a workload, if it cannot. */
  obstacleTo(workload: CheckWorkload, limitMs: number): Promise<string | undefined>;
  /** Milliseconds for each split. Fails with `wrong-keys` if the table ends with the wrong keys. */
  time(request: Request, limitMs: number): Answer<number[]>;
  /** The numbers of two tables' keys in iteration order, unless it skips the request. */
  order(request: OrderRequest, limitMs: number): Answer<number[] | undefined>;
  /** Milliseconds for the work as one call of the table's own bulk operation, unless it has none. */
  timeBulk(work: Work, limitMs: number): Answer<number | undefined>;
  /** Code that repeats some work without this tool. */
  reproduction(work: Repeat): string;
}

/**
 * Why a request has no usable answer:
 *
 * - `wrong-keys`: the table lost, repeated or invented keys.
 * - `crash`: the table threw the failure's `cause`, or its process died.
 * - `bad-answer`: a program's answer could not be read.
 * - `timeout`: the request was stopped at its time limit.
 * - `out-of-budget`: the check has no time left for it, which says nothing about the table.
 */
export type FailureKind = 'wrong-keys' | 'crash' | 'bad-answer' | 'timeout' | 'out-of-budget';

export class RequestFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    options?: { cause: unknown },
  ) {
    super(message, options);
  }
}

/** The module or program cannot be checked at all. That is bad input, and no finding about its table. */
export class UnfitSubject extends TypeError {}

/** Resolves to undefined if `request` fails in one of these ways. */
export const unlessFailure = <Result>(
  request: Promise<Result>,
  ...kinds: FailureKind[]
): Promise<Result | undefined> =>
  request.catch((error) =>
    error instanceof RequestFailure && kinds.includes(error.kind) ? undefined : Promise.reject(error),
  );

/** The error that a table threw, without the `RequestFailure` around it. */
export const asThrown = (error: unknown): unknown =>
  error instanceof RequestFailure && 'cause' in error ? error.cause : error;

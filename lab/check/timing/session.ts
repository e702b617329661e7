// Sends requests to a subject within the check's time budget. No other file knows the deadline.
import { perform, type Task } from '../../task.js';
import { type Answer, type Request, RequestFailure, type Subject, type Work } from '../subjects/subject.js';

/** By default, a request times out once it has taken this many times as long as expected. */
export const TIMEOUT_RATIO = 100;
/** No timeout is shorter, so that a pause of a busy machine does not cause one. */
export const MIN_TIMEOUT_MS = 1000;

type RequestSize = Pick<Work, 'keys' | 'steps'>;

interface SessionOptions {
  now(): number;
  signal?: AbortSignal;
  /** Called with a request's number of keys, before the request and between its splits. The time it takes is not measured. */
  onProgress?(keys: number): void;
}

export class Session {
  /** The latest request that was passed to `time`, whether or not it was answered. */
  lastRequest: Request | undefined = undefined;
  private readonly startTime: number;
  /** When the current phase must end. It is never past the end of the budget. */
  private deadline: number;
  /** The size and wall-clock time of the latest control or fingerprint request, from which `expectedMs` extrapolates. */
  private baseline: (RequestSize & { ms: number }) | undefined = undefined;

  constructor(
    readonly subject: Subject,
    readonly budgetMs: number,
    private readonly options: SessionOptions,
  ) {
    this.startTime = options.now();
    this.deadline = this.startTime + budgetMs;
  }

  get elapsedMs(): number {
    return this.options.now() - this.startTime;
  }

  /** The time until the current phase must end. */
  get msLeft(): number {
    return this.deadline - this.options.now();
  }

  /** Starts a phase that may take `share` of what is left of the budget. */
  startPhase(share: number): void {
    this.deadline = this.options.now() + share * (this.budgetMs - this.elapsedMs);
  }

  /** How long a request should take on a healthy table, including the time to fill the table. Infinite before the first request. */
  expectedMs({ keys, steps }: RequestSize): number {
    const { baseline } = this;
    if (!baseline) return Infinity;
    // A request first adds `keys` keys and then does `steps` steps, so its work is about their sum.
    return baseline.ms * Math.max(1, (keys + steps) / (baseline.keys + baseline.steps));
  }

  /** Returns the milliseconds of each split. */
  time(request: Request, timeoutMs?: number): Promise<number[]> {
    this.lastRequest = request;
    return this.ask(request, (limitMs) => this.subject.time(request, limitMs), timeoutMs);
  }

  /** Calls `send` with a time limit. Fails with `timeout` at `timeoutMs`, or with `out-of-budget` if the phase ends first. */
  async ask<Result>(
    request: RequestSize & Partial<Pick<Request, 'arm'>>,
    send: (limitMs: number) => Answer<Result>,
    timeoutMs = TIMEOUT_RATIO * this.expectedMs(request),
  ): Promise<Result> {
    const { keys, steps, arm } = request;
    const { now, signal } = this.options;
    const onProgress = (): void => this.options.onProgress?.(keys);
    onProgress();
    signal?.throwIfAborted();
    const [sentAt, msLeft] = [now(), this.msLeft];
    const neededMs = this.baseline ? this.expectedMs(request) : 0;
    if (msLeft <= neededMs) throw new RequestFailure('out-of-budget', '');
    const limitMs = Math.min(Math.max(timeoutMs, MIN_TIMEOUT_MS), msLeft);
    try {
      // A program in another process answers with a promise, and is killed at the limit. A table in this thread answers
      // with a generator, which has to be run and stopped here.
      const answer = send(limitMs);
      const result = await (answer instanceof Promise
        ? answer
        : perform(this.stopAt(sentAt + limitMs, answer), { signal, onProgress }));
      if (arm !== 'iterated') this.baseline = { keys, steps, ms: now() - sentAt };
      return result;
    } catch (error) {
      const wasLimitedByBudget = limitMs === msLeft;
      if (error instanceof RequestFailure && error.kind === 'timeout' && wasLimitedByBudget)
        throw new RequestFailure('out-of-budget', error.message);
      throw error;
    }
  }

  /** Runs a generator, and fails with `timeout` if it yields after `time`. */
  private *stopAt<Result>(time: number, task: Task<Result, void>): Task<Result, void> {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      if (this.options.now() > time)
        throw new RequestFailure('timeout', 'The table was stopped, because it took too long.');
      yield;
    }
  }
}

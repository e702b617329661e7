// A subject together with the time that it may take.
import { perform, type Task } from '../../task.js';
import { type Answer, Overrun, type Request, type Subject, type Work } from '../subjects/subject.js';

/** A request is stopped once it has taken this many times as long as the one before it would at its size. */
export const PATIENCE = 100;
/** No pause of a busy machine lasts this long twice running. */
export const LEAST_LIMIT_MS = 1000;

/** The budget is used up, which says nothing about the table. Its message names a request that was stopped. */
export class OutOfTime extends Error {}

type Size = Pick<Work, 'keys' | 'steps'>;

interface Surroundings {
  now(): number;
  signal?: AbortSignal;
  /** Called between timed stretches, with the keys under way. */
  onStep(keys: number): void;
}

export class Session {
  private readonly deadline: number;
  private end: number;
  /** The last request that was answered, with all its preparation. */
  private last: { ms: number; size: number } | undefined = undefined;

  constructor(
    readonly subject: Subject,
    budgetMs: number,
    private readonly surroundings: Surroundings,
  ) {
    this.deadline = this.end = surroundings.now() + budgetMs;
  }

  get msLeft(): number {
    return this.end - this.surroundings.now();
  }

  /** Gives what follows a share of all the time that is left. */
  allow(share: number): void {
    const now = this.surroundings.now();
    this.end = now + share * (this.deadline - now);
  }

  /** How long a request would take at the pace of the last one. */
  expectedMs({ keys, steps }: Size): number {
    return this.last ? this.last.ms * Math.max(1, (keys + steps) / this.last.size) : Infinity;
  }

  /** Throws an `Overrun` if the subject uses up its `patienceMs`, and `OutOfTime` if the budget ends first. */
  async ask<Result>(
    size: Size,
    question: (limitMs: number) => Answer<Result>,
    patienceMs = PATIENCE * this.expectedMs(size),
  ): Promise<Result> {
    const { now, signal, onStep } = this.surroundings;
    onStep(size.keys);
    signal?.throwIfAborted();
    const [began, { msLeft }] = [now(), this];
    if (msLeft <= (this.last ? this.expectedMs(size) : 0)) throw new OutOfTime();
    const limitMs = Math.min(Math.max(patienceMs, LEAST_LIMIT_MS), msLeft);
    try {
      const answer = question(limitMs);
      const result = await (answer instanceof Promise
        ? answer
        : perform(this.until(began + limitMs, answer), { signal, onProgress: () => onStep(size.keys) }));
      if (result !== undefined) this.last = { ms: now() - began, size: size.keys + size.steps };
      return result;
    } catch (error) {
      throw error instanceof Overrun && limitMs === msLeft ? new OutOfTime(error.message) : error;
    }
  }

  time(request: Request, patienceMs?: number): Promise<number[]> {
    return this.ask(request, (limitMs) => this.subject.time(request, limitMs), patienceMs);
  }

  private *until<Result>(end: number, task: Task<Result, void>): Task<Result, void> {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      if (this.surroundings.now() > end)
        throw new Overrun('The table was stopped, because it took too long.');
      yield;
    }
  }
}

/** What `work` gives, or undefined if it throws one of these kinds of error. */
export async function unless<Result>(
  work: Promise<Result>,
  ...kinds: (new () => Error)[]
): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (kinds.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

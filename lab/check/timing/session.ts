// A subject together with the time that it may take.
import type { WaitingTask } from '../../task.js';
import type { Answer, Subject } from '../subjects/subject.js';

/** A check's work, which yields the size under way. */
export type Step<Result> = WaitingTask<Result, number>;

export class OutOfTime extends Error {}

/** Some of the budget. Times are in milliseconds. */
export class Session {
  constructor(
    readonly subject: Subject,
    readonly now: () => number,
    readonly end: number,
  ) {}

  get msLeft(): number {
    return this.end - this.now();
  }

  /** A session that ends after a share of the time that is left. */
  part(share: number): Session {
    return new Session(this.subject, this.now, this.now() + share * this.msLeft);
  }

  /** Waits for an answer, and throws `OutOfTime` if the subject pauses after the end. */
  async *wait<Result>(answer: Answer<Result>, keys: number): Step<Result> {
    if (answer instanceof Promise) {
      const result = await answer;
      yield keys;
      return result;
    }
    for (;;) {
      yield keys;
      const step = answer.next();
      if (step.done) return step.value;
      if (this.msLeft <= 0) throw new OutOfTime();
    }
  }
}

// A child process that answers one question at a time. After any lapse it is ended, and started anew if asked again.
import { RequestFailure } from '../check/subjects/subject.js';
import type { ProcessGroup } from './process-group.js';

/** How to talk to one run of the process, and how to word its lapses. */
export interface Conversation<Question, Reply> {
  group: ProcessGroup;
  ask(question: Question): Promise<Reply>;
  silence(question: Question, waitedMs: number): string;
  /** `how` is an exit code or a signal, in words. */
  death(question: Question, how: string): string;
  /** What to add to the message of any `RequestFailure`, once the process has gone. */
  evidence?(): string;
}

export class Respondent<Question, Reply> {
  private conversation: Conversation<Question, Reply> | undefined = undefined;
  /** How long the very first answer took. */
  private startMs: number | undefined = undefined;
  private interrupt = (_reason: unknown): void => {};

  constructor(
    private readonly start: () => Conversation<Question, Reply>,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.interrupt(signal.reason));
  }

  async ask(question: Question, limitMs: number): Promise<Reply> {
    this.signal.throwIfAborted();
    // Starting again is not the table's doing.
    const allowedMs = limitMs + (this.conversation ? 0 : 2 * (this.startMs ?? 0));
    const began = performance.now();
    this.conversation ??= this.start();
    const { group, ask, silence, death, evidence } = this.conversation;
    let timer: NodeJS.Timeout | undefined;
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.interrupt = reject;
        timer = setTimeout(
          () => reject(new RequestFailure('timeout', silence(question, allowedMs))),
          began + allowedMs - performance.now(),
        );
        group.ended.then((how) => reject(new RequestFailure('crash', death(question, how))), reject);
        ask(question).then(resolve, reject);
      });
      this.startMs ??= performance.now() - began;
      return reply;
    } catch (error) {
      await this.close(50);
      if (error instanceof RequestFailure) error.message += evidence?.() ?? '';
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Ends its input, and leaves no process after `graceMs`. */
  async close(graceMs: number): Promise<void> {
    const group = this.conversation?.group;
    this.conversation = undefined;
    group?.child.stdin?.end();
    await group?.stop(graceMs);
  }
}

// A child process that answers each line with one line. After any failure it is ended, and the next request restarts it.
import type { Duplex, Readable, Writable } from 'node:stream';
import type { Question } from '../check/subjects/program-subject.js';
import { RequestFailure } from '../check/subjects/subject.js';
import { formatDuration } from '../report/format.js';
import { ProcessGroup } from './process-group.js';

// An answer may have `NUMBER_LENGTH` characters for each number that it should hold, and `SPARE_LENGTH` more.
const NUMBER_LENGTH = 24;
const SPARE_LENGTH = 262_144;
/** After a failure, the process has this long to finish what it writes to stderr. */
const FAILURE_GRACE_MS = 50;

export class Respondent {
  /** What the process has printed since its last valid answer. */
  printed = '';
  /** How long the very first answer took, if there has been one. */
  startupMs: number | undefined = undefined;
  /** The latest process. It is running if there is an `input`. */
  private group: ProcessGroup | undefined = undefined;
  private input: Writable | undefined = undefined;
  private onPrint = (_text: string): void => {};
  private onAbort = (_reason: unknown): void => {};

  /** The lines go over the process's stdin and stdout, or both ways over a pipe that is its file descriptor 3. */
  constructor(
    private readonly name: string,
    private readonly command: string[],
    private readonly channel: 'stdio' | 'fd3',
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.onAbort(signal.reason));
  }

  get stderr(): string {
    return this.group?.stderr ?? '';
  }

  /** Resolves to what `read` makes of the answer. If `read` throws, that is a failure like any other. */
  async ask<Result>(question: Question, limitMs: number, read: (answer: string) => Result): Promise<Result> {
    this.signal.throwIfAborted();
    // The time that a restart takes does not count against the table.
    const allowedMs = limitMs + (this.input ? 0 : 2 * (this.startupMs ?? 0));
    const began = performance.now();
    const { ended } = this.input ? (this.group as ProcessGroup) : this.start();
    const { line, stage, count } = question;
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        const fail = (kind: RequestFailure['kind'], what: string): void =>
          reject(new RequestFailure(kind, `${this.name} ${what}.`));
        this.onAbort = reject;
        this.onPrint = (text) => {
          if (this.printed.length > SPARE_LENGTH + NUMBER_LENGTH * count)
            fail('bad-answer', `flooded its output ${stage}`);
          if (text.includes('\n')) resolve();
        };
        const silence = `hung or was too slow ${stage}: no answer within ${formatDuration(allowedMs)}`;
        timer = setTimeout(() => fail('timeout', silence), began + allowedMs - performance.now());
        ended.then((how) => fail('crash', `ended (${how}) ${stage}`), reject);
        this.input?.write(`${line}\n`);
      });
      const result = read(this.printed);
      this.printed = '';
      this.startupMs ??= performance.now() - began;
      return result;
    } catch (error) {
      await this.close(FAILURE_GRACE_MS);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Ends the process's input, and kills it if it still runs after `graceMs`. */
  async close(graceMs: number): Promise<void> {
    this.onPrint = () => {};
    this.input?.end();
    this.input = undefined;
    await this.group?.stop(graceMs);
  }

  private start(): ProcessGroup {
    const isStdio = this.channel === 'stdio';
    const group = new ProcessGroup(this.command, isStdio ? 'pipe' : ['ignore', 'ignore', 'pipe', 'pipe']);
    const [stdin, stdout, , pipe] = group.child.stdio as [Writable, Readable, unknown, Duplex, unknown];
    [this.group, this.input, this.printed] = [group, isStdio ? stdin : pipe, ''];
    // A process that has died is reported once it has closed, when all of its stderr has arrived.
    this.input.on('error', () => {});
    (isStdio ? stdout : pipe).setEncoding('utf8').on('data', (text: string) => {
      this.printed += text;
      this.onPrint(text);
    });
    return group;
  }
}

// Checks a program, and turns every way in which that can go wrong into one message.
import { existsSync } from 'node:fs';
import { type CheckProgress, check, type Plan } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import { ProgramSubject, type Question, quoteCommand } from '../check/subjects/program-subject.js';
import { Crash, Fault, UnfitSubject } from '../check/subjects/subject.js';
import { formatCounted } from '../report/format.js';
import type { Controls } from '../task.js';
import { CommandError, EXIT } from './exit.js';
import { ProcessGroup, SEARCH_SHARE } from './process-group.js';

/** An answer may have this many characters, and as many more for each of its numbers. */
const [SPARE_LENGTH, NUMBER_LENGTH] = [262_144, 24];
const LONGEST_QUOTE = 200;
const STDERR_LINES = 10;
/** Of the budget, so that the message about a hang comes within it. */
const PATIENCE = 0.97;

function whyNotStarted(program: string, code: string): string {
  if (code === 'ENOTDIR') return 'a part of its path is not a folder';
  if (code !== 'ENOENT') return code === 'EACCES' ? 'it is not an executable file' : code;
  if (program.includes(' '))
    return 'it was not found. Write its arguments as words of their own, without quotes';
  const isHere = !program.includes('/') && existsSync(program);
  return `it was not found${isHere ? '. A program in this folder needs ./ before its name' : ''}`;
}

/** Lines that a program printed, shortened and made safe for a terminal. */
function quoted(heading: string, lines: string[]): string {
  const shown = lines.map((line) => {
    const text = line.trimEnd().replace(/(?!\t)\p{Cc}/gu, '\ufffd');
    return `\n    ${text.slice(0, LONGEST_QUOTE)}${text.length > LONGEST_QUOTE ? '…' : ''}`;
  });
  return lines.join('') === '' ? '' : `\n${heading}:${shown.join('')}`;
}

/** What the program did wrong, to follow its name, and the error to make of the whole message. */
interface Lapse {
  problem: string;
  errorOf(message: string): Error;
}

const fault = (problem: string): Lapse => ({ problem, errorOf: (message) => new Fault(message) });

/** One run of a program that answers each line with a line. Its first lapse ends it. */
class Conversation {
  isOver = false;
  private readonly group: ProcessGroup;
  private question: Question = { line: '', count: 0, expected: '' };
  /** All that it printed since the question. */
  private printed = '';
  private failure: Lapse | Error | undefined = undefined;
  private wake = (): void => {};

  constructor(private readonly command: string[]) {
    const notStarted = ({ code = '' }: NodeJS.ErrnoException): Error =>
      new CommandError(`${command[0]} cannot be started: ${whyNotStarted(command[0], code)}`);
    try {
      this.group = new ProcessGroup(command, { stdio: 'pipe' });
    } catch (error) {
      throw notStarted(error as Error);
    }
    const { child, ended } = this.group;
    // A program that has died is reported once it has closed, with its stderr.
    child.stdin?.on('error', () => {});
    child.stdout?.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    ended.then(
      (how) =>
        this.fail({
          problem: `ended (${how}) before it answered "${this.question.line}"`,
          errorOf: (message) => new Crash(message),
        }),
      (error) => this.fail(notStarted(error)),
    );
  }

  async ask(question: Question): Promise<number[] | undefined> {
    const { line, count, expected, limitMs } = question;
    if (!this.failure) {
      [this.question, this.printed] = [question, ''];
      this.group.child.stdin?.write(`${line}\n`);
      const late = fault(`did not answer "${line}" within its share of the budget`);
      const timer = limitMs === undefined ? undefined : setTimeout(() => this.fail(late), limitMs);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
    }
    if (!this.failure) {
      const words = this.printed.trim().split(/\s+/);
      if (words.length === 1 && words[0] === 'skip') return undefined;
      const areNumbers = words.every((word) => /^\d{1,18}$/.test(word));
      if (areNumbers && words.length === count) return words.map(Number);
      const given = areNumbers ? `, but gave ${formatCounted(words.length, 'number')}` : '';
      this.fail(fault(`must answer "${line}" with ${expected}, or "skip"${given}`));
    }
    const failure = this.failure as Lapse | Error;
    // Once it has gone, all of its stderr has arrived.
    await this.close(false);
    throw failure instanceof Error ? failure : failure.errorOf(this.explain(failure));
  }

  /** Fails the open question, or else the next. The first failure stands. */
  fail(failure: Lapse | Error): void {
    this.failure ??= failure;
    this.wake();
  }

  hang(budget: number): void {
    this.fail({
      problem: `hung or was too slow: no answer to "${this.question.line}" within the budget of ${budget} s. It must end each answer with a newline, and flush it`,
      errorOf: (message) => new CommandError(message, EXIT.incomplete),
    });
  }

  /** Lets a program that did well end by itself, and leaves no process either way. */
  async close(isFinished: boolean): Promise<void> {
    this.isOver = true;
    if (isFinished) this.group.child.stdin?.end();
    await this.group.stop(isFinished ? 500 : 50);
  }

  private explain({ problem }: Lapse): string {
    const printed = quoted('It printed', this.printed.trimEnd().split('\n', 3));
    const stderr = quoted(
      'The end of its stderr',
      this.group.stderr.trimEnd().split('\n').slice(-STDERR_LINES),
    );
    return `${quoteCommand(this.command.slice(0, 1))} ${problem}.${printed}${stderr}`;
  }

  private hear(text: string): void {
    if (this.failure) return;
    const { line, count } = this.question;
    const [hadLine, end] = [this.printed.endsWith('\n'), text.indexOf('\n')];
    this.printed += text;
    if (hadLine || (end >= 0 && end < text.length - 1)) {
      this.fail(fault(`printed more than one line for "${line}". Other output belongs on stderr`));
    } else if (this.printed.length > SPARE_LENGTH + NUMBER_LENGTH * count) {
      this.fail(fault(`flooded its output in answer to "${line}"`));
    } else if (end >= 0) this.wake();
  }
}

/** Settles only once the program has gone. */
export async function checkProgram(
  command: string[],
  { workloads, budget }: Plan,
  { signal, onProgress }: Required<Controls<CheckProgress>>,
): Promise<CheckResult> {
  let conversation = new Conversation(command);
  const timer = setTimeout(() => conversation.hang(budget), 1000 * budget * PATIENCE);
  signal.addEventListener('abort', () =>
    signal.reason.exitCode === EXIT.incomplete ? conversation.hang(budget) : conversation.fail(signal.reason),
  );
  const subject = new ProgramSubject(command, (question) => {
    // The check goes on after some lapses, such as one in answer to a request that the program does not know.
    if (conversation.isOver) {
      signal.throwIfAborted();
      conversation = new Conversation(command);
    }
    return conversation.ask(question);
  });
  try {
    const result = await check(subject, { workloads, budget: budget * SEARCH_SHARE }, { signal, onProgress });
    await conversation.close(true);
    return result;
  } catch (error) {
    await conversation.close(false);
    if (error instanceof UnfitSubject) {
      throw new CommandError(`${quoteCommand(command.slice(0, 1))}: ${error.message}`);
    }
    throw error instanceof Fault ? new CommandError(error.message) : error;
  } finally {
    clearTimeout(timer);
  }
}

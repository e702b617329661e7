// Checks a program, and turns every way in which that can go wrong into one message.
import { existsSync } from 'node:fs';
import { type CheckProgress, check, type Plan } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import { BadAnswer, ProgramSubject, quoteCommand } from '../check/program-subject.js';
import { UnfitSubject } from '../check/subject.js';
import type { Controls } from '../task.js';
import { CommandError, EXIT } from './exit.js';
import { ProcessGroup, SEARCH_SHARE } from './process-group.js';

/** Far more than the longest answer, which has 4,097 numbers. */
const LONGEST_ANSWER = 262_144;
const LONGEST_QUOTE = 200;
const STDERR_LINES = 10;
/** Of the budget, so that the message about a hang comes within it. */
const PATIENCE = 0.97;

function whyNotStarted(program: string, code: string): string {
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

/** What the program did wrong, to follow its name. */
class ProgramError extends CommandError {}

/** A running program that answers each line with a line. */
class Conversation {
  private readonly group: ProcessGroup;
  private request = '';
  /** All that it printed since the request. */
  private printed = '';
  private failure: Error | undefined = undefined;
  private waiting: { resolve(line: string): void; reject(error: Error): void } | undefined = undefined;

  constructor(private readonly command: string[]) {
    this.group = new ProcessGroup(command, { stdio: 'pipe' });
    const { child, ended } = this.group;
    // A program that has died is reported once it has closed, with its stderr.
    child.stdin?.on('error', () => {});
    child.stdout?.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    ended.then(
      (how) => this.fail(new ProgramError(`ended (${how}) before it answered "${this.request}"`)),
      ({ code }) =>
        this.fail(new CommandError(`${command[0]} cannot be started: ${whyNotStarted(command[0], code)}`)),
    );
  }

  ask(request: string): Promise<string> {
    if (this.failure) return Promise.reject(this.failure);
    [this.request, this.printed] = [request, ''];
    this.group.child.stdin?.write(`${request}\n`);
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
    });
  }

  /** Rejects the open request and all later ones. The first failure stands. */
  fail(error: Error): void {
    this.failure ??= error;
    this.waiting?.reject(this.failure);
  }

  hang(budget: number): void {
    const problem = `hung or was too slow: no answer to "${this.request}" within the budget of ${budget} s. It must end each answer with a newline, and flush it`;
    this.fail(new ProgramError(problem, EXIT.incomplete));
  }

  /** Lets a program that did well end by itself, and leaves no process either way. */
  async close(isFinished: boolean): Promise<void> {
    this.failure ??= new Error('closed');
    if (isFinished) this.group.child.stdin?.end();
    await this.group.stop(isFinished ? 500 : 50);
  }

  /** The whole message. Call it after `close`, when all of stderr has arrived. */
  explain(error: unknown): unknown {
    const name = quoteCommand(this.command.slice(0, 1));
    if (error instanceof UnfitSubject) return new CommandError(`${name}: ${error.message}`);
    if (error instanceof BadAnswer) {
      return this.explain(new ProgramError(`must answer "${this.request}" with ${error.message}`));
    }
    if (!(error instanceof ProgramError)) return error;
    const printed = quoted('It printed', this.printed.trimEnd().split('\n').slice(0, 3));
    const stderr = quoted(
      'The end of its stderr',
      this.group.stderr.trimEnd().split('\n').slice(-STDERR_LINES),
    );
    return new CommandError(`${name} ${error.message}.${printed}${stderr}`, error.exitCode);
  }

  private hear(text: string): void {
    if (this.failure) return;
    this.printed += text;
    const end = this.printed.indexOf('\n');
    if (end >= 0 && end < this.printed.length - 1) {
      this.fail(
        new ProgramError(`printed more than one line for "${this.request}". Other output belongs on stderr`),
      );
    } else if (this.printed.length > LONGEST_ANSWER) {
      this.fail(new ProgramError(`flooded its output in answer to "${this.request}"`));
    } else if (end >= 0) this.waiting?.resolve(this.printed);
  }
}

/** Settles only once the program has gone. */
export async function checkProgram(
  command: string[],
  { workloads, budget }: Plan,
  { signal, onProgress }: Required<Controls<CheckProgress>>,
): Promise<CheckResult> {
  const conversation = new Conversation(command);
  const timer = setTimeout(() => conversation.hang(budget), 1000 * budget * PATIENCE);
  signal.addEventListener('abort', () =>
    signal.reason.exitCode === EXIT.incomplete ? conversation.hang(budget) : conversation.fail(signal.reason),
  );
  const subject = new ProgramSubject(command, (line) => conversation.ask(line));
  try {
    const result = await check(subject, { workloads, budget: budget * SEARCH_SHARE }, { signal, onProgress });
    await conversation.close(true);
    return result;
  } catch (error) {
    await conversation.close(false);
    throw conversation.explain(error);
  } finally {
    clearTimeout(timer);
  }
}

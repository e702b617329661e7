// Talks to a program by the protocol of `check --exec`, and words every way in which that can go wrong.
import { existsSync } from 'node:fs';
import { ProgramSubject, type Question, quoteCommand } from '../check/subjects/program-subject.js';
import { RequestFailure } from '../check/subjects/subject.js';
import { formatCounted, formatDuration } from '../report/format.js';
import type { Checkee } from './check-run.js';
import { CommandError } from './exit.js';
import { ProcessGroup } from './process-group.js';
import { type Conversation, Respondent } from './respondent.js';

/** An answer may have this many characters, and as many more for each of its numbers. */
const [SPARE_LENGTH, NUMBER_LENGTH] = [262_144, 24];
const LONGEST_QUOTE = 200;
const STDERR_LINES = 10;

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

const isFlood = (printed: string, { count }: Question): boolean =>
  printed.length > SPARE_LENGTH + NUMBER_LENGTH * count;

/** The numbers that were `printed`, nothing for `skip`, or what is wrong with it. */
function readAnswer(printed: string, question: Question): number[] | undefined | string {
  const { line, count, expected } = question;
  if (/\n./s.test(printed)) return `printed more than one line for "${line}". Other output belongs on stderr`;
  if (isFlood(printed, question)) return `flooded its output in answer to "${line}"`;
  const words = printed.trim().split(/\s+/);
  if (words.length === 1 && words[0] === 'skip') return undefined;
  const areNumbers = words.every((word) => /^\d{1,18}$/.test(word));
  if (areNumbers && words.length === count) return words.map(Number);
  const given = areNumbers ? `, but gave ${formatCounted(words.length, 'number')}` : '';
  return `must answer "${line}" with ${expected}, or "skip"${given}`;
}

function converse(command: string[]): Conversation<Question, number[] | undefined> {
  const name = quoteCommand(command.slice(0, 1));
  const group = new ProcessGroup(command, { stdio: 'pipe' });
  const { stdin, stdout } = group.child;
  // A program that has died is reported once it has closed, with its stderr.
  stdin?.on('error', () => {});
  let printed = '';
  let hear = (_text: string): void => {};
  stdout?.setEncoding('utf8').on('data', (text: string) => {
    printed += text;
    hear(text);
  });
  return {
    group,
    async ask(question) {
      stdin?.write(`${question.line}\n`);
      await new Promise<void>((resolve) => {
        hear = (text) => (text.includes('\n') || isFlood(printed, question)) && resolve();
      });
      const answer = readAnswer(printed, question);
      if (typeof answer === 'string') throw new RequestFailure('bad-answer', `${name} ${answer}.`);
      printed = '';
      return answer;
    },
    silence: ({ line }, ms) =>
      `${name} hung or was too slow: no answer to "${line}" within ${formatDuration(ms)}.`,
    death: ({ line }, how) => `${name} ended (${how}) before it answered "${line}".`,
    evidence: () =>
      quoted('It printed', printed.trimEnd().split('\n', 3)) +
      quoted('The end of its stderr', group.stderr.trimEnd().split('\n').slice(-STDERR_LINES)),
  };
}

export function programCheckee(command: string[], signal: AbortSignal): Checkee {
  const respondent = new Respondent(() => converse(command), signal);
  let hasAnswered = false;
  const subject = new ProgramSubject(command, async (question, limitMs) => {
    try {
      const answer = await respondent.ask(question, limitMs);
      hasAnswered = true;
      return answer;
    } catch (error) {
      if (error instanceof RequestFailure && error.kind === 'timeout' && !hasAnswered)
        error.message += '\nIt must end each answer with a newline, and flush it.';
      const { code } = error as NodeJS.ErrnoException;
      throw code
        ? new CommandError(`${command[0]} cannot be started: ${whyNotStarted(command[0], code)}`)
        : error;
    }
  });
  return { subject, describe: () => ({}), close: () => respondent.close(500) };
}

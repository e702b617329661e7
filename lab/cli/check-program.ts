// A user's program as a subject: checks its answers, and has a message for each way in which it can fail.
import { existsSync } from 'node:fs';
import { type Ask, ProgramSubject, type Question, quoteCommand } from '../check/subjects/program-subject.js';
import { RequestFailure } from '../check/subjects/subject.js';
import { formatCounted } from '../report/format.js';
import type { ChildSubject } from './check-run.js';
import { CommandError } from './exit.js';
import { Respondent } from './respondent.js';

const MAX_QUOTED_LENGTH = 200;
/** Some languages print the error before its stack trace and some after it, so both ends of stderr are quoted. */
const STDERR_LINES_AT_EACH_END = 6;
/** How long a program may take to end by itself after its last request. */
const EXIT_GRACE_MS = 500;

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
    return `\n    ${text.slice(0, MAX_QUOTED_LENGTH)}${text.length > MAX_QUOTED_LENGTH ? '…' : ''}`;
  });
  return lines.join('') === '' ? '' : `\n${heading}:${shown.join('')}`;
}

function startAndEnd(text: string): string[] {
  const lines = text.trim().split('\n');
  const omitted = lines.length - 2 * STDERR_LINES_AT_EACH_END;
  return omitted > 1 ? lines.toSpliced(STDERR_LINES_AT_EACH_END, omitted, '…') : lines;
}

/** The numbers that were `printed`, or undefined for `skip`. */
function readAnswer(name: string, printed: string, { count, expected }: Question): number[] | undefined {
  if (/\n./s.test(printed))
    throw new RequestFailure(
      'bad-answer',
      `${name} printed more than one line. Other output belongs on stderr.`,
    );
  const words = printed.trim().split(/\s+/);
  if (words.length === 1 && words[0] === 'skip') return undefined;
  const areNumbers = words.every((word) => /^\d{1,18}$/.test(word));
  if (areNumbers && words.length === count) return words.map(Number);
  const given = areNumbers ? `, but gave ${formatCounted(words.length, 'number')}` : '';
  throw new RequestFailure('bad-answer', `${name} must answer with ${expected}, or "skip"${given}.`);
}

export function programSubject(command: string[], signal: AbortSignal): ChildSubject {
  const name = quoteCommand(command.slice(0, 1));
  const respondent = new Respondent(name, command, 'stdio', signal);
  const ask: Ask = async (question, limitMs) => {
    try {
      return await respondent.ask(question, limitMs, (printed) => readAnswer(name, printed, question));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code) throw new CommandError(`${command[0]} cannot be started: ${whyNotStarted(command[0], code)}`);
      if (!(error instanceof RequestFailure)) throw error;
      error.message += ` The request was "${question.line}".`;
      error.message += quoted('It printed', respondent.printed.trimEnd().split('\n', 3));
      error.message += quoted('Its stderr', startAndEnd(respondent.stderr));
      if (error.kind === 'timeout' && respondent.startupMs === undefined)
        error.message += '\nIt must end each answer with a newline, and flush it.';
      throw error;
    }
  };
  return Object.assign(new ProgramSubject(command, ask), { close: () => respondent.close(EXIT_GRACE_MS) });
}

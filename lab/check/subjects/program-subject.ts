// The protocol of `check --exec`: one line to a program for each request, and one line back. docs/check.md describes it.
import type { OrderRequest } from '../../fingerprint/take.js';
import { formatCount, formatCounted } from '../../report/format.js';
import { type CheckWorkload, WORKLOADS } from '../workloads.js';
import {
  type Repeat,
  type Request,
  RequestFailure,
  type Subject,
  UnfitSubject,
  type Work,
} from './subject.js';

export const NS_PER_MS = 1e6;

type RequestFields = Omit<Request, 'workload'> & { workload: string };

const lineOf = ({ workload, arm, keys, steps, splits }: RequestFields): string =>
  `${workload} ${arm} ${keys} ${steps} ${splits}`;

/** A command as it would be typed in a shell. */
export const quoteCommand = (words: string[]): string =>
  words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');

/** A line for a program, with what is needed to check its answer and to describe a failure. */
export interface Question {
  line: string;
  /** When a failure happened, such as "in copy, at 4,672 keys". */
  stage: string;
  /** How many whole numbers the answer has, and what they are. */
  count: number;
  expected: string;
}

/** Resolves to the numbers, or to undefined for `skip`. Anything else is a `RequestFailure`. */
export type Ask = (question: Question, limitMs: number) => Promise<number[] | undefined>;

const timeQuestion = (request: RequestFields): Question => ({
  line: lineOf(request),
  stage: `in ${request.workload}, at ${formatCount(request.keys)} keys`,
  count: request.splits + 1,
  expected: `the table's size and ${formatCounted(request.splits, 'time')} in whole nanoseconds`,
});

/** How many keys a correct table holds after the work. */
export function finalSize({ workload, keys, steps }: Work): number {
  const [before, after] = WORKLOADS[workload].sizes;
  return keys * before + steps * (after - before);
}

function timesOf([size, ...times]: number[], work: Work, { line }: Question): number[] {
  if (size === finalSize(work)) return times.map((ns) => ns / NS_PER_MS);
  throw new RequestFailure(
    'wrong-keys',
    `After "${line}" the table held ${formatCount(size)} keys instead of ${formatCount(finalSize(work))} (counted).`,
  );
}

export class ProgramSubject implements Subject {
  constructor(
    private readonly command: string[],
    private readonly ask: Ask,
  ) {}

  /** A tiny request, so that a mistake in the program shows at once. */
  async obstacleTo(workload: CheckWorkload, limitMs: number): Promise<string | undefined> {
    const answer = await this.ask(
      timeQuestion({ workload, arm: 'iterated', keys: 8, steps: 8, splits: 2 }),
      limitMs,
    );
    return answer ? undefined : `It skips ${workload}`;
  }

  async time(request: Request, limitMs: number): Promise<number[]> {
    const question = timeQuestion(request);
    const answer = await this.ask(question, limitMs);
    if (!answer) throw new UnfitSubject(`It did ${request.workload} at first, but skips "${question.line}"`);
    return timesOf(answer, request, question);
  }

  async order({ keys, steps }: OrderRequest, limitMs: number): Promise<number[] | undefined> {
    return this.ask(
      {
        line: lineOf({ workload: 'order', arm: 'plain', keys, steps, splits: 0 }),
        stage: `while the orders of tables of ${formatCount(keys)} keys were read`,
        count: keys + steps,
        expected: `the ${formatCount(keys + steps)} keys of both tables`,
      },
      limitMs,
    );
  }

  async timeBulk(work: Work, limitMs: number): Promise<number | undefined> {
    const question = timeQuestion({ ...work, workload: `bulk-${work.workload}`, arm: 'iterated', splits: 1 });
    const answer = await this.ask(question, limitMs);
    return answer && timesOf(answer, work, question)[0];
  }

  reproduction({ controlKeys, ...work }: Repeat): string {
    // With a split for each round, a table that decays shows rising times.
    const splits = work.steps / work.keys || 1;
    const lines = [
      lineOf({ ...work, keys: controlKeys ?? work.keys, arm: 'plain', splits }),
      lineOf({ ...work, arm: controlKeys ? 'plain' : 'iterated', splits }),
    ];
    const words = ["printf '%s\\n'", ...lines.map((line) => quoteCommand([line]))];
    return `${words.join(' \\\n  ')} |\n  ${quoteCommand(this.command)}`;
  }
}

// The protocol of `check --exec`: one line to a program for each request, and one line back.
import { formatCount } from '../report/format.js';
import type { WaitingTask } from '../task.js';
import { Defect, type Request, type Subject, UnfitSubject, type Work } from './subject.js';
import { WORKLOADS, type Workload } from './workloads.js';

const NS_PER_MS = 1e6;

const lineOf = ({ workload, arm, keys, steps, splits }: Request): string =>
  `${workload} ${arm} ${keys} ${steps} ${splits}`;

/** A command as a shell would need it typed. */
export const quoteCommand = (words: string[]): string =>
  words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');

/** An answer that breaks the protocol. */
export class BadAnswer extends Error {}

export class ProgramSubject implements Subject {
  constructor(
    private readonly command: string[],
    private readonly ask: (line: string) => Promise<string>,
  ) {}

  /** A tiny request, so that a mistake in the program shows at once. */
  async obstacleTo(workload: Workload): Promise<string | undefined> {
    const answer = await this.request({ workload, arm: 'iterated', keys: 8, steps: 8, splits: 2 });
    return answer ? undefined : `It skips ${workload}`;
  }

  async *time(request: Request): WaitingTask<number[], void> {
    const answer = await this.request(request);
    if (!answer)
      throw new UnfitSubject(`It did ${request.workload} at first, but skips "${lineOf(request)}"`);
    const [size, ...times] = answer;
    const expected = request.keys * WORKLOADS[request.workload].sizes[1];
    if (size === expected) return times.map((ns) => ns / NS_PER_MS);
    throw new Defect(
      `After "${lineOf(request)}" the table held ${formatCount(size)} keys instead of ${formatCount(expected)} (counted).`,
    );
  }

  reproduction(work: Work): string {
    // A split for each turnover shows a table that decays.
    const splits = work.steps / work.keys || 1;
    const lines = (['plain', 'iterated'] as const).map((arm) => lineOf({ ...work, arm, splits }));
    const words = ["printf '%s\\n'", ...lines.map((line) => quoteCommand([line]))];
    return `${words.join(' \\\n  ')} |\n  ${quoteCommand(this.command)}`;
  }

  /** The numbers of the answer, unless the program skips. */
  private async request(request: Request): Promise<number[] | undefined> {
    const words = (await this.ask(lineOf(request))).trim().split(/\s+/);
    if (words.join() === 'skip') return undefined;
    if (words.length === request.splits + 1 && words.every((word) => /^\d{1,18}$/.test(word))) {
      return words.map(Number);
    }
    throw new BadAnswer(`the table's size and ${request.splits} times in whole nanoseconds, or "skip"`);
  }
}

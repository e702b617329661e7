// A user's module as a subject. It runs in a child process, where it is free to hang, die or fill the memory.
//
// That process, check-child.ts, is a program for `check --exec`, with two additions to the protocol. It answers the
// request "describe" with a `ModuleDescription`, and it answers "failed" and a `ModuleFailure` to say what went wrong.
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { KeyType } from '../check/subjects/keys.js';
import { ProgramSubject, type Question } from '../check/subjects/program-subject.js';
import { reproduction } from '../check/subjects/reproduction.js';
import { type Repeat, RequestFailure, UnfitSubject, unlessFailure } from '../check/subjects/subject.js';
import { lacksDelete, type TableCalls } from '../check/subjects/table-access.js';
import { type CheckWorkload, WORKLOADS } from '../check/workloads.js';
import { formatCount } from '../report/format.js';
import type { ChildSubject } from './check-run.js';
import { Respondent } from './respondent.js';

export interface ChildSettings {
  path: string;
  keyType: KeyType;
  parent: number;
  maxBytes: number;
}

export interface ModuleDescription {
  calls: TableCalls;
  className?: string;
  /** CommonJS that was compiled from `export default` has that export one level down. */
  isNested: boolean;
}

export interface ModuleFailure {
  kind: 'wrong-keys' | 'unfit' | 'thrown';
  message: string;
}

const HEAP_MEGABYTES = 2048;
const DESCRIBE: Question = {
  line: 'describe',
  stage: 'while loading or in its first table',
  count: 0,
  expected: '',
};

/** The lines that import the module as `factory`, from where the command was run. */
function importsOf(file: string, isNested: boolean): string {
  const relative = `./${file.replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.?\/)/, '');
  const from = JSON.stringify(isAbsolute(file) || /[#?%]/.test(file) ? pathToFileURL(file).href : relative);
  return isNested
    ? `import exported from ${from};\nconst factory = exported.default;`
    : `import factory from ${from};`;
}

export class ModuleSubject extends ProgramSubject implements ChildSubject {
  className: string | undefined = undefined;
  imports: string | undefined = undefined;
  private calls: TableCalls | undefined = undefined;
  private readonly respondent: Respondent;

  constructor(
    private readonly file: string,
    private readonly keyType: KeyType,
    signal: AbortSignal,
  ) {
    super([file], async (question, limitMs) => {
      const answer = await this.send(question, limitMs);
      return answer === 'skip' ? undefined : (answer.match(/\S+/g) ?? []).map(Number);
    });
    const settings: ChildSettings = {
      path: resolve(file),
      keyType,
      parent: process.pid,
      maxBytes: 2 * HEAP_MEGABYTES * 2 ** 20,
    };
    const script = fileURLToPath(new URL('check-child.js', import.meta.url));
    const command = [
      process.execPath,
      `--max-old-space-size=${HEAP_MEGABYTES}`,
      script,
      JSON.stringify(settings),
    ];
    // The module may print what it likes, so the answers need a pipe of their own.
    this.respondent = new Respondent(file, command, 'fd3', signal);
  }

  async start(limitMs: number): Promise<void> {
    const { calls, className, isNested }: ModuleDescription = JSON.parse(await this.send(DESCRIBE, limitMs));
    [this.calls, this.className, this.imports] = [calls, className, importsOf(this.file, isNested)];
  }

  override async obstacleTo(workload: CheckWorkload, limitMs: number): Promise<string | undefined> {
    // Wrong keys are no obstacle. The search will meet them again, and make a finding of them.
    const skips =
      WORKLOADS[workload].deletes && (await unlessFailure(super.obstacleTo(workload, limitMs), 'wrong-keys'));
    return skips ? lacksDelete(workload) : undefined;
  }

  override reproduction(work: Repeat): string {
    return reproduction(work, this.calls as TableCalls, this.keyType);
  }

  close(): Promise<void> {
    return this.respondent.close(0);
  }

  private async send(question: Question, limitMs: number): Promise<string> {
    try {
      return await this.respondent.ask(question, limitMs, (answer) => this.read(answer, question));
    } catch (error) {
      const hasCrashed = error instanceof RequestFailure && error.kind === 'crash';
      if (!hasCrashed || !/out of memory|invalid (table )?size/i.test(this.respondent.stderr)) throw error;
      const limit = `${formatCount(HEAP_MEGABYTES)} MB of heap, and twice that in all`;
      throw new RequestFailure(
        'crash',
        `${this.file} ran out of memory ${question.stage}. The limit is ${limit}.`,
      );
    }
  }

  private read(answer: string, { stage }: Question): string {
    const failure = /^failed ([^\n]*)/m.exec(answer);
    if (!failure) return answer.trim();
    const { kind, message }: ModuleFailure = JSON.parse(failure[1]);
    if (kind === 'unfit') throw new UnfitSubject(message);
    if (kind === 'wrong-keys') throw new RequestFailure(kind, message);
    throw new RequestFailure('crash', `${this.file} threw ${stage}: ${message}`);
  }
}

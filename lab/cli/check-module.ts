// Checks a module in a child process, and turns every way in which that can end into one line.
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CheckProgress } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import type { CheckPlan } from '../check/options.js';
import { formatCount } from '../report/format.js';
import type { Controls } from '../task.js';
import { CommandError, EXIT } from './exit.js';
import { ProcessGroup, SEARCH_SHARE } from './process-group.js';

export interface ChildOrder {
  path: string;
  /** How the code that reproduces a finding imports the module. */
  specifier: string;
  options: CheckPlan;
  /** As `Date.now()`. */
  deadline: number;
  parent: number;
  mostBytes: number;
}

export interface ChildMessage {
  /** Sent once the module has loaded: the lines that import it as `factory`. */
  header?: string;
  /** What has changed. The first has every field. */
  progress?: Partial<CheckProgress>;
  result?: CheckResult;
  unfit?: string;
  thrown?: string;
}

const HEAP_MEGABYTES = 2048;

function specifierOf(file: string): string {
  if (isAbsolute(file) || /[#?%]/.test(file)) return pathToFileURL(file).href;
  return `./${file.replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.?\/)/, '');
}

class ModuleCheck {
  private header: string | undefined = undefined;
  private progress: CheckProgress | undefined = undefined;
  private lastHeard = Date.now();

  constructor(
    private readonly file: string,
    private readonly options: CheckPlan,
  ) {}

  /** Why the budget ran out, if the module has gone silent for longer than the search leaves spare. */
  private get hang(): CommandError | undefined {
    const { budget } = this.options;
    if (Date.now() - this.lastHeard < 1000 * budget * (1 - SEARCH_SHARE)) return undefined;
    const message = `${this.file} hung or was too slow ${this.stage}: no answer within the budget of ${budget} s.`;
    return new CommandError(message, EXIT.incomplete);
  }

  /** Settles only once the child has gone. */
  async run({ signal, onProgress }: Required<Controls<CheckProgress>>): Promise<CheckResult> {
    const { file, options } = this;
    const order: ChildOrder = {
      path: resolve(file),
      specifier: specifierOf(file),
      options,
      deadline: Date.now() + 1000 * options.budget * SEARCH_SHARE,
      parent: process.pid,
      mostBytes: 2 * HEAP_MEGABYTES * 2 ** 20,
    };
    const script = fileURLToPath(new URL('check-child.js', import.meta.url));
    const group = new ProcessGroup(
      [process.execPath, `--max-old-space-size=${HEAP_MEGABYTES}`, script, JSON.stringify(order)],
      { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] },
    );
    let outcome: CheckResult | Error | undefined;
    const end = (result: CheckResult | Error): void => {
      outcome ??= result;
      group.kill();
    };
    signal.addEventListener('abort', () =>
      end((signal.reason.exitCode === EXIT.incomplete && this.hang) || signal.reason),
    );
    group.child.on('message', ({ header, progress, result, unfit, thrown }: ChildMessage) => {
      if (outcome) return;
      this.lastHeard = Date.now();
      this.header ??= header;
      if (progress) {
        this.progress = { ...this.progress, ...progress } as CheckProgress;
        onProgress(this.withHeader(this.progress));
      }
      if (result) end(this.withHeader(result));
      if (unfit) end(new CommandError(`${file}: ${unfit}`));
      if (thrown) end(new CommandError(`${file} threw ${this.stage}: ${thrown}`));
    });
    const how = await group.ended;
    if (outcome && !(outcome instanceof Error)) return outcome;
    const death = /out of memory|invalid (table )?size/i.test(group.stderr)
      ? `ran out of memory (the limit is ${formatCount(HEAP_MEGABYTES)} MB of heap, and twice that in all)`
      : `ended its process (${how})`;
    throw outcome ?? new CommandError(`${file} ${death} ${this.stage}`);
  }

  private get stage(): string {
    if (this.header === undefined) return 'while loading';
    if (!this.progress) return 'in its first table';
    return `in ${this.progress.workload}, at ${formatCount(this.progress.keys)} keys or soon after`;
  }

  private withHeader<Result extends CheckResult>(result: Result): Result {
    const findings = result.findings.map((finding) => ({
      ...finding,
      reproduction: `${this.header}\n${finding.reproduction}`,
    }));
    return { ...result, findings };
  }
}

export const checkModule = (
  file: string,
  plan: CheckPlan,
  controls: Required<Controls<CheckProgress>>,
): Promise<CheckResult> => new ModuleCheck(file, plan).run(controls);

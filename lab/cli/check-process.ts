// Checks a module in a child process, and turns every way in which that can end into one line.
import { fork } from 'node:child_process';
import { isAbsolute, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CheckOptions, CheckProgress } from '../check/check.js';
import type { Finding } from '../check/finding.js';
import { formatCount } from '../report/format.js';
import type { Controls } from '../task.js';
import { CommandError, EXIT } from './exit.js';

export interface ChildOrder {
  path: string;
  /** How the code that reproduces a finding imports the module. */
  specifier: string;
  options: CheckOptions;
  /** As `Date.now()`. */
  deadline: number;
  parent: number;
  mostBytes: number;
}

export interface ChildMessage {
  /** Sent once the module has loaded: the lines that import it as `factory`. */
  header?: string;
  progress?: Omit<CheckProgress, 'findings'> & { findings?: Finding[] };
  findings?: Finding[];
  unfit?: string;
  thrown?: string;
}

const MOST_MEGABYTES = 2048;
/** The child stops this share of the budget early, so that its last finding arrives in time. */
const MARGIN = 0.1;
const STDERR_TAIL = 16_384;

function specifierOf(file: string): string {
  if (isAbsolute(file) || /[#?%]/.test(file)) return pathToFileURL(file).href;
  return `./${file.replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.?\/)/, '');
}

export class ModuleCheck {
  private header: string | undefined = undefined;
  private progress: CheckProgress | undefined = undefined;
  private lastHeard = Date.now();

  constructor(
    private readonly file: string,
    private readonly options: CheckOptions & { budget: number },
  ) {}

  /** The finished findings. */
  get findings(): Finding[] {
    return this.withHeader(this.progress?.findings ?? []);
  }

  /** Why the budget ran out, if the module has gone silent for longer than the child's margin. */
  get hang(): CommandError | undefined {
    const { budget } = this.options;
    if (Date.now() - this.lastHeard < 1000 * budget * MARGIN) return undefined;
    const message = `${this.file} hung or was too slow ${this.stage}: no answer within the budget of ${budget} s.`;
    return new CommandError(message, EXIT.incomplete);
  }

  /** Settles only once the child has gone. */
  run({ signal, onProgress }: Required<Controls<CheckProgress>>): Promise<Finding[]> {
    const { file, options } = this;
    const order: ChildOrder = {
      path: resolve(file),
      specifier: specifierOf(file),
      options,
      deadline: Date.now() + 1000 * options.budget * (1 - MARGIN),
      parent: process.pid,
      mostBytes: MOST_MEGABYTES * 2 ** 20,
    };
    const child = fork(new URL('check-child.js', import.meta.url), [JSON.stringify(order)], {
      execArgv: [`--max-old-space-size=${MOST_MEGABYTES}`],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // Ctrl-C must reach only the command, or the child's death would pass for a crash.
      detached: process.platform !== 'win32',
    });
    let stderr = '';
    child.stderr?.on('data', (text) => {
      stderr = (stderr + text).slice(-STDERR_TAIL);
    });
    let outcome: Finding[] | Error | undefined;
    const end = (result: Finding[] | Error): void => {
      outcome ??= result;
      child.kill('SIGKILL');
    };
    signal.addEventListener('abort', () => end(signal.reason));
    child.on('message', ({ header, progress, findings, unfit, thrown }: ChildMessage) => {
      if (outcome) return;
      this.lastHeard = Date.now();
      this.header ??= header;
      if (progress) {
        this.progress = { findings: [], ...this.progress, ...progress };
        onProgress(this.progress);
      }
      if (findings) end(this.withHeader(findings));
      if (unfit) end(new CommandError(`${file}: ${unfit}`));
      if (thrown) end(new CommandError(`${file} threw ${this.stage}: ${thrown}`));
    });
    return new Promise((settle, reject) => {
      child.on('error', reject);
      // A process that the module started may hold stderr open, and with it the `close` event.
      child.on('exit', () => setTimeout(() => child.stderr?.destroy(), 200).unref());
      child.on('close', (code, killer) => {
        const death = /out of memory|invalid (table )?size/i.test(stderr)
          ? `ran out of memory (the limit is ${formatCount(MOST_MEGABYTES)} MB)`
          : `ended its process (${killer ?? `exit code ${code}`})`;
        if (Array.isArray(outcome)) settle(outcome);
        else reject(outcome ?? new CommandError(`${file} ${death} ${this.stage}`));
      });
    });
  }

  private get stage(): string {
    if (this.header === undefined) return 'while loading';
    if (!this.progress) return 'in its first table';
    return `in ${this.progress.workload}, at ${formatCount(this.progress.keys)} keys or soon after`;
  }

  private withHeader(findings: Finding[]): Finding[] {
    return findings.map((finding) => ({
      ...finding,
      reproduction: `${this.header}\n${finding.reproduction}`,
    }));
  }
}

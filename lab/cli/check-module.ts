// A module as a subject. It runs in a child process, so that it can hang, die or fill the memory.
import { isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { KeyType } from '../check/subjects/keys.js';
import { reproduction } from '../check/subjects/reproduction.js';
import { type Request, RequestFailure, UnfitSubject, type Work } from '../check/subjects/subject.js';
import type { Calls } from '../check/subjects/table-access.js';
import type { Workload } from '../check/workloads.js';
import type { OrderRequest } from '../fingerprint/take.js';
import { formatCount, formatDuration } from '../report/format.js';
import type { Checkee } from './check-run.js';
import { ProcessGroup } from './process-group.js';
import { type Conversation, Respondent } from './respondent.js';

export interface ChildSettings {
  path: string;
  keyType: KeyType;
  parent: number;
  mostBytes: number;
}

/** A method of the child's subject with its argument, or `load`. */
export type Call =
  | { method: 'load' }
  | { method: 'obstacleTo'; argument: Workload }
  | { method: 'time'; argument: Request }
  | { method: 'order'; argument: OrderRequest }
  | { method: 'timeBulk'; argument: Work };

export interface Loaded {
  calls: Calls;
  name?: string;
  /** CommonJS that was compiled from `export default` has it one level down. */
  isNested: boolean;
}

export interface Reply {
  result?: unknown;
  defect?: string;
  unfit?: string;
  thrown?: string;
}

const HEAP_MEGABYTES = 2048;

function stageOf(call: Call): string {
  if (call.method === 'load') return 'while loading or in its first table';
  if (call.method === 'obstacleTo') return 'in its first tables';
  const keys = `${formatCount(call.argument.keys)} keys`;
  if (call.method === 'order') return `while the orders of tables of ${keys} were read`;
  return `in ${call.method === 'timeBulk' ? 'its bulk ' : ''}${call.argument.workload}, at ${keys}`;
}

function converse(file: string, keyType: KeyType): Conversation<Call, unknown> {
  const settings: ChildSettings = {
    path: resolve(file),
    keyType,
    parent: process.pid,
    mostBytes: 2 * HEAP_MEGABYTES * 2 ** 20,
  };
  const script = fileURLToPath(new URL('check-child.js', import.meta.url));
  const group = new ProcessGroup(
    [process.execPath, `--max-old-space-size=${HEAP_MEGABYTES}`, script, JSON.stringify(settings)],
    { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] },
  );
  return {
    group,
    async ask(call) {
      // A child that has died is reported once it has closed.
      group.child.send(call, () => {});
      const { result, defect, unfit, thrown } = await new Promise<Reply>((hear) =>
        group.child.once('message', hear),
      );
      if (defect) throw new RequestFailure('wrong-keys', defect);
      if (unfit) throw new UnfitSubject(unfit);
      if (thrown) throw new RequestFailure('crash', `${file} threw ${stageOf(call)}: ${thrown}`);
      return result;
    },
    silence: (call, ms) =>
      `${file} hung or was too slow ${stageOf(call)}: no answer within ${formatDuration(ms)}.`,
    death(call, how) {
      const death = /out of memory|invalid (table )?size/i.test(group.stderr)
        ? `ran out of memory (the limit is ${formatCount(HEAP_MEGABYTES)} MB of heap, and twice that in all)`
        : `ended its process (${how})`;
      return `${file} ${death} ${stageOf(call)}.`;
    },
  };
}

/** The lines that import the module as `factory`, from where the command was run. */
function importOf(file: string, isNested: boolean): string {
  const relative = `./${file.replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.?\/)/, '');
  const from = JSON.stringify(isAbsolute(file) || /[#?%]/.test(file) ? pathToFileURL(file).href : relative);
  return isNested
    ? `import exported from ${from};\nconst factory = exported.default;`
    : `import factory from ${from};`;
}

export function moduleCheckee(file: string, keyType: KeyType, signal: AbortSignal): Checkee {
  const respondent = new Respondent(() => converse(file, keyType), signal);
  const ask = <Result>(call: Call, limitMs: number): Promise<Result> =>
    respondent.ask(call, limitMs) as Promise<Result>;
  let loaded: Loaded | undefined;
  return {
    subject: {
      async start(ms) {
        loaded = await ask<Loaded>({ method: 'load' }, ms);
      },
      obstacleTo: (argument, ms) => ask({ method: 'obstacleTo', argument }, ms),
      time: (argument, ms) => ask({ method: 'time', argument }, ms),
      order: (argument, ms) => ask({ method: 'order', argument }, ms),
      timeBulk: (argument, ms) => ask({ method: 'timeBulk', argument }, ms),
      reproduction: (work, losesKeys) =>
        reproduction({ ...work, calls: (loaded as Loaded).calls, keyType, losesKeys }),
    },
    describe: () => (loaded ? { name: loaded.name, imports: importOf(file, loaded.isNested) } : {}),
    close: () => respondent.close(0),
  };
}

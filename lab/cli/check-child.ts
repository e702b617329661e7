// The process in which a user's module runs. It answers the requests of `check --exec`, as check-module.ts describes.
import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { mustBe } from '../../src/errors.js';
import type { CheckOptions } from '../check/options.js';
import { finalSize, NS_PER_MS } from '../check/subjects/program-subject.js';
import { type Arm, asThrown, RequestFailure, UnfitSubject } from '../check/subjects/subject.js';
import { describeThrown, TableSubject } from '../check/subjects/table-subject.js';
import type { CheckWorkload } from '../check/workloads.js';
import type { Task } from '../task.js';
import type { ChildSettings, ModuleDescription, ModuleFailure } from './check-module.js';

const { path, keyType, parent, maxBytes }: ChildSettings = JSON.parse(process.argv[2]);

// This runs in a thread, because the module may never yield. It also counts typed arrays, which the heap limit does not.
const WATCHDOG = `setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > ${maxBytes};
  if (isTooLarge) process.getBuiltinModule('node:fs').writeSync(2, 'out of memory');
  if (isTooLarge || process.ppid !== ${parent}) process.kill(process.pid, 'SIGKILL');
}, 100)`;
new Worker(WATCHDOG, { eval: true });

interface TableModule extends Pick<CheckOptions, 'addAll'> {
  default?: TableModule;
}

/** Imports the module through tsx, which compiles TypeScript as the module's own project would. */
async function importModule(): Promise<TableModule> {
  process.env.TSX_DISABLE_CACHE = '1';
  // tsx looks for a tsconfig.json from the working folder upward, and must find the module's own.
  const workingFolder = process.cwd();
  process.chdir(dirname(path));
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  process.chdir(workingFolder);
  // Under `import`, a .cts file would get a `require` that bypasses tsx.
  if (path.endsWith('.cts')) return { default: createRequire(path)(path) };
  return import(pathToFileURL(path).href);
}

async function load(): Promise<[TableSubject, ModuleDescription]> {
  const module = await importModule();
  const isNested = typeof module.default?.default === 'function' && typeof module.default !== 'function';
  const factory = isNested ? module.default?.default : module.default;
  if (typeof factory !== 'function') {
    const names = Object.keys(module).filter((name) => name !== 'default' && name !== 'module.exports');
    const others = names.length > 0 ? ` (it exports ${names.slice(0, 5).join(', ')})` : '';
    const expected = 'a class, or a function that returns an empty table';
    throw new UnfitSubject(mustBe('The default export', expected, factory) + others);
  }
  const addAll = module.addAll ?? (isNested ? module.default?.addAll : undefined);
  const subject = new TableSubject(factory, keyType, undefined, addAll);
  const { className, needsNew, adder, deleter, iteration, field } = subject.access;
  return [subject, { className, isNested, calls: { needsNew, adder, deleter, iteration, field } }];
}

/** Runs a task without pauses, since the parent enforces the time limits. */
function finish<Result>(task: Task<Result, void>): Result {
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

let loading: ReturnType<typeof load> | undefined;

async function answer(line: string): Promise<string> {
  loading ??= load();
  const [subject, description] = await loading;
  const [name, arm, ...numbers] = line.split(' ');
  const [keys, steps, splits] = numbers.map(Number);
  if (name === 'describe') return JSON.stringify(description);
  if (name === 'order') return finish(subject.order({ keys, steps })).join(' ');

  const workload = name.replace('bulk-', '') as CheckWorkload;
  if (await subject.obstacleTo(workload)) return 'skip';
  const request = { workload, arm: arm as Arm, keys, steps, splits };
  const times = name === workload ? finish(subject.time(request)) : finish(subject.timeBulk(request));
  if (times === undefined) return 'skip';
  // The subject has checked every key that the table holds, so its size is the expected one.
  return [finalSize(request), ...[times].flat().map((ms) => Math.round(ms * NS_PER_MS))].join(' ');
}

function failureOf(error: unknown): ModuleFailure {
  if (error instanceof UnfitSubject) return { kind: 'unfit', message: error.message };
  if (error instanceof RequestFailure && error.kind === 'wrong-keys')
    return { kind: 'wrong-keys', message: error.message };
  return { kind: 'thrown', message: describeThrown(asThrown(error)) };
}

const pipe = new Socket({ fd: 3 });
const reply = (line: string): boolean => pipe.write(`${line}\n`);
const fail = (error: unknown): boolean => reply(`failed ${JSON.stringify(failureOf(error))}`);
process.on('uncaughtException', fail);
createInterface({ input: pipe }).on('line', (line) => answer(line).then(reply, fail));

// The process in which a user's module runs. It answers the calls of check-module.ts.
import { Worker } from 'node:worker_threads';
import { mustBe } from '../../src/errors.js';
import { asThrown, RequestFailure, UnfitSubject } from '../check/subjects/subject.js';
import { describeThrown, TableSubject } from '../check/subjects/table-subject.js';
import type { Task } from '../task.js';
import { importModule } from './check-loader.js';
import type { Call, ChildSettings, Loaded, Reply } from './check-module.js';

const { path, keyType, parent, mostBytes }: ChildSettings = JSON.parse(process.argv[2]);
const send: (reply: Reply) => void = (process.send as NonNullable<typeof process.send>).bind(process);
// Some modules talk to their parent if they seem to have one.
process.send = undefined;

// A thread, because the module may never yield. It also sees typed arrays, which the heap limit does not.
const WATCHDOG = `setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > ${mostBytes};
  if (isTooLarge) process.getBuiltinModule('node:fs').writeSync(2, 'out of memory');
  if (isTooLarge || process.ppid !== ${parent}) process.kill(process.pid, 'SIGKILL');
}, 100)`;
new Worker(WATCHDOG, { eval: true });

function fail(error: unknown): void {
  if (error instanceof RequestFailure && error.kind === 'wrong-keys') send({ defect: error.message });
  else if (error instanceof UnfitSubject) send({ unfit: error.message });
  else send({ thrown: describeThrown(asThrown(error)) });
}
process.on('uncaughtException', fail);

async function load(): Promise<[TableSubject, Loaded]> {
  const module = await importModule(path);
  const isNested = typeof module.default?.default === 'function' && typeof module.default !== 'function';
  const factory = isNested ? module.default?.default : module.default;
  if (typeof factory !== 'function') {
    const names = Object.keys(module).filter((name) => name !== 'default' && name !== 'module.exports');
    const problem = mustBe(
      'The default export',
      'a class, or a function that returns an empty table',
      factory,
    );
    throw new UnfitSubject(
      problem + (names.length > 0 ? ` (it exports ${names.slice(0, 5).join(', ')})` : ''),
    );
  }
  const addAll = module.addAll ?? (isNested ? module.default?.addAll : undefined);
  const subject = new TableSubject(factory, keyType, undefined, addAll);
  const { name, needsNew, adder, deleter, walk, field } = subject.access;
  return [subject, { name, isNested, calls: { needsNew, adder, deleter, walk, field } }];
}

/** The parent keeps the time, so nothing here needs to pause. */
function finish<Result>(task: Task<Result, void>): Result {
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

let loading: ReturnType<typeof load> | undefined;

async function answer(call: Call): Promise<unknown> {
  loading ??= load();
  const [subject, loaded] = await loading;
  if (call.method === 'load') return loaded;
  if (call.method === 'obstacleTo') return subject.obstacleTo(call.argument);
  if (call.method === 'order') return finish(subject.order(call.argument));
  return call.method === 'time'
    ? finish(subject.time(call.argument))
    : finish(subject.timeBulk(call.argument));
}

process.on('message', (call: Call) => answer(call).then((result) => send({ result }), fail));

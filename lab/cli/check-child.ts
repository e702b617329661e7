// The process in which a user's module runs. check-module.ts starts it.
import { Worker } from 'node:worker_threads';
import { mustBe } from '../../src/errors.js';
import { check } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import { UnfitSubject } from '../check/subjects/subject.js';
import { describeThrown, TableSubject } from '../check/subjects/table-subject.js';
import { importModule } from './check-loader.js';
import type { ChildMessage, ChildOrder } from './check-module.js';

const { path, specifier, options, deadline, parent, mostBytes }: ChildOrder = JSON.parse(process.argv[2]);
const send: (message: ChildMessage) => void = (process.send as NonNullable<typeof process.send>).bind(
  process,
);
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
  if (error instanceof UnfitSubject) send({ unfit: error.message });
  else send({ thrown: describeThrown(error) });
}
process.on('uncaughtException', fail);

async function checkModule(): Promise<void> {
  const module = await importModule(path);
  // CommonJS that was compiled from `export default` has it one level down.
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
  const from = JSON.stringify(specifier);
  const header = isNested
    ? `import exported from ${from};\nconst factory = exported.default;`
    : `import factory from ${from};`;
  send({ header });

  const budget = Math.max(deadline - Date.now(), 1) / 1000;
  const addAll = module.addAll ?? (isNested ? module.default?.addAll : undefined);
  let sent: Partial<CheckResult> = {};
  const result = await check(
    new TableSubject(factory, options.keyType, undefined, addAll),
    { ...options, budget },
    {
      onProgress({ fingerprint, notes, findings, ...progress }) {
        // The results are large, and sending them all the time would disturb the timing.
        const isNews = fingerprint !== sent.fingerprint || notes !== sent.notes || findings !== sent.findings;
        sent = { fingerprint, notes, findings };
        send({ progress: isNews ? { ...progress, ...sent } : progress });
      },
    },
  );
  send({ result });
}

checkModule().catch(fail);

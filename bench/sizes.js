// Every command, every function of the lab and every method of the rope: on a small input, a usual one, and ten times that.
import { spawn, spawnSync } from 'node:child_process';
import { getRandomValues } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as lab from '../dist/lab.js';
import { Rope } from '../dist/rope.js';
import { expectEqual, median } from './measure.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'robin-hood-lab-'));
/** Quick work is repeated for this long, and gives its median. */
const ENOUGH_MS = 100;

async function millisecondsOf(work) {
  const times = [];
  for (const end = performance.now() + ENOUGH_MS; performance.now() < end; ) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

const rounded = (figure) => Number(figure.toPrecision(2));

/** A case has its sizes, and a function that prepares the work for one. `peer` is the same for a built-in. */
async function printTable(title, cases) {
  const rows = {};
  for (const [name, [sizes, prepare, peer]] of Object.entries(cases)) {
    const times = [];
    for (const size of sizes) times.push(await millisecondsOf(prepare(size)));
    const [small, usual, large] = sizes.length === 1 ? [undefined, ...times] : times;
    rows[name] = {
      ...(small && { small: rounded(small) }),
      usual: rounded(usual),
      ...(large && { large: rounded(large), 'large ÷ usual': rounded(large / usual) }),
      ...(peer && { 'large ÷ string': rounded(large / (await millisecondsOf(peer(sizes.at(-1))))) }),
    };
  }
  console.log(`\n${title}`);
  console.table(rows);
}

const command = (words) => () =>
  expectEqual(spawnSync(process.execPath, [CLI, ...words.split(' ')], { cwd, stdio: 'ignore' }).status, 0);

const hashesAs = (write) => (count) => {
  const hashes = Array.from({ length: count / 1000 }, () => [...getRandomValues(new BigUint64Array(1000))]);
  writeFileSync(join(cwd, 'hashes'), write(hashes.flat()));
  return command('check --hashes hashes');
};

async function serve() {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  const [url] = String(await once(child.stdout, 'data')).match(/http\S+/);
  await (await fetch(url)).text().finally(() => child.kill());
}

const KEYS = [1000, 160_000, 1_600_000];
const SWEEPS = [2000, 250_000, 2_500_000];
const HASHES = [1000, 100_000, 1_000_000];
/** For work that chooses its own sizes. */
const UNSIZED = [null];

const COMMANDS = {
  'run, per-table seeds': [KEYS, (keys) => command(`run --seed per-table --rounds 1 --keys ${keys}`)],
  'run --count': [KEYS, (keys) => command(`run --count --keys ${keys}`)],
  'run --count --out': [KEYS, (keys) => command(`run --count --keys ${keys} --out hump.svg`)],
  'run --count --table all': [KEYS, (keys) => command(`run --count --table all --keys ${keys}`)],
  sweep: [SWEEPS, (to) => command(`sweep --from ${0.08 * to} --to ${to}`)],
  matrix: [['--design reserve', '--table robin-hood', '--table all'], (flags) => command(`matrix ${flags}`)],
  gallery: [['gallery ruby-reject', 'gallery'], command],
  'check, the built-in Set': [['check set.mjs --fingerprint', 'check set.mjs'], command],
  'check --exec, a program that answers at once': [
    UNSIZED,
    () => command('check --exec -- node program.mjs 1'),
  ],
  'check --hashes, lines': [HASHES, hashesAs((hashes) => hashes.join('\n'))],
  'check --hashes, gzip': [HASHES, hashesAs((hashes) => gzipSync(hashes.join('\n'), { level: 1 }))],
  'check --hashes, CSV': [HASHES, hashesAs((hashes) => `key,${hashes.join('\nkey,')}`)],
  'check --hashes, JSON': [HASHES, hashesAs((hashes) => `{"hash":${hashes.join('}\n{"hash":')}}`)],
  'serve, to the first page': [UNSIZED, () => serve],
};

const FUNCTIONS = {
  runExperiment: [KEYS, (keys) => () => lab.runExperiment({ keys, count: true })],
  runSweep: [SWEEPS, (to) => () => lab.runSweep({ from: 0.08 * to, to })],
  runMatrix: [[{ design: 'reserve' }, {}, { table: 'all' }], (options) => () => lab.runMatrix(options)],
  predictProbes: [KEYS, (keys) => () => lab.predictProbes({ keys })],
  'estimateTime, first call': [UNSIZED, () => () => lab.estimateTime()],
  'estimateTime, later calls': [KEYS, (keys) => () => lab.estimateTime({ keys })],
  checkTable: [UNSIZED, () => () => lab.checkTable(Set)],
  checkFingerprint: [UNSIZED, () => () => lab.checkFingerprint(Set)],
};

const PIECES = [100, 10_000, 100_000];
const CALLS = 100;

/** Each function gets the pieces, and their text as a rope or as a string. */
function ropeCase(onRope, onString) {
  const prepare = (work, joined) => (count) => {
    const pieces = Array.from({ length: count }, (_, i) => `This is piece ${i}. `.padEnd(40));
    const text = joined(pieces);
    return () => work(text, pieces);
  };
  return [PIECES, prepare(onRope, Rope.join), onString && prepare(onString, (pieces) => pieces.join(''))];
}

/** Calls `edit` at places all over the text, each time on the last result. */
const allOver = (edit) => (text) => {
  for (let i = 0; i < CALLS; i++) text = edit(text, (i * 7_654_321) % (text.length - 1));
};
const reading = (read) => allOver((text, at) => read(text, at) && text);
const both = (work) => ropeCase(work, work);
const appendAll = (empty, pieces) => pieces.reduce((text, piece) => text.concat(piece), empty);

function iterate(items) {
  let length = 0;
  for (const item of items) length += item.length;
  return length;
}

const ROPE = {
  'from, concat, toString': ropeCase(
    (_, pieces) => appendAll(Rope.from(''), pieces).toString().at(-1),
    (_, pieces) => appendAll('', pieces).at(-1),
  ),
  'concat, rebalance': ropeCase((_, pieces) => appendAll(Rope.from(''), pieces).rebalance()),
  join: ropeCase(
    (_, pieces) => Rope.join(pieces),
    (_, pieces) => pieces.join(''),
  ),
  'join, with the cache': ropeCase((_, pieces) => {
    Rope.enableCache();
    Rope.join(pieces);
    Rope.disableCache();
  }),
  format: ropeCase((_, pieces) => Rope.format('$1 and '.repeat(pieces.length), pieces[0])),
  [`${CALLS} × at`]: both(reading((text, at) => text.at(at))),
  [`${CALLS} × slice`]: both(reading((text, at) => text.slice(at))),
  [`${CALLS} × splitAt`]: ropeCase(reading((rope, at) => rope.splitAt(at))),
  [`${CALLS} × insert`]: ropeCase(
    allOver((rope, at) => rope.insert(at, 'x')),
    allOver((text, at) => `${text.slice(0, at)}x${text.slice(at)}`),
  ),
  [`${CALLS} × remove`]: ropeCase(
    allOver((rope, at) => rope.remove(at, at + 1)),
    allOver((text, at) => text.slice(0, at) + text.slice(at + 1)),
  ),
  toJSON: both((text) => JSON.stringify(text)),
  'for…of': both(iterate),
  leaves: ropeCase((rope) => iterate(rope.leaves())),
  writeTo: ropeCase((rope) => rope.writeTo({ write() {} }, { bytes: true })),
  equalsStream: ropeCase(async (rope, pieces) => expectEqual(await rope.equalsStream(pieces), true)),
};

try {
  writeFileSync(join(cwd, 'set.mjs'), 'export default Set;');
  copyFileSync(new URL('../tests/check/program.js', import.meta.url), join(cwd, 'program.mjs'));
  await printTable('Commands: milliseconds, from the start of the process to its end.', COMMANDS);
  await printTable('Functions of the lab: milliseconds.', FUNCTIONS);
  await printTable(`The rope: milliseconds, for ${PIECES.join(', ')} pieces of 40 characters.`, ROPE);
} finally {
  rmSync(cwd, { recursive: true });
}

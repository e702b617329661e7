import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, command, scratchFolder } from '../command.js';

const cwd = scratchFolder();
const preloading = (code) => ({ NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` });

/** No large Int32Array can be made: the command gets `error` instead. */
const failingWith = (error) =>
  preloading(`globalThis.Int32Array = new Proxy(Int32Array, { construct(type, args) {
    if (args[0] > 1e6) ${error};
    return new type(...args);
  } })`);

test('without the memory, a command says so in one line, and exits with 3', async () => {
  const env = failingWith('new ArrayBuffer(2 ** 52)');
  const { code, stderr } = await command('sweep --from 1k --to 9M --steps 2 --seed global', { env });
  expect([code, stderr]).toEqual([3, 'Stopped: there is not enough memory. Use fewer keys.\n']);
});

test.each([
  ['a failure of the system', `process.chdir('missing')`, /^error: ENOENT.*\n$/],
  ['a bug', 'null.field', /^error: this is a bug in robin-hood-lab.*TypeError/],
  ['a bug in a callback', 'queueMicrotask(() => null.field)', /^error: this is a bug/],
])('%s does not exit with the code for a problem found', async (_, error, message) => {
  const { code, stderr } = await command('--count --keys 2M', { env: failingWith(error), cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([0o600, 0o666])('--out keeps the mode %d of the file that it replaces', async (mode) => {
  const out = join(cwd, `${mode}.json`);
  writeFileSync(out, '');
  chmodSync(out, mode);
  await command(['--keys', '9', '--count', '--out', out]);
  expect([statSync(out).mode & 0o777, statSync(out).size > 0]).toEqual([mode, true]);
});

test('--out does not replace a pipe or a device', async () => {
  const out = join(cwd, 'pipe.json');
  execFileSync('mkfifo', [out]);
  const { code, stderr } = await command(['--keys', '9', '--count', '--out', out]);
  expect([code, stderr, statSync(out).isFIFO()]).toEqual([
    2,
    expect.stringMatching(/pipe or a device/),
    true,
  ]);
});

test('output that only partly fits its file is an error', () => {
  const script = 'ulimit -f 1; "$@" --keys 1k --count --json > cut.json';
  const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], { cwd });
  expect([status, `${stderr}`]).toEqual([2, 'error: the output cannot be written (file too large)\n']);
});

test('a file that only partly fits leaves the old one, and no draft', () => {
  const folder = mkdtempSync(join(cwd, 'full-'));
  writeFileSync(join(folder, 'kept.json'), 'old');
  const script = 'ulimit -f 1; "$@" --keys 1k --count --out kept.json';
  const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], { cwd: folder });
  expect([status, `${stderr}`]).toEqual([2, expect.stringContaining('file too large')]);
  expect([readdirSync(folder), readFileSync(join(folder, 'kept.json'), 'utf8')]).toEqual([
    ['kept.json'],
    'old',
  ]);
});

test('--out does not replace the file that is on stdin', () => {
  writeFileSync(join(cwd, 'in.csv'), '10\n20\n');
  const script = '"$@" check --hashes - --out in.csv < in.csv';
  const { status } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], { cwd });
  expect([status, readFileSync(join(cwd, 'in.csv'), 'utf8')]).toEqual([2, '10\n20\n']);
});

test('a run of many days is not told to raise its budget', { tags: 'slow' }, async () => {
  const { stderr } = await command('--keys 80M --rounds 100 --budget 20');
  expect(stderr).toMatch(
    /Use --count --budget \d+ in place of --rounds for the exact probes without the wait\.\n$/,
  );
});

import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { command, scratchFolder } from '../command.js';
import { svgTexts } from '../svg-texts.js';
import { isRunning } from './is-running.js';

const cwd = scratchFolder();

function check(files, ...flags) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return command(['check', Object.keys(files)[0], ...flags], { cwd });
}

// A table that loses keys gets its finding at once, and whatever the machine's speed.
const LOSSY = 'class extends Set { add(key) { if (this.size < 99) super.add(key); } }';

test.concurrent.each([
  { 'noisy.mjs': `console.log('hello'); process.stdin.resume(); export default ${LOSSY}` },
  { 'compiled.cjs': `exports.__esModule = true; exports.default = ${LOSSY}` },
  {
    'main.ts': `import { Limit } from './limit.js'; import { Capped } from './capped';
      export default (): Capped => new Capped(Limit.Most);`,
    'limit.ts': 'export enum Limit { Most = 99 }',
    'capped.ts': `export class Capped extends Set<number> {
      constructor(private readonly most: number) { super(); }
      add(key: number): this { return this.size < this.most ? super.add(key) : this; } }`,
  },
  {
    'old.cts': `import inner = require('./inner'); export = inner.Table;`,
    'inner.ts': `export const Table: unknown = ${LOSSY}`,
  },
  {
    'fields.ts': `export default class extends Set<number> {
      seed = 98; #most = this.seed | 1;
      add(key: number): this { return this.size < this.#most ? super.add(key) : this; } }`,
  },
  {
    'mixed.ts': `export { Table as default, Options } from './table.tsx';`,
    'table.tsx': `import { most } from './most.cjs'; import data from './data.json';
      export interface Options {}
      export class Table extends Set<number> {
        add(key: number) { return __dirname && this.size < most + data.more ? super.add(key) : this; } }`,
    'most.cjs': 'Object.assign(exports, { most: 90 });',
    'data.json': '{ "more": 9 }',
  },
  {
    'app/src/paths.ts': `export { default } from '@/lossy';`,
    'app/lib/lossy.ts': `export default ${LOSSY}`,
    'app/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  },
])('loads module %#', async (files) => {
  const { code, stdout, stderr } = await check(files, '--json', '--workload', 'copy');
  expect([code, stderr]).toEqual([1, '']);
  const { format, findings } = JSON.parse(stdout);
  expect([format, findings[0].reason]).toEqual([1, 'Given 4,672 keys, the table lost 4,573 (counted).']);
  expect(findings[0].reproduction).toContain(`from "./${Object.keys(files)[0]}"`);
});

test.concurrent.each([
  ['named.mjs', 'export const Table = Set', /default export must be .* got undefined \(it exports Table\)/],
  ['throws.mjs', 'export default class extends Set { add() { throw Error("full") } }', /threw .*Error: full/],
  ['exits.mjs', 'process.exit(0)', /ended \(exit code 0\) while loading/],
])('%s gets one line', async (name, text, message) => {
  const { code, stderr } = await check({ [name]: text });
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
});

test.concurrent('a module in this checkout can import the library', { tags: 'slow' }, async () => {
  const { stdout, stderr } = await command('check tests/check/lossy-set.js --workload copy');
  expect(stdout, stderr).toContain('the table lost');
});

test.concurrent('a missing module gets one line', async () => {
  expect(await command('check nowhere.mjs', { cwd })).toMatchObject({
    code: 2,
    stderr: 'error: nowhere.mjs does not exist\n',
  });
});

test.concurrent.each([
  ['stale-hang', 'for (;;);', 3],
  ['stale-throw', 'throw Error("no")', 2],
])('%s replaces the report of the run before', async (name, text, code) => {
  const files = { [`${name}.mjs`]: text, [`${name}.md`]: 'This table does not have the bug.' };
  expect((await check(files, '--budget', code === 3 ? '0.5' : '40', '--out', `${name}.md`)).code).toBe(code);
  expect(readFileSync(join(cwd, `${name}.md`), 'utf8')).toMatch(
    /no verdict \(partial\)\n\nThis check cannot tell.*while loading/s,
  );
});

test.concurrent('a module that hangs at 5,001 keys is told where, and is broken', {
  tags: 'slow',
}, async () => {
  const source =
    'export default class extends Set { add(key) { while (this.size > 5000); super.add(key); } }';
  const { code, stdout } = await check({ 'late.mjs': source }, '--workload', 'merge', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      partial: false,
      notes: [expect.stringMatching(/while the orders of tables of 25,000 keys were read/)],
      findings: [{ hasDefect: true, reason: expect.stringMatching(/hangs.* in merge, at 4,672 keys/) }],
    },
  ]);
});

test.concurrent.each([
  ['all', 1, /^$/, ['copy', 'merge']],
  ['drain', 2, /must have a delete or remove method for drain/, undefined],
])(
  'a module that cannot delete is checked with --workload %s',
  async (workload, exitCode, message, timed) => {
    const source = `export default () => Object.assign(new (${LOSSY})(), { delete: undefined })`;
    const { code, stdout, stderr } = await check(
      { [`${workload}.mjs`]: source },
      '--json',
      '--workload',
      workload,
    );
    expect([code, stderr]).toEqual([exitCode, expect.stringMatching(message)]);
    expect(stdout ? JSON.parse(stdout).findings.map((finding) => finding.workload) : undefined).toEqual(
      timed,
    );
  },
);

test.concurrent('a module whose delete does nothing is broken, and not refused', async () => {
  const files = { 'clinging.mjs': 'export default class extends Set { delete() {} }' };
  const { code, stdout } = await check(files, '--workload', 'drain');
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^This table is broken/)]);
});

test.concurrent('a list of workloads adds up, and is copy and merge by default', async () => {
  const run = async (...flags) =>
    JSON.parse(
      (await check({ 'list.mjs': `export default ${LOSSY}` }, '--json', ...flags)).stdout,
    ).findings.map(({ workload }) => workload);
  expect(await run()).toEqual(['copy', 'merge']);
  expect(await run('--workload', 'copy', '--workload', 'drain')).toEqual(['copy', 'drain']);
});

test.concurrent.each([
  ['immune.mjs', 'export default Set', 0, 'insertion'],
  [
    'sorted.mjs',
    'export default class extends Set { [Symbol.iterator]() { return [...this.keys()].sort().values(); } }',
    3,
    'shared',
  ],
  ['unread.mjs', `export default ${LOSSY}`, 3, undefined],
])('--fingerprint of %s', async (name, source, exitCode, kind) => {
  const { code, stdout } = await check({ [name]: source }, '--fingerprint', '--json');
  const { fingerprint, findings } = JSON.parse(stdout);
  expect([code, fingerprint?.kind, findings]).toEqual([exitCode, kind, []]);
});

test.concurrent.each([
  [
    'table.mjs',
    `import '${join(cwd, 'secret/part.mjs')}';\nconst Lossy = ${LOSSY}\nexport { Lossy as default }`,
    'Lossy',
  ],
  ['table.js', `module.exports = ${LOSSY}`, 'table.js'],
])(
  'the report on %s has no private path, and its reproduction runs in another folder',
  async (name, source, title) => {
    const files = { [`secret/${name}`]: source, 'secret/part.mjs': '', [`empty-${name}/part.mjs`]: '' };
    await check(files, '--workload', 'copy', '--out', `${name}.md`);
    const report = readFileSync(join(cwd, `${name}.md`), 'utf8');
    expect(report).toContain(`# ${title}: copy is broken\n`);
    expect(report).not.toMatch(/secret|robin-hood-lab-/);
    const [, file, run, code] = /Save it as (\S+) .* run: (.+)\n\n```js\n([^`]+)```/.exec(report);
    writeFileSync(join(cwd, `empty-${name}`, file), code);
    expect(execSync(run, { cwd: join(cwd, `empty-${name}`), encoding: 'utf8' })).toContain(
      '4672 keys in the source, which yields 99',
    );
  },
);

test.concurrent('a module that hangs ends at the budget', async () => {
  const { code, stdout, stderr } = await check({ 'hangs.mjs': 'for (;;);' }, '--budget', '0.5', '--json');
  expect([code, JSON.parse(stdout)]).toEqual([
    3,
    { format: 1, partial: true, fingerprint: null, notes: [], findings: [] },
  ]);
  expect(stderr).toMatch(/hung or was too slow while loading/);
});

test.concurrent('--out draws the times', { tags: 'slow' }, async () => {
  const table = LOSSY.replace('99', '20_000');
  const { stdout } = await check({ 'drawn.mjs': `export default ${table}` }, '--out', 'check.svg');
  expect(stdout).toMatch(/merge +broken/);
  expect(stdout).not.toContain('--out');
  const svg = readFileSync(join(cwd, 'check.svg'), 'utf8');
  expect(svg).toContain('<circle');
  expect(svgTexts(svg)[0]).toMatch(/^drawn.mjs: copy and merge are broken/);
});

// It limits its probes, so the bug shows whatever the machine's speed.
const HIGH_BITS = `export default class {
  cells = new Int32Array(8); size = 0;
  add(key) {
    if (++this.size > 0.7 * this.cells.length) {
      const keys = [...this];
      [this.cells, this.size] = [new Int32Array(2 * this.cells.length), 1];
      for (const held of keys) this.add(held);
    }
    const { cells } = this;
    const home = Math.imul(key, 0x9e3779b1) >>> (Math.clz32(cells.length) + 1);
    let probes = 0;
    while (cells[(home + probes) % cells.length]) if (++probes > 500) throw Error('too far');
    cells[(home + probes) % cells.length] = key;
  }
  [Symbol.iterator]() { return this.cells.filter(Boolean).values(); }
}`;

test.concurrent('a high-bit table gets its fingerprint, cures that fit, and a report', {
  tags: 'slow',
}, async () => {
  const { code, stdout } = await check(
    { 'high.mjs': HIGH_BITS },
    '--workload',
    'copy',
    '--json',
    '--out',
    'report.md',
  );
  const { fingerprint, findings } = JSON.parse(stdout);
  expect([code, fingerprint.kind, fingerprint.homes]).toEqual([1, 'shared', 'high']);
  expect(findings[0].remedies.map((remedy) => `${remedy.name} ${remedy.for}`)).toEqual([
    'shuffle user',
    'per-table-seed author',
    'reserve user',
    'insertion-order author',
  ]);
  expect(readFileSync(join(cwd, 'report.md'), 'utf8')).toMatch(
    /^# high.mjs: copy is broken\n\nThis table has the bug.*high bits.*```js\nexport default class.*## The machine\n\n.* Node \d/s,
  );
});

test.concurrent.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
])('a hung module does not outlive %s', async (signal, code) => {
  const source = `require('node:fs').writeFileSync('${signal}', String(process.pid)); for (;;);`;
  const running = check({ [`${signal}.cjs`]: source });
  const pidOfModule = () => Number(readFileSync(join(cwd, signal), 'utf8'));
  await vi.waitFor(() => expect(pidOfModule()).toBeGreaterThan(0), { timeout: 30_000 });
  running.child.kill(signal);
  expect((await running).code).toBe(code);
  await vi.waitFor(() => expect(isRunning(pidOfModule())).toBe(false), { timeout: 30_000 });
});

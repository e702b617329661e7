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
  { 'noisy.mjs': `console.log('hello'); process.send?.('hello'); export default ${LOSSY}` },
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
  expect([format, findings[0].reason]).toEqual([1, 'Given 103 keys, the table lost 4 (counted).']);
  expect(findings[0].reproduction).toContain(`from "./${Object.keys(files)[0]}"`);
});

test.concurrent.each([
  ['named.mjs', 'export const Table = Set', /default export must be .* got undefined \(it exports Table\)/],
  ['throws.mjs', 'export default class extends Set { add() { throw Error("full") } }', /threw .*Error: full/],
  ['exits.mjs', 'process.exit(0)', /ended its process \(exit code 0\) while loading/],
])('%s gets one line', async (name, text, message) => {
  const { code, stderr } = await check({ [name]: text });
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
});

test.concurrent('a module in this checkout can import the library', { tags: 'slow' }, async () => {
  const { stdout, stderr } = await command('check tests/check/lossy-set.js --workload copy');
  expect(stdout, stderr).toContain('wrong keys');
});

test.concurrent('a missing module gets one line', async () => {
  expect(await command('check nowhere.mjs', { cwd })).toMatchObject({
    code: 2,
    stderr: 'error: nowhere.mjs does not exist\n',
  });
});

test.concurrent('a module that hangs ends at the budget', async () => {
  const { code, stdout, stderr } = await check({ 'hangs.mjs': 'for (;;);' }, '--budget', '0.5', '--json');
  expect([code, JSON.parse(stdout)]).toEqual([
    3,
    { format: 1, partial: true, fingerprint: null, notes: [], findings: [] },
  ]);
  expect(stderr).toMatch(/hung or was too slow while loading/);
});

test.concurrent('--out draws the times', { tags: 'slow' }, async () => {
  const table = LOSSY.replace('99', '400');
  const { stdout } = await check({ 'drawn.mjs': `export default ${table}` }, '--out', 'check.svg');
  expect(stdout).toMatch(/evict +inconclusive: wrong keys/);
  const svg = readFileSync(join(cwd, 'check.svg'), 'utf8');
  expect(svg).toContain('<circle');
  expect(svgTexts(svg)[1]).toContain('it has the wrong keys');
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
    'per-table-seed author',
    'reserve user',
    'insertion-order author',
    'per-capacity-seed author',
    'reserve-half author',
  ]);
  expect(readFileSync(join(cwd, 'report.md'), 'utf8')).toMatch(
    /^# Check of high.mjs\n\nThis table has the bug.*high bits.*```js\nimport.*## The machine\n\n.* Node \d/s,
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

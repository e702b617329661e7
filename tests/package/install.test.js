// The package as its users get it: installed outside the checkout.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../scripts/find-browser.js';
import { scratchFolder } from '../command.js';
import { browserTest, serve } from '../web/browser.js';
import { unnamedResults } from './unnamed-results.js';

const scratch = scratchFolder();
const run = (cwd, file, ...args) => execFileSync(file, args, { cwd, encoding: 'utf8' });

/** The arguments of `npm install`. */
const SOURCES = {
  tarball() {
    // npm 11 prints an array, and npm 12 an object.
    const [{ filename }] = Object.values(
      JSON.parse(run('.', 'npm', 'pack', '--json', '--pack-destination', scratch)),
    );
    return [join(scratch, filename)];
  },
  'git URL': () => ['--allow-git=root', `git+${pathToFileURL('.')}`],
};

const ENTRIES = ['', '/hash', '/lab', '/rope'].map((path) => `robin-hood-lab${path}`);

const tools = join(scratch, 'tools/node_modules');
const COMPILERS = {
  oldest: join(tools, 'typescript/bin/tsc'),
  newest: resolve('node_modules/typescript/bin/tsc'),
};

beforeAll(() => {
  const [, oldest] = readFileSync('docs/library.md', 'utf8').match(/TypeScript (\d+\.\d+) or later/);
  run(scratch, 'npm', 'install', '--prefix', 'tools', '--ignore-scripts', 'jest@30', `typescript@${oldest}`);
});

const TYPED_USE = `
import { LinearProbingMap, RobinHoodSet } from 'robin-hood-lab';
import { sipHash13 } from 'robin-hood-lab/hash';
import { checkTable, runExperiment } from 'robin-hood-lab/lab';
import { Rope } from 'robin-hood-lab/rope';
export const set: ReadonlySet<number> = new RobinHoodSet([1]).union(new Set([2]));
export const clone: RobinHoodSet<number> = new RobinHoodSet([1]).clone();
export const map: ReadonlyMap<string, number> = new LinearProbingMap([['a', 1]]);
export const hash: bigint = sipHash13(new Uint8Array(16), new Uint8Array(0));
export const probes: Promise<number> = runExperiment({ keys: 9 }).then((run) => run.probes);
export const check = () => checkTable(() => new Map<number, number>());
export const both = new RobinHoodSet([1]).union(new Set(['a']));
export const copy = new LinearProbingMap([['a', 1]]).setAll(['b'], [2]).clone();
export const stats = copy.stats();
export const run = runExperiment();
export const halves = Rope.from('ab').splitAt(1);
export const length: number = Rope.from('a').length;
// @ts-expect-error
new RobinHoodSet([1], { order: 'sorted' });`;

describe.each(Object.keys(SOURCES))('installed from a %s', (source) => {
  const cwd = join(scratch, source);
  const installed = join(cwd, 'node_modules/robin-hood-lab');
  const write = (name, text) => writeFileSync(join(cwd, name), text);

  beforeAll(() => {
    mkdirSync(cwd);
    write('package.json', '{ "private": true }');
    run(cwd, 'npm', 'install', '--engine-strict', ...SOURCES[source]());
  });

  test('it brings in 15 packages at most', () => {
    const [, ...packages] = run(cwd, 'npm', 'ls', '--all', '--parseable').trim().split('\n');
    expect(packages).toContain(installed);
    expect(packages.length).toBeLessThanOrEqual(15);
  });

  test('it checks TypeScript, and has the templates', () => {
    write('table.ts', 'export default class extends Set<number> { delete(): boolean { return true; } }');
    const check = (...words) =>
      spawnSync('node_modules/.bin/robin-hood-lab', ['check', ...words], { cwd, encoding: 'utf8' }).stdout;
    expect(check('table.ts', '--workload', 'drain')).toContain('wrong keys');
    expect(check('--template', 'go')).toBe(readFileSync('lab/check/subjects/templates/check.go', 'utf8'));
  });

  test.each([
    ['module', 'await import'],
    ['commonjs', 'require'],
  ])('a %s loads every entry', (type, load) => {
    const names = ENTRIES.map((name) => `Object.keys(${load}('${name}')).join(' ')`);
    expect(
      run(cwd, process.execPath, `--input-type=${type}`, '-e', `console.log([${names}].join(' | '))`)
        .trim()
        .split(' | '),
    ).toEqual([
      'LinearProbingMap LinearProbingSet RobinHoodMap RobinHoodSet',
      'sipHash13 sipHash24',
      expect.stringContaining('checkTable estimateTime predictProbes runExperiment runMatrix runSweep'),
      'Rope',
    ]);
  });

  // Both sources install the same files, so one of them does for the slow tests.
  const slowTest = test.runIf(source === 'tarball');

  test("Node's require and import share one copy", () => {
    const script = `for (const name of ${JSON.stringify(ENTRIES)}) import(name).then((exported) =>
      console.log(Object.keys(exported).every((key) => exported[key] === require(name)[key])))`;
    expect(run(cwd, process.execPath, '-e', script)).toBe('true\n'.repeat(4));
  });

  slowTest("Jest's default set-up loads every entry", () => {
    write(
      'use.test.js',
      `test('it works', async () => {
        const [tables, hash, lab, { Rope }] = ${JSON.stringify(ENTRIES)}.map((name) => require(name));
        expect(new tables.RobinHoodSet(Array(99).keys()).has(98)).toBe(true);
        expect(typeof hash.sipHash13(new Uint8Array(16), new Uint8Array(1))).toBe('bigint');
        expect((await lab.runExperiment({ keys: 20000, count: true })).probes).toBe(14881631);
        expect(Rope.from('ab').length).toBe(2);
      });`,
    );
    expect(JSON.parse(run(cwd, join(tools, 'jest/bin/jest.js'), '--json')).numPassedTests).toBe(1);
  });

  slowTest.each(
    Object.keys(COMPILERS).flatMap((compiler) => [
      [compiler, 'use.mts', { module: 'nodenext', target: 'es2022' }],
      [compiler, 'use.cts', { module: 'node16', target: 'es2022' }],
      [compiler, 'use.ts', { module: 'commonjs', target: 'es2020' }],
      [compiler, 'use.ts', { module: 'preserve', target: 'esnext' }],
    ]),
  )('the %s TypeScript compiles %s, with declarations, under %j', (compiler, file, options) => {
    write(file, TYPED_USE);
    const compilerOptions = {
      ...options,
      strict: true,
      declaration: true,
      skipDefaultLibCheck: true,
      outDir: 'out',
      types: [],
    };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }));
    expect(spawnSync(process.execPath, [COMPILERS[compiler]], { cwd, encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    });
  });

  slowTest('every type that a function returns can be named, and so can its parts', () => {
    const typescript = createRequire(import.meta.url)(join(tools, 'typescript'));
    const files = ['index', 'hash', 'lab', 'rope'].map((name) => join(installed, `dist/${name}.d.ts`));
    expect(unnamedResults(typescript, files)).toEqual([]);
  });

  test('the binary runs, and serves the page', async () => {
    const output = run(
      cwd,
      'node_modules/.bin/robin-hood-lab',
      'run',
      '--keys',
      '20k',
      '--json',
      '--out',
      'hump.svg',
    );
    expect(JSON.parse(output).runs[0].probes).toBe(14_881_631);
    const { url, child } = await serve({ cli: join(installed, 'dist/cli.js') });
    onTestFinished(() => child.kill());
    const [, script] = (await (await fetch(url)).text()).match(/src="\.\/(.+?\.js)"/);
    expect((await fetch(url + script)).status).toBe(200);
  });

  browserTest('the root import is within 17 kB gzipped, and works in a Vite app', async () => {
    expect(gzipSync(readFileSync(join(installed, 'dist/index.js'))).length).toBeLessThan(17_000);
    write(
      'index.html',
      `<script type="module">import { RobinHoodMap } from 'robin-hood-lab';
      document.title = new RobinHoodMap([['key', 'it works']]).get('key');</script>`,
    );
    const config = {
      root: cwd,
      configFile: false,
      logLevel: 'warn',
      preview: { host: '127.0.0.1', port: 0 },
    };
    await build(config);
    const [server, browser] = await Promise.all([preview(config), launch()]);
    onTestFinished(() => Promise.all([browser.close(), server.close()]));
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    expect(await page.title()).toBe('it works');
  });
});

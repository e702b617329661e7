// The package as its users get it: installed outside the checkout.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, preview } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../scripts/find-browser.js';
import { scratchFolder } from '../command.js';
import { browserTest, serve } from '../web/browser.js';

const scratch = scratchFolder();
const run = (cwd, file, ...args) => execFileSync(file, args, { cwd, encoding: 'utf8' });

const SOURCES = {
  tarball: () =>
    join(scratch, JSON.parse(run('.', 'npm', 'pack', '--json', '--pack-destination', scratch))[0].filename),
  'git URL': () => `git+${pathToFileURL('.')}`,
};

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
    run(cwd, 'npm', 'install', '--engine-strict', SOURCES[source]());
  });

  test('it brings in only siphash', () => {
    expect(readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'robin-hood-lab',
      'siphash',
    ]);
  });

  test.each([
    ['module', 'await import'],
    ['commonjs', 'require'],
  ])('a %s loads every entry', (type, load) => {
    const names = ['', '/hash', '/lab', '/rope'].map(
      (path) => `Object.keys(${load}('robin-hood-lab${path}')).join(' ')`,
    );
    expect(
      run(cwd, process.execPath, `--input-type=${type}`, '-e', `console.log([${names}].join(' | '))`)
        .trim()
        .split(' | '),
    ).toEqual([
      'LinearProbingMap LinearProbingSet RobinHoodMap RobinHoodSet',
      'sipHash13 sipHash24',
      'checkTable estimateTime predictProbes runExperiment runMatrix runSweep',
      'Rope',
    ]);
  });

  test.each([
    ['nodenext', 'nodenext', 'es2022'],
    ['preserve', 'bundler', 'esnext'],
  ])('the types resolve under %s with %s', (module, moduleResolution, target) => {
    write('use.ts', TYPED_USE);
    const compilerOptions = { module, moduleResolution, target, strict: true, noEmit: true, types: [] };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['use.ts'] }));
    expect(run(cwd, process.execPath, resolve('node_modules/typescript/bin/tsc'))).toBe('');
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

  browserTest('the root import is within 12 kB gzipped, and works in a Vite app', async () => {
    expect(gzipSync(readFileSync(join(installed, 'dist/index.js'))).length).toBeLessThan(12_000);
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

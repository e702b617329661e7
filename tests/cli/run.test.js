/** @module-tag slow */

import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { readCount, readMaxLoad, splitCounts } from '../../lab/input.js';
import { toCsv, toHtml, toSvg } from '../../lab/report/report.js';
import { command, scratchFolder } from '../command.js';
import { svgTexts } from '../svg-texts.js';

const cwd = scratchFolder();
const preloading = (code) => ({ NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` });
const onVirtualClock = { NODE_OPTIONS: `--import=${new URL('../virtual-clock.js', import.meta.url)}` };

test('by default it charts both seeds and compares them', async () => {
  const { code, stdout, stderr } = await command('--keys 20k --rounds 2');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Cumulative insert time \(measured\)/);
  expect(stdout).toMatch(/global seed .* \d\d,\d{3},\d{3} .*\n.*per-table seeds .* \d{3},\d{3} /);
  expect(stdout).toMatch(/ ±\d+% .*A probe looks at a slot/s);
  expect(stdout).not.toMatch(/.{81}/);
});

test('rounds stop at five, at 8.5 s, or at half the budget', async () => {
  /** Runs on a clock that each reading moves on by `step` ms. */
  async function timed(step, flags = '') {
    const clock = `let now = 0; performance.now = () => (now += ${step}); process.on('exit', () => console.error(now))`;
    const { stdout, stderr } = await command(`--keys 500 --seed per-table --table double --json${flags}`, {
      env: preloading(clock),
    });
    return { rounds: JSON.parse(stdout).runs[0].roundsMs.length, ms: Number(stderr) };
  }
  const [all, one] = await Promise.all([timed(0.001), timed(0.001, ' --rounds 1')]);
  const stepToEnd = (rounds, ms) => (0.001 * ms) / (one.ms + ((rounds - 1) * (all.ms - one.ms)) / 4);
  const [usual, hurried] = await Promise.all([
    timed(stepToEnd(3.5, 8500)),
    timed(stepToEnd(2.5, 6000), ' --budget 12'),
  ]);
  expect([all.rounds, usual.rounds, hurried.rounds]).toEqual([5, 3, 2]);
});

test('schemes get an exponent from 10,000 keys on', async () => {
  const exponentAt = async (keys) =>
    JSON.parse((await command(`--table swiss,double --count --json --keys ${keys}`)).stdout).runs[0].exponent;
  expect(await Promise.all([9999, 10_000].map(exponentAt))).toEqual([undefined, expect.any(Number)]);
});

test('all the schemes in one run show the three kinds of growth', { tags: 'slow' }, async () => {
  const { stdout } = await command('--table all --count');
  expect(stdout).not.toMatch(/.{81}/);
  const text = stdout.replace(/\s+/g, ' ');
  expect(text).toMatch(/is quadratic, about n²: Robin Hood \(n\^1.96\) and linear probing/);
  expect(text).toMatch(/is superlinear, between n and n²: SwissTable \(n\^1.45\) and quadratic probing/);
  expect(text).toMatch(/is linear: double hashing \(n\^1.00\), chaining .* and chaining by primes/);
  expect(text).toMatch(/swiss 87.5% global seed 2,357,372 .* a group of 16 slots \(swiss\)/);
});

test('the title names every load limit, and a count draws its hump', async () => {
  const { stdout } = await command('--design load-75,per-table-seed --count');
  expect(stdout).toMatch(/^Copying 160,000 keys, load limits of 75% and 90%\n/);
  expect(stdout).toMatch(/╭─+ load-75/);
});

test('lists give every combination, and linear probing has the hump too', { tags: 'slow' }, async () => {
  const { format, runs } = JSON.parse(
    (await command('--keys 20k --rounds 1 --table robin-hood --table linear --json')).stdout,
  );
  expect([format, runs[0].roundsMs.length]).toEqual([1, runs[0].config.rounds]);
  expect(runs.map(({ config, probes }) => [config.table, config.seed, probes > 500 * config.keys])).toEqual([
    ['robin-hood', 'global', true],
    ['robin-hood', 'per-table', false],
    ['linear', 'global', true],
    ['linear', 'per-table', false],
  ]);
});

test('a list of sizes gives rows for each, and compares within a size', async () => {
  const { stdout } = await command('--count --keys 5k,10,000 --keys 5000');
  expect(stdout).toMatch(/^Copying 5,000 and 10,000 keys/);
  expect(stdout.match(/^ *[\d,]+(?= +Robin Hood)/gm).map((keys) => keys.trim())).toEqual([
    '5,000',
    '5,000',
    '10,000',
    '10,000',
  ]);
  const alone = (await command('--count --keys 10k')).stdout.match(/needs [\d.]+ times/)[0];
  expect(stdout).toContain(`At 10,000 keys:\nThe global seed ${alone}`);
});

test('a mild size names a bad one, which is bad', async () => {
  const summaryAt = async (keys) => (await command(`--count --keys ${keys}`)).stdout.replace(/\s+/g, ' ');
  const [, keys] = (await summaryAt('62k')).match(
    /mild, because it leaves the source 47% full. Try ([\d,]+) keys/,
  );
  const bad = await summaryAt(keys);
  expect(Number(bad.match(/seed needs ([\d.]+) times/)[1])).toBeGreaterThan(100);
  expect(bad).not.toContain('mild');
});

test('--out writes each type of file', async () => {
  const written = async (file) => {
    expect((await command(`--keys 5k --count --out ${file}`, { cwd })).code).toBe(0);
    return readFileSync(join(cwd, file), 'utf8');
  };
  const svg = new DOMParser().parseFromString(await written('a.svg'), 'image/svg+xml');
  expect(svg.querySelectorAll('[data-seed] path')).toHaveLength(2);
  expect(svg.documentElement.textContent).toContain('Cumulative probes (counted)');
  const html = await written('a.HTML');
  expect(html).toMatch(/<svg.*<table/s);
  expect(html).not.toMatch(/src=|href=/);
  const { runs } = JSON.parse(await written('a.json'));
  expect(csvParse(await written('a.csv')).at(-1)).toMatchObject({
    seed: 'per-table',
    probes: `${runs[1].probes}`,
    ms: '',
  });
});

test('text stays text in a CSV, a page and an SVG', () => {
  const text = '</title><script>alert(1)</script>';
  expect(toCsv({ rows: [{ name: '=1+1', value: -1 }] })).toBe("name,value\n'=1+1,-1\n");
  const document = new DOMParser().parseFromString('<html></html>', 'text/html');
  const html = toHtml(
    { title: text, blocks: [{ summary: text, chart: () => ({}) }, { table: [{ [text]: text }] }] },
    document,
  );
  expect(new DOMParser().parseFromString(html, 'text/html').querySelector('script')).toBeNull();
  const svg = toSvg({ title: `${text}\x01`, summary: 'i < n &&\xa0&nbsp;', chart: () => ({}) }, document);
  expect(svgTexts(svg).slice(0, 2)).toEqual([`${text}\ufffd`, 'i < n &&\xa0&nbsp;']);
});

test('numbers are read as people type them', () => {
  const counts = ['5000000', '5,000,000', '5_000_000', '5e6', '5M', '5000k', '1.1M'];
  expect(counts.map((text) => readCount('keys', text, 1, 1e8))).toEqual([...Array(6).fill(5e6), 1_100_000]);
  expect(['1,500,000', '1000,500', '1k,2,500', '100, 200'].map(splitCounts)).toEqual([
    ['1,500,000'],
    ['1000', '500'],
    ['1k', '2,500'],
    ['100', ' 200'],
  ]);
  for (const text of ['', '5,00', '0x10', '1e3k'])
    expect(() => readCount('keys', text, 1, 1e8)).toThrow(RangeError);
  expect(['0.9', '.9', '90%', '57%', '2/3', 'rust'].map(readMaxLoad)).toEqual([
    0.9,
    0.9,
    0.9,
    0.57,
    2 / 3,
    'rust',
  ]);
  for (const text of ['0.09', '0.96', '1/0', '3/2']) expect(() => readMaxLoad(text)).toThrow(RangeError);
});

test.each([
  ...['0', '1.5'].map((keys) => [`--keys ${keys}`, '--keys must be a whole number from 1 to']),
  ['--max-load 1', '--max-load must be from 0.1 to 0.95'],
  ['--table cuckoo', '--table must be one of robin-hood, linear'],
  ['--sip-key 0102', '--sip-key must be 32 hex digits'],
  ['--budget 0', '--budget must be a number of seconds'],
  ['--out missing/a.svg', '--out must be a file that can be written (its folder does not exist)'],
  ['--out folder.svg', 'it is a folder'],
  ['--out a.png', '--out must be a .svg, .html, .csv or .json file'],
  ['--design stride --seed global', 'cannot be used with'],
  ['--table all --design high-bits', 'works with chained-prime'],
  ['matrix --table swiss --design grow-early', 'grow-early needs linear probing'],
  ['--key 5', 'Did you mean --keys?'],
  ['swep', 'unknown command'],
  ['sweep --steps 5000', '--steps must be'],
  ['check', 'check needs a module'],
  ['check a.mjs --hashes a.txt', '--hashes cannot be used with a module'],
  ['check --hashes a.txt --hashes b.txt', '--hashes takes one value, but was given twice'],
  ['check --hashes a.txt --table swiss --table double', '--table takes one value'],
  ['--out a.svg --out a.csv', '--out takes one value'],
  ['check a.mjs --bits 32', '--bits can be used only with --hashes'],
  ['serve --port 99999', '--port must be'],
])('%s gets one line and exit code 2', async (args, message) => {
  mkdirSync(join(cwd, 'folder.svg'), { recursive: true });
  const before = readdirSync(cwd);
  const { code, stdout, stderr } = await command(args, { cwd });
  expect([code, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(message);
  expect(readdirSync(cwd)).toEqual(before);
});

test('--out writes through a link, to a new file and to an old one', async () => {
  symlinkSync('real.json', join(cwd, 'link.json'));
  for (const keys of [8, 9]) {
    await command(`--keys ${keys} --count --out link.json`, { cwd });
    expect(JSON.parse(readFileSync(join(cwd, 'real.json'), 'utf8')).runs[0].inserted).toBe(keys);
  }
});

test('--out does not replace the input', async () => {
  writeFileSync(join(cwd, 'input.csv'), '1\n2\n');
  const { code } = await command('check --hashes input.csv --out ./input.csv', { cwd });
  expect([code, readFileSync(join(cwd, 'input.csv'), 'utf8')]).toEqual([2, '1\n2\n']);
});

test.each([
  ['--keys 50M', /the budget is 60 s.*--count.*--budget/],
  ['--keys 100M --table quadratic --count --budget 9', /counted by doing its probes/],
  ['sweep --from 10M --steps 300 --table chained', /counted by doing its probes/],
])('%s would overrun, and does not start', async (args, advice) => {
  const { code, stdout, stderr } = await command(args, { env: onVirtualClock });
  expect([code, stdout]).toEqual([3, '']);
  expect(stderr).toMatch(/Not started: this would take about .* \(predicted\)/);
  expect(stderr).toMatch(advice);
});

test('at its budget a run reports what it has', async () => {
  const { code, stdout } = await command('--keys 50M --count --budget 0.2 --json', { env: onVirtualClock });
  expect([code, JSON.parse(stdout)]).toMatchObject([3, { partial: true, runs: [{ partial: true }] }]);
});

test('Ctrl-C reports what there is', async () => {
  const { code, stdout, stderr } = await command('--keys 50M --count --out stopped.json', {
    env: { ...onVirtualClock, INTERRUPT_AT: '300' },
    cwd,
  });
  expect([code, stderr]).toEqual([130, 'Interrupted.\n']);
  expect(stdout).toMatch(/^Copying 50,000,000 keys.* \(partial\)\n.*stopped after [\d,]+ of 50,000,000/s);
  const json = JSON.parse(readFileSync(join(cwd, 'stopped.json'), 'utf8'));
  expect(json).toMatchObject({ partial: true, runs: [{ partial: true }] });
});

test('a reader that stops listening causes no error', async () => {
  const running = command('--keys 9k --count --json');
  running.child.stdout.destroy();
  expect(await running).toMatchObject({ code: 0, stderr: '' });
});

test('a sweep shows the sawtooth', async () => {
  const { runs } = JSON.parse(
    (await command('sweep --from 60k --to 120k --steps 3 --seed global --json')).stdout,
  );
  const [before, hump, after] = runs.map(({ probes, config }) => probes / config.keys);
  expect(hump).toBeGreaterThan(100 * Math.max(before, after));
});

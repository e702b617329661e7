// The search on timings of real tables, which bench/record.js describes. They were taken on two cores, `idle`
// or `busy` with builds and tests. The linear-* tables are `openSet` of tables.js.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkTimes } from './clock.js';

const FOLDER = 'tests/data/timings';
const SPLITS = 96;

/** What each table's probing implies. */
const TRUTH = {
  quadratic: [
    'fastutil.copy.idle',
    'julia.copy.busy',
    'linear-high-bits.copy.idle',
    'linear-55.copy.busy',
    'nim.merge.busy',
    'robin-hood-global.copy.busy',
    'thi-ng.copy.busy',
    'zig.copy.busy',
    'boost.evict.busy',
    'java.drain.busy',
    'node-set.evict.busy',
    'rust.drain.idle',
    'rust.evict.busy',
  ],
  superlinear: [
    'abseil-2022.merge.idle',
    'boost.copy.idle',
    'glib.copy.busy',
    'go.drain.idle',
    'khash.merge.busy',
    'llvm.copy.busy',
    'rust-shared.copy.busy',
    'sparsehash.copy.busy',
  ],
  linear: [
    'go.copy.busy',
    'java.copy.busy',
    'linear-50.copy.busy',
    'python.copy.busy',
    'tsl.copy.idle',
    'tsl-90.copy.idle',
    'tsl-90.merge.idle',
    'go.evict.busy',
    'libstdc++.drain.busy',
  ],
};

/** Splits with one worst lap and 31 quick ones. The first split takes what is missing from the mean. */
function splitsOf(steps, worst, quick, mean) {
  const ns = Array.from({ length: SPLITS }, (_, split) => (split < SPLITS - 3 ? quick : worst));
  ns[0] += Math.max(SPLITS * mean - ns.reduce((sum, one) => sum + one), 0);
  return ns.map((one) => (one * steps) / SPLITS / 1e6);
}

/** Each size gives its trials in turn. The budget ends where the recording does, if not before. */
function replay(name, { paceAt = () => 1, ...options } = {}) {
  const lines = readFileSync(`${FOLDER}/${name}.txt`, 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(' ').map((trial) => trial.split(',').map(Number)));
  const asked = new Map();
  const time = ({ arm, keys, steps }, pass) => {
    const [, ...trials] = rows.find(([[size]]) => size >= keys) ?? [];
    if (trials.length === 0) return pass(Infinity);
    const turn = asked.get(arm + keys) ?? 0;
    asked.set(arm + keys, turn + 1);
    const [worst, quick, usual, mean, controlMean, whole] = trials[turn % trials.length].map(
      (ns) => ns * paceAt(keys),
    );
    if (steps <= 2 * keys) pass((whole * steps) / 2e6);
    return arm === 'plain' ? splitsOf(steps, usual, usual, controlMean) : splitsOf(steps, worst, quick, mean);
  };
  const [table, workload] = name.split('.');
  return checkTimes(time, {
    workload,
    budget: 60,
    kind: table === 'go' ? 'unrelated' : undefined,
    ...options,
  });
}

const cases = Object.entries(TRUTH).flatMap(([truth, names]) => names.map((name) => [name, truth]));

test('every recording is replayed', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(cases.map(([name]) => `${name}.txt`).sort());
});

test.each(cases)('%s is %s', async (name, truth) => {
  expect((await replay(name)).verdict).toBe(truth);
});

test('a table that caps its humps is quadratic below the cap, and never superlinear', async () => {
  const verdicts = [];
  for (const budget of [2, 4, 8, 16, 32])
    verdicts.push((await replay('tsl-90.copy.idle', { budget })).verdict);
  expect(new Set(verdicts)).toEqual(new Set(['quadratic', 'inconclusive', 'linear']));
});

test('the waves in which Go splits its tables are not called growth, even without a fingerprint', async () => {
  expect((await replay('go.copy.busy', { kind: undefined })).verdict).toBe('linear');
});

test('a mild hump is no square because the machine slowed down at the largest sizes', async () => {
  const { verdict } = await replay('glib.copy.busy', { paceAt: (keys) => (keys > 500_000 ? 1.7 : 1) });
  expect(verdict).toBe('superlinear');
});

// The search on timings of real tables, which bench/record.js describes. They were taken on two cores, `idle`,
// `busy` with two loops, or `overloaded` with about fourteen other processes.
import { readdirSync, readFileSync } from 'node:fs';
import { least } from 'd3-array';
import { expect, test } from 'vitest';
import { windowsOf } from '../../lab/check/timing/statistics.js';
import { checkTimes } from './clock.js';

const FOLDER = 'tests/data/timings';

/** What each table's probing implies. */
const TRUTH = {
  quadratic: [
    'nim.merge.busy',
    'julia.copy.idle',
    'fastutil.copy.busy',
    'tsl-90.copy.idle',
    'rust.evict.idle',
  ],
  superlinear: [
    'boost.copy.idle',
    'f14.merge.idle',
    'f14-map.copy.idle',
    'glib.copy.busy',
    'llvm.copy.busy',
    'rust-shared.copy.idle',
    'go.drain.idle',
  ],
  linear: ['java.copy.busy', 'tsl.merge.busy', 'go.copy.idle', 'libstdc++.copy.idle', 'ruby.drain.idle'],
};

/** Splits with these windows. The first split, which is in none, takes what is missing from the mean. */
function splitsOf({ steps, splits }, [mean, ...paces]) {
  const windows = windowsOf(Array(splits).fill(0));
  const windowed = windows.flatMap(({ width }, i) =>
    Array(width).fill(paces.at(i - windows.length) ?? paces[0]),
  );
  const ns = [...Array(splits - windowed.length).fill(paces[0]), ...windowed];
  ns[0] += Math.max(splits * mean - ns.reduce((sum, one) => sum + one), 0);
  return ns.map((one) => (one * steps) / splits / 1e6);
}

/** A request gets the answers of the nearest size in turn. `paceAt` slows the machine down. */
function replay(name, { paceAt = () => 1, ...options } = {}) {
  const lines = readFileSync(`${FOLDER}/${name}.txt`, 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(' ')).map(([arm, ...numbers]) => [arm, ...numbers.map(Number)]);
  const asked = new Map();
  const time = (request) => {
    const { arm, keys } = request;
    const [, size] = least(rows, (row) => Math.abs(Math.log(row[1] / keys)));
    const answers = rows.filter((row) => row[0] === arm && row[1] === size);
    asked.set(arm + keys, (asked.get(arm + keys) ?? -1) + 1);
    const [, , wholeMs, ...paces] = answers[asked.get(arm + keys) % answers.length];
    return [
      splitsOf(
        request,
        paces.map((ns) => ns * paceAt(keys)),
      ),
      wholeMs,
    ];
  };
  return checkTimes(time, { workload: name.split('.')[1], ...options });
}

const cases = Object.entries(TRUTH).flatMap(([truth, names]) => names.map((name) => [name, truth]));

test('every recording is replayed', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(
    [...cases, ['dotnet.merge.overloaded']].map(([name]) => `${name}.txt`).sort(),
  );
});

test.each(cases)('%s is %s', async (name, truth) => {
  expect((await replay(name)).verdict).toBe(truth);
});

test.each([0.5, 2, 8, 16, 600])(
  'a table that caps its humps has the bug with a budget of %d s',
  async (budget) => {
    expect((await replay('tsl-90.copy.idle', { budget })).verdict).toBe('quadratic');
  },
);

test('a healthy table is not slow in any order because its largest control met a very busy machine', async () => {
  expect((await replay('dotnet.merge.overloaded', { kind: 'insertion', budget: 20 })).cause).toBe(null);
});

test.each([
  ['llvm.copy.busy', 'superlinear'],
  ['libstdc++.copy.idle', 'linear'],
])('%s stays %s if the machine slows down at the largest sizes', async (name, truth) => {
  expect((await replay(name, { paceAt: (keys) => (keys > 500_000 ? 1.7 : 1) })).verdict).toBe(truth);
});

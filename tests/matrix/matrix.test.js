import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runExperiment, runMatrix } from '../../dist/lab.js';
import { curesFor } from '../../lab/experiment/designs.js';
import { growthOf } from '../../lab/growth-fit.js';
import { command, scratchFolder } from '../command.js';
import released from '../data/released.json';

const cwd = scratchFolder();

test('growth is linear up to 1.2, and quadratic from 1.8', () => {
  expect([1.2, 1.21, 1.79, 1.8].map(growthOf)).toEqual(['linear', 'superlinear', 'superlinear', 'quadratic']);
});

// The release's test holds these cells to a fresh count.
test.each(['copy', 'merge'])(
  'the cures for a %s are the designs that the matrix finds linear',
  (workload) => {
    const linear = Object.entries(released.matrix.cells)
      .filter(([name, cell]) => name.endsWith(workload) && cell.startsWith('linear'))
      .map(([name]) => name.split(' ')[0]);
    expect(curesFor(workload).sort()).toEqual(linear.sort());
  },
);

test('with the high bits, the cures are the designs that the matrix then finds linear', {
  tags: 'slow',
}, async () => {
  const cells = await runMatrix({ index: 'high' });
  const linearIn = (...workloads) =>
    [...new Set(cells.map(({ design }) => design))].filter((design) =>
      cells.every(
        (cell) => cell.design !== design || !workloads.includes(cell.workload) || cell.verdict === 'linear',
      ),
    );
  expect(curesFor('copy', 'high')).toEqual(linearIn('copy'));
  expect(curesFor('merge', 'high')).toEqual(linearIn('copy', 'merge'));
  expect(cells.find(({ design }) => design === 'load-50')).toMatchObject({ index: 'high', usedBy: '' });
});

test('the schemes show three kinds of growth, and each names only its own users', async () => {
  const cells = await runMatrix({ table: 'all', design: ['global-seed'] });
  const of = (workload) => cells.filter((cell) => cell.workload === workload);
  for (const workload of ['copy', 'merge']) {
    expect(Object.fromEntries(of(workload).map(({ table, verdict }) => [table, verdict]))).toEqual({
      'robin-hood': 'quadratic',
      linear: 'quadratic',
      swiss: 'superlinear',
      quadratic: 'superlinear',
      double: 'linear',
      chained: 'linear',
      'chained-prime': 'linear',
    });
  }
  const naming = (name) =>
    of('copy')
      .filter(({ usedBy }) => usedBy.includes(name))
      .map(({ table }) => table);
  expect([naming('phmap'), naming('Java'), naming('fastutil')]).toEqual([
    ['swiss'],
    ['chained'],
    ['robin-hood', 'linear'],
  ]);
  // A copy ends with the source's slots, and the 16 loads lie evenly above half the limit.
  const meanSlots = (limit) =>
    Array.from({ length: 16 }, (_, i) => 32 / (limit * (17 + i))).reduce((a, b) => a + b) / 16;
  const bytes = [
    8 * meanSlots(0.9),
    8 * meanSlots(0.9),
    5 * meanSlots(0.875),
    ...[0, 0, 8, 8].map((perKey) => perKey + 4 * meanSlots(0.75)),
  ];
  expect(of('copy').map(({ bytesPerKey }) => bytesPerKey)).toEqual(
    bytes.map((figure) => expect.closeTo(figure, 1)),
  );
  const { keys, probes } = of('copy')[2].points.at(-1);
  expect((await runExperiment({ table: 'swiss', keys, count: true })).probes).toBe(probes);
});

test('a weak seed cures nothing, and a design without a meaning is left out with a word', {
  tags: 'slow',
}, async () => {
  const { code, stdout } = await command('matrix --table linear,swiss --design weak-seed,grow-early');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Table: linear:\n.*\nweak-seed +copy +quadratic.*\nweak-seed +merge +quadratic/);
  expect(stdout).toMatch(
    /Table: swiss:\n.*\nweak-seed +copy +superlinear.*\nweak-seed +merge +superlinear.*\n\n/,
  );
  expect(stdout).toMatch(
    /SwissTable, 87.5% load limit:\n.*\ngrow-early is left out, because it needs linear probing/,
  );
  expect(stdout).not.toMatch(/.{81}/);
});

test('one design gets a line for each scheme, and no verdict where it was left out', async () => {
  const { stdout } = await command('matrix --table swiss,linear --design grow-early');
  expect(stdout).toContain(
    '\n\nWith SwissTable, grow-early is left out, because it needs linear probing.\nWith linear probing, 90% load limit: linear.\n',
  );
});

test('--index reaches every command, and ends its CSV', { tags: 'slow' }, async () => {
  for (const words of ['run --count --keys 900', 'sweep --from 800 --to 900 --steps 2', 'matrix']) {
    const { stdout } = await command(`${words} --design load-50 --index high --out index.csv`, { cwd });
    expect(stdout).toMatch(/homes\sfrom\sthe\shigh\sbits/);
    expect(readFileSync(join(cwd, 'index.csv'), 'utf8')).toMatch(/^.*,index\n.*,high\n/);
  }
});

test('insertion order is charged a pointer for each key', async () => {
  const [plain, , ordered] = await runMatrix({ design: ['per-table-seed', 'insertion-order'] });
  expect(ordered.bytesPerKey - plain.bytesPerKey).toBeCloseTo(8);
});

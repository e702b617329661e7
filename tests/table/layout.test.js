import { expect, test } from 'vitest';
import { LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { range, SETS, tableOf } from './inspection.js';

const byHome = { seed: 'none', hash: ({ home }) => home };
const withHomes = (...homes) => homes.map((home) => ({ home }));

test('the worked example of the post', () => {
  const homesIn = (Class, keys) => [...new Class(keys, byHome)].map(({ home }) => home);
  expect(homesIn(RobinHoodSet, withHomes(0, 0, 2, 1, 1))).toEqual([0, 0, 1, 1, 2]);
  expect(homesIn(LinearProbingSet, withHomes(0, 0, 2, 1))).toEqual([0, 0, 2, 1]);
});

test('stats count displacements, and a cluster around the end', () => {
  expect(new RobinHoodSet(withHomes(31, 31, 31, 5), byHome).stats()).toEqual({
    load: 4 / 32,
    displacement: { mean: 0.75, max: 2, histogram: [2, 1, 1] },
    longestCluster: 3,
  });
  expect(new RobinHoodSet().stats()).toEqual({
    load: 0,
    displacement: { mean: 0, max: 0, histogram: [] },
    longestCluster: 0,
  });
});

test('only a new key past the limit doubles a table', () => {
  const map = new RobinHoodMap(range(28).map((key) => [key, key]));
  expect(map.set(3, 'again').slots).toBe(32);
  expect(map.set(28, 'new').slots).toBe(64);
});

test('reserved room lasts through inserts and deletes, until shrinkToFit', () => {
  const set = new RobinHoodSet(null, { capacity: 921 });
  expect(set.slots).toBe(1024);
  set.addAll(range(921));
  for (const key of range(900)) set.delete(key);
  expect(set.slots).toBe(1024);
  expect(set.reserve(922).slots).toBe(2048);
  expect(set.shrinkToFit().slots).toBe(32);
});

test('a table shrinks below an eighth of its limit, to room for twice its keys, and to 32 slots on clear', () => {
  const set = new RobinHoodSet(range(900));
  for (const key of range(784, 116)) set.delete(key);
  expect([set.size, set.slots]).toEqual([116, 1024]);
  set.delete(0);
  expect(set.slots).toBe(256);
  set.reserve(900).clear();
  expect(set.slots).toBe(32);
  // The reserved room has gone too.
  set.addAll(range(900));
  for (const key of range(900)) set.delete(key);
  expect(set.slots).toBe(32);
});

test('reserved room outlasts deletes and iterations, and a clone has it too', () => {
  const set = new RobinHoodSet(range(20), { capacity: 900 });
  for (const table of [set, set.clone()]) {
    expect([[...table].length, table.slots, table.stats().load]).toEqual([20, 1024, 20 / 1024]);
    table.delete(0);
    expect([[...table].length, table.slots]).toEqual([19, 1024]);
  }
});

test.each(['slot', 'insertion'])('in %s order, holes are dropped before they outnumber the keys', (order) => {
  const set = new RobinHoodSet(range(500).map(String), { order });
  for (const key of range(5000)) {
    set.add(`${key + 500}`).delete(`${key}`);
    expect(tableOf(set).slots.entries.length).toBeLessThanOrEqual(1000);
  }
});

test('a table takes slots at its ninth key', () => {
  const set = new RobinHoodSet(range(8));
  expect([tableOf(set), set.slots, set.stats().load]).toEqual([undefined, 32, 0.25]);
  expect(tableOf(set.add(8)).size).toBe(9);
});

test.each([
  [0.1, 102],
  [0.95, 972],
  ['rust', 931],
])('under maxLoad %s, 1,024 slots hold %i keys', (maxLoad, keys) => {
  const set = new RobinHoodSet(range(keys), { maxLoad });
  expect([set.slots, set.add(-1).slots]).toEqual([1024, 2048]);
});

test('tables that were filled apart share an order under the global seed alone', () => {
  const order = (seed) => [...new RobinHoodSet(range(100), { seed })];
  expect(order('global')).toEqual(order('global'));
  expect(order('per-table')).not.toEqual(order('per-table'));
});

test("a user's hash is seeded too", () => {
  const order = () => [...new RobinHoodSet(range(100), { hash: (key) => key })];
  expect(order()).not.toEqual(order());
});

test.each(SETS)('a delete keeps the other keys of a home findable, and single', (Class) => {
  const set = new Class([2, 4], { seed: 'none', hash: (n) => n % 2 });
  set.delete(2);
  expect(set.has(4)).toBe(true);
  expect(set.add(4).size).toBe(1);
});

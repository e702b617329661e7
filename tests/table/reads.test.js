// A read changes nothing.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { RobinHoodSet as BuiltSet } from '../../dist/index.js';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { range, tableOf } from './inspection.js';

test('the order under a fixed seed is the same whether or not the size is read between adds', () => {
  const orderWith = (read) => {
    const set = new BuiltSet(null, { seed: new Uint8Array(16) });
    for (const i of range(200_000)) read(set.add(i % 2 ? i : `${i}`));
    return [...set].join();
  };
  expect(orderWith((set) => set.size) === orderWith(() => {})).toBe(true);
});

test.each([false, true])('reserved room is the same after any read (after a delete: %s)', (deletes) => {
  const set = new RobinHoodSet([1, 2], { capacity: 3000 });
  if (deletes) set.delete(2);
  const { slots } = tableOf(set);
  const reads = [
    inspect,
    (set) => [...set],
    (set) => set.stats(),
    (set) => set.union(set),
    (set) => set.clone(),
  ];
  for (const read of reads) read(set);
  for (const key of range(3000)) set.add(key);
  expect(tableOf(set).slots).toBe(slots);
});

test('an equals may iterate its own table', () => {
  const equals = (a, b) => [...set].length > 0 && a[0] === b[0];
  const set = new RobinHoodSet(null, { hash: () => 0, equals, capacity: 5000 });
  set.add([1]).add([2]).add([3]).delete([3]);
  expect([set.has([2]), set.has([3]), set.add([1]).size]).toEqual([true, false, 2]);
});

test('two tables in turn each answer for themselves', () => {
  const maps = [1, 2].map((step) => new RobinHoodMap(range(100).map((key) => [key, step * key])));
  expect([7, 8].flatMap((key) => maps.map((map) => map.get(key)))).toEqual([7, 14, 8, 16]);
});

test('get takes neither an emptied slot nor the index of an entry for its key', () => {
  const map = new RobinHoodMap(range(1000).map((key) => [key, key + 1]));
  for (const key of range(1000)) if (key % 2 === 0) map.delete(key);
  for (const key of range(1000)) if (key % 4 === 1) map.set(key, `${key}`);
  const expected = (key) => [undefined, `${key}`, undefined, key + 1][key % 4];
  expect(range(1000).map((key) => map.get(key))).toEqual(range(1000).map(expected));
});

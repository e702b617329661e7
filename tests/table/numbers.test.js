// Numbers and bigints sit in slots that widen as they must. None of that may show.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { MAPS, range, tableOf } from './inspection.js';

const BIGINTS = [
  0n,
  -1n,
  2n ** 63n - 1n,
  -(2n ** 63n),
  2n ** 63n,
  2n ** 64n - 1n,
  2n ** 64n,
  -(2n ** 63n) - 1n,
];
const VALUES = [7, -0, NaN, 0.5, 2 ** 31, -Infinity, ...BIGINTS, 'text', undefined];
const LISTS = {
  int32: Int32Array.from(range(700), (i) => i - 9),
  uint32: Uint32Array.from(range(700), (i) => 2 ** 31 - 300 + i),
  float64: Float64Array.from(range(700), (i) => [-0, NaN, i, i * 2 ** 32, i / 4][i % 5]),
  int64: BigInt64Array.from(range(700), (i) => BigInt(i - 300) << 31n),
  uint64: BigUint64Array.from(range(700), (i) => BigInt(i - 300) << 31n),
  mixed: range(700).map((i) => (i % 3 ? i : VALUES[i % VALUES.length])),
};

describe.each(MAPS.map((Class) => [Class.name, Class]))('%s', (_, Class) => {
  test.each(VALUES.map((value) => [value]))(
    'a pass goes on when %o is written to the keys ahead',
    (value) => {
      const map = new Class(range(99).map((key) => [key, key]));
      const seen = [];
      for (const entry of map) if (seen.push(entry) === 9) for (const key of range(99)) map.set(key, value);
      expect(new Set(seen.map(([key]) => key)).size).toBe(99);
      expect(seen.slice(9).map((entry) => entry[1])).toEqual(range(90).fill(value));
    },
  );

  test.each(Object.keys(LISTS))('setAll and getAll equal their loops on %s keys', (name) => {
    const [keys, options] = [LISTS[name], { seed: new Uint8Array(16) }];
    for (const values of Object.values(LISTS)) {
      const pairs = Array.from(keys, (key, i) => [key, values[i]]);
      const [map, model] = [new Class(null, options).setAll(keys, values), new Map(pairs)];
      expect([...map]).toEqual([...new Class(pairs, options)]);
      // The values serve as other keys, most of them absent.
      for (const list of [keys, values, keys.slice(0, 9)])
        expect(map.getAll(list)).toEqual(Array.from(list, (key) => model.get(key)));
    }
  });
});

test('setAll refuses lists that do not match, and sets nothing', () => {
  const map = new RobinHoodMap();
  expect(() => map.setAll([1, 2], [1])).toThrow(
    new RangeError('values.length must be 2, as keys.length is, got 1'),
  );
  expect(() => map.setAll([1], [1, 2])).toThrow(RangeError);
  expect(() => map.setAll([1], 'a')).toThrow('values must be an array or a typed array');
  expect(() => map.getAll(new Set([1]))).toThrow('keys must be an array or a typed array');
  expect(map.size).toBe(0);
});

test('keys that share a hash and their low word are told apart', () => {
  // Under the seed of zeros, these two have the same low 28 bits of hash.
  const keys = [6n << 32n, 13051n << 32n];
  const set = new RobinHoodSet(keys.slice(1), { seed: new Uint8Array(16) });
  expect(set.has(keys[0])).toBe(false);
  expect(set.add(keys[0]).stats().displacement.histogram).toEqual([1, 1]);
});

test('int32 keys that share a mark are told apart', () => {
  // Marks hold 28 bits of hash, so some thirty absent keys have that of a present one.
  const keys = range(200_000);
  const map = new RobinHoodMap(null, { seed: new Uint8Array(16) });
  for (const key of range(100_000)) map.set(key, ~key);
  expect(keys.filter((key) => map.has(key) !== key < 100_000)).toEqual([]);
  expect(keys.filter((key) => map.get(key) !== (key < 100_000 ? ~key : undefined))).toEqual([]);
});

test('a block of keys goes on under the new seed that one of them brings about', () => {
  const set = new RobinHoodSet(range(7000));
  for (const key of [...set].slice(0, 3500)) set.delete(key);
  const { seed } = tableOf(set).seeding;
  set.addAll(range(3500, 7000));
  expect(tableOf(set).seeding.seed).not.toBe(seed);
  expect([set.size, set.hasAll(range(3500, 7000)).includes(0)]).toEqual([7000, false]);
});

test.each([
  ['int32', 'int32', 12],
  ['uint32', 'int32', 16],
  ['uint64', 'int64', 20],
  ['int32', undefined, 8],
  ['int64', undefined, 12],
])('a slot for %s keys and %s values takes %i bytes, with nothing on the heap', (keys, values, bytes) => {
  const table = values
    ? new RobinHoodMap().setAll(LISTS[keys], LISTS[values])
    : new RobinHoodSet(LISTS[keys]);
  expect([4 * tableOf(table).slots.width, tableOf(table).slots.entries.length]).toEqual([bytes, 0]);
});

test('two million doubles to doubles fit a heap of 16 MB, also while they are listed and copied', () => {
  const script = `const map = new (require('./dist/index.js').RobinHoodMap)();
    for (let i = 0; i < 2e6; i++) map.set(i * 2 ** 32, i + 0.5);
    const set = new (require('./dist/index.js').RobinHoodSet)(map.keyArray(Float64Array));
    console.log(map.clone().get(2 ** 33), set.intersection(set).size)`;
  expect(String(execFileSync(process.execPath, ['--max-old-space-size=16', '-e', script]))).toBe(
    '2.5 2000000\n',
  );
});

test.each([
  ['a new seed on clear', (map) => map.clear()],
  ['a new seed on shrinking', (map) => range(990).map((key) => map.delete(key))],
  ['a wider key', (map) => map.set(0.5, 1)],
  ['a wider value', (map) => map.set(999, 0.5)],
  ['a value on the heap', (map) => map.set(999, 'text')],
  ['a resize', (map) => range(3000).map((key) => map.set(key, key))],
])('int32 lookups see the table as it is after %s', (_, change) => {
  const [ours, builtIn] = [RobinHoodMap, Map].map((Class) => {
    const map = new Class(range(1000).map((key) => [key, ~key]));
    map.get(0);
    change(map);
    map.set(995, 5);
    return range(3000).map((key) => [map.get(key), map.has(key)]);
  });
  expect(ours).toEqual(builtIn);
});

test('a bigint is found whichever range the one before it had, in optimized code too', () => {
  for (const present of BIGINTS) {
    const set = new RobinHoodSet([...range(20), present]);
    const wrong = new Set();
    for (let i = 0; i < 64_000; i++) {
      const key = BIGINTS[(i % 2 ? i >> 1 : i >> 4) % BIGINTS.length];
      if (set.has(key) !== (key === present)) wrong.add(key);
    }
    expect([...wrong]).toEqual([]);
  }
});

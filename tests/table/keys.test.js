import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { RobinHoodSet as BuiltSet } from '../../dist/index.js';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { range } from './inspection.js';

test('only 0 and -0 are one key', () => {
  expect(new RobinHoodSet([Infinity, NaN, 0, -0, 2 ** 32, 0n, '0']).size).toBe(6);
  expect([...new RobinHoodSet([-0]), ...new RobinHoodMap([[-0, 1]]).keys()]).toEqual([0, 0]);
});

test('names of properties are ordinary keys', () => {
  const keys = ['constructor', '__proto__', '9', '09', 9];
  const map = new RobinHoodMap(keys.map((key, i) => [key, i]));
  expect(keys.map((key) => map.get(key))).toEqual(range(5));
});

test('every NaN is one key', () => {
  const [odd] = new Float64Array(new Uint32Array([1, 0xfff80000]).buffer);
  expect(new RobinHoodSet([NaN]).has(odd)).toBe(true);
});

test.each([
  ['lone surrogates', (i) => String.fromCharCode(0xd800 + i)],
  ['long strings that differ in the middle', (i) => `${'x'.repeat(17_000)}${i}${'x'.repeat(9)}`],
  ['fractions', (i) => i / 1024],
  ['multiples of 2³²', (i) => i * 2 ** 32],
  ['bigints with the same low 64 bits', (i) => BigInt(i) << 64n],
  ['frozen objects', () => Object.freeze({})],
  ['symbols of one name', () => Symbol('s')],
])('%s are distinct and spread out', (_, keyOf) => {
  const keys = range(500).map(keyOf);
  const set = new RobinHoodSet(keys);
  expect([set.size, set.hasAll(keys).includes(0)]).toEqual([500, false]);
  expect(set.stats().displacement.mean).toBeLessThan(2);
});

test('hash and equals give keys by value, in derived sets too', () => {
  const options = { hash: ({ x }) => x, equals: (a, b) => a.x === b.x && a.y === b.y };
  const points = new RobinHoodSet(
    [
      { x: 1, y: 2 },
      { x: 1, y: 2 },
      { x: 1, y: 3 },
    ],
    options,
  );
  expect(points.size).toBe(2);
  expect(points.union(new Set([{ x: 1, y: 3 }])).size).toBe(2);
  expect(points.clone().delete({ x: 1, y: 2 })).toBe(true);
});

test.each(['slot', 'insertion'])(
  'a deleted key and its value are not kept alive in %s order',
  async (order) => {
    setFlagsFromString('--expose-gc');
    const map = new RobinHoodMap(
      [
        [{}, {}],
        [{}, {}],
      ],
      { order },
    );
    const refs = map
      .entries()
      .next()
      .value.map((object) => new WeakRef(object));
    map.delete(refs[0].deref());
    await setImmediate();
    runInNewContext('gc')();
    expect([map.size, ...refs.map((ref) => ref.deref())]).toEqual([1, undefined, undefined]);
  },
);

test('a set holds more keys than the built-in can', { tags: 'slow' }, () => {
  const keys = new Int32Array(2 ** 24 + 1);
  for (let i = 0; i < keys.length; i++) keys[i] = i;
  const set = new BuiltSet().addAll(keys);
  expect([set.size, set.has(2 ** 24), set.has(-1)]).toEqual([2 ** 24 + 1, true, false]);
});

test('entries keep their values across many pages', () => {
  const map = new RobinHoodMap(range(70_000).map((i) => [i, -i - 1]));
  for (let i = 0; i < 50_000; i++) map.delete(i);
  expect([map.size, [...map].every(([key, value]) => key >= 50_000 && value === -key - 1)]).toEqual([
    20_000,
    true,
  ]);
});

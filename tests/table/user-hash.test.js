import { afterEach, expect, test, vi } from 'vitest';
import { RobinHoodSet } from '../../src/index.js';
import { range } from './inspection.js';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => warn.mockClear());

const orderUnder = (hash, seed = new Uint8Array(16)) => [...new RobinHoodSet(range(200), { hash, seed })];

test.each([undefined, 'none'])(
  '32 bits count the same signed or not, and a fraction not at all: seed %s',
  (seed) => {
    const order = orderUnder((key) => ~key, seed);
    expect(orderUnder((key) => ~key >>> 0, seed)).toEqual(order);
    expect(orderUnder((key) => ~key - 0.75, seed)).toEqual(order);
  },
);

test.each([
  ['a string', (key) => `1,${key}`],
  ['high bits', (key) => key * 2 ** 32],
  ['high bits below zero', (key) => -key * 2 ** 44],
  ['a bigint', (key) => BigInt(key) << 70n],
])('all of %s counts, under any seed', (_, hash) => {
  for (const seed of ['per-table', 'none'])
    expect(new RobinHoodSet(range(500), { hash, seed }).stats().displacement.mean).toBeLessThan(2);
  expect(warn).not.toHaveBeenCalled();
});

test.each([
  [() => {}, 'It returned undefined. Is its return statement missing?'],
  [(key) => key / 1e6, 'A fraction is truncated'],
  [() => 'same', 'It returned "same". Does it leave out a part of the key?'],
  [(key) => [key, key], 'It returned an array. Return an integer, a bigint or a string.'],
  [() => NaN, 'It returned NaN.'],
])('a hash that gives over 128 keys one value is told so once: %s', (hash, advice) => {
  const set = new RobinHoodSet(range(128), { hash });
  expect(warn).not.toHaveBeenCalled();
  expect(set.add(128).size).toBe(129);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(advice)]]);
  expect(set.addAll(range(200)).clone().size).toBe(200);
  expect(warn).toHaveBeenCalledOnce();
});

test('a table still shrinks when its hash has come to throw on the keys that stay', () => {
  const spoilt = new Set();
  const set = new RobinHoodSet(range(999), { hash: (key) => (spoilt.has(key) ? expect.unreachable() : key) });
  spoilt.add(0);
  for (const key of range(998, 1)) set.delete(key);
  spoilt.clear();
  expect([set.slots, set.has(0)]).toEqual([32, true]);
});

import { afterEach, expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';

afterEach(Rope.disableCache);

const isShared = (text) => Object.is(Rope.from(text), Rope.from(text));

test('equal texts share a leaf only while the cache is on', () => {
  expect(isShared('a')).toBe(false);
  Rope.enableCache();
  expect(['a', 7, 'x'.repeat(1024), 'x'.repeat(1025)].map(isShared)).toEqual([true, true, true, false]);
  Rope.disableCache();
  expect(isShared('a')).toBe(false);
});

test('the cache holds no more than its capacity', () => {
  Rope.enableCache(2);
  const first = Rope.from('a');
  Rope.from('b');
  expect(Rope.from('a')).toBe(first);
  Rope.from('c');
  expect(Rope.from('a')).not.toBe(first);
  expect(String(first)).toBe('a');
});

test('a bad capacity is refused', () => {
  for (const capacity of [0, 1.5, Infinity]) expect(() => Rope.enableCache(capacity)).toThrow(RangeError);
  expect(() => Rope.enableCache('9')).toThrow(TypeError);
});

test('the capacity is 4,096 by default', () => {
  Rope.enableCache();
  const [first] = Array.from({ length: 4096 }, (_, i) => Rope.from(i));
  expect(Rope.from(0)).toBe(first);
  Rope.from('one more');
  expect(Rope.from(0)).not.toBe(first);
});

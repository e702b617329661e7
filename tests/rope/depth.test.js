import { expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';

const MILLION = 1e6;

function doubled(text, times) {
  let rope = Rope.from(text);
  for (let i = 0; i < times; i++) rope = rope.concat(rope);
  return rope;
}

test.each([
  ['appends', (rope, text) => rope.concat(text), '0123'],
  ['prepends', (rope, text) => text.concat(rope), '3210'],
])('a million %s overflow no stack', (_, add, order) => {
  // Too long to merge, so that there are a million leaves.
  const texts = [...'0123'].map((digit) => Rope.from(digit.repeat(100)));
  let rope = Rope.from('');
  for (let i = 0; i < MILLION; i++) rope = add(rope, texts[i % 4]);
  let matching = 0;
  for (const leaf of rope.leaves()) if (leaf[0] === order[matching % 4]) matching++;
  expect(matching).toBe(MILLION);
  expect(String(rope.insert(1, 'x').remove(2, 100 * MILLION))).toBe(`${order[0]}x${order[3]}`);
});

test('nor do nested brackets, where every level waits to be balanced', async () => {
  const levels = 50000;
  const core = '.'.repeat(200);
  let rope = doubled(core, 6);
  for (let i = 0; i < levels; i++) rope = Rope.from('(').concat(rope, ')');
  const string = '('.repeat(levels) + core.repeat(64) + ')'.repeat(levels);
  expect(String(rope)).toBe(string);
  expect(await rope.equalsStream([string])).toBe(true);
  expect(String(rope.slice(levels - 2, levels + 2))).toBe('((..');
});

test('a rope doubled to 2 ** 52 units is read and edited without being expanded', () => {
  const rope = doubled('abcd', 50);
  const middle = 2 ** 51 + 1;
  expect([rope.length, rope.at(-1), rope.at(middle)]).toEqual([2 ** 52, 'd', 'b']);
  expect(
    String(
      rope
        .insert(middle, '!')
        .rebalance()
        .slice(middle - 2, middle + 3),
    ),
  ).toBe('da!bc');
  expect(String(rope.remove(2, 2 ** 52 - 1))).toBe('abd');
  const [first, second] = doubled('abcd', 50);
  expect([first, second]).toEqual(['a', 'b']);
});

test('the longest rope has 2 ** 53 - 1 units', () => {
  const half = doubled('ab', 51);
  const longest = half.concat(half.slice(1));
  expect([longest.length, longest.at(-2)]).toEqual([Number.MAX_SAFE_INTEGER, 'a']);
  expect(() => longest.concat('x')).toThrow(RangeError);
  expect(() => longest.insert(7, 'x')).toThrow('The length of a rope must be less than 2 ** 53');
  expect(() => String(doubled('x'.repeat(1e6), 30))).toThrow(RangeError);
});

import { expect, test } from 'vitest';
import { firstKey, hashOf, readKeys } from '../../lab/lessons/typed-keys.js';

test.each([
  ['1, 33, 65', '1|33|65'],
  [' 1 33\t65, ', '1|33|65'],
  ['1-4', '1|2|3|4'],
  ['9, 3 – 1', '9|3|2|1'],
  ['007, -5 -6', '7|-5|-6'],
  ['9007199254740993', '9007199254740993'],
  ['[1, 33, 65]', '1|33|65'],
  ['cat dog, 1.5, x-1', 'cat|dog|1.5|x-1'],
  [`{"a cat", 'dog', it's}`, "a cat|dog|it's"],
  ['“a cat”, ‘it’s’', 'a cat|it’s'],
  ['5 5 05, 4-6', '5|4|6'],
  ['1,33,650', '1|33|650'],
  ['12, 345', '12|345'],
  ['x'.repeat(24), 'x'.repeat(24)],
])('"%s" is read as %s', (text, keys) => {
  expect(readKeys(text, 4).join('|')).toBe(keys);
});

test.each([
  [' , ', 'a list such as'],
  ['1,000', 'no comma inside a number'],
  ['7, 12,345', 'no comma inside a number'],
  ['1-5', 'at most 4 at a time'],
  ['1-99999999999999999999', 'at most 4 at a time'],
  ['x'.repeat(25), 'at most 24 characters'],
])('"%s" is refused', (text, complaint) => {
  expect(() => readKeys(text, 4)).toThrow(complaint);
});

test('under modulo, a whole number has the home that a reader works out, and a word is hashed', () => {
  const keys = ['1', '33', '-5', '9007199254740993'];
  expect(keys.map((key) => hashOf(key, 'modulo') & 63)).toEqual([1, 33, 59, 1]);
  expect(hashOf('33', 'hashed')).not.toBe(33);
  expect(hashOf('cat', 'modulo')).toBe(hashOf('cat', 'hashed'));
});

test('made-up keys are the shortest numbers or words that do', () => {
  expect(['modulo', 'hashed'].map((rule) => firstKey(rule, ({ length }) => length > 1))).toEqual([
    '32',
    'aa',
  ]);
});

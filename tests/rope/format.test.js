import { expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';

const VALUES = ['a', Rope.from('$1'), 3, ...'defghij'];

test.each([
  ['', ''],
  ['$3 $1$1', '3 aa'],
  ['$2', '$1'],
  ['$# $# $#', 'a $1 3'],
  ['$3$#$1$#', '3da$1'],
  [`$10 \${1}0`, 'j a0'],
  ['$$1 $$$1', '$1 $a'],
])('format fills %j', (template, expected) => {
  expect(String(Rope.format(template, ...VALUES))).toBe(expected);
});

test.each(['$', '$x', '${1', `\${x}`, '$0', '$3', '$2$#'])('format refuses %j', (template) => {
  expect(() => Rope.format(template, 'a', 'b')).toThrow(RangeError);
});

test('an error says where the placeholder is', () => {
  expect(() => Rope.format('ab $2', 'x')).toThrow(
    'The placeholder at index 3 must be for one of the values given (1), counted from 1, got "$2"',
  );
  expect(() => Rope.format(1)).toThrow(TypeError);
});

test('format does not flatten its values', () => {
  let rope = Rope.from('x');
  for (let i = 0; i < 40; i++) rope = Rope.format('($1$1)', rope);
  expect([rope.length, rope.at(40)]).toEqual([3 * 2 ** 40 - 2, 'x']);
});

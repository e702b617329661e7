import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';
import { balance } from '../../src/rope/pieces.js';
import { pieceOf } from '../../src/rope/rope.js';
import { ropeAndString, text } from './arbitraries.js';

/** The height of a tree, or NaN if any branch breaks a rule. */
function soundHeight(tree) {
  if (typeof tree === 'string') return 0;
  const [left, right] = [soundHeight(tree.left), soundHeight(tree.right)];
  const isSound = Math.abs(left - right) <= 1 && tree.height === Math.max(left, right) + 1;
  return isSound && tree.left !== '' && tree.right !== '' ? tree.height : Number.NaN;
}

const EDITS = {
  append: ([r, s], _, added) => [r.concat(added), s + added],
  prepend: ([r, s], _, added) => [Rope.from(added).concat(r), added + s],
  concat: ([r, s], [other, otherString]) => [r.concat(other), s + otherString],
  insert: ([r, s], [other, otherString], _, i) => [
    r.insert(i, other),
    s.slice(0, i) + otherString + s.slice(i),
  ],
  remove: ([r, s], _, __, i, j) => [r.remove(i, j), s.slice(0, i) + s.slice(j)],
  slice: ([r, s], _, __, i, j) => [r.slice(i, j), s.slice(i, j)],
  swap: ([r, s], _, __, i) => [Rope.join(r.splitAt(i).reverse()), s.slice(i) + s.slice(0, i)],
  rebalance: ([r, s]) => [r.rebalance(), s],
};

test('every version equals its string and is a sound tree, whatever is later made from it', () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(), fc.nat(), text, fc.nat(), fc.nat());
  fc.assert(
    fc.property(ropeAndString, fc.array(edit, { maxLength: 30, size: 'max' }), (first, edits) => {
      const versions = [first];
      for (const [name, a, b, added, ...places] of edits) {
        const [base, other] = [a, b].map((pick) => versions[pick % versions.length]);
        const range = places.map((place) => place % (base[1].length + 1)).sort((x, y) => x - y);
        versions.push(EDITS[name](base, other, added, ...range));
      }
      for (const [rope, string] of versions) {
        expect([rope.length, String(rope)]).toEqual([string.length, string]);
        expect(soundHeight(balance(pieceOf(rope)))).not.toBeNaN();
        expect(String(rope)).toBe(string);
      }
    }),
  );
});

test('the check of a tree rejects a lopsided one', () => {
  const chain = ['b', 'c', 'd'].reduce((left, right, i) => ({ left, right, height: i + 1 }), 'a');
  expect(soundHeight(chain)).toBeNaN();
});

test('at and slice read any index as strings do', () => {
  const odd = fc.constantFrom(undefined, null, Number.NaN, Infinity, -Infinity, -0, -0.5, 1.5, '2');
  const index = fc.oneof(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: -3, max: 3 }), odd);
  fc.assert(
    fc.property(ropeAndString, index, index, ([rope, string], start, end) => {
      expect(rope.at(start)).toBe(string.at(start));
      expect(String(rope.slice(start, end))).toBe(string.slice(start, end));
    }),
    { numRuns: 300 },
  );
});

test('iteration gives code points, and leaves that are not empty', () => {
  fc.assert(
    fc.property(ropeAndString, ([rope, string]) => {
      expect([...rope].join('|')).toBe([...string].join('|'));
      expect([...rope.leaves()].join('')).toBe(string);
      expect([...rope.leaves()]).not.toContain('');
    }),
  );
});

test('a surrogate pair split across leaves is one character', () => {
  const rope = Rope.from(`${'a'.repeat(255)}\ud83d`).concat('\ude00b');
  expect([...rope.leaves()]).toHaveLength(2);
  expect([...rope].slice(-3)).toEqual(['a', '😀', 'b']);
});

test('an iteration survives the balancing of its rope', () => {
  const parts = Array.from({ length: 200 }, (_, i) => String(i).padEnd(100));
  const [rope, seen] = [Rope.join(parts), []];
  for (const leaf of rope.leaves()) seen.push(rope.rebalance() && leaf);
  expect(seen).toEqual(parts);
});

test('numbers and bigints become text, and join keeps empty parts', () => {
  expect(String(Rope.from(1.5).concat(2n ** 64n, -3))).toBe('1.518446744073709551616-3');
  expect(String(Rope.join(new Set(['', Rope.from('a'), 2]), ', '))).toBe(', a, 2');
  expect(String(Rope.join([], ','))).toBe('');
});

test.each([
  [(r) => r.insert(4, 'x'), new RangeError('index must be a whole number from 0 to 3, got 4')],
  [(r) => r.splitAt(0.5), new RangeError('index must be a whole number from 0 to 3, got 0.5')],
  [(r) => r.splitAt('1'), new TypeError('index must be a whole number from 0 to 3, got "1"')],
  [(r) => r.remove(-1, 2), new RangeError('start must be a whole number from 0 to 3, got -1')],
  [(r) => r.remove(2, 1), new RangeError('end must be a whole number from 2 to 3, got 1')],
  [(r) => r.insert(0, null), new TypeError('text must be a rope, a string, a number or a bigint, got null')],
  [() => Rope.join(7), new TypeError('parts must be an iterable, got 7')],
  [() => new Rope('a'), new TypeError('A rope is made with Rope.from, not with new')],
])('a bad argument is named: %#', (misuse, error) => {
  expect(() => misuse(Rope.from('abc'))).toThrow(error);
});

test('console.log shows the length and the start', () => {
  expect(inspect([Rope.from('a\nb')])).toBe('[ Rope(3) "a\\nb" ]');
  expect(inspect(Rope.from('x'.repeat(1000)))).toBe(`Rope(1000) "${'x'.repeat(60)}…"`);
});

test('neighbouring leaves are merged up to 128 units', () => {
  const leaves = (length) =>
    [
      ...Rope.from('a'.repeat(64))
        .concat('b'.repeat(length - 64))
        .leaves(),
    ].length;
  expect([leaves(128), leaves(129)]).toEqual([1, 2]);
});

import { inspect } from 'node:util';
import { serialize } from 'node:v8';
import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { Rope } from '../../src/rope/index.js';
import { MAPS, range, SETS } from './inspection.js';

test.each([...[...SETS, ...MAPS].map((Class) => [Class.name, new Class()]), ['Rope', Rope.from('a')]])(
  'a %s refuses to be cloned into nothing, and says what to do',
  (_, subject) => {
    const { port1 } = new MessageChannel();
    onTestFinished(() => port1.close());
    for (const clone of [structuredClone, serialize, (value) => port1.postMessage(value)])
      expect(() => clone({ deep: [subject] })).toThrow('pass its contents as arrays');
  },
);

test('JSON has the text of a rope, and of a table what it has of a built-in', () => {
  expect(JSON.stringify([Rope.from('a').concat('"'), new RobinHoodSet([1])])).toBe('["a\\"",{}]');
});

test.each([0, 1, 2, 100])(
  'tables and iterators print as the built-ins do, showing %i items',
  (maxArrayLength) => {
    const looks = (map, set) =>
      [map, set].flatMap((table) =>
        [table, table.keys(), table.values(), table.entries()].map((subject) =>
          inspect(subject, { maxArrayLength, breakLength: Infinity }).replace('RobinHood', ''),
        ),
      );
    const [pairs, options] = [[...'abc'].map((key, i) => [key, i]), { order: 'insertion' }];
    expect(looks(new RobinHoodMap(pairs, options), new RobinHoodSet('abc', options))).toEqual(
      looks(new Map(pairs), new Set('abc')),
    );
  },
);

test.each([3, 60, 3000])('printing an iterator over %i keys shows the rest, and takes none of it', (size) => {
  const set = new RobinHoodSet(range(size));
  const [keys, rest] = [set.keys(), [...set].slice(1)];
  keys.next();
  expect(inspect(keys, { maxArrayLength: null }).match(/\d+/g).map(Number)).toEqual(rest);
  expect([...keys]).toEqual(rest);
});

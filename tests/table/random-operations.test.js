import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RobinHoodSet } from '../../src/index.js';
import { assertWhole, MAPS, range, SETS, tableOf } from './inspection.js';

const ODD_KEYS = [NaN, -0, 0.5, 2 ** 32, -(2 ** 31), 1n, '1', '', '\ud800', '\ud801', null, undefined, true];
// The bigints share their bits with one another, and the last with the number 0.5.
const WIDE_KEYS = [-1n, 2n ** 64n - 1n, -(2n ** 63n), 2n ** 63n, 2n ** 64n, 0x3fe0000000000000n, 2 ** 31];
const POOL = [
  ...range(90),
  ...ODD_KEYS,
  ...WIDE_KEYS,
  Symbol('s'),
  Symbol.for('s'),
  Object.freeze({}),
  {},
  () => {},
];
const keys = fc.nat(POOL.length - 1).map((index) => POOL[index]);
const weighted = (weight, ...parts) => ({ weight, arbitrary: fc.tuple(...parts) });
const operations = fc.oneof(
  weighted(30, fc.constant('put'), keys, keys),
  weighted(14, fc.constant('delete'), keys),
  weighted(3, fc.constant('putMany'), fc.array(keys, { maxLength: 120, size: 'max' }), keys),
  weighted(2, fc.constant('deleteWhileIterating'), fc.nat(9)),
  weighted(3, fc.constantFrom('clear', 'shrinkToFit', 'clone', 'reserve'), fc.nat(400)),
);

const numberOf = (key) => POOL.findIndex((other) => [other].includes(key));
const OPTIONS = {
  'the defaults': {},
  'a good hash': { seed: new Uint8Array(16) },
  'a low limit': { seed: new Uint8Array(16), maxLoad: 0.1 },
  'heavy collisions': { seed: 'none', hash: (key) => numberOf(key) % 3 },
  'wrap-around': { seed: 'none', hash: (key) => (numberOf(key) % 9) - 6, maxLoad: 0.95 },
};

function apply(ours, model, [name, argument, value]) {
  const put = (table, key) => (table.add ? table.add(key) : table.set(key, value));
  if (name === 'put') for (const table of [ours, model]) put(table, argument);
  if (name === 'delete') assert.equal(ours.delete(argument), model.delete(argument));
  if (name === 'putMany') {
    for (const key of argument) put(model, key);
    if (ours.addAll) ours.addAll(argument);
    else
      ours.setAll(
        argument,
        argument.map(() => value),
      );
  }
  if (name === 'deleteWhileIterating') {
    const unseen = new Map(model.entries());
    for (const [key, seenValue] of ours.entries()) {
      assert.equal(seenValue, unseen.get(key));
      assert(unseen.delete(key), 'no key is seen twice');
      if (numberOf(key) % 9 < argument) assert(ours.delete(key) && model.delete(key));
    }
    assert.equal(unseen.size, 0, 'no key is skipped');
  }
  if (name === 'clear') for (const table of [ours, model]) table.clear();
  return ['shrinkToFit', 'clone', 'reserve'].includes(name) ? ours[name](argument) : ours;
}

describe.each([...SETS, ...MAPS].map((Class) => [Class.name, Class]))('%s', (_, Class) => {
  const cases = ['slot', 'insertion'].flatMap((order) => Object.keys(OPTIONS).map((name) => [order, name]));
  test.each(cases)('agrees with the built-in in %s order with %s', (order, name) => {
    const property = fc.property(fc.array(operations, { maxLength: 60, size: 'max' }), (steps) => {
      let ours = new Class(null, { ...OPTIONS[name], order });
      const model = SETS.includes(Class) ? new Set() : new Map();
      for (const step of steps) {
        ours = apply(ours, model, step);
        assertWhole(ours);
        assert.equal(ours.size, model.size);
        assert(
          POOL.every(
            (key) => ours.has(key) === model.has(key) && Object.is(ours.get?.(key), model.get?.(key)),
          ),
        );
      }
      const arrange = (entries) =>
        order === 'slot' ? entries.sort(([a], [b]) => numberOf(a) - numberOf(b)) : entries;
      assert.deepEqual(arrange([...ours.entries()]), arrange([...model.entries()]));
    });
    fc.assert(property, { numRuns: 25 });
  });
});

test('the test of the invariants notices a key out of place', () => {
  const set = new RobinHoodSet([1, 2], { seed: 'none', hash: (key) => key });
  const { slots } = tableOf(set);
  slots.fill(9, slots.read(2));
  slots.empty(2);
  expect(() => assertWhole(set)).toThrow('own slot');
});

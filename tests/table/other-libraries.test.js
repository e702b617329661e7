// Tables and ropes inside the libraries that compare, copy or watch objects. Jest is in tests/package.
import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { computed, reactive } from '@vue/reactivity';
import { dequal } from 'dequal';
import fastDeepEqual from 'fast-deep-equal';
import fastDeepEqualEs6 from 'fast-deep-equal/es6';
import { enableMapSet, produce } from 'immer';
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';
import { put } from './forms.js';
import { MAPS, range, SETS } from './inspection.js';

enableMapSet();

const passes = (assertion) => (a, b) => {
  try {
    assertion(a, b);
    return true;
  } catch (error) {
    if (error.name !== 'AssertionError') throw error;
    return false;
  }
};

const COMPARISONS = {
  'assert.deepStrictEqual': passes(assert.deepStrictEqual),
  'assert.deepEqual': passes(assert.deepEqual),
  isDeepStrictEqual,
  dequal,
  'fast-deep-equal': fastDeepEqual,
  'fast-deep-equal/es6': fastDeepEqualEs6,
  "lodash's isEqual": lodash.isEqual,
  "Vitest's toEqual": passes((a, b) => expect(a).toEqual(b)),
  "Vitest's toStrictEqual": passes((a, b) => expect(a).toStrictEqual(b)),
  "Vitest's toMatchObject": passes((a, b) => expect(a).toMatchObject(b)),
};

function expectVerdicts(a, b, verdict, names = Object.keys(COMPARISONS)) {
  expect(names.filter((name) => COMPARISONS[name]({ in: a }, { in: b }) !== verdict)).toEqual([]);
}

describe.each([...SETS, ...MAPS].map((Class) => [Class.name, Class]))('a %s', (_, Class) => {
  const isMap = MAPS.includes(Class);
  const tableOf = (keys, options) => new Class(isMap ? keys.map((key) => [key, { n: 1 }]) : keys, options);
  const MIXED = [
    ...range(30),
    '1',
    'a',
    2n,
    0.5,
    NaN,
    null,
    undefined,
    true,
    Symbol.for('a'),
    Symbol.for('b'),
  ];

  test('is equal by its contents, whatever its order and options', () => {
    expectVerdicts(tableOf([1, 2, 3]), tableOf([9]), false);
    expectVerdicts(tableOf([]), tableOf([9]), false);
    expectVerdicts(tableOf([...MIXED, 98]), tableOf([...MIXED, 99]), false);
    expectVerdicts(tableOf([1, 2, 3]), tableOf([3, 2, 1]), true);
    expectVerdicts(tableOf(MIXED), tableOf(MIXED.toReversed(), { order: 'insertion', maxLoad: 0.5 }), true);
    if (isMap) expectVerdicts(tableOf(MIXED), tableOf(MIXED).set(5, { n: 2 }), false);
  });

  test('with objects as keys compares as the built-in does, or else says that it cannot', () => {
    const objects = range(20).map((id) => ({ id }));
    const names = Object.keys(COMPARISONS).filter((name) => name !== 'fast-deep-equal');
    expectVerdicts(tableOf(objects), tableOf(objects.toReversed()), true, names);
    expectVerdicts(tableOf(objects), tableOf(objects.with(3, { id: 99 })), false, names);
    assert.deepStrictEqual(tableOf(objects), tableOf(structuredClone(objects)));
    expect(() => fastDeepEqual(tableOf(objects), tableOf([{}]))).toThrow('use fast-deep-equal/es6');
  });

  test('may hold itself', () => {
    const [one, other] = [tableOf([1]), tableOf([1])].map((table) => put(table, table, table));
    assert.deepStrictEqual(one, other);
    const copy = lodash.cloneDeep(one);
    expect(isMap ? copy.get(one) === copy : copy.has(copy)).toBe(true);
  });

  test('shows its keys in a failed assertion', () => {
    const tables = [tableOf([1, 777]), tableOf([1, 888])];
    expect(() => assert.deepStrictEqual(...tables)).toThrow(/777.*888/s);
  });

  test.each(['clone', 'cloneDeep'])(
    "keeps its contents, its order and its options through lodash's %s",
    (name) => {
      const table = tableOf(MIXED.toReversed(), { order: 'insertion' });
      const copy = lodash[name](table);
      expect(copy).toBeInstanceOf(Class);
      expect([...copy]).toEqual([...table]);
      if (isMap && name === 'cloneDeep') expect(copy.get(1)).not.toBe(table.get(1));
      expect([put(copy, 'new').keyArray().at(-1), table.has('new')]).toEqual(['new', false]);

      const objects = range(30).map((id) => ({ id }));
      const numbered = lodash[name](
        isMap ? new Class(objects.map((key) => [key, [key.id]])) : new Class(objects),
      );
      if (isMap) expect(numbered.getAll(objects).flat()).toEqual(range(30));
      else expect(new Set(numbered)).toEqual(new Set(objects));

      const byValue = tableOf([[1, 2]], { hash: String, equals: isDeepStrictEqual });
      expect(lodash[name](byValue).has([1, 2])).toBe(true);
    },
  );

  test("is left as it was by a write in immer's produce", () => {
    const state = { table: tableOf(range(20)) };
    const next = produce(state, ({ table }) => {
      put(table, 99).delete(0);
      if (isMap) table.get(1).n = 2;
    });
    expect(state.table).toEqual(tableOf(range(20)));
    expect([next.table.size, next.table.has(99), next.table.has(0)]).toEqual([20, true, false]);
    if (isMap) expect(next.table.get(1)).toEqual({ n: 2 });
  });

  test('is reactive in Vue, and can be compared and copied there', () => {
    const table = reactive(tableOf([2, 1], { order: 'insertion' }));
    const [size, copy] = [computed(() => table.size), computed(() => lodash.cloneDeep(table))];
    expect([size.value, copy.value.size]).toEqual([2, 2]);
    put(table, 0, { n: 1 });
    expect([size.value, copy.value.keyArray()]).toEqual([3, [2, 1, 0]]);
    expect([dequal(table, tableOf([0, 1, 2])), dequal(table, tableOf([0, 1, 3]))]).toEqual([true, false]);
  });

  test("reaches a replacer of JSON's as it is", () => {
    const replacer = (_, value) => (value instanceof (isMap ? Map : Set) ? [...value.keys()] : value);
    expect([JSON.stringify(tableOf([1n])), JSON.stringify(tableOf([1]), replacer)]).toEqual(['{}', '[1]']);
  });

  test('takes no contents but those of its own class', () => {
    const table = tableOf([1]);
    for (const other of [new (isMap ? SETS : MAPS)[0](), { '[[contents]]': [] }])
      expect(() => Object.assign(table, other)).toThrow(
        'contents must be those of a table of the same class',
      );
    expect(table.keyArray()).toEqual([1]);
  });
});

test('ropes are equal by their text, however it is cut', () => {
  const [a, b] = ['a', 'b'].map((letter) => letter.repeat(200));
  expectVerdicts(Rope.from(a).concat(b), Rope.from(a + b), true);
  expectVerdicts(Rope.from(a).concat(b), Rope.from(b + a), false);
});

test("lodash's copy of a rope is a working rope", () => {
  const copy = lodash.cloneDeep(Rope.from('Sherwood'));
  expect(Rope.join([copy.slice(0, 4), copy]).toString()).toBe('SherSherwood');
  assert.deepStrictEqual(copy, Rope.from('Sherwood'));
});

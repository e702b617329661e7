// Tables and ropes inside the libraries that compare, copy or watch objects. Jest is in tests/package.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { configureStore } from '@reduxjs/toolkit';
import { computed, reactive } from '@vue/reactivity';
import deepFreeze from 'deep-freeze';
import { dequal } from 'dequal';
import fastDeepEqual from 'fast-deep-equal';
import fastDeepEqualEs6 from 'fast-deep-equal/es6';
import { enableMapSet, produce } from 'immer';
import lodash from 'lodash';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Rope } from '../../src/rope/index.js';
import { Store } from '../../src/table/store.js';
import { put } from './forms.js';
import { MAPS, range, SETS } from './inspection.js';

enableMapSet();

/** lodash as a bundler gives it to a browser: in strict mode, and without Node's test for a real Map. */
const browserLodash = new Function(
  `'use strict'; let found; const define = (make) => { found = make(); }; define.amd = {};
  const global = Object.create(globalThis); ${readFileSync('node_modules/lodash/lodash.js', 'utf8')}; return found;`,
).call({});
const LODASHES = [
  ['in Node', lodash],
  ['in a browser', browserLodash],
];

/** Tools that read one object's properties, and assign them to another. */
const ASSIGNERS = [
  Object.assign,
  ...LODASHES.flatMap(([, _]) => [_.assign, _.assignIn, _.merge, _.defaults, _.defaultsDeep]),
];

/** Unlike the package deep-freeze, this also looks inside what is frozen already. */
function freezeAll(object) {
  for (const value of Object.values(object)) if (Object(value) === value) freezeAll(value);
  Object.freeze(object);
}

function dispatchTwice(state) {
  const middleware = (getDefaults) => getDefaults({ serializableCheck: false });
  const store = configureStore({ reducer: () => state, middleware });
  for (const type of ['one', 'two']) store.dispatch({ type });
}

function spyOn(prototype, method) {
  const spy = vi.spyOn(prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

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

const WITH_OBJECTS = Object.keys(COMPARISONS).filter((name) => name !== 'fast-deep-equal');

function expectVerdicts(a, b, verdict, names = Object.keys(COMPARISONS)) {
  expect(names.filter((name) => COMPARISONS[name]({ in: a }, { in: b }) !== verdict)).toEqual([]);
}

describe.each([...SETS, ...MAPS].map((Class) => [Class.name, Class]))('a %s', (_, Class) => {
  const isMap = MAPS.includes(Class);
  const itemsOf = (keys, makeValue = () => ({ n: 1 })) =>
    isMap ? keys.map((key) => [key, makeValue(key)]) : keys;
  const tableOf = (keys, options) => new Class(itemsOf(keys), options);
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

  test.each([
    ['primitives', () => 1, undefined],
    ['objects', () => ({ n: 1 }), WITH_OBJECTS],
  ])('with %s as values is equal by its contents, whatever its order and options', (_, makeValue, names) => {
    const of = (keys, options) => new Class(itemsOf(keys, makeValue), options);
    expectVerdicts(of([1, 2, 3]), of([9]), false, names);
    expectVerdicts(of([]), of([9]), false, names);
    expectVerdicts(of([...MIXED, 98]), of([...MIXED, 99]), false, names);
    expectVerdicts(of([1, 2, 3]), of([3, 2, 1]), true, names);
    expectVerdicts(of(MIXED), of(MIXED.toReversed(), { order: 'insertion', maxLoad: 0.5 }), true, names);
    if (isMap) expectVerdicts(of(MIXED), of(MIXED).set(5, { n: 2 }), false, WITH_OBJECTS);
    if (isMap && names) expect(() => fastDeepEqual(of([1]), of([1]))).toThrow('use fast-deep-equal/es6');
  });

  test.runIf(isMap)('with objects as values is compared in one look at each', () => {
    let looks = 0;
    const [a, b] = range(2).map(
      () =>
        new Class(
          itemsOf(range(300), (key) => ({
            get n() {
              return ++looks && key;
            },
          })),
        ),
    );
    expect([dequal(a, b), looks]).toEqual([true, 600]);
  });

  test('with objects as keys compares as the built-in does, or else says that it cannot', () => {
    const objects = range(20).map((id) => ({ id }));
    const names = WITH_OBJECTS;
    expectVerdicts(tableOf(objects), tableOf(objects.toReversed()), true, names);
    expectVerdicts(tableOf(objects), tableOf(objects.with(3, { id: 99 })), false, names);
    assert.deepStrictEqual(tableOf(objects), tableOf(structuredClone(objects)));
    expect(() => fastDeepEqual(tableOf(objects), tableOf([{}]))).toThrow('use fast-deep-equal/es6');
  });

  test('may hold itself', () => {
    const [one, other] = [tableOf([1]), tableOf([1])].map((table) => put(table, table, table));
    assert.deepStrictEqual(one, other);
    if (isMap) assert.deepStrictEqual(...[tableOf([1, 2]), tableOf([1, 2])].map((map) => map.set(1, map)));
    const copy = lodash.cloneDeep(one);
    expect(isMap ? copy.get(one) === copy : copy.has(copy)).toBe(true);
  });

  test('shows its keys in a failed assertion', () => {
    const tables = [tableOf([1, 777]), tableOf([1, 888])];
    expect(() => assert.deepStrictEqual(...tables)).toThrow(/777.*888/s);
  });

  test.each(LODASHES.flatMap((host) => ['clone', 'cloneDeep'].map((name) => [name, ...host])))(
    "keeps its contents, its order and its options through lodash's %s %s",
    (name, _, lodash) => {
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

  test("is cloned by lodash in a subclass that gives its constructor's argument a default", () => {
    for (const defaults of [[], [7]]) {
      class Filled extends Class {
        constructor(items = itemsOf(defaults)) {
          super(items);
        }
      }
      const table = new Filled(itemsOf(range(20, 10)));
      assert.deepStrictEqual(lodash.cloneDeep(table), table);
    }
  });

  test.each([[[]], [['bob']], [range(20)], [[{ id: 1 }]]])(
    'with the keys %j is left alone by tools that assign properties, and so are its values',
    (keys) => {
      const others = [
        new Class(itemsOf(['alice', ...keys], () => ({ admin: true }))),
        new Class(itemsOf([5, 6], () => 1)),
        new (isMap ? SETS : MAPS)[0](),
      ];
      for (const assign of ASSIGNERS) {
        for (const other of others) {
          const table = tableOf(structuredClone(keys));
          assign(table, other);
          assign({ table }, { table: other });
          assert.deepStrictEqual([...table].sort(), [...itemsOf(keys)].sort());
        }
      }
    },
  );

  test('keeps its values unfrozen through a deep freeze', () => {
    for (const freeze of [deepFreeze, freezeAll]) {
      const table = tableOf(isMap ? [1] : [{}]);
      freeze({ table });
      expect(Object.isFrozen([...table.values()][0])).toBe(false);
    }
  });

  test('is not listed by Redux Toolkit, a freeze, a merge or a comparison with a table of another size', () => {
    const [table, other, listings] = [tableOf(range(20)), tableOf([1]), spyOn(Store.prototype, 'cursor')];
    dispatchTwice({ table });
    lodash.merge(table, other);
    deepFreeze({ table });
    expect([isDeepStrictEqual(table, other), dequal(table, other)]).toEqual([false, false]);
    expect(listings).not.toHaveBeenCalled();
  });
});

test('a rope is left alone by tools that assign properties', () => {
  for (const assign of ASSIGNERS) expect(String(assign(Rope.from('a'), Rope.from('b')))).toBe('a');
});

test('a rope is not flattened by Redux Toolkit, a freeze, a merge or Vue', () => {
  const rope = range(40).reduce((half) => half.concat(half), Rope.from('ab'));
  const flatten = spyOn(Rope.prototype, 'toString').mockReturnValue('');
  dispatchTwice({ rope });
  expect(reactive({ rope }).rope.insert(1, 'x').at(1)).toBe('x');
  lodash.merge(rope, Rope.from('c'));
  deepFreeze({ rope });
  deepFreeze(rope);
  expect([rope.at(-1), flatten.mock.calls.length]).toEqual(['b', 0]);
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

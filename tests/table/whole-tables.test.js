// The constructors, clone, the set methods and the arrays, which all read a table's slots directly.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { put, SIZES, twins, WIDTHS } from './forms.js';
import { assertWhole, MAPS, range, SETS, tableOf } from './inspection.js';

const OBJECTS = range(1500).map(() => ({}));
const KEYS = {
  int32: (i) => i,
  wide: (i) => (i % 2 ? i + 0.5 : BigInt(i)),
  mixed: (i) => (i === 7 ? NaN : [i, `key ${i}`, i + 0.5][i % 3]),
  objects: (i) => (i % 2 ? OBJECTS[i] : i),
};

const recipes = fc.record({
  Class: fc.constantFrom(...SETS, RobinHoodSet),
  options: fc.constantFrom(
    undefined,
    undefined,
    { capacity: 4000 },
    { order: 'insertion' },
    { maxLoad: 0.5 },
    { seed: 'global' },
    { hash: (key) => (typeof key === 'object' ? OBJECTS.indexOf(key) : String(key)) },
  ),
  from: fc.constantFrom(0, 3, 300, 650),
  size: fc.constantFrom(0, 5, 40, 400, 700),
  deletes: fc.boolean(),
});

function make({ Class, options, from, size, deletes }, keyOf) {
  const set = new Class(range(size, from).map(keyOf), options);
  if (deletes)
    set.deleteAll(
      range(size, from)
        .filter((i) => i % 5 === 0)
        .map(keyOf),
    );
  return set;
}

test('on two of these sets, of any kind, the set methods give what the language prescribes', () => {
  const property = fc.property(
    recipes,
    recipes,
    fc.constantFrom(...Object.values(KEYS)),
    (one, two, keyOf) => {
      const [set, other] = [make(one, keyOf), make(two, keyOf)];
      const [a, b] = [[...set], [...other]];
      const [inA, inB] = [a, b].map((keys) => Set.prototype.has.bind(new Set(keys)));
      const [onlyA, onlyB] = [a.filter((key) => !inB(key)), b.filter((key) => !inA(key))];
      const results = [
        [set.union(other), [...a, ...onlyB]],
        [set.intersection(other), a.length <= b.length ? a.filter(inB) : b.filter(inA)],
        [set.difference(other), onlyA],
        [set.symmetricDifference(other), [...onlyA, ...onlyB]],
        [set.clone(), a],
        [new one.Class(other, one.options), b],
      ];
      const isSame = (table, keys) => [...table].every((key, i) => Object.is(key, keys[i]));
      for (const [result, keys] of results) {
        assertWhole(result);
        assert(
          result instanceof one.Class && result.size === keys.length && !result.hasAll(keys).includes(0),
        );
        assert(one.options?.order !== 'insertion' || isSame(result, keys), 'the order is the prescribed one');
        if (tableOf(result) && tableOf(set))
          assert.deepEqual(tableOf(result).settings, tableOf(set).settings);
        result.add('new').deleteAll(keys.slice(0, 3));
      }
      assert.deepEqual(
        [set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)],
        [a.every(inB), b.every(inA), !a.some(inB)],
      );
      for (const [table, keys] of [
        [set, a],
        [other, b],
      ]) {
        assertWhole(table);
        assert(
          table.size === keys.length && isSame(table, keys) && isSame(table.keyArray(), keys),
          'it is as it was',
        );
      }
    },
  );
  fc.assert(property, { numRuns: 200 });
});

test('one key far down decides a test of two sets', () => {
  const keys = range(2000);
  const [all, most] = [keys, [-1, ...keys.slice(0, -1)]].map(
    (list) => new RobinHoodSet(list, { order: 'insertion' }),
  );
  expect([all.isSubsetOf(most), most.isSupersetOf(all)]).toEqual([false, false]);
  expect(all.isDisjointFrom(new RobinHoodSet(range(2000, 1999)))).toBe(false);
});

test("a subclass's has, keys, size and iterator are obeyed", () => {
  const subclass = (members) => {
    class Odd extends RobinHoodSet {}
    Object.defineProperties(Odd.prototype, Object.getOwnPropertyDescriptors(members));
    return new Odd(range(50));
  };
  const set = new RobinHoodSet(range(40));
  expect(set.intersection(subclass({ has: (key) => key === 3 })).keyArray()).toEqual([3]);
  expect(set.union(subclass({ keys: () => [99].values() })).size).toBe(41);
  expect(set.isSubsetOf(subclass({ size: 1 }))).toBe(false);
  const seven = { [Symbol.iterator]: () => [7].values() };
  for (const keys of [
    subclass(seven),
    Object.assign(range(50), seven),
    Object.assign(new Set(range(50)), seven),
  ])
    expect([...new RobinHoodSet(keys)]).toEqual([7]);
});

test("a constructor gives a long list, or a table, to a subclass's adder", () => {
  class Counted extends RobinHoodMap {}
  Counted.prototype.set = vi.fn();
  class Odd extends RobinHoodSet {
    add(key) {
      return key % 2 ? super.add(key) : this;
    }
  }
  const pairs = [...range(50).entries()];
  expect([new Counted(pairs).size, new Counted(new RobinHoodMap(pairs)).size]).toEqual([0, 0]);
  expect(Counted.prototype.set).toHaveBeenCalledTimes(100);
  expect([new Odd(range(50)).size, new Odd(new RobinHoodSet(range(50))).size]).toEqual([25, 25]);
  expect(() => new RobinHoodMap([...pairs, 'ab'])).toThrow('An entry must be a [key, value] pair, got "ab"');
});

test.each(Object.keys(WIDTHS))('with %s, a copy of a map has its pairs, and a life of its own', (width) => {
  for (const [Class, size] of MAPS.flatMap((Class) => SIZES.map((size) => [Class, size]))) {
    const [map, model] = twins(Class, width, size);
    const [first] = model.keys();
    for (const copy of [
      map.clone(),
      ...MAPS.flatMap((To) => [new To(map), new To(model), new To([...model])]),
    ]) {
      assert.deepEqual(new Map(copy), model);
      put(copy, first, 'another');
    }
    assert.deepEqual(new Map(map), model);
    map.delete(first);
    assert.deepEqual([map.keyArray(), map.valueArray()], [[...map.keys()], [...map.values()]]);
  }
});

test('a clone calls no hash', () => {
  const hash = vi.fn(String);
  const set = new RobinHoodSet(range(100), { hash });
  hash.mockClear();
  expect([set.clone().size, hash.mock.calls.length]).toEqual([100, 0]);
});

test('a typed array holds each key and value exactly, or is refused', () => {
  const map = new RobinHoodMap(range(600).map((i) => [i * 2 ** 32, BigInt(-i)]));
  expect(map.keyArray(Float64Array)).toEqual(Float64Array.from(map.keys()));
  expect(map.valueArray(BigInt64Array)).toEqual(BigInt64Array.from(map.values()));
  expect(new RobinHoodSet([NaN]).keyArray(Float32Array)).toEqual(Float32Array.of(NaN));
  expect(new RobinHoodSet().keyArray(Int8Array)).toEqual(new Int8Array());
  for (const [value, Type, Problem] of [
    [2 ** 31, Int32Array, RangeError],
    [-1, Uint32Array, RangeError],
    [0.1, Float32Array, RangeError],
    [-0, Int32Array, RangeError],
    [2n ** 63n, BigInt64Array, RangeError],
    [1, BigInt64Array, TypeError],
    [1n, Float64Array, TypeError],
    ['1', Float64Array, TypeError],
    [undefined, Float64Array, TypeError],
  ])
    expect(() => new RobinHoodMap([[0, value]]).valueArray(Type)).toThrow(Problem);
  expect(() => new RobinHoodSet([0.5]).keyArray(Int32Array)).toThrow(
    'Each key must be a number that Int32Array holds exactly, got 0.5',
  );
  for (const Type of [null, Array, 'Int32Array', new Int32Array(1)])
    expect(() => map.keyArray(Type)).toThrow('Type must be the class of a typed array');
});

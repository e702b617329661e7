import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { Table } from '../../src/table/table.js';
import { assertWhole, MAPS, range, SETS, tableOf } from './inspection.js';
import { KINDS } from './phases.js';

const LENGTH = 80_000;
/** For each shape of list, its i-th key. Each has a number of distinct keys that is far from a table's limit. */
const LISTS = {
  'a few keys in turn': (i) => i % 1200,
  'over half distinct, in turn': (i) => i % 42_000,
  'drawn at random': (i) => Math.floor(Math.abs(Math.sin(i) * 1e6) % 50_000),
  'each key twice in a row': (i) => i >> 1,
  'distinct, and then zeros': (i) => (i < 42_000 ? i : 0),
  'there and back': (i) => Math.min(i, LENGTH - i),
  strings: (i) => `key ${i % 42_000}`,
};
const BULK_WRITES = {
  addAll: (keys) => new RobinHoodSet().addAll(keys),
  'new Set': (keys) => new RobinHoodSet(keys),
  incrementAll: (keys) => new RobinHoodMap().incrementAll(keys),
  setAll: (keys) => new RobinHoodMap().setAll(keys, keys),
  'new Map': (keys) => new RobinHoodMap(keys.map((key) => [key, 1])),
};

/** The table that `write` makes, and the numbers of slots that it went through. */
function resizesIn(write) {
  const resize = vi.spyOn(Table.prototype, 'resize');
  // The sample of a list is random, and this one is the same on every run.
  let draws = 0;
  const { random } = Math;
  Math.random = () => Math.abs(Math.sin(++draws) * 1e6) % 1;
  const table = write();
  const sizes = resize.mock.calls.map(([slots]) => slots);
  Math.random = random;
  resize.mockRestore();
  return [table, sizes];
}

test.each(Object.keys(LISTS))('a bulk write never takes more slots than a loop: %s', (name) => {
  const keys = range(LENGTH).map(LISTS[name]);
  const { size, slots } = new RobinHoodSet(keys.values());
  for (const write of name === 'over half distinct, in turn'
    ? Object.values(BULK_WRITES)
    : [BULK_WRITES.addAll]) {
    const [table, sizes] = resizesIn(() => write(keys));
    expect([table.size, table.slots, Math.max(...sizes)]).toEqual([size, slots, slots]);
  }
});

test.each(Object.keys(BULK_WRITES))('%s of distinct keys grows to its last size in one step', (name) => {
  const [, sizes] = resizesIn(() => BULK_WRITES[name](range(20_000)));
  expect(sizes.slice(-2)).toEqual([512, 32_768]);
});

test('a table that has grown too far for a list shrinks again, under the same seed', () => {
  const hash = vi.fn((key) => key);
  const keys = range(9000).map((i) => i % 1200);
  const [set, sizes] = resizesIn(() => new RobinHoodSet(keys, { hash }));
  expect([Math.max(...sizes), set.slots, hash.mock.calls.length]).toEqual([8192, 2048, 9000]);
});

test('a long list that adds no key leaves the order as it is', () => {
  const map = new RobinHoodMap().incrementAll(range(1000));
  const order = [...map.keys()];
  expect([...map.incrementAll(range(3000).map((i) => i % 1000)).keys()]).toEqual(order);
});

test("a typed array's subclass may have a constructor of its own", () => {
  for (const Base of [Int32Array, Float64Array, BigInt64Array]) {
    class Ids extends Base {
      constructor({ count }) {
        super(range(count).map(Base === BigInt64Array ? BigInt : Number));
      }
    }
    const ids = new Ids({ count: 700 });
    const set = new RobinHoodSet().addAll(ids);
    expect([set.size, set.hasAll(ids).includes(0)]).toEqual([700, false]);
  }
});

/** A table that shares its seed with a clone shrinks under a new one. */
const reseed = (table) => table.reserve(9000).clone() && table.shrinkToFit();

/** The list, with a getter at one index that first does something else. */
const withGetter = (list, index, act) => {
  const item = list[index];
  return Object.defineProperty(list, index, {
    get() {
      act();
      return item;
    },
  });
};

test.each([
  ['grows', (map) => map.setAll(range(9000, 1000), range(9000))],
  ['reseeds', reseed],
])('a getter in the list that %s the map leaves every answer right', (_, change) => {
  const map = new RobinHoodMap(range(700).map((key) => [key, ~key]));
  expect(map.getAll(withGetter(range(700), 300, () => change(map)))).toEqual(range(700).map((key) => ~key));
  map.setAll(
    range(700),
    withGetter(range(700), 300, () => change(map)),
  );
  expect(map.getAll(range(700))).toEqual(range(700));
  assertWhole(map);
});

test('addAll of int32 keys copes with a new seed from a getter, and is a change that a pass notices', () => {
  const set = new RobinHoodSet(range(1000));
  set.addAll(withGetter(range(300, 900), 99, () => reseed(set)));
  expect([set.size, set.hasAll(range(1200)).includes(0)]).toEqual([1200, false]);
  const keys = set.keys();
  keys.next();
  set.addAll([-1]);
  expect(() => keys.next()).toThrow('changed during iteration');
});

test('objects that come several times in one list are one key each', () => {
  const objects = range(300).map(() => ({}));
  const map = new RobinHoodMap(null, { capacity: 900 }).incrementAll(
    objects.flatMap((object) => [object, object]),
  );
  expect([map.size, new Set(map.getAll(objects))]).toEqual([300, new Set([2])]);
});

test('getAll refuses at once a list for which there can be no array', () => {
  expect(() => new RobinHoodMap().getAll(new Uint8Array(134_000_001))).toThrow(
    new RangeError('keys.length must be at most 134000000, got 134000001'),
  );
});

test.each(MAPS.flatMap((Class) => ['slot', 'insertion'].map((order) => [Class.name, order, Class])))(
  'a %s in %s order counts every kind of key as a loop over the built-in does',
  (_, order, Class) => {
    for (const [keyOf, options] of Object.values(KINDS)) {
      const keys = range(300).map(keyOf);
      const list = range(900).map((i) => keys[(i * i) % 300]);
      const model = new Map();
      const single = new Class(null, { order, ...options });
      for (const key of list) {
        model.set(key, (model.get(key) ?? 0) + 1);
        expect(single.increment(key)).toBe(model.get(key));
      }
      for (const map of [single, new Class(null, { order, ...options }).incrementAll(list)]) {
        const expected = keys.map((key) => model.get(key));
        expect([map.size, map.getAll(keys)]).toEqual([model.size, expected]);
        if (order === 'insertion')
          expect([...map.keys()].every((key, i) => key === [...model.keys()][i])).toBe(true);
      }
    }
  },
);

test.each([1, 99])('among %i keys, a count that outgrows int32 stays exact', (size) => {
  const map = new RobinHoodMap().incrementAll(range(size));
  expect(map.increment(0, 2 ** 31 - 2)).toBe(2 ** 31 - 1);
  expect(map.incrementAll([0, -0]).get(0)).toBe(2 ** 31 + 1);
  expect([map.increment(0, 2 ** 52), map.increment(-1, -0.5)]).toEqual([2 ** 52 + 2 ** 31 + 1, -0.5]);
});

test.each([
  ['reserves', (map) => map.reserve(9000)],
  ['reseeds', reseed],
  ['sets that key', (map) => map.set(-1, 'early')],
])('getOrInsertComputed copes with a callback that %s', (_, change) => {
  for (const size of [3, 100]) {
    const map = new RobinHoodMap().incrementAll(range(size));
    map.getOrInsertComputed(-1, () => change(map) && 'late');
    expect([map.size, map.get(-1)]).toEqual([size + 1, 'late']);
    assertWhole(map);
  }
});

test('increment and getOrInsert hash once', () => {
  const hash = vi.fn((key) => key);
  const map = new RobinHoodMap(null, { hash });
  for (const key of [7, 7, 8]) map.increment(key);
  map.getOrInsert(9, 0);
  expect(hash).toHaveBeenCalledTimes(4);
});

test('increment refuses what is not a number, and changes nothing', () => {
  const pairs = [
    ['text', '1'],
    ['none', undefined],
    ['big', 1n],
  ];
  const map = new RobinHoodMap(pairs, { order: 'insertion' });
  expect(() => map.increment('text')).toThrow(new TypeError('The value of "text" must be a number, got "1"'));
  expect(() => map.increment('none')).toThrow(TypeError);
  expect(() => map.incrementAll(['big'])).toThrow(TypeError);
  expect(() => map.increment('new', 1n)).toThrow(new TypeError('by must be a number, got 1n'));
  expect(() => map.incrementAll(7)).toThrow(new TypeError('keys must be an iterable, got 7'));
  expect(() => map.incrementAll([1, 2], [1, '2'])).toThrow(new TypeError('by[1] must be a number, got "2"'));
  expect(() => map.incrementAll([1], 1n)).toThrow('by must be a number, an array or a typed array');
  for (const keys of [[1, 2], new Set([1, 2]).keys()])
    expect(() => map.incrementAll(keys, [1])).toThrow(
      new RangeError('by.length must be 2, as keys.length is, got 1'),
    );
  expect([...map]).toEqual(pairs);
});

test.each(MAPS)('incrementAll adds its weights', (Class) => {
  expect([...new Class().incrementAll([1, 1, 2], [10, 20, 5])]).toEqual([
    [1, 30],
    [2, 5],
  ]);
  const keys = range(900).map((i) => i % 300);
  const map = new Class().incrementAll(keys.values(), Float64Array.from(range(900))).incrementAll(keys, 0.5);
  expect(map.getAll(range(300))).toEqual(range(300).map((key) => 3 * key + 901.5));
});

const MAP_KINDS = {
  'a built-in Map': (pairs) => new Map(pairs),
  'a Map of another realm': (pairs) => runInNewContext('new Map(pairs)', { pairs }),
  ...Object.fromEntries(MAPS.map((Class) => [`a ${Class.name}`, (pairs) => new Class(pairs)])),
  'a map with a hash': (pairs) => new RobinHoodMap(pairs, { hash: String, order: 'insertion' }),
};
const countsOf = (length, from) => range(length, from).map((i) => [i % 3 ? i : `key ${i}`, i + (i % 2) / 2]);

test.each(Object.keys(MAP_KINDS))('incrementAll and setAll merge %s as a loop does', (name) => {
  for (const options of [undefined, { order: 'insertion' }, { hash: String }]) {
    for (const size of [4, 700]) {
      const [own, other] = [countsOf(size), MAP_KINDS[name](countsOf(2 * size, size / 2))];
      const merged = (merge) =>
        [...other].reduce((map, [key, n]) => map.set(key, merge(map.get(key) ?? 0, n)), new Map(own));
      for (const [map, expected] of [
        [new RobinHoodMap(own, options).incrementAll(other), merged((a, b) => a + b)],
        [new RobinHoodMap(own, options).incrementAll(other, -2), merged((a, b) => a - 2 * b)],
        [new RobinHoodMap(own, options).setAll(other), merged((_, b) => b)],
      ]) {
        assert.deepEqual(options?.order ? [...map] : new Map(map), options?.order ? [...expected] : expected);
        assertWhole(map);
      }
    }
  }
});

test.each([5, 3000])('a map of %i keys can be merged with itself', (size) => {
  const pairs = range(size).map((key) => [key, 2 ** 30 + key]);
  const map = new RobinHoodMap(pairs);
  map.setAll(map).incrementAll(map);
  assert.deepEqual(new Map(map), new Map(pairs.map(([key, count]) => [key, 2 * count])));
});

test('between two of these maps, a merge takes the bulk path, which grows in one step', () => {
  const source = new RobinHoodMap().incrementAll(range(20_000));
  for (const method of ['setAll', 'incrementAll']) {
    const [before, last] = resizesIn(() => new RobinHoodMap()[method](source))[1].slice(-2);
    // How small the table still is depends on the source's random seed.
    expect(before).toBeLessThanOrEqual(4096);
    expect(last).toBe(32_768);
  }
});

test('setAll takes any iterable of pairs, and keeps those before a bad one', () => {
  const pairs = countsOf(300);
  for (const given of [pairs, pairs.values(), new Set(pairs), new RobinHoodSet(pairs)])
    assert.deepEqual(new Map(new RobinHoodMap().setAll(given)), new Map(pairs));
  const map = new RobinHoodMap();
  expect(() => map.setAll([...pairs, 'ab', [-1, 0]])).toThrow(
    'An entry must be a [key, value] pair, got "ab"',
  );
  expect(() => map.setAll({ a: 1 })).toThrow('pairs must be an iterable, got an object');
  expect(() => map.setAll(pairs, undefined)).toThrow('values must be an array or a typed array');
  expect(map.size).toBe(300);
});

test('incrementAll refuses a Map with a count that is no number, and changes nothing', () => {
  const map = new RobinHoodMap();
  expect(() => map.incrementAll(new Map([...countsOf(300), ['a', '1']]))).toThrow(
    new TypeError('The count of "a" must be a number, got "1"'),
  );
  expect(() => map.incrementAll(new Map([[1, 1]]), [1])).toThrow('With a Map of counts, by must be a number');
  expect(map.size).toBe(0);
});

const ITERABLES = {
  'an array': (keys) => keys,
  'a built-in Set': (keys) => new Set(keys),
  'one of these sets': (keys) => new RobinHoodSet(keys),
  'a set in insertion order': (keys) => new RobinHoodSet(keys, { order: 'insertion' }),
  *'a generator'(keys) {
    yield* keys;
  },
};

test.each(Object.keys(ITERABLES))('addAll, incrementAll and deleteAll take %s', (name) => {
  const keysOf = (count, from) => range(count, from).map((i) => (i % 3 ? i : `key ${i}`));
  for (const Class of [...SETS, ...MAPS]) {
    for (const count of [4, 700]) {
      const table = new Class(null, { order: 'insertion' });
      const keys = ITERABLES[name](keysOf(count));
      const order = name === 'a generator' ? keysOf(count) : [...keys];
      expect((table.addAll?.(keys) ?? table.incrementAll(keys, 2)).keyArray()).toEqual(order);
      if (table.getAll) expect(new Set(table.values())).toEqual(new Set([2]));
      expect(table.deleteAll(ITERABLES[name](keysOf(count, count / 2)))).toBe(count / 2);
      expect(table.hasAll(keysOf(count))).toEqual(Uint8Array.from(range(count), (i) => i < count / 2));
    }
  }
});

test('a generator sees each key that it has yielded, and those stay if it throws', () => {
  const set = new RobinHoodSet(range(100));
  function* sizes() {
    while (set.size < 500) yield set.size;
    throw new Error('from the generator');
  }
  expect(() => set.addAll(sizes())).toThrow('from the generator');
  expect(set.hasAll(range(500)).includes(0)).toBe(false);
});

test.each([5, 3000])('a set of %i keys can add and delete itself', (size) => {
  const set = new RobinHoodSet(range(size));
  expect([set.addAll(set).size, set.deleteAll(set), set.size]).toEqual([size, size, 0]);
  expect(set.addAll(range(size)).deleteAll(set.keys())).toBe(size);
});

test('deleteAll and symmetricDifference give back the room of the keys that have gone', () => {
  const set = new RobinHoodSet(range(3000).map(String));
  expect(set.symmetricDifference(set).slots).toBe(32);
  set.deleteAll(range(2990).map(String));
  expect([set.slots, tableOf(set).slots.entries.length]).toEqual([32, 10]);
});

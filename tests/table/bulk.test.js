import { expect, test, vi } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { Table } from '../../src/table/table.js';
import { assertWhole, MAPS, range, SETS, tableOf } from './inspection.js';
import { KINDS } from './phases.js';

test.each([
  ['addAll', RobinHoodSet],
  ['incrementAll', RobinHoodMap],
])('%s takes memory in proportion to the distinct keys, and ends as a loop does', (method, Class) => {
  const resize = vi.spyOn(Table.prototype, 'resize');
  const table = new Class()[method](Int32Array.from(range(62_000), (i) => i % 1000));
  const mostSlots = Math.max(...resize.mock.calls.flat());
  resize.mockRestore();
  expect([table.size, table.slots]).toEqual([1000, 2048]);
  expect(mostSlots).toBeLessThanOrEqual(4 * 2048);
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
  ['reseeds', (map) => map.reserve(9000).shrinkToFit()],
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
  set.addAll(withGetter(range(300, 900), 99, () => set.reserve(9000).shrinkToFit()));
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
  ['reseeds', (map) => map.reserve(9000).shrinkToFit()],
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

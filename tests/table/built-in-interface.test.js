import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { RobinHoodMap, RobinHoodSet } from '../../src/index.js';
import { MAPS, range, SETS } from './inspection.js';

const inOrder = { order: 'insertion' };

test('members have the names, lengths and aliases of the built-ins', () => {
  for (const [Ours, BuiltIn] of [
    [RobinHoodSet, Set],
    [RobinHoodMap, Map],
  ]) {
    expect(Ours.length).toBe(0);
    for (const name of Reflect.ownKeys(BuiltIn.prototype).filter((name) => name !== 'constructor')) {
      const shape = (member) => (typeof member === 'function' ? [member.name, member.length] : member);
      expect(shape(new Ours()[name]), String(name)).toEqual(shape(new BuiltIn()[name]));
    }
    expect(String(new Ours().keys())).toBe(String(new BuiltIn().keys()));
  }
  expect(RobinHoodSet.prototype.keys).toBe(RobinHoodSet.prototype.values);
  expect(() => RobinHoodSet.prototype.has.call(new RobinHoodMap(), 1)).toThrow(TypeError);
});

test('an iterator is iterable, survives a break and stays done', () => {
  const set = new RobinHoodSet([1, 2, 3], inOrder);
  const keys = set.keys();
  const [first] = keys;
  expect([first, ...keys]).toEqual([1, 2, 3]);
  set.add(4);
  expect(keys.next()).toEqual({ value: undefined, done: true });
});

test('forEach passes thisArg, the value, the key and the table', () => {
  const map = new RobinHoodMap([['key', 'value']]);
  const callback = vi.fn();
  map.forEach(callback, 'this');
  expect([callback.mock.contexts, callback.mock.calls]).toEqual([['this'], [['value', 'key', map]]]);
  expect(() => new RobinHoodMap().forEach()).toThrow(TypeError);
});

test("a constructor goes through a subclass's adder, and closes the iterable at a bad entry", () => {
  class Doubling extends RobinHoodSet {
    add(key) {
      return super.add(2 * key);
    }
  }
  expect([...new Doubling([4])]).toEqual([8]);
  const entries = (function* () {
    yield* ['ab', [1, 2]];
  })();
  expect(() => new RobinHoodMap(entries)).toThrow('An entry must be a [key, value] pair, got "ab"');
  expect(entries.next().done).toBe(true);
});

describe.each(MAPS.map((Class) => [Class.name, Class]))('%s', (_, Class) => {
  test('getOrInsert and getOrInsertComputed', () => {
    const map = new Class([['held', undefined]]);
    expect([map.getOrInsert('held', 1), map.getOrInsert('new', 2), map.get('new')]).toEqual([
      undefined,
      2,
      2,
    ]);
    const computed = map.getOrInsertComputed(-0, (key) => {
      for (const other of range(100)) map.set(other, 'from the callback');
      return 1 / key;
    });
    expect([computed, map.get(0), map.size]).toEqual([Infinity, Infinity, 102]);
    expect(() => map.getOrInsertComputed('held', 1)).toThrow(TypeError);
  });

  test('groupBy', () => {
    const groups = Class.groupBy('abcde', (_, index) => (index % 2 ? 'odd' : -0));
    expect(groups).toBeInstanceOf(Class);
    expect([...groups]).toEqual([
      [0, ['a', 'c', 'e']],
      ['odd', ['b', 'd']],
    ]);
    // Too many for a short list, which keeps insertion order by itself.
    expect([...Class.groupBy(range(99), (key) => key).keys()]).toEqual(range(99));
  });
});

describe.each(SETS.map((Class) => [Class.name, Class]))('%s', (_, Class) => {
  test('set methods give the keys, and the order, that the language prescribes', () => {
    const lists = fc.uniqueArray(fc.nat(12));
    const property = fc.property(lists, lists, fc.constantFrom('slot', 'insertion'), (a, b, order) => {
      const [set, other] = [new Class(a, { order }), new Map(b.map((key) => [key, 'value']))];
      const [inA, inB] = [(key) => a.includes(key), (key) => b.includes(key)];
      const [onlyA, onlyB] = [a.filter((key) => !inB(key)), b.filter((key) => !inA(key))];
      const expected = {
        union: [...a, ...onlyB],
        intersection: a.length <= b.length ? a.filter(inB) : b.filter(inA),
        difference: onlyA,
        symmetricDifference: [...onlyA, ...onlyB],
      };
      const arrange = (keys) => (order === 'slot' ? [...keys].sort() : [...keys]);
      for (const [name, keys] of Object.entries(expected)) {
        expect(set[name](other)).toBeInstanceOf(Class);
        expect(arrange(set[name](other))).toEqual(arrange(keys));
      }
      expect([set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)]).toEqual([
        a.every(inB),
        b.every(inA),
        !a.some(inB),
      ]);
    });
    fc.assert(property);
  });

  test('set methods take any set-like, close its iterator and refuse others', () => {
    const set = new Class([1, 2, 3]);
    const evens = { size: Infinity, has: (key) => key % 2 === 0, keys: () => expect.unreachable() };
    expect([...set.intersection(evens)]).toEqual([2]);
    const close = vi.fn(() => ({}));
    expect(
      set.isSupersetOf({ size: 1, has() {}, keys: () => ({ next: () => ({ value: 9 }), return: close }) }),
    ).toBe(false);
    expect(close).toHaveBeenCalledOnce();
    for (const bad of [[1], null, { ...evens, size: 1n }, { ...evens, has: 1 }])
      expect(() => set.union(bad)).toThrow(TypeError);
    expect(() => set.union({ ...evens, size: -1 })).toThrow(RangeError);
  });

  test('addAll and hasAll equal their loops on any list', () => {
    const mixed = range(3000).map((i) => (i % 700 === 0 ? `text ${i}` : (i * 7919) % 2000));
    const lists = [
      mixed,
      Float64Array.from(range(999), (i) => i / 2),
      Uint32Array.from(range(99), (i) => 2 ** 31 - 50 + i),
    ];
    for (const list of [...lists, new Int32Array(range(5000)), new BigInt64Array(40), []]) {
      const options = { seed: new Uint8Array(16) };
      expect([...new Class(null, options).addAll(list)]).toEqual([...new Class(list, options)]);
      const half = list.slice(0, list.length / 2);
      const model = new Set(half);
      expect(new Class().addAll(half).hasAll(list)).toEqual(
        Uint8Array.from(list, (key) => Number(model.has(key))),
      );
    }
    expect(() => new Class().hasAll(new Set())).toThrow('keys must be an array or a typed array');
  });

  test('addAll leaves no spare room after a list of repeats', () => {
    const keys = Int32Array.from(range(64_000), (i) => i % 1000);
    expect(new Class().addAll(keys).slots).toBe(2048);
  });
});

test('tables print as the built-ins do', () => {
  const map = new RobinHoodMap([['a', { b: 1 }]], inOrder);
  expect(inspect(map.set('self', map))).toBe("RobinHoodMap(2) { 'a' => { b: 1 }, 'self' => [Circular] }");
  expect(inspect(new RobinHoodSet(range(500), inOrder), { maxArrayLength: 2 })).toBe(
    'RobinHoodSet(500) { 0, 1, ... 498 more items }',
  );
  expect(inspect([new RobinHoodSet()], { depth: 0 })).toBe('[ [RobinHoodSet] ]');
});

test('the union of two tiny sets has the order that the language prescribes', () => {
  expect([...new RobinHoodSet([3]).union(new RobinHoodSet([1, 2]))]).toEqual([3, 1, 2]);
});

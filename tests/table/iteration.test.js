import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAPS, range, SETS } from './inspection.js';

const pairs = (length) => range(length).map((key) => [key, key]);

describe.each(MAPS.map((Class) => [Class.name, Class]))('%s', (_, Class) => {
  test('in insertion order, live iterators step as the built-in ones do through any change', () => {
    const span = fc.tuple(fc.nat(150), fc.nat(80));
    const step = fc.oneof(
      { weight: 12, arbitrary: fc.tuple(fc.constant('next'), fc.nat(2)) },
      { weight: 8, arbitrary: fc.tuple(fc.constantFrom('set', 'delete'), span) },
      { weight: 2, arbitrary: fc.tuple(fc.constantFrom('clear', 'restart', 'shrinkToFit'), fc.nat(2)) },
    );
    const trace = (map, steps) => {
      const iterators = range(3).map(() => map.entries());
      const seen = steps.map(([name, argument], time) => {
        if (name === 'next') return iterators[argument].next();
        if (name === 'restart') iterators[argument] = map.entries();
        else if (Array.isArray(argument))
          for (const key of range(argument[1], argument[0])) map[name](key, time);
        else map[name]?.();
        return map.size;
      });
      return [seen, iterators.map((iterator) => [...iterator])];
    };
    fc.assert(
      fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
        assert.deepEqual(
          trace(new Class(pairs(99), { order: 'insertion' }), steps),
          trace(new Map(pairs(99)), steps),
        );
      }),
      { numRuns: 300 },
    );
  });

  test('in slot order, a pass sees fresh values while its deletes shrink the table', () => {
    const map = new Class(pairs(3000));
    const seen = new Map();
    for (const [key, value] of map) {
      seen.set(key, value);
      map.delete(key);
      // Another iteration, and writes to present keys.
      if (map.size === 20) for (const other of map.keys()) map.set(other, 'new');
    }
    expect([seen.size, map.slots]).toEqual([3000, 32]);
    expect([...seen.values()].filter((value) => value === 'new')).toHaveLength(20);
  });

  test.each([
    ['adding a key', (map) => map.set(-1, 0)],
    ['deleting another key', (map, key) => map.delete((key + 1) % map.size)],
    ['deleting and adding the current key', (map, key) => map.delete(key) && map.set(key, 0)],
    ['clearing', (map) => map.clear()],
  ])('in slot order, %s makes the next step throw', (_, change) => {
    // A short list, keys in the slots, and entries that their hash cannot tell apart.
    for (const map of [new Class(pairs(3)), new Class(pairs(9)), new Class(pairs(9), { hash: () => 0 })]) {
      const keys = map.keys();
      change(map, keys.next().value);
      for (const _ of range(2)) expect(() => keys.next()).toThrow(/changed during iteration.*insertion/);
    }
  });

  test.each([5, 50])('a pass over %i keys shows a value that was overwritten after a delete', (size) => {
    const map = new Class(pairs(size));
    const entries = map.entries();
    map.delete(entries.next().value[0]);
    for (const key of map.keys()) map.set(key, 'new');
    expect([...entries].map(([, value]) => value)).toEqual(range(size - 1).fill('new'));
  });

  test('a pass calls no hash of its own, so a deleted key may be changed', () => {
    let calls = 0;
    const points = range(200).map((x) => ({ x }));
    const options = { hash: ({ x }) => ++calls && x, equals: (a, b) => a.x === b.x, seed: 'none' };
    const map = new Class(
      points.map((point) => [point, point.x]),
      options,
    );
    calls = 0;
    for (const [point, value] of map) expect(map.delete(point) && point.x++).toBe(value);
    expect([map.size, calls]).toEqual([0, 200]);
  });

  test('no key comes twice when deletes shift it back round the end of the slots', () => {
    const homes = fc.array(fc.tuple(fc.integer({ min: -6, max: 3 }), fc.boolean()), {
      maxLength: 28,
      size: 'max',
    });
    const property = fc.property(homes, (keys) => {
      const map = new Class(keys.entries(), { seed: 'none', hash: (key) => keys[key][0] });
      // The second pass starts at a random slot.
      for (const deletes of [(key) => keys[key][1], (key) => key % 2 === 0]) {
        const expected = [...map.keys()].sort();
        const seen = [];
        for (const key of map.keys()) if (seen.push(key) && deletes(key)) map.delete(key);
        expect(seen.sort()).toEqual(expected);
      }
    });
    fc.assert(property, { numRuns: 200 });
  });

  test.each([5, 50, 5000])('passes over %i keys can overlap, and each may delete its key', (size) => {
    const map = new Class(range(size).map((key) => [key % 2 ? key : `${key}`, key]));
    const values = map.values();
    for (const key of map.keys()) {
      expect(values.next().value).toBe(Number(key));
      map.delete(key);
    }
    expect([map.size, values.next().done]).toEqual([0, true]);
  });

  describe.each([
    ['for…of', (map, visit) => void Array.from(map, ([key, value]) => visit(value, key))],
    ['forEach', (map, visit) => map.forEach(visit)],
    ['forEach with a receiver', (map, visit) => map.forEach(visit, {})],
  ])('far into a pass by %s over int32', (_, pass) => {
    const passWith = (change) => {
      const map = new Class(range(2000).map((key) => [key, ~key]));
      const keys = [...map.keys()];
      const seen = [];
      pass(map, (value, key) => seen.push([key, value]) === 300 && change(map, keys));
      return [seen, keys];
    };

    test.each([7, -0, 0.5, -(2n ** 63n), 'text'])('the next key shows its new value %s', (value) => {
      for (const resize of [false, true]) {
        const [seen, keys] = passWith((map, keys) => {
          if (resize) map.reserve(50_000);
          map.set(keys[300], value).set(keys[1900], value);
        });
        expect(seen).toEqual(keys.map((key, i) => [key, i === 300 || i === 1900 ? value : ~key]));
      }
    });

    test('the current key may be deleted, and any other change throws at the next step', () => {
      const [seen, keys] = passWith((map, keys) => map.delete(keys[299]));
      expect([seen.length, new Map(seen)]).toEqual([2000, new Map(keys.map((key) => [key, ~key]))]);
      for (const change of [(map) => map.set(-1, 0), (map, keys) => map.delete(keys[300])]) {
        const map = new Class(pairs(2000));
        const keys = [...map.keys()];
        let steps = 0;
        expect(() => pass(map, () => ++steps === 300 && change(map, keys))).toThrow(/changed during/);
        expect(steps).toBe(300);
      }
    });
  });

  test.each([
    ['nothing else', [-1, -2]],
    ['a wide key', [2 ** 40, 1]],
    ['a wide value', [-1, 0.5]],
    ['a string key', ['text', 1]],
    ['an object value', [-1, {}]],
  ])('every kind of pass agrees on int32 with %s among them', (_, other) => {
    const given = new Map([...range(500).map((key) => [key, ~key]), other]);
    const map = new Class(given);
    const entries = [...map];
    expect(new Map(entries)).toEqual(given);
    expect([...map.keys()]).toEqual(entries.map(([key]) => key));
    expect([...map.values()]).toEqual(entries.map(([, value]) => value));
    const calls = [];
    map.forEach(function (value, key, owner) {
      this.push([key, value, owner === map]);
    }, calls);
    expect(calls).toEqual(entries.map((entry) => [...entry, true]));
  });

  test('keys and values line up after deletes', () => {
    const map = new Class(pairs(500), { capacity: 50_000 });
    for (const key of range(200)) map.delete(key);
    const keys = [...map.keys()];
    map.set(300, 300);
    expect([...map.values()]).toEqual(keys);
  });
});

test.each(SETS.map((Class) => [Class.name, Class]))(
  '%s gives each int32 key as its own value',
  (_, Class) => {
    const set = new Class(range(500));
    const twins = [...set].map((key) => [key, key]);
    const calls = [];
    set.forEach((value, key) => void calls.push([key, value]));
    expect(new Set(set)).toEqual(new Set(range(500)));
    expect([[...set.entries()], calls]).toEqual([twins, twins]);
  },
);

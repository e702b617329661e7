// Work is every access to a slot or an entry, and every slot allocated, counted from outside the table.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { growthExponent } from '../../lab/growth-fit.js';
import { RobinHoodSet } from '../../src/index.js';
import { Entries } from '../../src/table/entries.js';
import { Table } from '../../src/table/table.js';
import { range, SETS } from './inspection.js';

const counter = vi.hoisted(() => ({ work: 0 }));

vi.mock('../../src/table/cells.js', async (original) => {
  const cells = await original();
  const counting = {
    get(array, name) {
      counter.work++;
      return array[name];
    },
    set: (array, name, value) => Reflect.set(array, name, value),
  };
  const createCells = (slots) => {
    counter.work += slots;
    return new Proxy(cells.createCells(slots), counting);
  };
  return { ...cells, createCells };
});

// Seeds are random. With fixed bytes the counts repeat.
vi.stubGlobal('crypto', { getRandomValues: (bytes) => bytes.fill(7) });

const { keyAt } = Entries.prototype;
beforeEach(() => {
  Entries.prototype.keyAt = function (index) {
    counter.work++;
    return keyAt.call(this, index);
  };
});
afterEach(() => vi.restoreAllMocks());

const first = (set) => set.keys().next().value;
const addEach = (set, keys) => {
  for (const key of keys) set.add(key);
};

const USES = {
  copy: (make, n) => make(make(range(n))),
  merge: (make, n) => addEach(make(range(n, n)), make(range(n))),
  'set algebra'(make, n) {
    const [a, b] = [make(range(n)), make(range(n, n >> 3))];
    for (const name of ['union', 'intersection', 'difference', 'symmetricDifference']) a[name](b);
  },
  'clone, then merge'(make, n) {
    const set = make([-1]);
    const clone = set.clone();
    addEach(set, range(n));
    addEach(clone, range(n, n));
    addEach(set, clone);
  },
  drain(make, n) {
    for (const set = make(range(n)); set.size > 0; ) set.delete(first(set));
  },
  'evicting the first key'(make, n) {
    const set = make(range(n));
    for (const key of range(2 * n, n)) set.add(key).delete(first(set));
  },
  'a sliding window'(make, n) {
    const set = make(range(n));
    for (const key of range(2 * n)) set.add(key + n).delete(key);
  },
  'iterating an emptied table'(make, n) {
    const set = make(range(n)).reserve(n);
    for (const key of range(n - 1)) set.delete(key);
    for (const _ of range(n)) [...set].pop();
  },
  'clearing an emptied table'(make, n) {
    const set = make(range(n)).reserve(n);
    for (const key of range(n)) set.add(key).clear();
  },
  'refilling in the old order'(make, n) {
    const set = make(range(n));
    const keys = [...set];
    set.clear();
    addEach(set, keys);
  },
};

/** Sizes at 61% load, which is the worst for a copy. */
function exponentOf(use, Class, options) {
  const points = [625, 1250, 2500].map((n) => {
    counter.work = 0;
    use((keys) => new Class(keys, options), n);
    return [n, counter.work];
  });
  return growthExponent(points);
}

describe.each(SETS.flatMap((Class) => ['slot', 'insertion'].map((order) => [Class.name, order, Class])))(
  '%s in %s order',
  (_, order, Class) => {
    test.each(Object.keys(USES))('%s is linear', (name) => {
      expect(exponentOf(USES[name], Class, { order })).toBeLessThan(1.2);
    });
  },
);

test.each(['copy', 'merge'])('the count exposes a %s under the global seed', (name) => {
  expect(exponentOf(USES[name], RobinHoodSet, { seed: 'global' })).toBeGreaterThan(1.5);
});

test('the count exposes a drain that always starts at slot 0', () => {
  vi.spyOn(Table.prototype, 'startIteration').mockReturnValue(0);
  expect(exponentOf(USES.drain, RobinHoodSet)).toBeGreaterThan(1.5);
});

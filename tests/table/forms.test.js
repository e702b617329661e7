// Each form of table, and each change from one to another, beside the built-in: with memory and without.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LinearProbingMap, LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../dist/index.js';
import { put, SIZES, twins, WIDTHS } from './forms.js';
import { range } from './inspection.js';

const CLASSES = { RobinHoodSet, LinearProbingSet, RobinHoodMap, LinearProbingMap };
const WIDTH_NAMES = Object.keys(WIDTHS);

function assertSame(ours, model, order) {
  assert.equal(ours.size, model.size);
  const entries = [...ours.entries()];
  assert.equal(new Map(entries).size, model.size, 'each key comes once');
  assert(entries.every(([key, value]) => model.has(key) && (!model.get || model.get(key) === value)));
  for (const key of model.keys()) assert(ours.has(key) && ours.get?.(key) === model.get?.(key));
  if (order === 'insertion') assert.deepEqual([...ours.keys()], [...model.keys()]);
}

/** Does some work while every Int32Array from the `nth` on fails. Returns whether one did, and if the work threw. */
function withoutMemory(nth, work) {
  const real = Int32Array;
  let allocations = 0;
  globalThis.Int32Array = new Proxy(real, {
    construct(_, parts) {
      if (allocations++ >= nth) throw new RangeError('Array buffer allocation failed');
      return new real(...parts);
    },
  });
  try {
    work();
    return { hasFailed: allocations > nth, hasThrown: false };
  } catch (error) {
    if (error.message !== 'Array buffer allocation failed') throw error;
    return { hasFailed: true, hasThrown: true };
  } finally {
    globalThis.Int32Array = real;
  }
}

/** Each makes one call of ours at a time, and does the same to the built-in once that has returned. */
const WRITES = {
  put(tables, keys, values) {
    for (const [i, key] of keys.entries()) for (const table of tables) put(table, key, values[i]);
  },
  overwrite(tables, _, values) {
    WRITES.put(tables, [...tables[1].keys()].slice(0, values.length), values);
  },
  'put all'([ours, model], keys, values) {
    try {
      ours.addAll ? ours.addAll(keys) : ours.setAll(keys, values);
    } catch (error) {
      // It has put the keys before the one that failed.
      const failed = keys.findIndex((key, i) => !ours.has(key) || (ours.get && ours.get(key) !== values[i]));
      WRITES.put([model], keys.slice(0, failed), values);
      throw error;
    }
    WRITES.put([model], keys, values);
  },
  increment([ours, model], keys) {
    for (const key of model.get ? keys : []) {
      if (typeof (model.get(key) ?? 0) !== 'number') continue;
      const sum = ours.increment(key, 2 ** 30);
      assert.equal(sum, (model.get(key) ?? 0) + 2 ** 30);
      model.set(key, sum);
    }
  },
  'delete most while iterating'([ours, model]) {
    const unseen = new Set(model.keys());
    for (const [key, value] of ours.entries()) {
      assert(unseen.delete(key) && (!model.get || model.get(key) === value));
      if (unseen.size % 16 > 0) assert(ours.delete(key) && model.delete(key));
    }
    assert.equal(unseen.size, 0);
  },
  'delete all'([ours, model], keys) {
    const count = ours.deleteAll(keys);
    assert.equal(count, keys.filter((key) => model.delete(key)).length);
  },
  'go on with a copy'(tables) {
    const [ours] = tables;
    tables[0] = ours.intersection?.(ours.union(ours)) ?? ours.clone();
  },
  reserve: ([ours]) => ours.reserve(4 * ours.size + 40),
  shrinkToFit: ([ours]) => ours.shrinkToFit(),
  clear([ours, model]) {
    ours.clear();
    model.clear();
  },
};

function write(name, tables, width, from, count) {
  const [keyOf, valueFor] = WIDTHS[width];
  WRITES[name](tables, range(count, from).map(keyOf), range(count, from + 1).map(valueFor));
}

describe.each(Object.entries(CLASSES))('%s', (_, Class) => {
  test.each(SIZES)('from %i keys on, it agrees with the built-in through every change of form', (size) => {
    const widths = fc.constantFrom(...WIDTH_NAMES);
    const step = fc.tuple(
      fc.constantFrom(...Object.keys(WRITES)),
      widths,
      fc.nat(size + 9),
      fc.nat(size > 99 ? 600 : 40),
      fc.constantFrom(0, 1, 2, Infinity, Infinity, Infinity),
    );
    const orders = fc.constantFrom('slot', 'slot', 'insertion');
    const property = fc.property(widths, orders, fc.array(step), (width, order, steps) => {
      const tables = twins(Class, width, size, { order });
      for (const [name, other, from, count, nth] of steps) {
        withoutMemory(nth, () => write(name, tables, other, from, count));
        assertSame(...tables, order);
      }
    });
    fc.assert(property, { numRuns: size > 99 ? 8 : 60 });
  });

  test.each(WIDTH_NAMES)('with %s, no failed allocation loses a write that returned', (width) => {
    const failures = new Set();
    const next = WIDTH_NAMES[(WIDTH_NAMES.indexOf(width) + 1) % WIDTH_NAMES.length];
    for (const size of [8, 28, 230]) {
      for (const name of Object.keys(WRITES)) {
        for (let nth = 0; ; nth++) {
          const tables = twins(Class, width, size);
          const { hasFailed, hasThrown } = withoutMemory(nth, () => write(name, tables, next, size - 2, 6));
          assertSame(...tables);
          if (hasThrown) failures.add(name);
          if (!hasFailed) break;
        }
      }
    }
    expect([...failures]).toEqual(expect.arrayContaining(['put', 'put all', 'reserve', 'clear']));
    expect([...failures].join()).not.toContain('delete most');
  });
});

test('in a large set, the add that cannot grow throws, and every add before it is kept', () => {
  const limit = Math.floor(0.9 * 2 ** 18);
  const set = new RobinHoodSet().addAll(range(limit - 200));
  const added = [];
  const { hasThrown } = withoutMemory(0, () => {
    for (const key of [...range(100, limit), ...range(192).map(String)]) added.push(set.add(key) && key);
  });
  expect([hasThrown, added.length, set.size]).toEqual([true, 200, limit]);
  expect([set.hasAll(added).includes(0), set.hasAll(range(limit - 200)).includes(0)]).toEqual([false, false]);
});

test('a large map agrees with the built-in as its slots widen and it shrinks', () => {
  const tables = twins(RobinHoodMap, 'int32', 120_000);
  for (const width of WIDTH_NAMES) write('put all', tables, width, 119_000, 2000);
  assertSame(...tables);
  WRITES['delete most while iterating'](tables);
  assertSame(...tables);
});

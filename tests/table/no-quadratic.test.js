import fc from 'fast-check';
import cloneDeep from 'lodash/cloneDeep.js';
import { expect, test, vi } from 'vitest';
import { countedLibrary } from './counted-library.js';
import { put } from './forms.js';
import { range } from './inspection.js';
import { KINDS, MOST_WORK, PHASES, runProgram } from './phases.js';

const worstWork = (program, library = countedLibrary()) =>
  runProgram(library, { name: 'RobinHoodSet', order: 'slot', kind: 'int32', n: 28_000, ...program });

test('every made-up program takes constant work for each operation', () => {
  const programs = fc.record({
    name: fc.constantFrom('RobinHoodSet', 'RobinHoodMap', 'LinearProbingSet', 'LinearProbingMap'),
    order: fc.constantFrom('slot', 'insertion'),
    kind: fc.constantFrom(...Object.keys(KINDS)),
    // 61% load is the worst for a copy, and 85% for a shrink.
    n: fc.constantFrom(10_000, 28_000),
    phases: fc.array(fc.constantFrom(...Object.keys(PHASES)), { minLength: 3, maxLength: 6 }),
  });
  fc.assert(
    fc.property(programs, (program) => worstWork(program) < MOST_WORK),
    { numRuns: Number(process.env.PROGRAMS ?? 12) },
  );
});

/** Takes a guard away by replacing one method. */
const without =
  (name, method, replacement = () => {}) =>
  (program, library) => {
    expect(library[name].prototype).toHaveProperty(method);
    library[name].prototype[method] = replacement;
    return program;
  };
const withOptions = (options) => (program) => ({ ...program, options });

// Each guard, a program that needs it, and how to take it away.
const GUARDS = {
  'a seed for each table': [{ phases: ['copy'], n: 40_000 }, withOptions({ seed: 'global' })],
  'a new seed on clear': [
    { phases: ['clear', 'refill in the old order'], n: 40_000 },
    without('Seeding', 'clear'),
  ],
  'a new seed on shrinking': [
    { phases: ['delete every other quarter', 'shrink'] },
    without('Table', 'tryNewSeed'),
  ],
  'a new seed after long inserts': [
    { phases: ['delete the first half', 'fill'] },
    without('Table', 'reseed'),
  ],
  'a random start after deletes, under any seed': [
    { phases: ['evict the first key'], n: 10_000, options: { seed: 'global' } },
    without('Table', 'firstSlot', () => 0),
  ],
  'jumps over holes': [
    { phases: ['evict the second key'], order: 'insertion', n: 5000 },
    without('Entries', 'shorten'),
  ],
  'weak numbers for objects that return': [
    { phases: ['hit one key'], kind: 'object', n: 5000 },
    without('Identities', 'note'),
  ],
  'skipping empty slots': [
    { phases: ['clear', 'reserve, add and delete the first key'], n: 8000 },
    (program, library) =>
      without('Slots', 'nextFull', function (from) {
        let position = from;
        while (position < from + this.length && this.isEmpty(this.wrap(position))) position++;
        library.counter.work += position - from;
        return position;
      })(program, library),
  ],
  'room before a clone, under any seed': [
    { phases: ['clone'], n: 40_000, options: { seed: 'global' } },
    without('Store', 'growTo'),
  ],
  'a clone of as many slots as its source, under a fixed seed': [
    { phases: ['delete every other quarter', 'clone'], options: { seed: 'global' } },
    (program, library) => {
      const { growTo } = library.Store.prototype;
      return without('Store', 'growTo', function (slots, keys) {
        growTo.call(this, slots / 2, keys);
      })(program, library);
    },
  ],
  'all bits of a hash': [
    { phases: [], kind: 'hashed to 53 bits', n: 2500 },
    withOptions({ hash: ([x, y]) => (x * 2 ** 32 + y) | 0 }),
  ],
};

test.each(Object.keys(GUARDS))('the count is linear with %s, and not without', (name) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const [program, takeAway] = GUARDS[name];
  expect(worstWork(program)).toBeLessThan(MOST_WORK);
  const library = countedLibrary();
  expect(worstWork(takeAway(program, library), library)).toBeGreaterThan(MOST_WORK);
});

const setLike = (set) => ({ size: set.size, has: (key) => set.has(key), keys: () => set.keys() });

/** Every way to get a table that starts with another's seed. */
const COPIES = [
  ...['RobinHoodSet', 'LinearProbingMap'].flatMap((name) => [
    [name, 'clone', (table) => table.clone()],
    [name, 'the constructor', (table) => new table.constructor(table)],
    [name, "lodash's cloneDeep", cloneDeep],
  ]),
  ...Object.entries({
    union: (set, few) => set.union(few),
    'union, as the larger side': (set, few) => few.union(set),
    'union with a set-like': (set, few) => set.union(setLike(few)),
    intersection: (set) => set.intersection(set),
    'intersection, as the smaller side': (set) => new set.constructor(range(999)).intersection(set),
    difference: (set) => set.difference(new set.constructor(range(999, -999))),
    'difference from a few keys': (set, few) => set.difference(few),
    'difference from a set-like': (set, few) => set.difference(setLike(few)),
    symmetricDifference: (set, few) => set.symmetricDifference(few),
    'symmetricDifference, as the larger side': (set, few) => few.symmetricDifference(set),
    'symmetricDifference with a set-like': (set, few) => set.symmetricDifference(setLike(few)),
  }).map((way) => ['RobinHoodSet', ...way]),
];

const [aware, unaware] = [countedLibrary(), countedLibrary()];
without('Seeding', 'shareWith')(null, unaware);

for (const [name, way, copy] of COPIES) {
  const title = `a ${name} and its copy by ${way}, filled apart, merge linearly only because they know of the shared seed`;
  test(title, { tags: way === 'clone' ? [] : ['slow'] }, () => {
    const n = 20_000;
    const workOfMerge = (library, intoCopy) => {
      const fill = (table, keys) => keys.reduce((_, key) => put(table, key), table);
      const source = fill(new library[name](), range(100));
      const tables = [source, copy(source, new library.RobinHoodSet([-1]))];
      const [target, other] = intoCopy ? tables.reverse() : tables;
      fill(target, range(n, n));
      const keys = fill(other, range(n, 2 * n)).keyArray();
      return library.workOf(() => fill(target, keys), MOST_WORK * n) / n;
    };
    for (const intoCopy of [false, true]) expect(workOfMerge(aware, intoCopy)).toBeLessThan(MOST_WORK / 5);
    expect(workOfMerge(unaware, true)).toBeGreaterThan(MOST_WORK);
  });
}

test.each(['per-table', 'global'])('set methods on sets that share a %s seed are linear', (seed) => {
  const { RobinHoodSet, workOf } = aware;
  const n = 28_000;
  const one = new RobinHoodSet(range(100), { seed });
  const other = one.clone().addAll(range(20_000, n));
  one.addAll(range(n));
  const quarters = one.clone();
  quarters.deleteAll(one.keyArray().filter((_, i) => Math.floor((4 * i) / n) % 2));
  const smaller = new RobinHoodSet(range(20_000), { seed });
  for (const name of ['union', 'intersection', 'difference', 'symmetricDifference']) {
    for (const [a, b] of [
      [smaller, other],
      [one, other],
      [other, one],
      [one, quarters],
      [one, one],
    ])
      expect(workOf(() => a[name](b), MOST_WORK * n) / n, name).toBeLessThan(MOST_WORK / 5);
  }
});

test('a few keys cost little, beside a large set or in reserved room', () => {
  const { RobinHoodSet, workOf } = aware;
  const [large, few] = [new RobinHoodSet(range(50_000)), new RobinHoodSet(range(20), { capacity: 50_000 })];
  few.keyArray();
  for (const name of ['intersection', 'isSupersetOf', 'isDisjointFrom'])
    expect(workOf(() => large[name](few))).toBeLessThan(1000);
  expect(workOf(() => few.difference(large).union(few).keyArray())).toBeLessThan(1000);
});

test.each(['slot', 'insertion'])('a pass in %s order costs what it yields, after any deletes', (order) => {
  const { RobinHoodSet, workOf } = countedLibrary();
  const set = new RobinHoodSet(range(9000), { order }).reserve(50_000);
  for (const key of range(8990)) set.delete(key);
  [...set].pop();
  expect(workOf(() => [...set])).toBeLessThan(200);
});

test.each([
  ['write', (set, key) => set.add(key).delete(key - 1500) && set],
  ['copy', (set, key) => set.clone().add(key)],
])('a hash that no seed mends does not cause a reseed at each %s', (_, step) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  let calls = 0;
  let set = new (countedLibrary().RobinHoodSet)(range(1500), { hash: () => 0 * calls++ });
  calls = 0;
  for (const key of range(600)) set = step(set, key + 1500);
  expect(calls).toBeLessThan(2 * 600 + 2 * 2100);
});

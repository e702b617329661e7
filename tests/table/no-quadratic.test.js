import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { countedLibrary } from './counted-library.js';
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
    without('Store', 'becomeTable', () => ({ resize() {} })),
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

test.each(['slot', 'insertion'])('a pass in %s order costs what it yields, after any deletes', (order) => {
  const { RobinHoodSet, workOf } = countedLibrary();
  const set = new RobinHoodSet(range(9000), { order }).reserve(50_000);
  for (const key of range(8990)) set.delete(key);
  [...set].pop();
  expect(workOf(() => [...set])).toBeLessThan(200);
});

test('a hash that no seed mends does not cause one reseed after another', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  let calls = 0;
  const set = new (countedLibrary().RobinHoodSet)(range(1500), { hash: () => 0 * calls++ });
  calls = 0;
  for (const key of range(600)) set.add(key + 1500).delete(key);
  expect(calls).toBeLessThan(2 * 600 + 2 * 1501);
});

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { countedLibrary } from './counted-library.js';
import { range } from './inspection.js';
import { KINDS, PHASES, runProgram } from './phases.js';

/** The work of a phase, for each of its n keys. Most take under 100, and a quadratic one takes thousands. */
const MOST_WORK = 500;
const worstWork = (program, fault) =>
  Math.max(
    ...runProgram(countedLibrary(fault), {
      ...{ name: 'RobinHoodSet', order: 'slot', kind: 'int32', n: 28_000 },
      ...program,
    }),
  );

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

// Each guard, a program that needs it, and a change to the bundled code that takes it away.
const GUARDS = {
  'a seed for each table': [
    { phases: ['copy'], n: 40_000 },
    [/stepSeed\((latest \?\? randomSeed\(\))\)/, '$1'],
  ],
  'a new seed on clear': [
    { phases: ['clear', 'refill in the old order'], n: 40_000 },
    ['this.seed = drawSeed(this.settings);', ''],
  ],
  'a new seed on shrinking': [
    { phases: ['delete every other quarter', 'shrink'] },
    ['slots < this.cells.slots', 'false'],
  ],
  'a new seed after long inserts': [{ phases: ['delete the first half', 'fill'] }, ['this.reseed();', ';']],
  'a random start after deletes': [
    { phases: ['drain'], n: 5000 },
    ['if (!table.hasDeleted) return 0;', 'return 0;'],
  ],
  'jumps over holes': [
    { phases: ['evict the second key'], order: 'insertion', n: 5000 },
    ['this.shorten(start, end);', ';'],
  ],
  'weak numbers for objects that return': [
    { phases: ['hit one key'], kind: 'object', n: 5000 },
    ['this.note(key);', ';'],
  ],
  'putting off spare room': [
    { phases: ['clear', 'reserve', 'add two keys', 'peek'], n: 20_000 },
    ['this.putOffSpareRoom();', ';'],
  ],
  'room before a clone, under any seed': [
    { phases: ['clone'], n: 40_000, options: { seed: 'global' } },
    ['target.matchRoom(source);', ''],
  ],
  'all bits of a hash': [{ phases: [], kind: 'hashed to 53 bits', n: 2500 }, ['? whole :', '? whole | 0 :']],
};

test.each(Object.keys(GUARDS))('the count is linear with %s, and not without', (name) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const [program, fault] = GUARDS[name];
  expect(worstWork(program)).toBeLessThan(MOST_WORK);
  expect(worstWork(program, fault)).toBeGreaterThan(MOST_WORK);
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

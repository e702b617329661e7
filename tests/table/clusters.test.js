// Under default options no cluster grows with the table, whatever order its keys come in.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countedLibrary } from './counted-library.js';
import { range } from './inspection.js';

const library = countedLibrary();

/** These sizes give a load of 0.76, at which such a stretch of an order makes a cluster of about 950. */
const SIZES = [12_500, 100_000];
const stretchOf = (set) => set.keyArray().slice(0, 330);

/** Each case gives a set of about n keys, which took some of them in an order of its own seed. */
const CASES = {
  'unions with the next four keys of a larger clone'(Class, n) {
    let done = new Class(range(100));
    const all = done.clone().addAll(range(n / 5));
    const keys = all.keyArray();
    for (let i = 0; i < 0.35 * keys.length; i += 4) done = done.union(new Class(keys.slice(i, i + 4)));
    return done;
  },
  "a stretch of a clone's order"(Class, n) {
    const one = new Class(range(100));
    const other = one.clone().addAll(range(n, n));
    return one.addAll(range(n, 2 * n)).addAll(stretchOf(other));
  },
  'a stretch of its own past order'(Class, n) {
    const set = new Class(range(n));
    const noted = stretchOf(set);
    for (let key = 0; key < n; key++) set.add(n + key).delete(key);
    return set.addAll(noted);
  },
};

/** What a program can do with a set, a stretch of some order, and another set. Each gives the set to go on with. */
const ACTIONS = {
  add: (set, stretch) => stretch.reduce((_, key) => set.add(key), set),
  addAll: (set, stretch) => set.addAll(stretch),
  'add backwards': (set, stretch) => set.addAll(stretch.toReversed()),
  replace: (set, stretch, _, fresh) => set.addAll(fresh(set.deleteAll(stretch))),
  'replace all': (set, _, __, fresh) =>
    set.keyArray().reduce((_, key) => set.add(fresh(1)[0]).delete(key) && set, set),
  'copy the other': (_, __, other) => other.clone(),
  shrink: (set) => set.shrinkToFit(),
  ...Object.fromEntries(
    ['union', 'difference', 'symmetricDifference'].map((name) => [
      name,
      (set, stretch) => set[name](new set.constructor(stretch, { order: 'insertion' })),
    ]),
  ),
};

describe.each(['RobinHoodSet', 'LinearProbingSet'])('a %s', (name) => {
  const Class = library[name];

  test.each(Object.keys(CASES))('has the displacements of a fresh table after %s', (title) => {
    for (const n of SIZES) {
      const set = CASES[title](Class, n);
      const [{ displacement }, fresh] = [set.stats(), new Class(set.keyArray()).stats().displacement];
      expect(displacement.mean, `n = ${n}`).toBeLessThan(3 * fresh.mean);
      expect(displacement.max, `n = ${n}`).toBeLessThan(3 * fresh.max);
    }
  });

  test("keeps its displacements bounded on stretches of its own, its copies' and its past orders", () => {
    const step = fc.record({
      action: fc.constantFrom(...Object.keys(ACTIONS)),
      who: fc.nat(1),
      order: fc.nat(99),
      percent: fc.nat(99),
      length: fc.constantFrom(100, 300, 1000),
    });
    const property = fc.property(fc.array(step, { minLength: 6, maxLength: 10 }), (steps) => {
      for (const n of [2000, 20_000]) {
        let made = 0;
        const fresh = (count) => range(count).map(() => made++);
        const first = new Class(fresh(100));
        const sets = [first, first.clone()].map((set) => set.addAll(fresh(n)));
        const orders = [];
        let highestLoad = 0;
        for (const { action, who, order, percent, length } of steps) {
          orders.push(...sets.map((set) => set.keyArray()));
          const keys = orders[order % orders.length];
          const stretch = keys.slice((percent * keys.length) / 100).slice(0, length);
          sets[who] = ACTIONS[action](sets[who], stretch, sets[1 - who], fresh);
          const { load, displacement } = sets[who].stats();
          highestLoad = Math.max(load, highestLoad);
          // This is 64 times the usual probes of an insert, whatever n is.
          expect(displacement.max).toBeLessThan(32 / (1 - highestLoad) ** 2);
        }
      }
    });
    fc.assert(property, { numRuns: Number(process.env.PROGRAMS ?? 5) });
  });

  test('takes linear work for a pass that deletes, beside a cluster that wraps', () => {
    const n = 10_000;
    // The first 400 keys have their homes in the last 100 slots, and the others have homes of their own.
    const set = new Class(range(n), {
      capacity: 4 * n,
      seed: 'none',
      hash: (key) => (key < 400 ? -1 - (key >> 2) : 3 * key + 500),
    });
    const { includes } = Array.prototype;
    Array.prototype.includes = function (item) {
      library.counter.work += this.length;
      return includes.call(this, item);
    };
    const work = library.workOf(() => {
      for (const key of set) if (key >= 400 && key % 2) set.delete(key);
    });
    Array.prototype.includes = includes;
    expect(set.size).toBe(5200);
    expect(work / n).toBeLessThan(50);
  });
});

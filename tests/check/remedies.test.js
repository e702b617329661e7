// Applies each remedy that is offered to a table that shares no code with the lab, and counts that it cures.
import { shuffler } from 'd3-array';
import { expect, test } from 'vitest';
import { remediesFor, remedyCode } from '../../lab/check/report/remedies.js';
import { fingerprintOf, keysOf } from '../fingerprint/lab-tables.js';
import { randomFrom } from './clock.js';
import { mix } from './tables.js';

/** How each kind of table hashes a key, given a random number of its own. */
const HASHES = {
  shared: (key) => mix(key),
  'weak-seed': (key, random) => mix(key) ^ random,
  'few-seeds': (key, random) => mix(key ^ mix(random & 15)),
  'per-size': (key, _, slots) => mix(key ^ mix(slots)),
};
/** The code that a report offers, run on the table's finished hash. */
const seeded = new Function(`${remedyCode('per-table-seed', true).code}; return seeded;`)();
const wellSeeded = (key, random) => seeded(mix(key), random);

/** Each remedy, as its words put it. */
const CHANGES = {
  shuffle: { arrange: shuffler(randomFrom(1)) },
  'mix-seed': { hash: wellSeeded },
  'wide-seed': { hash: wellSeeded },
  'per-table-seed': { hash: wellSeeded },
  reserve: { reserves: (held, coming) => held + coming },
  'insertion-order': { isOrdered: true },
  'grow-early': { growsAt: 128 },
  'load-50': { maxLoad: 0.5 },
  stride: { strides: true },
};

class Table {
  added = [];
  cells = new Int32Array(16);
  probes = 0;

  constructor(rules, random) {
    Object.assign(this, { maxLoad: 0.85, growsAt: Infinity, random }, rules);
  }

  place(key) {
    const { cells } = this;
    const hash = this.hash(key, this.random, cells.length);
    const home = this.homes === 'high' ? hash >>> (Math.clz32(cells.length) + 1) : hash;
    let distance = 0;
    while (cells[(home + distance) & (cells.length - 1)] !== 0) distance++;
    cells[(home + distance) & (cells.length - 1)] = key;
    this.probes += distance + 1;
    return distance;
  }

  reserve(keys) {
    while (keys > this.maxLoad * this.cells.length) {
      this.cells = new Int32Array(2 * this.cells.length);
      for (const key of this.added) this.place(key);
    }
  }

  addAll(keys) {
    for (const key of keys) {
      this.reserve(this.added.length + 1);
      this.added.push(key);
      const limit = this.maxLoad * this.cells.length;
      if (this.place(key) >= this.growsAt && 2 * this.added.length >= limit) this.reserve(limit + 1);
    }
    return this;
  }

  keys() {
    if (this.isOrdered) return this.added;
    const { cells, random } = this;
    const [start, step] = this.strides ? [random >>> 8, 29 + 2 * (random & 7)] : [0, 1];
    return cells.map((_, i) => cells[(start + i * step) & (cells.length - 1)]).filter(Boolean);
  }
}

/** The probes a key, at the worse of two loads. The tables' random numbers would meet if they had four bits. */
function costOf(rules, workload, slots) {
  const costs = [0.45, 0.64].map((load) => {
    const keys = Math.floor(load * slots);
    const all = keysOf(2 * keys);
    const source = new Table(rules, 0x5bd1_e995).addAll(all.subarray(0, keys));
    const target = new Table(rules, 0x2754_eb35).addAll(workload === 'merge' ? all.subarray(keys) : []);
    target.probes = 0;
    target.reserve(rules.reserves?.(target.added.length, keys) ?? 0);
    return target.addAll(rules.arrange?.(source.keys()) ?? source.keys()).probes / keys;
  });
  return Math.max(...costs);
}

/** At eight times the size, a key of a quadratic table costs eight times as much. */
const growthOf = (rules, workload, slots = 2 ** 14) =>
  costOf(rules, workload, slots) / costOf(rules, workload, slots / 8);

const remediesOf = (workload, cause, fingerprint) =>
  remediesFor({ workload, cause }, { fingerprint, findings: [] });

function offered(rules, workload) {
  let tables = 0;
  const fingerprint = fingerprintOf((count) => new Table(rules, mix(++tables)).addAll(keysOf(count)).keys());
  return remediesOf(workload, 'order', fingerprint).map(({ name }) => name);
}

for (const [kind, best] of [
  ['shared', 'per-table-seed'],
  ['weak-seed', 'mix-seed'],
  ['few-seeds', 'wide-seed'],
  ['per-size', 'per-table-seed'],
]) {
  const cases = ['low', 'high'].flatMap((homes) => [
    ...(kind === 'per-size' ? [] : [[homes, 'copy']]),
    [homes, 'merge'],
  ]);
  const options = kind === 'shared' ? {} : { tags: 'slow' };
  test.each(cases)(
    `every remedy cures a ${kind} table with the %s bits in a %s`,
    options,
    (homes, workload) => {
      const rules = { homes, hash: HASHES[kind] };
      expect(growthOf(rules, workload)).toBeGreaterThan(4);
      const names = offered(rules, workload);
      expect(names.slice(0, 4)).toEqual(['shuffle', best, 'reserve', 'insertion-order']);
      for (const name of names)
        expect(growthOf({ ...rules, ...CHANGES[name] }, workload), name).toBeLessThan(1.5);
    },
  );
}

test.each([
  ['load-50', 2 ** 14],
  ['grow-early', 2 ** 14],
  ['stride', 2 ** 18],
])('%s is withheld where it leaves a copy slow', (name, slots) => {
  const growth = (homes) => growthOf({ homes, hash: HASHES.shared, ...CHANGES[name] }, 'copy', slots);
  expect(growth('high')).toBeGreaterThan(2);
  expect(growth('low')).toBeLessThan(1.5);
  const names = (fingerprint) => remediesOf('copy', 'order', fingerprint).map((remedy) => remedy.name);
  expect(names({ kind: 'shared', homes: 'low' })).toContain(name);
  for (const fingerprint of [{ kind: 'shared', homes: 'high' }, { kind: 'shared', homes: null }, null]) {
    expect(names(fingerprint)).not.toContain(name);
  }
});

test('a table that is rebuilt again and again is told to grow', () => {
  expect(remediesOf('evict', 'rebuild', null)[1].summary).toMatch(/Grow .* over half full/);
});

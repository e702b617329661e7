import { expect, test } from 'vitest';
import { TableAccess } from '../../lab/check/subjects/table-access.js';
import { checkFingerprint, checkTable } from '../../lab/index.js';
import { checkCounted } from './clock.js';

function mapWith(walk) {
  return () => {
    const map = new Map();
    return { set: (key, value) => map.set(key, value), [walk]: (...args) => map[walk](...args) };
  };
}

function OldStyle() {
  const held = {};
  this.add = (key) => Object.assign(held, { [key]: true });
  this.keys = () => Object.keys(held);
}

class Pairs extends Set {
  *[Symbol.iterator]() {
    for (const key of this.values()) yield { first: key, second: key };
  }
}

test.each([
  ['a class', Set],
  ['entries with first and second', Pairs],
  ['a constructor function', OldStyle],
  ...[Symbol.iterator, 'keys', 'entries', 'values', 'forEach'].map((walk) => [String(walk), mapWith(walk)]),
])('reads a table through %s', (_name, factory) => {
  const access = new TableAccess(factory, 7);
  const table = access.create();
  for (const key of ['k1', 'k2', 'k3']) access.add(table, key);
  expect(access.keys(table, 2)).toEqual(['k1', 'k2']);
});

const persistent = (keys) => ({ set: (key) => persistent([...keys, key]), keys: () => keys });
class DeletesByIterator extends Set {
  delete(_from, _to) {}
}

const shared = new Set();
test.each([
  [7, {}, /factory must be a class/],
  [() => {}, {}, /set or add method, got undefined/],
  [async () => new Set(), {}, /not a promise/],
  [() => ({ add() {} }), {}, /must iterate/],
  [() => persistent([]), {}, /set returns a new table.*Export a wrapper/s],
  [() => ({ async add() {}, keys: () => [] }), {}, /add is asynchronous/],
  [() => ({ add() {}, keys: () => [] }), {}, /does not give that key back/],
  [() => ({ setElement() {}, begin() {} }), {}, /Its methods: setElement, begin\..*add\(key\) \{/s],
  [DeletesByIterator, { workloads: 'all' }, /does not delete the key in place/],
  [() => shared, {}, /new, empty table/],
  [mapWith('keys'), { workloads: ['drain'] }, /delete or remove method for drain/],
  [Set, { workloads: ['sort'] }, /workload must be one of/],
  [Set, { workloads: [] }, /one or more/],
  [Set, { keyType: 'float' }, /keyType must be one of/],
  [Set, { budget: 0 }, /budget must be/],
  [Set, { keys: [6e7] }, /keys must be a whole number from 1,000 to 50,000,000/],
  [Set, { addAll: 'union' }, /addAll must be a function/],
  [Set, { seconds: 1 }, /got "seconds"/],
])('refuses bad input %#', async (factory, options, message) => {
  await expect(checkTable(factory, options)).rejects.toThrow(message);
});

test('reports progress and stops on a signal', async () => {
  const controller = new AbortController();
  const onProgress = ({ workload }) => controller.abort(new Error(workload));
  await expect(checkTable(Set, { signal: controller.signal, onProgress })).rejects.toThrow('copy');
});

class Forgetful extends Set {
  constructor(most = 500) {
    super();
    this.most = most;
  }
  add(key) {
    return this.size < this.most ? super.add(key) : this;
  }
}
class Endless extends Set {
  *[Symbol.iterator]() {
    while (this.size > 0) yield* this.values();
  }
}
class Rounding extends Set {
  add(key) {
    return super.add(Math.fround(key));
  }
}
class Clinging extends Set {
  delete() {}
}

test.each([
  [Forgetful, 'copy', 'string', /lost 4,172 /],
  [Forgetful, 'drain', 'int32', /lost \d+ /],
  [Endless, 'merge', 'int32', /repeated/],
  [Rounding, 'copy', 'int32', /lost [\d,]+ and invented/],
  [Clinging, 'evict', 'int32', /repeated/],
])('notices wrong keys: %o in %s', async (Table, workload, keyType, reason) => {
  const [finding] = await checkCounted(() => new Table(), { workloads: [workload], keyType });
  expect(finding).toMatchObject({
    verdict: 'inconclusive',
    hasDefect: true,
    reason: expect.stringMatching(reason),
  });
});

test('notices keys that only the target loses', async () => {
  // No source is this large before a target is, since a target ends with twice the keys.
  const [{ keys, reason }] = await checkCounted(() => new Forgetful(9000), { workloads: ['merge'] });
  expect([keys, reason]).toEqual([4672, 'Given 9,344 keys, the table lost 344 (counted).']);
});

test('a table that yields wrong keys has no fingerprint, and a note says why', async () => {
  expect(await checkTable(Forgetful, { workloads: ['copy'] })).toMatchObject({
    fingerprint: null,
    notes: [expect.stringMatching(/no fingerprint.* 6,800 keys in all yielded 1,000/)],
  });
});

test('copy and merge are checked unless all are asked for', async () => {
  const namesOf = async (options) =>
    (await checkTable(Forgetful, options)).findings.map(({ workload }) => workload);
  expect(await namesOf()).toEqual(['copy', 'merge']);
  expect(await namesOf({ workloads: 'all' })).toEqual(['copy', 'merge', 'drain', 'evict']);
});

test('checkFingerprint reads the orders, and rejects if there are none to read', async () => {
  expect(await checkFingerprint(Map, { keyType: 'string' })).toMatchObject({
    kind: 'insertion',
    keys: 200_000,
  });
  await expect(checkFingerprint(Forgetful)).rejects.toThrow(/yielded 1,000/);
  await expect(checkFingerprint(Set, { workloads: ['copy'] })).rejects.toThrow(/got "workloads"/);
  class Full extends Set {
    add(key) {
      if (this.size > 9) throw new RangeError('full');
      return super.add(key);
    }
  }
  await expect(checkFingerprint(Full)).rejects.toThrow(RangeError);
});

import { expect, test } from 'vitest';
import { Subject } from '../../lab/check/subject.js';
import { checkTable } from '../../lab/index.js';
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

test.each([
  ['a class', Set],
  ['a constructor function', OldStyle],
  ...[Symbol.iterator, 'keys', 'entries', 'values', 'forEach'].map((walk) => [String(walk), mapWith(walk)]),
])('reads a table through %s', (_name, factory) => {
  const subject = new Subject(factory);
  const table = subject.create();
  for (const key of ['a', 'b', 'c']) subject.add(table, key);
  expect(subject.keys(table, 2)).toEqual(['a', 'b']);
});

const shared = new Set();
test.each([
  [7, {}, /factory must be a class/],
  [() => {}, {}, /set or add method, got undefined/],
  [async () => new Set(), {}, /not a promise/],
  [() => ({ add() {} }), {}, /must iterate/],
  [() => shared, {}, /new, empty table/],
  [mapWith('keys'), { workloads: ['drain'] }, /delete or remove method for drain/],
  [Set, { workloads: ['sort'] }, /workload must be one of/],
  [Set, { workloads: [] }, /one or more/],
  [Set, { keyType: 'float' }, /keyType must be one of/],
  [Set, { budget: 0 }, /budget must be/],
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
  add(key) {
    return this.size < 500 ? super.add(key) : this;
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
  [Forgetful, 'copy', 'string', /lost \d+ /],
  [Forgetful, 'drain', 'int32', /lost \d+ /],
  [Endless, 'merge', 'int32', /repeated/],
  [Rounding, 'copy', 'int32', /lost \d+ and invented/],
  [Clinging, 'evict', 'int32', /repeated/],
])('notices wrong keys: %o in %s', (Table, workload, keyType, reason) => {
  const [finding] = checkCounted(() => new Table(), { workloads: [workload], keyType });
  expect(finding).toMatchObject({
    verdict: 'inconclusive',
    hasDefect: true,
    reason: expect.stringMatching(reason),
  });
});

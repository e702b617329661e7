// One case for one contender. Prints its figures as JSON.
import { HashMap } from '@thi.ng/associative';
import * as ours from '../dist/index.js';
import { expectEqual, time } from './measure.js';

const [name, who] = process.argv.slice(2);

/** A bijection on int32, so the keys are distinct and well mixed. */
function mix(n) {
  const half = Math.imul(n ^ (n >>> 16), 0x7feb352d);
  const full = Math.imul(half ^ (half >>> 15), 0x846ca68b);
  return full ^ (full >>> 16);
}

function mixText(text) {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash);
}

function shuffled(keys) {
  const copy = keys.slice();
  for (let i = copy.length - 1; i > 0; i--) {
    const j = (mix(i) >>> 0) % (i + 1);
    [copy[i], copy[j]] = [copy[j], copy[i]];
  }
  return copy;
}

class ThingSet extends HashMap {
  add(key) {
    return this.set(key, true);
  }
}

const [newSet, newMap] = {
  'built-in': [() => new Set(), () => new Map()],
  'thi.ng': [() => new ThingSet(null, { hash: mix }), () => new HashMap(null, { hash: mixText })],
}[who] ?? [() => new ours.RobinHoodSet(), () => new ours.RobinHoodMap()];

/** Shows the compiler every class, order and key type, as a large program would. */
function useEverything() {
  const keys = Array.from({ length: 3000 }, (_, i) => [i, `k${i}`, i + 0.5, BigInt(i), {}][i % 5]);
  for (let round = 0; round < 10; round++) {
    for (const Class of Object.values(ours)) {
      for (const options of [{}, { order: 'insertion' }, { hash: (key) => mixText(String(key)) }]) {
        const table = new Class(null, options);
        const some = options.hash ? keys.filter((key) => typeof key !== 'object') : keys;
        for (const key of some) table.add ? table.add(key) : table.set(key, key);
        for (const key of table.keys())
          expectEqual(table.get ? table.get(key) === key : table.has(key), true);
        table.addAll?.(some).hasAll(Int32Array.from(some, (_, i) => i));
        for (const key of some) table.delete(key);
      }
    }
  }
}

function addEach(set, keys) {
  for (let i = 0; i < keys.length; i++) set.add(keys[i]);
  expectEqual(set.size, keys.length);
}

function findEach(set, keys) {
  let found = 0;
  for (let i = 0; i < keys.length; i++) if (set.has(keys[i])) found++;
  expectEqual(found, keys.length);
}

function bytesInUse() {
  // Array buffers are freed one collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const nsPerKey = (count, work) => (time(work) * 1e6) / count;
const int32Keys = (length) => new Int32Array(length).map((_, i) => mix(i));

/** Sets of 1,000 keys, from `kinds` lists. With one list, the branch predictor learns the work by heart. */
function smallSets(kinds) {
  const pool = int32Keys(1000 * kinds);
  const lists = Array.from({ length: kinds }, (_, i) => pool.slice(1000 * i, 1000 * (i + 1)));
  const lookups = shuffled(pool.map((_, i) => lists.at(-1)[i % 1000]));
  // Fewer for the peer that is far slower.
  const tables = who === 'thi.ng' ? 500 : 10_000;
  let set;
  const add = nsPerKey(1000 * tables, () => {
    for (let i = 0; i < tables; i++) {
      set = newSet();
      addEach(set, lists[i % kinds]);
    }
  });
  const has = nsPerKey(1000 * tables, () => {
    for (let i = 0; i < tables / kinds; i++) findEach(set, lookups);
  });
  return { add, has };
}

const cases = {
  'large-set'(keys = int32Keys(5e6), lookups = shuffled(keys)) {
    const before = bytesInUse();
    const set = newSet();
    const add = nsPerKey(keys.length, () => addEach(set, keys));
    const bytes = (bytesInUse() - before) / keys.length;
    return { add, has: nsPerKey(keys.length, () => findEach(set, lookups)), bytes };
  },

  // A peer without these methods runs its loop.
  'bulk-set'(keys = int32Keys(5e6), lookups = shuffled(keys)) {
    const set = newSet();
    const addAll = () => (set.addAll ? expectEqual(set.addAll(keys).size, keys.length) : addEach(set, keys));
    const hasAll = () =>
      set.hasAll ? expectEqual(set.hasAll(lookups).indexOf(0), -1) : findEach(set, lookups);
    return { addAll: nsPerKey(keys.length, addAll), hasAll: nsPerKey(keys.length, hasAll) };
  },

  'string-map'(keys = Array.from({ length: 1e6 }, (_, i) => `key${i}`), lookups = shuffled(keys)) {
    const map = newMap();
    const set = nsPerKey(keys.length, () => {
      for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
      expectEqual(map.size, keys.length);
    });
    const get = nsPerKey(keys.length, () => {
      let sum = 0;
      for (let i = 0; i < lookups.length; i++) sum += map.get(lookups[i]);
      expectEqual(sum, (keys.length * (keys.length - 1)) / 2);
    });
    return { set, get };
  },

  'small-set': () => smallSets(100),
  'small-set-repeated': () => smallSets(1),
};

if (who === 'ours in mixed use') useEverything();
console.log(JSON.stringify(cases[name]()));

// One case for one contender. Prints its figures as JSON.
import { HashMap } from '@thi.ng/associative';
import * as ours from '../dist/index.js';
import { expectEqual, time } from './measure.js';

const [name, who] = process.argv.slice(2);
const LARGE = 5e6;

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

const KEYS = {
  int32: (length) => new Int32Array(length).map((_, i) => mix(i)),
  uint32: (length) => new Uint32Array(length).map((_, i) => mix(i)),
  int53: (length) => new Float64Array(length).map((_, i) => (mix(~i) >>> 11) * 2 ** 32 + (mix(i) >>> 0)),
  bigint: (length) => new BigUint64Array(KEYS.int32(2 * length).buffer),
};

function shuffled(keys) {
  const copy = keys.slice();
  for (let i = copy.length - 1; i > 0; i--) {
    const j = (mix(i) >>> 0) % (i + 1);
    const key = copy[i];
    copy[i] = copy[j];
    copy[j] = key;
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

/** Shows the compiler every class, order, and type of key and value, as a large program would. */
function useEverything() {
  const keys = Array.from({ length: 3000 }, (_, i) => [i, `k${i}`, i + 0.5, BigInt(i), {}][i % 5]);
  const typedLists = Object.values(KEYS).map((keysOf) => keysOf(300));
  for (let round = 0; round < 10; round++) {
    for (const Class of Object.values(ours)) {
      for (const options of [{}, { order: 'insertion' }, { hash: (key) => mixText(String(key)) }]) {
        const table = new Class(null, options);
        const some = options.hash ? keys.filter((key) => typeof key !== 'object') : keys;
        for (const key of some) table.add ? table.add(key) : table.set(key, key);
        for (const key of table.keys())
          expectEqual(table.get ? table.get(key) === key : table.has(key), true);
        for (const [key, value] of table.entries()) expectEqual(value, key);
        table.forEach(expectEqual);
        for (const list of [some, ...typedLists]) {
          table.addAll?.(list).hasAll(list);
          table.setAll?.(list, list).getAll(list);
        }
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

function addEachIfAbsent(set, keys) {
  for (let i = 0; i < keys.length; i++) if (!set.has(keys[i])) set.add(keys[i]);
  expectEqual(set.size, keys.length);
}

/** Each key is in one of the two sets, and is sought in both. */
function findInTurn(first, second, keys) {
  let found = 0;
  for (let i = 0; i < keys.length; i++) {
    if (first.has(keys[i])) found++;
    if (second.has(keys[i])) found++;
  }
  expectEqual(found, keys.length);
}

function countByGetAndSet(map, ids) {
  for (let i = 0; i < ids.length; i++) map.set(ids[i], (map.get(ids[i]) ?? 0) + 1);
}

function countByIncrement(map, ids) {
  for (let i = 0; i < ids.length; i++) map.increment(ids[i]);
}

/** In every Map here, a key's value is its index. */
const sumOfIndexes = ({ length }) => (length * (length - 1)) / 2;

function setEach(map, keys) {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  expectEqual(map.size, keys.length);
}

function getEach(map, keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += map.get(keys[i]);
  expectEqual(sum, sumOfIndexes(keys));
}

/** Both passes fold the keys and the values into 32 bits, which costs next to nothing. */
function foldByLoop(map) {
  let bits = 0;
  for (const [key, value] of map) bits = (bits + (key ^ value)) | 0;
  return bits;
}

function foldByCallback(map) {
  let bits = 0;
  map.forEach((value, key) => {
    bits = (bits + (key ^ value)) | 0;
  });
  return bits;
}

function bytesInUse() {
  // Array buffers are freed one collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const nsPerKey = (count, work) => (time(work) * 1e6) / count;

function largeSet(keys, lookups = shuffled(keys)) {
  const before = bytesInUse();
  const set = newSet();
  const add = nsPerKey(keys.length, () => addEach(set, keys));
  const bytes = (bytesInUse() - before) / keys.length;
  const has = nsPerKey(keys.length, () => findEach(set, lookups));
  // The built-in has no bulk methods, so its loops stand for them.
  if (!set.addAll) return { add, has, bytes, ...(who === 'built-in' && { addAll: add, hasAll: has }) };
  const bulk = newSet();
  const addAll = nsPerKey(keys.length, () => expectEqual(bulk.addAll(keys).size, keys.length));
  const hasAll = nsPerKey(keys.length, () => expectEqual(bulk.hasAll(lookups).indexOf(0), -1));
  return { add, has, bytes, addAll, hasAll };
}

function largeMap(keys, lookups = shuffled(keys)) {
  const map = newMap();
  const set = nsPerKey(keys.length, () => setEach(map, keys));
  const get = nsPerKey(keys.length, () => getEach(map, lookups));
  const figures = { set, get };
  if (Array.isArray(keys)) return figures;
  if (keys instanceof Int32Array) {
    const bits = keys.reduce((sum, key, i) => (sum + (key ^ i)) | 0, 0);
    const passes = (fold) =>
      nsPerKey(5 * keys.length, () => {
        for (let pass = 0; pass < 5; pass++) expectEqual(fold(map), bits);
      });
    Object.assign(figures, { 'for…of': passes(foldByLoop), forEach: passes(foldByCallback) });
  }
  if (!map.setAll) return { ...figures, setAll: set, getAll: get };
  const [bulk, indexes] = [newMap(), new Int32Array(keys.length).map((_, i) => i)];
  const setAll = nsPerKey(keys.length, () => expectEqual(bulk.setAll(keys, indexes).size, keys.length));
  const getAll = nsPerKey(keys.length, () => {
    const values = bulk.getAll(lookups);
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    expectEqual(sum, sumOfIndexes(keys));
  });
  return { ...figures, setAll, getAll };
}

function loops(keys, lookups = shuffled(keys)) {
  const ifAbsent = nsPerKey(keys.length, () => addEachIfAbsent(newSet(), keys));
  const [first, second] = [newSet(), newSet()];
  addEach(first, keys.subarray(0, keys.length / 2));
  addEach(second, keys.subarray(keys.length / 2));
  const inTurn = nsPerKey(2 * keys.length, () => findInTurn(first, second, lookups));
  return { 'if (!has) add': ifAbsent, 'has, two sets in turn': inTurn };
}

/** Counts twice as many ids as there are keys, drawn from them at random. Of 10M, 4.3M differ. */
function counting(keys) {
  const ids = new keys.constructor(2 * keys.length).map((_, i) => keys[(mix(~i) >>> 0) % keys.length]);
  const timeOf = (count) => {
    const map = newMap();
    const ns = nsPerKey(ids.length, () => count(map, ids));
    let sum = 0;
    for (const times of map.values()) sum += times;
    expectEqual(sum, ids.length);
    return ns;
  };
  const loop = timeOf(countByGetAndSet);
  if (who === 'built-in') return { 'get and set': loop, increment: loop, incrementAll: loop };
  const increment = timeOf(countByIncrement);
  return { 'get and set': loop, increment, incrementAll: timeOf((map) => map.incrementAll(ids)) };
}

/** Sets of 1,000 keys, from `kinds` lists. With one list, the branch predictor learns the work by heart. */
function smallSets(kinds) {
  const pool = KEYS.int32(1000 * kinds);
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

/** 300,000 sets of 0, 1 and 2 keys. The figures are for one set. */
function tinySets() {
  const lists = [0, 1, 2].map(KEYS.int32);
  const sets = new Array(300_000).fill(null);
  const before = bytesInUse();
  const make = nsPerKey(sets.length, () => {
    for (let i = 0; i < sets.length; i++) {
      sets[i] = newSet();
      addEach(sets[i], lists[i % 3]);
    }
  });
  return { make, bytes: (bytesInUse() - before) / sets.length };
}

const cases = {
  'string-map': () => largeMap(Array.from({ length: 1e6 }, (_, i) => `key${i}`)),
  'small-set': () => smallSets(100),
  'small-set-repeated': () => smallSets(1),
  'tiny-sets': tinySets,
};
for (const [type, keysOf] of Object.entries(KEYS)) {
  cases[`${type}-set`] = () => largeSet(keysOf(LARGE));
  cases[`${type}-map`] = () => largeMap(keysOf(LARGE));
  cases[`${type}-loops`] = () => loops(keysOf(LARGE));
  cases[`${type}-counts`] = () => counting(keysOf(LARGE));
}

if (who === 'ours in mixed use') useEverything();
console.log(JSON.stringify(cases[name]()));

// Writes one list of keys, in bulk or by a loop. Prints the time and the peak memory of the process as JSON.
import { RobinHoodMap, RobinHoodSet } from '../dist/index.js';
import { time } from './measure.js';

const [work, list, length, distinct] = process.argv.slice(2).map((word) => Number(word) || word);

/** A multiplier that spreads numbers below 2²⁵ over the 53-bit integers. */
const SPREAD = 2 ** 28 - 57;
const keys = new Float64Array(length);
for (let i = 0; i < length; i++)
  keys[i] = 2 ** 32 + (i < distinct ? i : Math.floor(Math.random() * distinct)) * SPREAD;
for (let i = length - 1; list === 'shuffled' && i > 0; i--) {
  const j = Math.floor(Math.random() * (i + 1));
  const key = keys[i];
  keys[i] = keys[j];
  keys[j] = key;
}

function loop(table, write) {
  for (let i = 0; i < length; i++) write(table, keys[i]);
  return table;
}

const WORKS = {
  incrementAll: () => new RobinHoodMap().incrementAll(keys),
  increment: () => loop(new RobinHoodMap(), (map, key) => map.increment(key)),
  setAll: () => new RobinHoodMap().setAll(keys, keys),
  set: () => loop(new RobinHoodMap(), (map, key) => map.set(key, key)),
  addAll: () => new RobinHoodSet().addAll(keys),
  'new Set': () => new RobinHoodSet(keys),
  add: () => loop(new RobinHoodSet(), (set, key) => set.add(key)),
};

let size;
const ms = time(() => {
  size = WORKS[work]().size;
});
console.log(JSON.stringify({ ms, size, bytes: process.resourceUsage().maxRSS * 1024 }));

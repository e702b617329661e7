// The bytes that a Set takes, and the time to make a tiny one. Prints the figures as JSON.
import { RobinHoodSet } from '../dist/index.js';
import { time } from './measure.js';
import { KINDS } from './table-keys.js';

const [LARGE, TINY_SETS] = [2_000_000, 300_000];

function bytesInUse() {
  // Array buffers are freed one collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Keeps what is measured from the garbage collector. */
const kept = [];

function bytesOf(make) {
  const before = bytesInUse();
  kept.push(make());
  return bytesInUse() - before;
}

const forBoth = (figureOf) => ({
  'built-in': Math.round(figureOf(Set)),
  ours: Math.round(figureOf(RobinHoodSet)),
});
const tinySets = (Table) => Array.from({ length: TINY_SETS }, (_, i) => new Table([[], [i], [i, ~i]][i % 3]));

const rows = {
  'ns to make a set of 0 to 2 keys': forBoth((Table) => (time(() => tinySets(Table)) * 1e6) / TINY_SETS),
  'bytes of such a set': forBoth((Table) => bytesOf(() => tinySets(Table)) / TINY_SETS),
};
for (const kind of ['int32', '53-bit', 'bigints']) {
  const keys = KINDS[kind].List.from(KINDS[kind].keysOf(LARGE));
  rows[`bytes a key, of 2M ${kind}`] = forBoth((Table) => bytesOf(() => new Table(keys)) / LARGE);
}
console.log(JSON.stringify(rows));

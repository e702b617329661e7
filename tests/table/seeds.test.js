import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { LinearProbingMap, LinearProbingSet, RobinHoodMap, RobinHoodSet } from '../../dist/index.js';
import { range } from './inspection.js';

test.each(['global', 'per-table'])('the %s seed is another in each process', (seed) => {
  const script = `const { RobinHoodSet } = require('./dist/index.js');
    console.log([...new RobinHoodSet(Array(50).keys(), { seed: '${seed}' })].join())`;
  const order = () => String(execFileSync(process.execPath, ['-e', script]));
  expect(order()).not.toBe(order());
});

/** Every order that a table goes through in a long life. */
function ordersOf(Class, keyOf) {
  let table = new Class(null, { seed: Uint8Array.from(range(16)) });
  const put = (i) => (table.add ? table.add(keyOf(i)) : table.set(keyOf(i), i));
  const steps = [
    () => range(900).map(put),
    () => range(3000).map((i) => table.delete(keyOf(i)) && put(i + 900)),
    () => range(500, 3000).map((i) => table.delete(keyOf(i))),
    () => table.shrinkToFit(),
    () => range(360).map(() => table.delete(table.keys().next().value)),
    () => range(99).map(put),
    () => table.reserve(5000),
    () => {
      table = table.clone();
    },
  ];
  return steps.map((step) => [step() && 0, table.slots, ...table.keys()]).join(';');
}

// The digests are those of commit 939f5f9.
test.each([
  ['LinearProbingMap', LinearProbingMap, '4cfa88391dfacc1e'],
  ['LinearProbingSet', LinearProbingSet, 'c253c2d1589c7db6'],
  ['RobinHoodMap', RobinHoodMap, '5a6f02c21f1c73dc'],
  ['RobinHoodSet', RobinHoodSet, '5a6f02c21f1c73dc'],
])('under a given seed, a %s keeps the released order of int32 and string keys', (_, Class, digest) => {
  const orders = [(i) => i - 99, (i) => `key ${i}`].map((keyOf) => ordersOf(Class, keyOf));
  expect(createHash('sha256').update(orders.join()).digest('hex').slice(0, 16)).toBe(digest);
});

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

/** Every order that a table goes through as it grows. */
function ordersOf(Class, keyOf) {
  let table = new Class(null, { seed: Uint8Array.from(range(16)) });
  const put = (i) => (table.add ? table.add(keyOf(i)) : table.set(keyOf(i), i));
  const steps = [
    () => range(900).map(put),
    () => range(3000, 500).map(put),
    () => table.reserve(50_000),
    () => range(999, 3500).map(put),
    () => {
      table = table.clone();
    },
    () => range(999, 5000).map(put),
  ];
  return steps.map((step) => [step() && 0, table.slots, ...table.keys()]).join(';');
}

// The digests are those of commit 939f5f9.
test.each([
  ['LinearProbingMap', LinearProbingMap, 'ac0080397a313a72'],
  ['LinearProbingSet', LinearProbingSet, 'ac0080397a313a72'],
  ['RobinHoodMap', RobinHoodMap, '69f70f0d2ec51a03'],
  ['RobinHoodSet', RobinHoodSet, '69f70f0d2ec51a03'],
])(
  'under a given seed, a growing %s keeps the released order of int32 and string keys',
  (_, Class, digest) => {
    const orders = [(i) => i - 99, (i) => `key ${i}`].map((keyOf) => ordersOf(Class, keyOf));
    expect(createHash('sha256').update(orders.join()).digest('hex').slice(0, 16)).toBe(digest);
  },
);

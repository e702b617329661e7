import { expect, test, vi } from 'vitest';
import { growthExponent } from '../../lab/growth-fit.js';
import { RobinHoodSet } from '../../src/index.js';
import { assertWhole, range, tableOf } from './inspection.js';

vi.spyOn(crypto, 'getRandomValues').mockImplementation((bytes) => bytes.fill(7));

/** Deletes the first half in slot order, which leaves the other half dense, and refills with new keys. */
function evictHalfAndRefill(n, options) {
  const set = new RobinHoodSet(range(n), options);
  for (const key of [...set].slice(0, n / 2)) set.delete(key);
  const table = tableOf(set);
  const before = table.probes;
  set.addAll(range(n / 2, n));
  expect([set.size, set.hasAll(range(n / 2, n)).includes(0)]).toEqual([n, false]);
  return [n, table.probes - before];
}

const exponentUnder = (options, sizes = [7000, 14_000, 28_000]) =>
  growthExponent(sizes.map((n) => evictHalfAndRefill(n, options)));

test('a new seed keeps eviction in bulk linear, where a fixed one goes quadratic', () => {
  expect(exponentUnder({})).toBeLessThan(1.2);
  expect(exponentUnder({ hash: (key) => key })).toBeLessThan(1.2);
  expect(exponentUnder({ seed: new Uint8Array(16) }, [1750, 3500, 7000])).toBeGreaterThan(1.8);
});

test('a hash that no seed mends does not cause one reseed after another', () => {
  let calls = 0;
  const set = new RobinHoodSet(range(1500), { hash: () => 0 * calls++ });
  calls = 0;
  for (const key of range(600)) set.add(key + 1500).delete(key);
  expect(calls).toBeLessThan(2 * 600 + 2 * 1501);
  assertWhole(tableOf(set));
});

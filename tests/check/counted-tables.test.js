// Real tables through the whole check, on a clock that counts their work.
import { expect, test } from 'vitest';
import { checkCounted } from './clock.js';
import { chainedMap, highBits, mix, openSet, primeAfter } from './tables.js';

const open = (options) => (spend) => openSet({ ...options, spend });
const chained = (options) => (spend) => chainedMap({ ...options, spend });
/** At this cost of a step, small tables take long enough to convince. */
const STEP_MS = 1e-4;

test.each([
  ['the identity hash', 'merge', open({ hash: (key) => key })],
  ['high bits and growth by 1.5', 'copy', open({ home: highBits, grow: (slots) => Math.ceil(1.5 * slots) })],
  ['prime sizes', 'merge', open({ grow: (slots) => primeAfter(2 * slots) })],
  ['a seed for each size', 'merge', open({ hash: (key, slots) => mix(key ^ mix(slots)) })],
  ['chaining', 'drain', chained({})],
  ['a hash of one bit', 'copy', chained({ hash: (key) => key & 1 })],
])('%s: %s is quadratic', (_name, workload, make) => {
  const [finding] = checkCounted(make, { workloads: [workload] }, STEP_MS);
  expect(finding).toMatchObject({ workload, verdict: 'quadratic', hasDefect: false });
  expect(finding.remedies).not.toEqual([]);
});

test('a table that is at most half full is linear', () => {
  const [finding] = checkCounted(open({ maxLoad: 0.5 }), { workloads: ['merge'] });
  expect(finding).toMatchObject({ verdict: 'linear', remedies: [] });
});

test('a table too slow for the budget is inconclusive, in every workload that it can do', () => {
  const verdicts = (make) =>
    checkCounted(make, { budget: 1 }, 0.1).map(({ workload, verdict }) => `${workload} ${verdict}`);
  expect(verdicts(open({}))).toEqual(['copy inconclusive', 'merge inconclusive']);
  expect(verdicts(chained({}))).toHaveLength(4);
});

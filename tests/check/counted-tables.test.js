// Real tables through the whole check, on a clock that counts their work.
import { expect, test } from 'vitest';
import { checkCounted } from './clock.js';
import { chainedMap, highBits, mix, openSet, primeAfter, tombstoneSet } from './tables.js';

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
])('%s: %s is quadratic', async (_name, workload, make) => {
  const [finding] = await checkCounted(make, { workloads: [workload], budget: 8 }, STEP_MS);
  expect(finding).toMatchObject({ workload, verdict: 'quadratic', hasDefect: false });
  expect(finding.remedies).not.toEqual([]);
  expect(finding.reason).not.toMatch(/seed/);
});

test('a table that is at most half full is not accused for its chance clusters', {
  tags: 'slow',
}, async () => {
  const [finding] = await checkCounted(open({ maxLoad: 0.5 }), { workloads: ['copy'], budget: 0.15 });
  expect(finding.keys).toBeGreaterThan(50_000);
  expect(finding.remedies).toEqual([]);
});

test('a table too slow for the budget is inconclusive, in every workload that it can do', async () => {
  const verdicts = async (make) =>
    (await checkCounted(make, { budget: 1 }, 0.1)).map(({ workload, verdict }) => `${workload} ${verdict}`);
  expect(await verdicts(open({}))).toEqual(['copy inconclusive', 'merge inconclusive']);
  expect(await verdicts(chained({}))).toHaveLength(4);
});

test('tombstones that are never swept are found, and swept ones are not', async () => {
  const evict = async (sweeps) =>
    (
      await checkCounted(
        (spend) => tombstoneSet({ spend, sweeps }),
        { workloads: ['evict'], budget: sweeps ? 0.05 : 2 },
        1e-5,
      )
    )[0];
  const finding = await evict(false);
  expect(finding).toMatchObject({
    verdict: 'quadratic',
    reason: expect.stringMatching(/decays .* 32 turnovers/),
  });
  expect(finding.slowdown).toBeGreaterThan(50);
  expect(finding.remedies[0].name).toBe('sweep-tombstones');
  expect((await evict(true)).remedies).toEqual([]);
});

test('a seed that is only added to the key is named as too weak', async () => {
  let seed = 0;
  const weak = (spend) => {
    const own = mix(++seed);
    return openSet({ spend, home: highBits, hash: (key) => Math.imul(key + own, 0x9e3779b1) >>> 0 });
  };
  const [{ reason, remedies }] = await checkCounted(weak, { workloads: ['copy'], budget: 8 }, STEP_MS);
  expect(reason).toMatch(/a seed may be there and too weakly mixed/);
  expect(remedies.map(({ name }) => name).filter((name) => name.includes('seed'))).toEqual(['mix-seed']);
});

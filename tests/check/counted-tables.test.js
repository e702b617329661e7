// Real tables through the whole check, on a clock that counts their work.
/** @module-tag slow */

import { describe, expect, test } from 'vitest';
import { harmfulSizes } from '../../lab/check/harmful-sizes.js';
import { checkCounted, checkCountedTable, randomFrom } from './clock.js';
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
])('%s: %s is quadratic', async (_name, workload, make) => {
  const [finding] = await checkCounted(make, { workloads: [workload], budget: 12 }, STEP_MS);
  expect(finding).toMatchObject({ workload, verdict: 'quadratic', hasDefect: false });
  expect(finding.remedies).not.toEqual([]);
  expect(finding.reason).not.toMatch(/seed/);
});

test.each([
  ['a hash of four bits', chained({ hash: (key) => key & 15 })],
  ['1,024 buckets for good', chained({ fixedBuckets: 1024 })],
  ['growth by 1,024 slots', open({ maxLoad: 0.5, grow: (slots) => slots + 1024 })],
])('%s is slow in any order, with no claim about high bits', { tags: 'slow' }, async (_name, make) => {
  const { fingerprint, findings } = await checkCountedTable(make, { workloads: ['merge'] }, STEP_MS);
  expect(findings).toMatchObject([{ verdict: 'quadratic', cause: 'any-order' }]);
  expect(findings[0].remedies.map(({ name }) => name)).toContain('geometric-growth');
  expect(fingerprint?.homes).not.toBe('high');
});

test('a fixed hash in a table that starts large is found, with no claim about its bits', {
  tags: 'slow',
}, async () => {
  const { fingerprint, findings } = await checkCountedTable(
    open({ slots: 2 ** 19 }),
    { workloads: ['merge'] },
    1e-5,
  );
  // Its first slow trial has to be stopped, so its growth is not measured.
  expect([fingerprint.homes, findings[0].verdict, findings[0].cause]).toEqual([null, 'superlinear', 'order']);
});

test('a slow table gets a fingerprint from the sizes that it reached', async () => {
  let seed = 0;
  const seeded = (spend) => {
    const own = mix(++seed);
    return openSet({ spend, hash: (key) => mix(key ^ own) });
  };
  expect(await checkCountedTable(seeded, { workloads: ['copy'], budget: 2 }, 1e-3)).toMatchObject({
    fingerprint: { kind: 'unrelated', keys: 3400 },
    notes: [expect.stringContaining('rests on tables of up to 3,400 keys')],
  });
});

test('a table too slow for the budget is inconclusive, in every workload that it can do', async () => {
  const verdicts = async (make) =>
    (await checkCounted(make, { workloads: 'all', budget: 1 }, 0.1)).map(
      ({ workload, verdict }) => `${workload} ${verdict}`,
    );
  expect(await verdicts(open({}))).toEqual(['copy inconclusive', 'merge inconclusive']);
  expect(await verdicts(chained({}))).toHaveLength(4);
});

const evict = async (options, budget, stepMs) =>
  (
    await checkCounted(
      (spend) => tombstoneSet({ spend, ...options }),
      { workloads: ['evict'], budget },
      stepMs,
    )
  )[0];

test('tombstones that are never swept are found', { tags: 'slow' }, async () => {
  const finding = await evict({ sweeps: false }, 40, 1e-5);
  expect(finding).toMatchObject({
    verdict: 'quadratic',
    cause: 'decay',
    reason: expect.stringMatching(/decays .* 32 times/),
  });
  expect(finding.slowdown).toBeGreaterThan(50);
  expect(finding.remedies[1].name).toBe('sweep-tombstones');
});

test('they are found even if the budget allows only one size', async () => {
  expect(await evict({ sweeps: false }, 8, 4e-5)).toMatchObject({ verdict: 'superlinear', cause: 'decay' });
});

test('an insert that gives up among tombstones loses its key, which is a defect', async () => {
  expect(await evict({ sweeps: false, givesUp: true }, 8, 4e-5)).toMatchObject({
    hasDefect: true,
    reason: expect.stringMatching(/lost/),
  });
});

test.each([8, 11, 14])(
  'a table that sweeps them at %d/16, where it grows, is found just below a resize',
  async (sixteenths) => {
    const finding = await evict(
      { sweeps: true, sweepLoad: sixteenths / 16, maxLoad: sixteenths / 16 },
      40,
      1e-4,
    );
    expect(finding).toMatchObject({ verdict: 'quadratic', cause: 'rebuild' });
    expect(Math.log2((finding.keys + 2) / sixteenths) % 1).toBe(0);
    expect(finding.slowdown).toBeGreaterThan(10);
    expect(finding.remedies[1].summary).toMatch(/half full/);
  },
);

test('a table that sweeps them with room to spare is cleared', { tags: 'slow' }, async () => {
  expect(await evict({ sweeps: true }, 0.3)).toMatchObject({ verdict: 'linear', remedies: [] });
});

test('a seed that is only added to the key is named as too weak', async () => {
  let seed = 0;
  const weak = (spend) => {
    const own = mix(++seed);
    return openSet({ spend, home: highBits, hash: (key) => Math.imul(key + own, 0x9e3779b1) >>> 0 });
  };
  const { fingerprint, findings } = await checkCountedTable(
    weak,
    { workloads: ['copy'], budget: 12 },
    STEP_MS,
  );
  expect([fingerprint.kind, findings[0].remedies[1].name]).toEqual(['weak-seed', 'mix-seed']);
});

test('a seed from a clock is shared by tables that are made together', async () => {
  let probes = 0;
  const clocked = (spend) => {
    const seed = mix(Math.floor(probes / 1000));
    const tick = (more) => {
      probes += more;
      spend(more);
    };
    return openSet({ spend: tick, hash: (key) => mix(key ^ seed) });
  };
  const [{ verdict, remedies }] = await checkCounted(clocked, { workloads: ['copy'] }, STEP_MS);
  expect([verdict, remedies[1].summary]).toEqual(['quadratic', expect.stringContaining('not from a clock')]);
});

test('a table with four seeds is found, although most of its trials have no hump', async () => {
  const random = randomFrom(1);
  const few = (spend) => {
    const own = mix(Math.floor(4 * random()) + 1);
    return openSet({ spend, hash: (key) => mix(key ^ own) });
  };
  const { fingerprint, findings } = await checkCountedTable(few, { workloads: ['copy'], budget: 100 }, 4e-4);
  expect([fingerprint.kind, findings[0].verdict]).toEqual(['few-seeds', 'quadratic']);
  expect(findings[0].reason).toContain('about 1 time in 4');
});

describe('the table’s own bulk operation', () => {
  const loop = (target, keys) => {
    for (const key of keys) target.add(key);
  };
  const withBulk = (addAll) =>
    checkCountedTable(open({ home: highBits }), { workloads: ['merge'], budget: 40, addAll }, STEP_MS / 10);

  test('is as slow as the loop if it is that loop', async () => {
    const [{ bulkPoints, sweep }] = (await withBulk(loop)).findings;
    const { keys, ms, controlMs } = harmfulSizes(sweep).worst;
    expect(bulkPoints[0]).toEqual({ keys, ms: expect.closeTo(ms), controlMs: expect.closeTo(controlMs) });
  });

  test('can be healthy, which changes no verdict', async () => {
    const sorted = (target, source) => loop(target, Int32Array.from(source).sort());
    const [{ verdict, bulkSlowdown }] = (await withBulk(sorted)).findings;
    expect([verdict, Math.round(bulkSlowdown)]).toEqual(['quadratic', 1]);
  });

  test.each([
    [() => {}, /not timed\. .* lost/],
    [(target) => target.union(), /not timed\. It threw TypeError/],
  ])('gets a note if it fails: %#', async (addAll, note) => {
    expect(await withBulk(addAll)).toMatchObject({
      notes: [expect.stringMatching(note)],
      findings: [{ verdict: 'quadratic', hasDefect: false, bulkSlowdown: null }],
    });
  });
});

describe('a table that throws', () => {
  const copy = (make) => checkCounted(make, { workloads: ['copy'] });
  const refuse = (isTooMuch) => {
    if (isTooMuch) throw new RangeError('too much');
  };

  test('at a long probe, which only iteration order brings about, has this bug', async () => {
    const [finding] = await copy(() => openSet({ maxLoad: 0.7, spend: (probes) => refuse(probes > 300) }));
    expect(finding).toMatchObject({
      hasDefect: true,
      cause: 'order',
      reason: expect.stringMatching(/iteration order.*RangeError: too much/),
    });
    expect(finding.remedies[1].name).toBe('per-table-seed');
  });

  test.each(['add', Symbol.iterator])(
    'in %s of any large table rejects with its own error',
    async (method) => {
      const make = () => {
        const table = openSet();
        let size = 0;
        return {
          add(key) {
            refuse(++size > 5000 && method === 'add');
            table.add(key);
          },
          [Symbol.iterator]() {
            refuse(size > 5000);
            return table[Symbol.iterator]();
          },
        };
      };
      await expect(copy(make)).rejects.toThrow(RangeError);
    },
  );
});

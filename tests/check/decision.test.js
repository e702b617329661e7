// The search on made-up times, for the kinds of table and of clock of which there is no recording.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkAllTimes, checkTimes, randomFrom } from './clock.js';

const KEY_MS = 5e-5;

/**
 * Speed swings by 1.3 between requests, and the system takes up to 8 ms away about every 20 ms.
 * Until it has warmed up, the subject is 10 times slower.
 */
function noisy(seed) {
  const random = randomFrom(seed);
  return (splits, turn) => {
    const pace = (1 + 0.3 * random()) * (turn < 3 ? 10 : 1);
    return splits.map((ms) => ms * pace + (random() < (ms * pace) / 20 + 1e-4 ? 8 * random() : 0));
  };
}

/** `hump` is the extra cost of a key in a 16th of the work, `slowdown` that of all keys, `base` that of both arms. */
function timesOf(
  { hump = () => 0, slowdown = () => 1, base = () => 1, control = () => 1 },
  disturb = (splits) => splits,
) {
  return ({ workload, arm, keys, steps, splits }, turn) => {
    const [usual, extra] = arm === 'plain' ? [control(keys), 0] : [slowdown(keys), hump(keys)];
    const [splitMs, length] = [
      (KEY_MS * base(keys) * steps) / splits,
      workload === 'evict' ? 2 * keys : keys,
    ];
    const isInHump = (split) => Math.floor((16 * split * steps) / splits / length) === 10;
    return [
      disturb(
        Array(splits)
          .fill()
          .map((_, split) => splitMs * (usual + (isInHump(split) ? extra : 0))),
        turn,
      ),
    ];
  };
}

const decide = (costs, options, disturb) => checkTimes(timesOf(costs, disturb), options);
const hasBug = ({ verdict }) => verdict === 'quadratic' || verdict === 'superlinear';

function loadOf(keys, maxLoad, growth) {
  return keys / (16 * growth ** Math.ceil(Math.log(keys / maxLoad / 16) / Math.log(growth)));
}

const windowed = (from, to, growth, height) => (keys) => {
  const load = loadOf(keys, to, growth);
  return (height(keys) * 4 * Math.max(load - from, 0) * (to - load)) / (to - from) ** 2;
};

/** The cost of a random access, which rises sixfold as the table leaves the caches. */
const cacheMisses = (keys) => 1 + 5 / (1 + 1e6 / keys);
const root = windowed(0.5, 0.875, 2, (keys) => Math.sqrt(keys) / 25);

const QUADRATIC = {
  'a wide window': { hump: windowed(0.5, 0.9, 2, (keys) => keys / 20) },
  'a narrow window that shows only in large tables': { hump: windowed(0.5, 0.55, 2, (keys) => keys / 8000) },
  'the same beside a control that misses the caches': {
    hump: windowed(0.5, 0.55, 2, (keys) => keys / 4000),
    control: cacheMisses,
  },
  'growth by 4': { hump: windowed(0.5, 0.7, 4, (keys) => keys / 500) },
  'growth by 1.5': { hump: windowed(0.65, 0.75, 1.5, (keys) => keys / 100) },
  'growth by 3': { hump: windowed(0.5, 0.7, 3, (keys) => keys / 100) },
  'every step': { slowdown: (keys) => 1 + keys / 500 },
  'any order': { base: (keys) => 1 + keys / 100 },
  'any order, but only in large tables': { base: (keys) => 1 + keys / 60_000 },
  'every step, so slow that the second trial is stopped': { base: () => 20, slowdown: (keys) => keys / 100 },
  'a cap on clusters that comes late': { hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 50, 3000)) },
  'a seed that is dropped in large tables': { hump: (keys) => (keys > 250_000 ? keys / 5000 : 0) },
};

const SUPERLINEAR = {
  'size^1.5 in a window': { hump: root },
  'a steady slowdown of 30': { slowdown: () => 30 },
  'a steady slowdown of 150, whose trial is stopped': { slowdown: () => 150 },
  'a steady slowdown of 30 that starts at 250,000 keys': { slowdown: (keys) => (keys > 250_000 ? 30 : 1) },
  'size^1.5 from 250,000 keys on': { hump: (keys) => (keys > 250_000 ? Math.sqrt(keys) / 50 : 0) },
  'size^1.4': { hump: (keys) => (keys / 30) ** 0.4 },
  'size^1.5 in every step': { slowdown: (keys) => 1 + Math.sqrt(keys) / 50 },
  'size^1.5 with cache misses in the hump and the control': {
    hump: (keys) => root(keys) * Math.sqrt(cacheMisses(keys)),
    control: cacheMisses,
  },
};

const LINEAR = {
  'no slowdown': {},
  'a steady slowdown of 5 with cache misses': { slowdown: () => 5, base: cacheMisses },
  'a slowdown that the caches raise to 2.4': {
    slowdown: (keys) => (keys > 1e6 ? 2.4 : keys > 250_000 ? 1.6 : 1.2),
    base: cacheMisses,
  },
  'a cache cliff in both orders': { base: (keys) => (keys > 40_000 ? 25 : 1) },
  'two cache cliffs': { base: (keys) => (keys > 200_000 ? 7 : keys > 40_000 ? 2.5 : 1) },
  'a cold cache from a million keys on': { hump: (keys) => (keys > 1e6 ? 4 : 0) },
  'a hump too low to feel': { hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 100, 40)) },
  'a hump that the caches raise as size^0.2': { hump: (keys) => keys ** 0.2 },
  'chance clusters, which grow up to 100,000 keys': { hump: (keys) => Math.sqrt(Math.min(keys, 1e5)) / 25 },
};

describe.each([
  ['quadratic', QUADRATIC],
  ['superlinear', SUPERLINEAR],
  ['linear', LINEAR],
])('%s', (right, cases) => {
  test.each(Object.entries(cases))('%s', async (_name, costs) => {
    expect((await decide(costs)).verdict).toBe(right);
    expect((await decide(costs, {}, noisy(1))).verdict).toBe(right);
  });
});

describe('for any table', () => {
  const power = (least, most) =>
    fc.integer({ min: 4 * least, max: 4 * most }).map((quarters) => 2 ** (quarters / 4));
  /** A cost that sets in at one size, grows by some power of the size, and stops at a cap. */
  const costs = fc
    .record({
      from: power(10, 21),
      start: power(-2, 8),
      exponent: fc.constantFrom(0, 0.25, 0.5, 1),
      cap: power(2, 14),
    })
    .map(
      ({ from, start, exponent, cap }) =>
        (keys) =>
          keys < from ? 0 : Math.min(start * (keys / from) ** exponent, cap),
    );
  const tables = fc
    .tuple(costs, fc.constantFrom('window', 'hump', 'slowdown'), fc.boolean())
    .map(([cost, where, missesCaches]) => ({
      ...{
        window: { hump: windowed(0.5, 0.9, 2, cost) },
        hump: { hump: cost },
        slowdown: { slowdown: (keys) => 1 + cost(keys) },
      }[where],
      ...(missesCaches && { base: cacheMisses }),
    }));
  const kinds = fc.constantFrom(undefined, 'shared', 'unrelated', 'insertion');

  test('no finding is linear beside a slowdown of ten', async () => {
    let slow = 0;
    const property = fc.asyncProperty(
      tables,
      kinds,
      power(-4, 5),
      fc.nat(9),
      async (table, kind, budget, seed) => {
        const { verdict, points } = await decide(table, { kind, budget }, noisy(seed + 1));
        if (points.every(({ ms, controlMs }) => ms < 10 * controlMs)) return;
        slow++;
        expect(verdict).not.toBe('linear');
      },
    );
    await fc.assert(property, { numRuns: 40 });
    expect(slow).toBeGreaterThan(5);
  });

  test('a larger budget never takes the bug back', async () => {
    let found = 0;
    const property = fc.asyncProperty(tables, kinds, power(-3, 3), async (table, kind, budget) => {
      if (!hasBug(await decide(table, { kind, budget }))) return;
      found++;
      expect(await decide(table, { kind, budget: 8 * budget })).toSatisfy(hasBug);
    });
    await fc.assert(property, { numRuns: 30 });
    expect(found).toBeGreaterThan(3);
  });
});

test.each(['growth by 4', 'growth by 1.5'])('no budget is so short that %s is cleared', async (name) => {
  const verdicts = new Set();
  for (let budget = 0.001; budget < 10; budget *= 3)
    verdicts.add((await decide(QUADRATIC[name], { budget })).verdict);
  expect(verdicts).toEqual(new Set(['inconclusive', 'quadratic']));
});

test.each([
  [{ hump: (keys) => Math.min(keys / 50, 250) }, /The slowdown stops growing at about 28,672 keys/],
  [
    { hump: (keys) => Math.min(keys / 50, 600) },
    /size\^2\.0 .* and the slowdown stops growing at about 28,672 keys/,
  ],
  [SUPERLINEAR['a steady slowdown of 30'], /30× as long .* does not grow with the size/],
  [{ hump: (keys) => (keys > 250_000 ? keys / 100 : 4) }, /rose suddenly above \d+,\d+ keys/],
  [QUADRATIC['any order'], /slow in any order/],
  [SUPERLINEAR['size^1.5 in every step'], /^1,835,008 keys took .* 28× as long .* size\^1\.5/],
  [LINEAR['a steady slowdown of 5 with cache misses'], /a steady 5\.0×/],
  [{}, /up to 1,196,032 keys \(measured\)\.$/],
])('the reason says what was seen, %#', async (costs, reason) => {
  expect((await decide({ base: () => 0.1, ...costs })).reason).toMatch(reason);
});

test('the profile is the trial behind the verdict, and shows its hump', async () => {
  const { keys, profile, peaks } = await decide(QUADRATIC['a wide window']);
  expect(profile.length).toSatisfy((length) => length >= 50 && length <= 500);
  const { ms, controlMs } = peaks.at(-1);
  expect(profile.at(-1)).toEqual({
    inserted: keys,
    ms: expect.closeTo(ms),
    controlMs: expect.closeTo(controlMs),
  });
  const at = (share) => profile.find(({ inserted }) => inserted >= share * keys);
  expect(at(0.6).ms).toBeCloseTo(at(0.6).controlMs);
  expect(at(0.7).ms / ms).toBeGreaterThan(0.95);
});

test('a mild hump is superlinear however steeply it grows, and is not followed past the first size above a million', async () => {
  const { verdict, exponent, points } = await decide({ hump: (keys) => keys / 45_000 });
  expect([verdict, exponent > 1.75, points.filter(({ keys }) => keys > 2 ** 20).length]).toEqual([
    'superlinear',
    true,
    1,
  ]);
});

test('a clearly quadratic table takes few trials', async () => {
  const { requests, ms } = await decide(QUADRATIC['a wide window']);
  expect(requests.length).toBeLessThan(30);
  expect(ms).toBeLessThan(1000);
});

test('a trial far slower than its control is stopped, and shows slowness but no growth', async () => {
  const cliff = { slowdown: (keys) => (keys > 1e6 ? 200 : 1) };
  const finding = await decide(cliff, { kind: 'unrelated' });
  expect(finding).toMatchObject({
    verdict: 'superlinear',
    exponent: null,
    profile: [],
    limitedByBudget: false,
  });
  expect(finding.reason).toMatch(/over 100× as long .* with the size was not measured/);
  expect(finding.points.map(({ wasStopped }) => wasStopped)).toEqual([...Array(5), true]);
  expect(finding.ms).toBeLessThan(8000);
});

test('a quadratic table whose small trials hide its growth is timed at half the size of a stopped one', async () => {
  // As fastutil before the JIT has compiled it.
  const slowdown = (keys) => (keys < 50_000 ? 20 : keys / 2000);
  const { verdict, keys, points } = await decide({ slowdown }, { kind: 'unrelated' });
  expect([verdict, keys, points.at(-1).wasStopped]).toEqual(['quadratic', 149_504, true]);
});

test('a steady slowdown is shown by its largest trial that finished', async () => {
  const { slowdown, exponent, points, reason } = await decide({ slowdown: () => 150 });
  expect([slowdown, exponent, points.at(-1).wasStopped]).toEqual([
    expect.closeTo(150),
    expect.closeTo(1),
    true,
  ]);
  expect(reason).toMatch(/does not grow with the size/);
});

test('one slow trial with no time to repeat it is reported, with remedies', async () => {
  const finding = await decide(
    { slowdown: (keys) => (keys > 250_000 ? 17 : 1) },
    { kind: 'shared', budget: 0.6 },
  );
  expect(finding).toMatchObject({ verdict: 'inconclusive', keys: 299_008, slowdown: expect.closeTo(17) });
  expect(finding.remedies).not.toEqual([]);
});

test('a hump that turns out to be noise does not hide a real one of the same scale', async () => {
  let noisyRuns = 1;
  const hump = (keys) => (keys === 4256 ? 8 : keys === 4672 || noisyRuns-- <= 0 ? 0 : 50);
  const { search } = await decide({ hump });
  expect([noisyRuns < 1, search.worstTrials[0].keys]).toEqual([true, 4256]);
});

test('one long pause is no evidence', async () => {
  for (const paused of [7, 8]) {
    const pause = (splits, turn) => (turn === paused ? splits.with(0, 60_000) : splits);
    expect((await decide({}, {}, pause)).verdict).toBe('linear');
  }
});

test('a collector’s long pause in a large control is no slowness in any order', async () => {
  let pauses = 1;
  const time = (request) => {
    const [splits] = timesOf({ base: (keys) => (keys > 250_000 ? 2.5 : 1) })(request);
    return [request.keys > 1e6 && pauses-- > 0 ? splits.with(99, 1300) : splits];
  };
  expect((await checkTimes(time, { kind: 'unrelated' })).verdict).toBe('linear');
});

test.each([
  ['plain', /hangs when keys are added in random order/],
  ['iterated', /hangs when it is iterated/],
])('a hang in the %s arm is a defect, within seconds', async (hanging, reason) => {
  const time = (request) => [
    timesOf({})(request)[0],
    request.arm === hanging && request.keys > 5000 ? Infinity : undefined,
  ];
  const finding = await checkTimes(time);
  expect(finding).toMatchObject({ hasDefect: true, keys: 5072, reason: expect.stringMatching(reason) });
  expect(finding.ms).toBeLessThan(4000);
});

test('churn that never ends is put down to tombstones', async () => {
  const time = (request) => [timesOf({})(request)[0], request.workload === 'evict' ? Infinity : undefined];
  const { hasDefect, remedies, ms } = await checkTimes(time, { workload: 'evict' });
  expect([hasDefect, remedies[1].name, ms < 3000]).toEqual([true, 'sweep-tombstones', true]);
});

test('a square that lies in one split is found', async () => {
  const time = (request) => {
    const [splits] = timesOf({})(request);
    return [request.arm === 'plain' ? splits : splits.with(-9, KEY_MS * (request.keys ** 2 / 1000))];
  };
  expect((await checkTimes(time)).verdict).toBe('quadratic');
});

test('a resize that slows both arms is no hump', async () => {
  const resize = (splits) => splits.with(splits.length >> 1, 0.3 * splits.length * splits[0]);
  expect(await decide({}, {}, resize)).toMatchObject({ verdict: 'linear', remedies: [] });
});

test('it takes 50,000 keys to clear a table, and a finding says whether the budget set its limit', async () => {
  expect(await decide({}, { budget: 0.06 })).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/Time ran out at 18,688/),
  });
  expect(await decide({}, { budget: 0.15 })).toMatchObject({
    verdict: 'linear',
    keys: 74_752,
    limitedByBudget: true,
  });
  expect(await decide({})).toMatchObject({
    limitedByBudget: false,
    reason: expect.not.stringMatching(/budget/),
  });
});

test.each(['size^1.4', 'size^1.5 in a window'])(
  'a mild hump, %s, is in doubt until a million keys',
  async (name) => {
    expect((await decide(SUPERLINEAR[name], { budget: 0.35 })).verdict).toBe('inconclusive');
  },
);

test('a table whose slow steps may hide a hump is not cleared early, unlike one that has none', async () => {
  const slow = { base: () => 170 };
  expect((await decide({ ...slow, hump: (keys) => keys / 80_000 }, { budget: 20 })).verdict).toBe(
    'inconclusive',
  );
  expect(await decide(slow, { budget: 20 })).toMatchObject({ verdict: 'linear', limitedByBudget: true });
});

test('a control that has just risen steeply clears nothing when the budget ends', async () => {
  const rising = { base: (keys) => (keys > 250_000 ? 12 : 1) };
  expect((await decide(rising, { kind: 'unrelated', budget: 1.2 })).verdict).toBe('inconclusive');
  expect((await decide(rising, { kind: 'unrelated' })).verdict).toBe('linear');
});

test('four quadratic workloads share one budget, and keep within it', async () => {
  const { findings, ms } = await checkAllTimes(timesOf(QUADRATIC['every step']), {
    workloads: 'all',
    budget: 5,
  });
  expect(findings.map(({ verdict }) => verdict)).toEqual(Array(4).fill('quadratic'));
  expect(ms).toBeLessThan(5000);
});

/** Adds `ms(request)` to a different split of each run in iteration order. */
const withMovingDelay = (ms) => (request, turn) => {
  const [splits] = timesOf({})(request);
  return [request.arm === 'plain' ? splits : splits.with(turn, ms(request))];
};

test('a slowdown that lies in a different split in each run is not taken for noise', async () => {
  expect(await checkTimes(withMovingDelay(({ keys }) => keys / 1000))).toSatisfy(hasBug);
});

test('a short pause in every run is taken for noise', async () => {
  expect((await checkTimes(withMovingDelay(() => 40))).verdict).toBe('linear');
});

test.each([3, 12])('a machine that gets %d times as slow during the check accuses no table', async (load) => {
  const random = randomFrom(1);
  // Other processes take turns of 200 splits' length, in the largest trials only.
  const time = (request) => {
    const [splits] = timesOf({ base: (keys) => (keys > 1e6 ? 12 : keys > 250_000 ? 4 : 1) })(request);
    return [splits.map((ms) => (request.keys > 1e6 && random() < (load - 1) / 200 ? 200 * ms : ms))];
  };
  const { verdict, points } = await checkTimes(time, { kind: 'insertion', budget: 400 });
  expect([verdict, points.every(({ ms, controlMs }) => ms < 2 * controlMs)]).toEqual(['linear', true]);
});

test('a clock that ticks every 0.5 ms still shows a square, and is named where it clears nothing', async () => {
  let ms = 0;
  const read = () => Math.floor(2 * ms) / 2;
  const coarse = (splits) =>
    splits.map((split) => {
      const start = read();
      ms += split;
      return read() - start;
    });
  expect((await decide(QUADRATIC['every step'], {}, coarse)).verdict).toBe('quadratic');
  expect((await decide(QUADRATIC['a wide window'], {}, coarse)).verdict).toBe('quadratic');
  for (const costs of [{}, { base: () => 0 }]) {
    expect(await decide(costs, {}, coarse)).toMatchObject({
      verdict: 'inconclusive',
      reason: expect.stringMatching(/clock ticks too seldom/),
    });
  }
});

describe('with a fingerprint', () => {
  test.each(['unrelated', 'insertion'])('%s orders need one size in each span', async (kind) => {
    const { verdict, points } = await decide({}, { kind });
    expect([verdict, points.map(({ keys }) => keys)]).toEqual([
      'linear',
      [4672, 18_688, 74_752, 299_008, 1_196_032],
    ]);
  });

  test.each([
    ['any order', 'any-order', 'better-hash'],
    ['a seed that is dropped in large tables', 'order', 'per-table-seed'],
  ])('unrelated orders do not excuse %s', async (name, cause, remedy) => {
    const finding = await decide(QUADRATIC[name], { kind: 'unrelated' });
    expect([finding.verdict, finding.cause, finding.remedies[1].name]).toEqual(['quadratic', cause, remedy]);
  });

  test.each([
    ['quadratic', QUADRATIC['a wide window']],
    ['superlinear', { hump: (keys) => Math.sqrt(keys) / 25 }],
  ])('where seeds are few, a hump in one try of 16 is %s', async (right, costs) => {
    let tries = 0;
    const time = (request) => timesOf(request.arm === 'iterated' && ++tries % 16 === 0 ? costs : {})(request);
    const { verdict, reason } = await checkTimes(time, { kind: 'few-seeds', seeds: 64 });
    expect([verdict, reason]).toEqual([right, expect.stringMatching(/about 1 time in 64 .* up to 16 pairs/)]);
  });

  test('a hump that needs a rare pair of seeds is not lost when its trial is repeated', async () => {
    let runs = 0;
    const time = (request) =>
      timesOf(request.arm === 'iterated' && ++runs % 64 === 0 ? QUADRATIC['every step'] : {})(request);
    expect(await checkTimes(time, { kind: 'few-seeds', seeds: 64 })).toSatisfy(hasBug);
  });

  test('with many seeds, two tables that share one are too rare to try for', async () => {
    const { requests, reason } = await decide({}, { kind: 'few-seeds', seeds: 256 });
    expect(requests.filter(({ arm }) => arm === 'iterated')).toHaveLength(requests.length / 2);
    expect(reason).toMatch(/about 1 time in 256 \(estimated\)\.$/);
  });
});

test('one slow split near the start, such as a resize, is not the peak of a hump', async () => {
  const time = (request) => {
    const [splits] = timesOf(SUPERLINEAR['size^1.5 in a window'])(request);
    return [request.arm === 'plain' ? splits : splits.with(10, (splits[10] * request.keys) / 2000)];
  };
  expect((await checkTimes(time)).verdict).toBe('superlinear');
});

test('a few slow steps in a slow table do not hold back a linear verdict', async () => {
  const time = (request) => {
    const [splits] = timesOf({ base: () => 170 })(request);
    return [request.arm === 'plain' ? splits : splits.map((ms, i) => (i >= 20 && i < 30 ? 3 * ms : ms))];
  };
  expect(await checkTimes(time, { budget: 20 })).toMatchObject({ verdict: 'linear', limitedByBudget: true });
});

describe('a control that gets slower', () => {
  test('is timed again, in case the machine was slow for a moment', async () => {
    let slowRuns = 1;
    const time = (request) =>
      timesOf({ base: () => (request.keys > 1e4 && slowRuns-- > 0 ? 100 : 20) })(request);
    expect((await checkTimes(time, { kind: 'unrelated', budget: 20 })).verdict).toBe('linear');
  });

  test('is not timed again if the budget has no room for that', async () => {
    const base = (keys) => (keys > 250_000 ? 60 : 1);
    expect(await decide({ base }, { kind: 'unrelated', budget: 2.5 })).toMatchObject({ cause: 'any-order' });
  });

  test('as it outgrows the caches at a million keys needs no larger trial', async () => {
    const base = (keys) => (keys > 1e6 ? 8 : 2);
    expect(await decide({ base }, { kind: 'unrelated' })).toMatchObject({
      verdict: 'linear',
      keys: 1_196_032,
    });
  });

  test('as the square is never cleared, even while a step is cheaper than a cache miss', async () => {
    expect((await decide({ base: (keys) => 0.01 + keys / 2e6 })).verdict).toBe('inconclusive');
  });

  test('by less than the square is followed up to eight million keys, and then left in doubt', async () => {
    const base = (keys) => (keys / 1e5) ** 0.6;
    expect(await decide({ base }, { kind: 'unrelated', budget: 600 })).toMatchObject({
      verdict: 'inconclusive',
      keys: 4_784_128,
      limitedByBudget: false,
    });
  });
});

test('a slow verdict ends the search once its trial takes a second', async () => {
  const finding = await decide({ base: () => 10, slowdown: () => 30 }, { budget: 600 });
  expect(finding).toMatchObject({ verdict: 'superlinear', keys: 74_752 });
});

test('a slowdown that rose only in the smallest tables does not count as growing', async () => {
  const slowdown = (keys) => (keys < 1e4 ? 3 : 5);
  expect((await decide({ slowdown, base: cacheMisses })).verdict).toBe('linear');
});

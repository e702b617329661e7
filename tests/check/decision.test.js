// The search on made-up times, for the kinds of table and of clock of which there is no recording.
import { describe, expect, test } from 'vitest';
import { withTrial } from '../../lab/check/timing/timing.js';
import { trendOf } from '../../lab/check/timing/trend.js';
import { checkModel, checkTimes, randomFrom } from './clock.js';

const KEY_MS = 5e-5;
const SEEDS = [1, 3];

/**
 * Speed swings by 1.6 between requests, and the system takes up to 8 ms away about every 20 ms.
 * Until it has warmed up, the subject is 10 times slower.
 */
function noisy(seed) {
  const random = randomFrom(seed);
  return (splits, request) => {
    const pace = (1 + 0.6 * random()) * (request < 40 * seed ? 10 : 1);
    return splits.map((ms) => ms * pace + (random() < (ms * pace) / 20 + 0.001 ? 8 * random() : 0));
  };
}

/** `hump` is the extra cost of a key in one lap, `slowdown` that of all laps, `base` that of both arms. */
function stepMsOf({ hump = () => 0, slowdown = () => 1, base = () => 1, control = () => 1 }) {
  return ({ arm, keys }, along) =>
    KEY_MS *
    base(keys) *
    (arm === 'plain' ? control(keys) : slowdown(keys) + (Math.floor(32 * along) === 20 ? hump(keys) : 0));
}

const decide = (costs, noise, budget) => checkModel(stepMsOf(costs), { workloads: ['copy'], budget }, noise);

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
  'every lap': { slowdown: (keys) => 1 + keys / 500 },
  'any order': { base: (keys) => 1 + keys / 100 },
};

const SUPERLINEAR = {
  'size^1.5 in a window': { hump: root },
  'size^1.4': { hump: (keys) => (keys / 30) ** 0.4 },
  'size^1.5 in every lap': { slowdown: (keys) => 1 + Math.sqrt(keys) / 50 },
  'size^1.5 with cache misses in the hump and the control': {
    hump: (keys) => root(keys) * Math.sqrt(cacheMisses(keys)),
    control: cacheMisses,
  },
};

const LINEAR = {
  'no slowdown': {},
  'a constant slowdown of 30': { slowdown: () => 30 },
  'a constant slowdown with cache misses': { slowdown: () => 8, base: cacheMisses },
  'a slowdown that sets in at one size': { slowdown: (keys) => (keys > 40_000 ? 20 : 1) },
  'a cache cliff in both orders': { base: (keys) => (keys > 40_000 ? 25 : 1) },
  'a cap on clusters': { hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 100, 60)) },
  'a cost that depends on the load alone': { slowdown: (keys) => 1 / (1 - loadOf(keys, 0.9, 2)) ** 2 },
};

describe.each([
  ['quadratic', QUADRATIC],
  ['superlinear', SUPERLINEAR],
  ['linear', LINEAR],
])('%s', (right, cases) => {
  test.each(Object.entries(cases))('%s', async (_name, costs) => {
    expect((await decide(costs)).verdict).toBe(right);
    const verdicts = [];
    for (const seed of SEEDS) verdicts.push((await decide(costs, noisy(seed))).verdict);
    expect(verdicts.filter((verdict) => verdict !== right)).toBeOneOf([[], ['inconclusive']]);
  });
});

test.each(['growth by 4', 'growth by 1.5'])('no budget is so short that %s is misjudged', async (name) => {
  const verdicts = new Set();
  for (let budget = 0.001; budget < 10; budget *= 2.5) {
    verdicts.add((await decide(QUADRATIC[name], undefined, budget)).verdict);
  }
  expect(verdicts).toEqual(new Set(['inconclusive', 'quadratic']));
});

test('a hump that meets its cap only at 150,000 keys is not called quadratic once it is flat', async () => {
  const capped = { hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 50, 3000)) };
  expect((await decide(capped, undefined, 120)).verdict).toBe('linear');
  for (const budget of [15, 20]) {
    const { verdict, points } = await decide(capped, undefined, budget);
    expect(points.at(-1).keys).toBeGreaterThan(300_000);
    expect(verdict).not.toBe('quadratic');
  }
});

test('a square is none if its hump comes again at twice the size, and is no higher', () => {
  // The worst laps of tsl::robin_set at a 90% limit, in ns a step. Its cap lies just past 105,545 keys.
  const humps = { 6597: 6400, 26386: 25_600, 52773: 38_400, 105545: 102_100 };
  const verdictWith = (next) => {
    const all = Object.entries({ ...humps, 211090: next }).map(([keys, ns]) => ({
      ...{ timing: { keys: Number(keys) }, stepMs: ns / 1e6 },
      ...{ excess: ns / 46, height: ns / 23 },
    }));
    return trendOf(all, 'order', 211_090, 4).verdict;
  };
  // A table that grows fourfold has no hump there at all.
  expect([74_500, 50].map(verdictWith)).toEqual(['inconclusive', 'quadratic']);
});

test('a table that is slow in any order is told to mend its hash, not its seed', async () => {
  const { reason, remedies } = await decide(QUADRATIC['any order']);
  expect(reason).toMatch(/slow in any order/);
  expect(remedies[0].name).toBe('better-hash');
});

test('superlinear growth is followed to a million keys, and gives the slowdown there', async () => {
  const { keys, slowdown, reason, remedies } = await decide(SUPERLINEAR['size^1.5 in every lap']);
  expect(keys).toBeGreaterThan(1_000_000);
  expect(slowdown).toBeCloseTo(1 + Math.sqrt(keys) / 50);
  expect(reason).toContain('size^1.5');
  expect(remedies.map(({ name }) => name)).toEqual(expect.arrayContaining(['per-table-seed', 'mix-seed']));
});

test.each([
  ['no slowdown', /keys \(measured\)\.$/],
  ['a constant slowdown of 30', /constant slowdown of about 30×/],
  ['a cap on clusters', /bounded hump: .* work took (59|60)/],
])('the reason for %s says so', async (name, reason) => {
  expect(await decide(LINEAR[name])).toMatchObject({ reason: expect.stringMatching(reason), remedies: [] });
});

test.each([
  [2.9, 'linear'],
  [12.5, 'superlinear'],
])('a hump that grows to %d laps at the largest size is %s', async (height, verdict) => {
  expect((await decide({ hump: (keys) => height * Math.sqrt(keys / 1.6e6) })).verdict).toBe(verdict);
});

test('a hump that the caches raise as size^0.25 is linear', async () => {
  expect((await decide({ hump: (keys) => keys ** 0.25 })).verdict).toBe('linear');
});

test('a hump that doubles once, at the edge of a cache, is not taken for growth', async () => {
  expect((await decide({ hump: (keys) => (keys > 800_000 ? 22 : 10) })).verdict).toBe('inconclusive');
});

test('a resize that slows both arms is no hump', async () => {
  const resizing = ({ keys }, along) => KEY_MS * (along === 0.5 ? keys / 10 : 1);
  const { verdict, reason } = await checkModel(resizing, { workloads: ['copy'], budget: 2 });
  expect([verdict, reason]).toEqual(['linear', expect.not.stringContaining('hump')]);
});

test('it takes 50,000 keys to clear a table', async () => {
  const outcomes = [];
  for (const budget of [0.05, 0.07, 0.09]) outcomes.push(await decide({}, undefined, budget));
  for (const { keys, verdict } of outcomes) expect(verdict).toBe(keys < 50_000 ? 'inconclusive' : 'linear');
  expect(outcomes[0].reason).toMatch(/Time ran out/);
  expect(outcomes.at(-1).verdict).toBe('linear');
});

test('a clock that gives only zeros clears nothing', async () => {
  expect(await decide({ base: () => 0 })).toMatchObject({
    verdict: 'inconclusive',
    slowdown: null,
    reason: expect.stringMatching(/needs a clock/),
  });
});

test('the arms take turns to go first', async () => {
  const { requests } = await decide({}, undefined, 0.001);
  expect(requests.slice(0, 4).map(({ arm }) => arm)).toEqual(['iterated', 'plain', 'plain', 'iterated']);
});

test('the ladder has 8 rungs a doubling, then 4 once trials are dear, or 1 along a peak', async () => {
  const rungs = ({ points }, from) => points.filter(({ keys }) => keys > from && keys <= 2 * from).length;
  const [healthy, slow] = [await decide({ base: () => 4 }), await decide({ hump: root, base: () => 4 })];
  expect([rungs(healthy, 1024), rungs(healthy, 2 ** 19), rungs(slow, 2 ** 19)]).toEqual([8, 4, 1]);
});

test('four quadratic workloads share one budget, and keep within it', async () => {
  const { findings, ms } = await checkModel(stepMsOf(QUADRATIC['every lap']), { budget: 5 });
  expect(findings.map(({ verdict }) => verdict)).toEqual(Array(4).fill('quadratic'));
  expect(ms).toBeLessThan(5000);
});

test('a quadratic copy is followed further than a drain, in case of a cap, unless it is grave', async () => {
  const lastMs = async (workload, steepness) => {
    const stepMs = stepMsOf({ slowdown: (keys) => 1 + keys * steepness });
    return (await checkModel(stepMs, { workloads: [workload], budget: 400 })).points.at(-1).ms;
  };
  expect(await lastMs('copy', 1 / 8000)).toBeGreaterThan(1500);
  expect(await lastMs('drain', 1 / 8000)).toBeLessThan(1000);
  expect(await lastMs('copy', 1 / 100)).toBeLessThan(1000);
});

test('a workload in doubt may take half of the budget, and a healthy one only its share', async () => {
  const copiedMs = async (costs) => {
    const { requests } = await checkModel(stepMsOf(costs), { budget: 1 });
    const copies = requests.slice(
      0,
      requests.findIndex(({ workload }) => workload === 'merge'),
    );
    const meanMs = (request) => stepMsOf(costs)(request, 0) * request.steps;
    return copies.reduce((ms, request) => ms + meanMs(request), 0);
  };
  expect(await copiedMs({ slowdown: (keys) => 1 + Math.sqrt(keys) / 10 })).toSatisfy(
    (ms) => ms > 250 && ms < 500,
  );
  expect(await copiedMs({})).toBeLessThan(250);
});

test('superlinear growth stands if only its last doubling is uneven', async () => {
  const hump = (keys) => (Math.sqrt(keys) / 25) * (keys > 1.4e6 ? 0.65 : 1);
  const { verdict, points } = await decide({ hump });
  expect([verdict, points.at(-1).keys < 3e6]).toEqual(['superlinear', true]);
});

test('a table that is a little worse than quadratic still keeps within the budget', async () => {
  const steep = { slowdown: (keys) => 1 + (keys / 500) ** 1.4 };
  for (let budget = 2; budget < 10; budget *= 1.25) {
    expect((await decide(steep, undefined, budget)).ms).toBeLessThan(1000 * budget);
  }
});

test('each split keeps its best time over the trials', () => {
  const slowAt = (split) => ({ iterated: Array(96).fill(1).with(split, 50), plain: Array(96).fill(1) });
  const size = { keys: 960, steps: 960 };
  expect(withTrial(size, slowAt(7), withTrial(size, slowAt(8)))).toMatchObject({ trials: 2, ms: 96 });
});

test('after a long warm-up, the lower peaks are timed again, and clear no square if they cannot be', async () => {
  expect((await decide(QUADRATIC['growth by 1.5'], noisy(5))).verdict).toBe('quadratic');
  expect((await decide(QUADRATIC['growth by 3'], noisy(6))).verdict).toBe('inconclusive');
});

test('a square that takes no time to speak of is not called one', async () => {
  expect((await decide(LINEAR['a cap on clusters'], undefined, 0.03)).verdict).toBe('inconclusive');
});

test('a hump that grows only up to 100,000 keys, as chance clusters do, is not called superlinear', async () => {
  const chance = { hump: (keys) => Math.sqrt(Math.min(keys, 100_000)) / 25 };
  expect((await decide(chance, undefined, 0.4)).verdict).toBe('inconclusive');
  expect((await decide(chance)).verdict).toBe('linear');
});

test('a table that was quadratic is not called superlinear when its growth eases', async () => {
  const hump = (keys) => Math.min(keys / 100, Math.sqrt(8 * keys));
  expect((await decide({ hump })).verdict).toBe('inconclusive');
});

test('a finding says whether the budget set its limit', async () => {
  expect(await decide({}, undefined, 0.1)).toMatchObject({
    verdict: 'linear',
    limitedByBudget: true,
    reason: expect.stringMatching(/budget ended the search at \d\d,\d+ keys/),
  });
  expect(await decide({})).toMatchObject({
    limitedByBudget: false,
    reason: expect.not.stringMatching(/budget/),
  });
});

test('a hump that hardly shows in the total is failed by the figure of its lap', async () => {
  const mild = { slowdown: () => 0.6, hump: (keys) => Math.sqrt(keys) / 100 };
  const { verdict, slowdown, worstLap, reason } = await decide(mild);
  expect([verdict, slowdown < 1, Math.round(worstLap)]).toEqual(['superlinear', true, 12]);
  expect(reason).toMatch(/took 1[12](\.\d)?× the usual time, and grew as size\^1\.5/);
  expect(reason).not.toMatch(/as long/);
});

test('a clock that ticks every 0.5 ms still shows a square, and is named where it clears nothing', async () => {
  const coarse = () => {
    let ms = 0;
    const read = () => Math.floor(2 * ms) / 2;
    return (splits) =>
      splits.map((split) => {
        const start = read();
        ms += split;
        return read() - start;
      });
  };
  expect((await decide(QUADRATIC['every lap'], coarse())).verdict).toBe('quadratic');
  expect((await decide(QUADRATIC['a wide window'], coarse())).verdict).toBe('quadratic');
  expect(await decide({}, coarse())).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/clock ticks too seldom/),
  });
});

describe('with a fingerprint', () => {
  /** `costsOf` may give other costs for each request. */
  const decideFor = (kind, costsOf) =>
    checkTimes(
      (request, pass) => {
        const stepMs = stepMsOf(costsOf(request));
        const splits = Array.from(
          { length: 96 },
          (_, split) => (stepMs(request, split / 96) * request.steps) / 96,
        );
        pass(splits.reduce((sum, ms) => sum + ms));
        return splits;
      },
      { workload: 'copy', kind, budget: 30 },
    );

  test.each(['unrelated', 'insertion'])('%s orders clear a table on a short ladder', async (kind) => {
    const { verdict, keys, points } = await decideFor(kind, () => ({}));
    expect([verdict, keys, points.length]).toEqual(['linear', 273_750, 14]);
  });

  test.each(['any order', 'every lap'])('unrelated orders do not excuse a square in %s', async (name) => {
    expect((await decideFor('unrelated', () => QUADRATIC[name])).verdict).toBe('quadratic');
  });

  test('a shared order condemns nothing alone', async () => {
    expect((await decideFor('shared', () => ({}))).verdict).toBe('linear');
  });

  test.each([
    ['quadratic', QUADRATIC['a wide window']],
    ['superlinear', SUPERLINEAR['size^1.5 in a window']],
    ['linear', {}],
  ])('where seeds are few, a hump in one trial of eight is %s', async (right, costs) => {
    const random = randomFrom(1);
    const { verdict, reason } = await decideFor('few-seeds', () => (random() < 1 / 8 ? costs : {}));
    expect([verdict, reason]).toEqual([right, expect.stringContaining('about 1 time in 32')]);
  });

  test.each([
    [10, 'linear', /One trial had a hump: at 68,438 keys/],
    [500, 'inconclusive', /At 68,438 keys.* came too seldom/],
  ])('where seeds are few, a lone hump of %d laps is reported', async (height, right, words) => {
    const { verdict, reason } = await decideFor('few-seeds', ({ keys }) => ({
      hump: () => (keys === 68_438 ? height : 0),
    }));
    expect([verdict, reason]).toEqual([right, expect.stringMatching(words)]);
  });
});

// The search on made-up times, so that every kind of growth and of noise can be tried at no cost.
import { describe, expect, test } from 'vitest';
import { trendOf } from '../../lab/check/trend.js';
import { checkModel, randomFrom } from './clock.js';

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

const decide = (costs, noise, budget = costs.budget) =>
  checkModel(stepMsOf(costs), { workloads: ['copy'], budget }, noise);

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
  'a cap that is met only at 150,000 keys': {
    hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 50, 3000)),
    budget: 120,
  },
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

test('a hump is not called quadratic once its last doubling was flat', async () => {
  const capped = LINEAR['a cap that is met only at 150,000 keys'];
  for (const budget of [8, 11, 15]) {
    const { verdict, points } = await decide(capped, undefined, budget);
    expect(points.at(-1).keys).toBeGreaterThan(300_000);
    expect(verdict).not.toBe('quadratic');
  }
});

test('a table that is slow in any order is told to mend its hash, not its seed', async () => {
  const { reason, remedies } = await decide(QUADRATIC['any order']);
  expect(reason).toMatch(/slow in any order/);
  expect(remedies[0].name).toBe('better-hash');
});

test('superlinear growth is followed to millions of keys, and gives the slowdown there', async () => {
  const { keys, slowdown, reason, remedies } = await decide(SUPERLINEAR['size^1.5 in every lap']);
  expect(keys).toBeGreaterThan(1_500_000);
  expect(slowdown).toBeCloseTo(1 + Math.sqrt(keys) / 50);
  expect(reason).toContain('size^1.5');
  expect(remedies.map(({ name }) => name)).toEqual(expect.arrayContaining(['per-table-seed', 'mix-seed']));
});

test.each([
  ['no slowdown', /keys \(measured\)\.$/],
  ['a constant slowdown of 30', /constant slowdown of about 30×/],
  ['a cap on clusters', /bounded hump: .* worst lap was (59|60)/],
])('the reason for %s says so', async (name, reason) => {
  expect(await decide(LINEAR[name])).toMatchObject({ reason: expect.stringMatching(reason), remedies: [] });
});

test.each([
  [2.9, 'linear'],
  [12.5, 'superlinear'],
])('a hump that grows to %d laps at the largest size is %s', async (height, verdict) => {
  expect((await decide({ hump: (keys) => height * Math.sqrt(keys / 1.6e6) })).verdict).toBe(verdict);
});

test('a resize that slows both arms is no hump', async () => {
  const resizing = ({ keys }, along) => KEY_MS * (along === 0.5 ? keys / 10 : 1);
  const { verdict, reason } = await checkModel(resizing, { workloads: ['copy'], budget: 2 });
  expect([verdict, reason]).toEqual(['linear', expect.not.stringContaining('hump')]);
});

test('it takes 50,000 keys to clear a table', async () => {
  const outcomes = [];
  for (const budget of [0.05, 0.06, 0.07, 0.08]) outcomes.push(await decide({}, undefined, budget));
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

// Rules that only a rare run of noise calls on, each on peaks that differ from a clear case in one way.
describe('the rules of a trend', () => {
  const KEYS = [1 / 16, 1 / 4, 1 / 2, 1].map((share) => share * 1e6);

  /** Each list has a value for a sixteenth, a quarter, a half and all of a million keys. */
  function verdictOn({ excess, ratio = excess, time = ratio, ms = [9, 30, 60, 120], controlMs = ms }) {
    const timings = KEYS.map((keys, i) => ({
      keys,
      steps: keys,
      ms: ms[i],
      controlMs: controlMs[i],
      isReadable: true,
      order: { excess: excess[i], ratio: ratio[i], stepMs: time[i] },
    }));
    return trendOf(timings, 'order', 1e6).verdict;
  }
  const [flat, square, root] = [
    [100, 100, 100, 100],
    [100, 400, 800, 1600],
    [100, 200, 283, 400],
  ];
  const plain = { excess: flat, ms: [40, 625, 2500, 10_000], controlMs: [6, 25, 50, 100] };

  test.each([
    ['quadratic', 'a square', { excess: square }],
    ['inconclusive', 'a square that takes 49 ms', { excess: square, ms: [3, 12, 24, 49] }],
    ['inconclusive', 'a square with one shallow rise', { excess: [100, 210, 600, 1600] }],
    ['inconclusive', 'a square whose last doubling is shallow', { excess: [100, 400, 1200, 1600] }],
    [
      'quadratic',
      'a square that a slower yardstick partly hides',
      { excess: [100, 280, 470, 790], time: square },
    ],
    ['superlinear', 'size^1.5', { excess: root }],
    [
      'superlinear',
      'the same with a time that the caches square',
      { excess: [100, 140, 165, 200], ratio: [100, 300, 520, 900], time: square },
    ],
    ['inconclusive', 'the same with a square in the whole time', { excess: root, ms: [1, 16, 64, 256] }],
    ['inconclusive', 'growth that has only begun', { excess: [100, 100, 150, 250] }],
    ['inconclusive', 'growth with only one notable peak', { excess: [2.4, 3.9, 5, 7] }],
    ['inconclusive', 'growth that has stopped', { excess: [100, 250, 400, 399], ratio: [10, 25, 40, 39] }],
    ['linear', 'an excess under 4', { excess: [1.1, 1.8, 2.6, 3.9] }],
    ['linear', 'a flat last rise', { excess: [100, 400, 420, 440] }],
    ['quadratic', 'a plain square', plain],
    ['linear', 'the same with a mild slowdown', { ...plain, controlMs: [12, 50, 100, 200] }],
    ['linear', 'the same in both arms', { ...plain, controlMs: [0.4, 6.25, 25, 100] }],
    ['linear', 'the same in one doubling only', { ...plain, ms: [40, 900, 2500, 10_000] }],
  ])('%s: %s', (verdict, _name, peaks) => {
    expect(verdictOn(peaks)).toBe(verdict);
  });
});

test('a quadratic copy is followed to 500,000 keys, and a drain until it takes half a second', async () => {
  const stepMs = stepMsOf({ slowdown: (keys) => 1 + keys / 4000 });
  const { findings } = await checkModel(stepMs, { workloads: ['copy', 'drain'], budget: 400 });
  const [copy, drain] = findings.map(({ points }) => points.at(-1));
  expect([Math.floor(copy.keys / 500_000), drain.ms >= 500 && drain.ms < 2000]).toEqual([1, true]);
});

test('a workload in doubt may take half of the budget, and a healthy one only its share', async () => {
  const copied = async (costs) => {
    const { points } = await checkModel(stepMsOf(costs), { budget: 4 });
    return points.at(-1).keys;
  };
  const alone = async (costs, budget) => (await decide(costs, undefined, budget)).points.at(-1).keys;
  const bad = QUADRATIC['a wide window'];
  expect(await copied(bad)).toBe(await alone(bad, 2));
  expect(await copied({})).toBeLessThan(await alone({}, 2));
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

test('each split keeps its best time over the trials', async () => {
  const firstTrials = new Set();
  const disturbed = ({ arm, keys }) => {
    const isFirst = arm === 'iterated' && !firstTrials.has(keys);
    if (isFirst) firstTrials.add(keys);
    return KEY_MS * (isFirst ? 50 : 1);
  };
  const { points } = await checkModel(disturbed, { workloads: ['copy'], budget: 0.01 });
  expect(points[0].ms / points[0].controlMs).toBeCloseTo(1);
});

test('a table that was quadratic is not called superlinear when its growth eases', async () => {
  const hump = (keys) => Math.min(keys / 100, Math.sqrt(8 * keys));
  expect((await decide({ hump })).verdict).toBe('inconclusive');
});

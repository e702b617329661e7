// The search on made-up times, so that every kind of growth and of noise can be tried at no cost.
import { describe, expect, test } from 'vitest';
import { conclude } from '../../lab/check/finding.js';
import { Search } from '../../lab/check/search.js';
import { LAPS } from '../../lab/check/trial.js';
import { randomFrom } from './clock.js';

const KEY_MS = 1e-4;
const SEEDS = Array.from({ length: 8 }, (_, i) => i + 1);

/** Speed swings by 1.6 between the arms of a trial, and one split in 30 is interrupted for up to 20 ms. */
function noisy(seed) {
  const random = randomFrom(seed);
  return (splits) => {
    const pace = 1 + 0.6 * random();
    return splits.map((ms) => ms * pace + (random() < 1 / 30 ? 20 * random() : 0));
  };
}

/** `hump` is the extra cost of a key in one lap, `slowdown` that of all laps, `base` that of both arms. */
function decide(
  { hump = () => 0, slowdown = () => 1, base = () => 1 },
  noise = (splits) => splits,
  trials = 1e4,
) {
  function* trial(keys) {
    yield;
    const ms = (KEY_MS * keys * base(keys)) / LAPS;
    const workload = Array.from(
      { length: LAPS },
      (_, lap) => ms * (slowdown(keys) + (lap === 20 ? hump(keys) : 0)),
    );
    return { workload: noise(workload), control: noise(Array(LAPS).fill(ms)) };
  }
  const search = new Search(trial, { rung: 1.07, goal: 160_000 });
  for (const _step of search.run()) if (--trials < 0) break;
  return conclude('copy', search);
}

function loadOf(keys, maxLoad, growth) {
  return keys / (16 * growth ** Math.ceil(Math.log(keys / maxLoad / 16) / Math.log(growth)));
}

const windowed = (from, to, growth, height) => (keys) => {
  const load = loadOf(keys, to, growth);
  return (height(keys) * 4 * Math.max(load - from, 0) * (to - load)) / (to - from) ** 2;
};

const QUADRATIC = {
  'a wide window': { hump: windowed(0.5, 0.9, 2, (keys) => keys / 20) },
  'a narrow window that shows only in large tables': { hump: windowed(0.5, 0.55, 2, (keys) => keys / 8000) },
  'growth by 4': { hump: windowed(0.5, 0.7, 4, (keys) => keys / 500) },
  'growth by 1.5': { hump: windowed(0.65, 0.75, 1.5, (keys) => keys / 100) },
  'growth by 3': { hump: windowed(0.5, 0.7, 3, (keys) => keys / 100) },
  'every lap': { slowdown: (keys) => 1 + keys / 500 },
  'any order': { base: (keys) => 1 + keys / 100 },
};

const NOT_QUADRATIC = {
  'no slowdown': {},
  'a constant slowdown of 30': { slowdown: () => 30 },
  'a slowdown that sets in at one size': { slowdown: (keys) => (keys > 40_000 ? 20 : 1) },
  'a cache cliff in both orders': { base: (keys) => (keys > 40_000 ? 25 : 1) },
  'a cap on clusters': { hump: windowed(0.5, 0.9, 2, (keys) => Math.min(keys / 100, 60)) },
  'a cost that depends on the load alone': { slowdown: (keys) => 1 / (1 - loadOf(keys, 0.9, 2)) ** 2 },
  'growth as size^1.4': { hump: (keys) => (keys / 300) ** 0.4 },
};

describe.each([
  ['quadratic', QUADRATIC],
  ['linear', NOT_QUADRATIC],
])('%s', (right, cases) => {
  test.each(Object.entries(cases))('%s', (_name, costs) => {
    expect(decide(costs).verdict).toBe(right);
    const verdicts = SEEDS.map((seed) => decide(costs, noisy(seed)).verdict);
    expect(verdicts.filter((verdict) => verdict !== right && verdict !== 'inconclusive')).toEqual([]);
    expect(verdicts.filter((verdict) => verdict === right).length).toBeGreaterThanOrEqual(6);
  });
});

test('a search that is cut short at any trial never clears a bad table', () => {
  const verdicts = Array.from(
    { length: 130 },
    (_, trials) => decide(QUADRATIC['growth by 4'], undefined, trials).verdict,
  );
  expect(new Set(verdicts)).toEqual(new Set(['inconclusive', 'quadratic']));
});

test('a table that is slow in any order is told to mend its hash, not its seed', () => {
  const { reason, remedies } = decide(QUADRATIC['any order']);
  expect(reason).toMatch(/slow in any order/);
  expect(remedies[0].name).toBe('better-hash');
});

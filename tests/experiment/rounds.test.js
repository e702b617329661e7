import { afterEach, expect, test, vi } from 'vitest';
import { readConfig } from '../../lab/experiment/config.js';
import { experiments, robustCurve } from '../../lab/experiment/rounds.js';
import { runReport } from '../../lab/experiment/run-report.js';
import { mix } from '../../lab/schemes/bits.js';

afterEach(() => vi.unstubAllGlobals());

const SAMPLES = 500;
const random = (seed) => (mix(mix(seed)) >>> 0) / 2 ** 32;

/** What a clock that ticks every `tick` ms reads after each sample, if it stalls for `pause` ms twice. */
function readings(round, costOf, tick, pause) {
  const stalls = [1, 2].map((nth) => Math.floor(SAMPLES * random(100 * round + nth)));
  let now = tick * random(round + 1);
  const read = () => tick * Math.floor(now / tick);
  return [
    read(),
    ...Array.from({ length: SAMPLES }, (_, sample) => {
      now += costOf(sample) + (stalls.includes(sample) ? pause : 0);
      return read();
    }),
  ];
}

const fiveRounds = (...how) => [0, 1, 2, 3, 4].map((round) => readings(round, ...how));

test.each([
  [0.001, 0.04],
  [0.1, 0.04],
  [1, 0.04],
  [1, 1.3],
])(
  'a clock that ticks every %d ms gives samples of %d ms within a tenth, in spite of pauses',
  (tick, cost) => {
    const rounds = fiveRounds(() => cost, tick, 150);
    expect(Math.min(...rounds.map((times) => times.at(-1)))).toBeGreaterThan(1.2 * SAMPLES * cost);
    expect(Math.abs(robustCurve(rounds).at(-1).ms / (SAMPLES * cost) - 1)).toBeLessThan(0.1);
  },
);

test('a step is a pause from one and a half times the fastest, and a tick more', () => {
  const slower = (ms) =>
    robustCurve([
      [0, 1, 100],
      [0, 1, 1 + ms],
    ]).at(-1).msHigh;
  expect([slower(150), slower(151)]).toEqual([151, 100]);
});

test('a hump keeps its place, and the curve rises inside its band', () => {
  const curve = robustCurve(fiveRounds((sample) => (sample >= 300 && sample < 400 ? 5 : 0.04), 1, 80));
  expect([curve[299].ms < 25, Math.round(curve[400].ms / 50)]).toEqual([true, 10]);
  for (const [i, { ms, msLow, msHigh }] of curve.entries()) {
    expect(msLow <= ms && ms <= msHigh && ms >= (curve[i - 1]?.ms ?? 0)).toBe(true);
  }
});

test.each([
  [[15, 11, 14, 12, 13], { msLow: 12, ms: 13, msHigh: 14 }],
  [[9, 7, 8], { msLow: 7, ms: 8, msHigh: 9 }],
  [[9, 7], { msLow: 7, ms: 7, msHigh: 9 }],
  [[0, 0, 1], { msLow: 0, ms: 0, msHigh: 1 }],
])('rounds of %j ms give the quartiles %j', (totals, band) => {
  expect(robustCurve(totals.map((ms) => [0, ms])).at(-1)).toEqual(band);
});

/** Runs on a clock that every reading moves on by 1 ms. */
function timed(rounds, allowanceMs) {
  let now = 0;
  vi.stubGlobal('performance', { now: () => now++ });
  const task = experiments(
    ['global', 'per-table'].map((seed) => readConfig({ keys: 5000, table: 'swiss', seed, rounds })),
    allowanceMs,
  );
  const fractions = [];
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return { runs: step.value, ms: now, fractions };
    fractions.push(step.value.fraction);
  }
}

test('rounds give a band, and leave the counts as they are', () => {
  const [{ runs: once }, { runs, fractions }] = [timed(1), timed(3)];
  const [{ ms, probes }] = once;
  expect(runs[0]).toMatchObject({
    probes,
    ms,
    msLow: ms,
    msHigh: ms,
    roundsMs: [ms, ms, ms],
    config: { rounds: 3 },
  });
  expect(runs[0].samples.at(-1)).toEqual({ inserted: 5000, probes, ms, msLow: ms, msHigh: ms });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  const slow = { ...runs[0], ms: 40 * runs[1].ms };
  expect(runReport([slow, runs[1]]).blocks[0].summary).toContain(
    '40 times slower than per-table seeds (measured over 3 rounds)',
  );
});

test('no round starts that would end after the allowance, but for the first', () => {
  const { ms } = timed(3);
  const roundsWithin = (allowanceMs) => timed(5, allowanceMs).runs.map(({ config }) => config.rounds);
  expect([0, ms - 100, ms + 100, 99 * ms].map(roundsWithin)).toEqual([1, 2, 3, 5].map((n) => [n, n]));
});

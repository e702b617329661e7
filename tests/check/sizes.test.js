// Which sizes hurt: the sweep, its harmful range, the bulk operation, and the user's own sizes.
import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { harmfulSizes } from '../../lab/check/harmful-sizes.js';
import { describeRange } from '../../lab/check/report/sweep.js';
import { RequestFailure } from '../../lab/check/subjects/subject.js';
import { checkAllTimes } from './clock.js';

const KEY_MS = 5e-5;

/** From 1 to 2: the size as a multiple of the power of two below it. */
const placeInDoubling = (keys) => keys / 2 ** Math.floor(Math.log2(keys));
const isHarmful = (keys) => placeInDoubling(keys) < 1.5;
const quadratic = (keys) => (isHarmful(keys) ? 1 + keys / 5000 : 1);

const timesOf =
  (slowdownAt) =>
  ({ arm, keys, steps, splits }) => [
    Array(splits).fill((KEY_MS * steps * (arm === 'plain' ? 1 : slowdownAt(keys))) / splits),
  ];

async function checkMerge(slowdownAt, options, bulkMs) {
  const { findings, ms } = await checkAllTimes(
    timesOf(slowdownAt),
    { workloads: ['merge'], ...options },
    bulkMs,
  );
  return { ...findings[0], ms };
}

describe('the sweep', () => {
  test('has 16 sizes across one doubling, and shows which of them hurt', async () => {
    const { sweep } = await checkMerge(quadratic);
    expect(sweep).toHaveLength(16);
    expect(sweep[0]).toEqual({
      keys: 33_486,
      ms: expect.any(Number),
      controlMs: expect.closeTo(33_486 * KEY_MS),
    });
    expect(sweep[15].keys).toBe(64_132);
    const { from, to, isEverySize } = harmfulSizes(sweep);
    expect([from, to / 2 ** 15, isEverySize]).toEqual([2 ** 15, expect.closeTo(1.5, 1), false]);
  });

  test.each([40, 400])(
    'takes about a 40th of a budget of %d s at most, and no less than a 1,000th',
    async (budget) => {
      const { sweep } = await checkMerge(quadratic, { budget });
      expect(sum(sweep, ({ ms, controlMs }) => ms + controlMs)).toSatisfy(
        (ms) => ms > budget && ms < 40 * budget,
      );
    },
  );

  test.each([
    ['quadratic', (keys) => 1 + keys / 50_000, 8, 2 ** 17],
    ['superlinear', (keys) => 1 + Math.sqrt(keys) / 1700, 10, 2 ** 18],
  ])('takes longer where a cheap one would be too faint: %s', async (verdict, slowdownAt, budget, from) => {
    const faint = (keys) => (isHarmful(keys) ? slowdownAt(keys) : 1);
    // The slowdown lies in a sixteenth of the loop, so that it is a hump long before the loop is twice as slow.
    const time = (request) => {
      const [splits] = timesOf(() => 1)(request);
      const extra = request.arm === 'plain' ? 0 : 16 * (faint(request.keys) - 1);
      return [splits.map((ms, i) => (Math.floor((16 * i) / splits.length) === 10 ? ms * (1 + extra) : ms))];
    };
    const { findings } = await checkAllTimes(time, { workloads: ['merge'], budget });
    expect([findings[0].verdict, harmfulSizes(findings[0].sweep).from]).toEqual([verdict, from]);
  });

  test('is not run for a healthy table', async () => {
    expect(await checkMerge(() => 1)).toMatchObject({ verdict: 'linear', sweep: [], bulkPoints: [] });
  });

  test('is run where the hump is, if small tables have none', async () => {
    const { sweep } = await checkMerge((keys) => (keys > 250_000 && isHarmful(keys) ? 20 : 1));
    expect(harmfulSizes(sweep).from).toBe(2 ** 18);
  });

  test.each([
    ['as the slowest size', 40, 14],
    ['at all, if it is cheap to repeat', 3, 40],
  ])('does not show one pause %s', async (_name, slowdown, budget) => {
    let pauses = 1;
    const slowdownAt = (keys) => (keys === 58_809 && pauses-- > 0 ? slowdown : quadratic(keys));
    const { sweep } = await checkMerge(slowdownAt, { budget });
    const { ms, controlMs } = sweep.find(({ keys }) => keys === 58_809);
    expect(ms).toBeCloseTo(controlMs);
  });

  test('does not show a pause in one split as the slowest size', async () => {
    let pauses = 1;
    const time = (request) => {
      const [splits] = timesOf((keys) => (isHarmful(keys) ? 1 + keys / 10_000 : 1))(request);
      const isPaused = placeInDoubling(request.keys) > 1.9 && request.arm === 'iterated' && pauses-- > 0;
      return [isPaused ? splits.with(99, 8.5 * sum(splits)) : splits];
    };
    const [{ sweep }] = (await checkAllTimes(time, { workloads: ['merge'], budget: 5 })).findings;
    expect([pauses < 1, isHarmful(harmfulSizes(sweep).worst.keys)]).toEqual([true, true]);
  });
});

describe('the harmful range', () => {
  const rangeOf = (...slowdowns) =>
    harmfulSizes(
      slowdowns.map((ms, i) => ({ keys: 1024 * 2 ** ((i + 0.5) / slowdowns.length), ms, controlMs: 1 })),
    );

  test.each([
    ['leaves out a stray slow size', [19, 68, 1.1, 1, 3, 1, 1, 1], 1024, 1218],
    [
      'keeps the slight slowdowns that Julia’s strings have beside their peak',
      [3.8, 1.6, 1.4, 1.3, 1.2, 1, 0.9, 0.8],
      1024,
      1448,
    ],
    ['leaves out a cost that every size has', [9, 3, 1.4, 1.3, 1.4, 1.5, 1.3, 1.4], 1024, 1218],
    ['keeps every size that takes twice as long', [2.5, 68, 2.1, 1, 1, 1, 1, 1], 1024, 1328],
    ['has a lower threshold under a low peak', [1, 1.4, 1.7, 1.1, 1, 1, 1, 1], 1117, 1328],
    ['continues into the next doubling', [3, 1, 1, 1, 1, 1, 1, 9], 1878, 2233],
    ['continues from the doubling before', [9, 1, 1, 1, 1, 1, 1, 3], 939, 1117],
    ['lies where most of it was timed', [9, 1, 1, 1, 1, 1, 3, 3], 1722, 2233],
  ])('%s', (_name, slowdowns, from, to) => {
    expect(rangeOf(...slowdowns)).toMatchObject({ from, to, isEverySize: false });
  });

  test.each([
    [
      'D',
      [2.59, 0.99, 2.23, 2.16, 3.01, 1.91, 1.39, 0.79, 0.69, 1.02, 0.95, 0.73, 0.73, 0.72, 0.74, 0.73],
      1024,
      1387,
    ],
    [
      'F14',
      [0.86, 1.3, 1.19, 1.3, 0.96, 1.02, 0.9, 0.78, 0.73, 0.84, 0.79, 0.73, 0.88, 0.99, 1.16, 1.36],
      981,
      1218,
    ],
  ])(
    'is not cut short by one noisy size in a sweep that was measured on %s',
    (_name, slowdowns, from, to) => {
      expect(rangeOf(...slowdowns)).toMatchObject({ from, to, isEverySize: false });
    },
  );

  test('is predicted to cover the larger sizes that were measured to be slow, as for Julia’s strings', () => {
    const sweep = Array.from({ length: 16 }, (_, i) => ({
      keys: 2 ** (15 + (i + 0.5) / 16),
      ms: i === 0 ? 1.9 : 1,
      controlMs: 1,
    }));
    const points = [
      [4672, 3],
      [560_000, 4.3],
      [600_000, 2.5],
      [900_000, 1.1],
    ].map(([keys, ms]) => ({ keys, ms, controlMs: 1 }));
    expect(describeRange(sweep)[1]).toContain('524k to 548k');
    expect(describeRange(sweep, points)).toEqual([
      '32.8k to 34.2k',
      '262k to 300k, 524k to 600k, 1.05M to 1.2M',
    ]);
  });

  test('can be every size, or none', () => {
    expect(rangeOf(5, 9, 1, 5)).toMatchObject({ from: 1024, to: 2048, isEverySize: true });
    expect(rangeOf(5, 9, 6, 5)).toMatchObject({ from: 1024, to: 2048, isEverySize: true });
    expect([rangeOf(1, 1.2, 0.9, 1), rangeOf()]).toEqual([undefined, undefined]);
  });
});

test('a bulk operation that is slow only at some of the harmful sizes is shown at its worst', async () => {
  // As Rust's `extend`, which is healthy where the loop is slowest, because it has to grow there.
  const bulkMs = ({ keys }) => KEY_MS * keys * (placeInDoubling(keys) < 1.16 ? quadratic(keys) : 0.4);
  const { keys, bulkPoints, bulkSlowdown } = await checkMerge(quadratic, { budget: 10 }, bulkMs);
  expect(bulkPoints.map((point) => placeInDoubling(point.keys))).toEqual(Array(2).fill(expect.closeTo(1.11)));
  expect(Math.floor(Math.log2(bulkPoints[1].keys))).toBe(Math.floor(Math.log2(keys)));
  expect(bulkSlowdown).toBeCloseTo(quadratic(bulkPoints[1].keys));
});

describe('the user’s own sizes', () => {
  test('join the points, also past a million, and leave a healthy table linear', async () => {
    const { verdict, points } = await checkMerge(() => 1, { keys: [5_000_000, 600_000] });
    expect(verdict).toBe('linear');
    expect(points.map(({ keys }) => keys)).toEqual(expect.arrayContaining([600_000, 5_000_000]));
  });

  test.each([
    [12, undefined],
    [5000, true],
  ])('are never linear at a slowdown of %d', async (slowdown, wasStopped) => {
    const finding = await checkMerge((keys) => (keys > 2e6 ? slowdown : 1), { keys: [3_000_000] });
    expect(finding).toMatchObject({
      verdict: 'superlinear',
      keys: 3_000_000,
      exponent: null,
      cause: 'order',
    });
    expect(finding.points.at(-1).wasStopped).toBe(wasStopped);
    expect(finding.ms).toBeLessThan(40_000);
  });

  test('are timed after a search that ended at a slow trial', async () => {
    const { verdict, points } = await checkMerge(quadratic, { keys: [30_000_000] });
    expect([verdict, points.at(-1).keys]).toEqual(['quadratic', 30_000_000]);
  });

  test.each([
    ['inconclusive', () => 1],
    ['quadratic', quadratic],
  ])('neither accuse a table nor lose its verdict if memory runs out: %s', async (verdict, slowdownAt) => {
    const time = (request) => {
      if (request.arm === 'iterated' && request.steps > 1e7)
        throw new RequestFailure('crash', 'Out of memory.');
      return timesOf(slowdownAt)(request);
    };
    expect((await checkAllTimes(time, { workloads: ['copy'], keys: [15_000_000] })).findings).toMatchObject([
      {
        verdict,
        hasDefect: false,
        reason: expect.stringContaining('15,000,000 keys could not be timed. Out of memory.'),
      },
    ]);
  });

  test('leave the verdict open if the budget has no time for them', async () => {
    expect(await checkMerge(() => 1, { keys: [50_000_000], budget: 2 })).toMatchObject({
      verdict: 'inconclusive',
      limitedByBudget: true,
      reason: expect.stringContaining('no time for 50,000,000 keys'),
    });
  });
});

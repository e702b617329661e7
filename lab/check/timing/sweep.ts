// For a table that has the bug: finds which sizes hurt, and whether its bulk operation is slow too.
// ../check.ts defines the terms.
import { greatest, range, sum } from 'd3-array';
import { unlessFailure } from '../subjects/subject.js';
import type { Search } from './search.js';
import { pointOf, slowdownOf, type TimedPoint, type Trial } from './statistics.js';
import { hasHump } from './verdict.js';

const SWEEP_SIZES = 16;
/** A sweep should take at most this share of the whole budget: one second of the default 40. */
const SWEEP_BUDGET_SHARE = 1 / 40;
/**
 * A sweep should use a scale in which the search found at least this slowdown. In a scale with less, some loads look
 * harmless that would hurt in a larger table. A quadratic table has a higher threshold, because a slowdown that is too
 * small to see in one scale becomes a large one only a few scales later.
 */
const MIN_CLEAR_SLOWDOWN = { superlinear: 1.25, quadratic: 3 };
/** To reach a scale with a clear slowdown, a sweep may take this many times as long as usual. */
const EXTENDED_SWEEP_FACTOR = 4;
/** In most tables, about this share of a scale's sizes have the hump. */
const TYPICAL_HARMFUL_SHARE = 1 / 2;
/** A bulk operation is one call, so noise cannot be filtered out of it. If it is shorter than this, it is timed twice. */
const MIN_RELIABLE_CALL_MS = 100;

/** The power of two at which the scale of this size starts. */
const scaleStart = (keys: number): number => 2 ** Math.floor(Math.log2(keys));

/** Sizes across the scale that contains `keys`, each about 4% larger than the one before. */
const sweepSizes = (keys: number): number[] =>
  range(SWEEP_SIZES).map((i) => Math.round(scaleStart(keys) * 2 ** ((i + 0.5) / SWEEP_SIZES)));

/** Predicts how long a sweep of this trial's scale would take. */
function predictSweepMs({ keys, ms, controlMs, elapsedMs }: Trial): number {
  const humpMs = ms - controlMs;
  const msPerKeyWithoutHump = (elapsedMs - humpMs) / keys;
  return msPerKeyWithoutHump * sum(sweepSizes(keys)) + humpMs * SWEEP_SIZES * TYPICAL_HARMFUL_SHARE;
}

/** Chooses the largest scale that has a hump and can be swept in about `allowedMs`. Returns that scale's worst trial. */
function chooseTrial({ worstTrials, judgement, session }: Search, allowedMs: number): Trial {
  const largestWithin = (ms: number): Trial | undefined =>
    worstTrials.findLast((trial) => hasHump(trial) && predictSweepMs(trial) <= Math.min(ms, session.msLeft));
  const cheap = largestWithin(allowedMs);
  // If only large tables have the hump, the smallest of them must do.
  if (!cheap) return judgement.evidence[0];
  const minSlowdown = MIN_CLEAR_SLOWDOWN[judgement.verdict === 'quadratic' ? 'quadratic' : 'superlinear'];
  return cheap.slowdown >= minSlowdown ? cheap : (largestWithin(EXTENDED_SWEEP_FACTOR * allowedMs) ?? cheap);
}

/** Times sizes across one scale. The result is empty if the budget has no room for that. */
export async function timeSweep(search: Search): Promise<TimedPoint[]> {
  const { session } = search;
  const allowedMs = SWEEP_BUDGET_SHARE * session.budgetMs;
  const chosen = chooseTrial(search, allowedMs);
  if (chosen.wasStopped || predictSweepMs(chosen) > session.msLeft) return [];
  const timeAll = async (): Promise<TimedPoint[]> => {
    const trials: Trial[] = [];
    for (const keys of sweepSizes(chosen.keys)) trials.push(await search.runTrialAt(keys));
    const hasTimeToRepeatAll = 2 * sum(trials, ({ elapsedMs }) => elapsedMs) <= allowedMs;
    if (hasTimeToRepeatAll) for (const [i, trial] of trials.entries()) trials[i] = await search.repeat(trial);
    // The report finds the harmful range around the slowest size, so that size must not be slowest by chance.
    await search.repeatWorst(trials, () => greatest(trials, slowdownOf));
    return trials.map(pointOf);
  };
  return (await unlessFailure(timeAll(), 'out-of-budget')) ?? [];
}

/** Milliseconds for the bulk operation in its slowest attempt, or undefined if the table has no such operation. */
async function timeBulkCall(search: Search, keys: number): Promise<number | undefined> {
  const { session, plan } = search;
  const work = search.workAt(keys);
  let slowestMs = 0;
  for (let attempt = 0; attempt < plan.attempts; attempt++) {
    const ms = await session.ask(
      { ...work, arm: 'iterated' },
      (limitMs) => session.subject.timeBulk(work, limitMs),
      Infinity,
    );
    if (ms === undefined) return undefined;
    slowestMs = Math.max(slowestMs, ms);
  }
  return slowestMs;
}

/** Times the bulk operation at one size, with a loop in random order as its control. */
async function timeBulkTrial(search: Search, keys: number): Promise<TimedPoint | undefined> {
  const timeControl = async (): Promise<number> =>
    sum(await search.session.time({ ...search.workAt(keys), arm: 'plain', splits: 1 }));
  let ms = await timeBulkCall(search, keys);
  if (ms === undefined) return undefined;
  if (ms < MIN_RELIABLE_CALL_MS) ms = Math.min(ms, (await timeBulkCall(search, keys)) ?? ms);
  let controlMs = await timeControl();
  if (controlMs < MIN_RELIABLE_CALL_MS) controlMs = Math.min(controlMs, await timeControl());
  return { keys, ms, controlMs };
}

/**
 * Times the table's own bulk operation. It may be slow at only some of the sweep's `harmful` sizes, so it is tried at
 * each, and the first timing returned is at the worst of them.
 *
 * The report gives the workload's slowdown at `verdictKeys`, which is often larger. To make the two figures comparable,
 * the worst size is doubled until it is in the same scale as `verdictKeys`, and a second timing is taken there.
 */
export async function timeBulk(
  search: Search,
  harmful: TimedPoint[],
  verdictKeys: number,
): Promise<TimedPoint[]> {
  const points: TimedPoint[] = [];
  const timeAll = async (): Promise<void> => {
    const candidates: TimedPoint[] = [];
    for (const { keys, controlMs } of harmful) {
      const ms = await timeBulkCall(search, keys);
      if (ms === undefined) return;
      candidates.push({ keys, ms, controlMs });
    }
    const worstKeys = greatest(candidates, slowdownOf)?.keys ?? verdictKeys;
    const scaledKeys = worstKeys * Math.max(1, scaleStart(verdictKeys) / scaleStart(worstKeys));
    for (const keys of new Set([worstKeys, scaledKeys])) {
      const point = await timeBulkTrial(search, keys);
      if (point) points.push(point);
    }
  };
  await unlessFailure(timeAll(), 'out-of-budget');
  return points;
}

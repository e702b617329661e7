// For a table that has the bug: finds which sizes hurt, and whether its bulk operation is slow too.
// ../check.ts defines the terms.
import { greatest, maxIndex, range, sum } from 'd3-array';
import { unlessFailure } from '../subjects/subject.js';
import type { Search } from './search.js';
import { pointOf, type TimedPoint, type Trial } from './statistics.js';
import { hasHump } from './verdict.js';

const SWEEP_SIZES = 16;
/** A sweep uses the largest scale at which it should take at most this share of the whole budget. */
const SWEEP_BUDGET_SHARE = 1 / 40;
/**
 * A scale with a lower slowdown is too faint for a good sweep. Quadratic tables need the higher minimum, because sizes at
 * the ends of their harmful range look harmless at a small scale, and are slow at a large one.
 */
const MIN_CLEAR_SLOWDOWN = { superlinear: 1.25, quadratic: 3 };
/** In most tables, about this share of the sizes in a doubling have the hump. */
const TYPICAL_HARMFUL_SHARE = 1 / 2;
/** A bulk operation is a single call, with no splits to filter noise by. A call faster than this is repeated. */
const MIN_RELIABLE_CALL_MS = 100;

const slowdownOf = ({ ms, controlMs }: TimedPoint): number => ms / controlMs;
const powerOfTwoBelow = (keys: number): number => 2 ** Math.floor(Math.log2(keys));

/** Evenly spaced on a log scale, across the doubling that contains `keys`. */
const sweepSizes = (keys: number): number[] =>
  range(SWEEP_SIZES).map((i) => Math.round(powerOfTwoBelow(keys) * 2 ** ((i + 0.5) / SWEEP_SIZES)));

/** Predicts how long a sweep would take in the doubling of this trial. */
function predictSweepMs({ keys, ms, controlMs, elapsedMs }: Trial): number {
  const humpMs = ms - controlMs;
  return ((elapsedMs - humpMs) * sum(sweepSizes(keys))) / keys + humpMs * SWEEP_SIZES * TYPICAL_HARMFUL_SHARE;
}

/** The largest scale that has a hump, and whose sweep should fit into `allowedMs`. */
function chooseScale({ scales, judgement, session }: Search, allowedMs: number): Trial {
  const largestWithin = (ms: number): Trial | undefined =>
    scales.findLast((trial) => hasHump(trial) && predictSweepMs(trial) <= Math.min(ms, session.msLeft));
  const cheap = largestWithin(allowedMs);
  const minSlowdown = MIN_CLEAR_SLOWDOWN[judgement.verdict === 'quadratic' ? 'quadratic' : 'superlinear'];
  // If the hump is faint, the sweep may take four times as long, to reach a larger scale.
  const isFaint = cheap && cheap.slowdown < minSlowdown;
  // A hump that appears only in large tables has no cheap scale.
  return (isFaint ? largestWithin(4 * allowedMs) : cheap) ?? judgement.evidence[0];
}

/** Times sizes across one doubling. The result is empty if the budget has no room for that. */
export async function timeSweep(search: Search): Promise<TimedPoint[]> {
  const { session } = search;
  const allowedMs = SWEEP_BUDGET_SHARE * session.budgetMs;
  const scale = chooseScale(search, allowedMs);
  if (scale.wasStopped || predictSweepMs(scale) > session.msLeft) return [];
  const timeAll = async (): Promise<TimedPoint[]> => {
    const trials: Trial[] = [];
    for (const keys of sweepSizes(scale.keys)) trials.push(await search.runTrialAt(keys));
    // Short trials are the noisiest, and there is time to repeat them all.
    if (2 * sum(trials, ({ elapsedMs }) => elapsedMs) <= allowedMs)
      for (const [i, trial] of trials.entries()) trials[i] = await search.repeat(trial);
    // The harmful range is found around the slowest size, so that size must not owe its place to noise.
    for (
      let i = maxIndex(trials, slowdownOf);
      trials[i]?.wasRepeated === false;
      i = maxIndex(trials, slowdownOf)
    )
      trials[i] = await search.repeat(trials[i]);
    return trials.map(pointOf);
  };
  return (await unlessFailure(timeAll(), 'out-of-budget')) ?? [];
}

/** Milliseconds for the bulk operation, or undefined if the table has none. */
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

/**
 * Times the table's own bulk operation, with a loop in random order as its control. A bulk operation that reserves too
 * little room is slow at only some sizes, so it is tried at each `harmful` point of the sweep. The worst size is timed
 * again. It is then doubled until it is near the size that the verdict reports, `verdictKeys`, and timed there too.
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
    const scaledKeys = worstKeys * Math.max(1, powerOfTwoBelow(verdictKeys) / powerOfTwoBelow(worstKeys));
    for (const keys of new Set([worstKeys, scaledKeys])) {
      const first = await timeBulkCall(search, keys);
      if (first === undefined) return;
      const second = first < MIN_RELIABLE_CALL_MS ? await timeBulkCall(search, keys) : first;
      const timeControl = async (): Promise<number> =>
        sum(await search.session.time({ ...search.workAt(keys), arm: 'plain', splits: 1 }));
      points.push({
        keys,
        ms: Math.min(first, second ?? first),
        controlMs: Math.min(await timeControl(), await timeControl()),
      });
    }
  };
  await unlessFailure(timeAll(), 'out-of-budget');
  return points;
}

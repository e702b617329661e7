// Runs a trial: times a workload and its control at one size. ../check.ts defines the terms.
import { greatest, sum } from 'd3-array';
import { type Request, unlessFailure, type Work } from '../subjects/subject.js';
import { MIN_TIMEOUT_MS, type Session, TIMEOUT_RATIO } from './session.js';
import { analyze, isTenTimesSlower, type Measurement, SLOW_RATIO, type Trial } from './statistics.js';
import type { Cause } from './verdict.js';

export const MAX_SPLITS = 4096;
/** A split of fewer steps would mostly measure the cost of reading the clock. */
const MIN_STEPS_PER_SPLIT = 4;
/** Noise can make a workload up to this many times as slow as its control. */
const MAX_NOISE_SLOWDOWN = 4;
/** A pause of the process can add this much more to a workload, however short its control is. */
const MAX_PAUSE_MS = 50;

/** How to run the trials of a search. */
export interface TrialSettings {
  /**
   * The kind of slowness to look for, which decides what is compared:
   *
   * - `order`: the workload in iteration order is compared with the same writes in random order.
   * - `decay`: the last round of deleting and adding keys is compared with the first round.
   * - `rebuild`: deleting and adding keys in a table that is about to resize is compared with doing so in a table that has
   *   room to spare.
   */
  cause: Exclude<Cause, 'any-order'>;
  /** The number of steps, as a multiple of the number of keys. */
  rounds: number;
  /** The workload is run this many times, each with a new source and target, and the slowest run counts. */
  attempts: number;
}

/** The size of the control's table in a `rebuild` trial, which is far enough below a resize to have room to spare. */
export const keysWithRoom = (keys: number): number => Math.round((3 / 4) * keys);

/** Filters the noise out of two runs of the same work. Noise only adds time, so each split keeps its shorter time. */
export const shorterSplits = (first: number[], second: number[]): number[] =>
  first.map((ms, i) => Math.min(ms, second[i]));

/** Times a request that should be fast. After one timeout it tries again. A second one is thrown, and means a hang. */
const timeWithRetry = async (session: Session, request: Request): Promise<number[]> =>
  (await unlessFailure(session.time(request), 'timeout')) ?? session.time(request);

/**
 * Times a workload that may be very slow. One timeout proves nothing, since a pause or the filling of the tables may have
 * caused it. So it is run once more, with time to fill the tables and then to take ten times as long as its control. If it
 * times out again, the trial counts as stopped.
 */
async function timeWorkload(
  session: Session,
  request: Request,
  control: number[],
): Promise<Pick<Measurement, 'splits' | 'stoppedAfterMs'>> {
  const controlMs = sum(control);
  // The first run may use a quarter of the time that is left, but always gets enough for a healthy table to finish.
  const affordableMs = Math.min(TIMEOUT_RATIO * controlMs, session.msLeft / 4);
  const firstTimeoutMs = Math.max(affordableMs, SLOW_RATIO * session.expectedMs(request));
  const first = await unlessFailure(session.time(request, firstTimeoutMs), 'timeout');
  if (first) return { splits: { workload: first, control } };

  // A timeout covers filling the tables as well as the loop. A request for a single step shows how long the filling takes.
  const before = session.elapsedMs;
  await timeWithRetry(session, { ...request, steps: 1, splits: 1 });
  const fillMs = session.elapsedMs - before;
  const secondLoopMs = Math.max(Math.ceil(SLOW_RATIO * controlMs), MIN_TIMEOUT_MS);
  // The time for filling is doubled as a margin, so that the loop gets at least `secondLoopMs`.
  const second = await unlessFailure(session.time(request, secondLoopMs + 2 * fillMs), 'timeout');
  if (second) return { splits: { workload: second, control } };
  const firstLoopMs = firstTimeoutMs - fillMs;
  return { splits: { workload: [], control }, stoppedAfterMs: Math.max(firstLoopMs, secondLoopMs) };
}

export async function runTrial(
  session: Session,
  { cause, rounds, attempts }: TrialSettings,
  work: Work,
): Promise<Trial> {
  const before = session.elapsedMs;
  const elapsedMs = (): number => session.elapsedMs - before;
  const splitCount = Math.min(Math.ceil(work.steps / MIN_STEPS_PER_SPLIT), MAX_SPLITS);
  const request: Request = { ...work, arm: 'plain', splits: splitCount };
  const controlKeys = cause === 'rebuild' ? keysWithRoom(work.keys) : work.keys;
  const control = await timeWithRetry(session, { ...request, keys: controlKeys });
  if (cause === 'decay') {
    // A `decay` trial needs only this one run. Its first round serves as the control, and its last as the workload.
    const perRound = Math.floor(splitCount / rounds);
    const splits = { workload: control.slice(-perRound), control: control.slice(0, perRound) };
    return analyze({ ...work, steps: work.keys, splits, wasRepeated: false, elapsedMs: elapsedMs() });
  }
  // A `rebuild` trial does not iterate. Its workload differs from its control only in the table's size.
  const arm = cause === 'order' ? 'iterated' : 'plain';
  const trials: Trial[] = [];
  while (trials.length < attempts && !trials.some(isTenTimesSlower)) {
    const timed = await timeWorkload(session, { ...request, arm }, control);
    // A stopped workload has timed out twice, so it has been repeated already.
    const wasRepeated = timed.stoppedAfterMs !== undefined;
    trials.push(analyze({ ...work, ...timed, wasRepeated, elapsedMs: elapsedMs() }));
  }
  return { ...(greatest(trials, ({ extraTimeRatio }) => extraTimeRatio) as Trial), elapsedMs: elapsedMs() };
}

/** Combines two runs of a trial into one result that has less noise. */
export function combineRuns(first: Trial, second: Trial): Trial {
  if (second.wasStopped) return second;
  // With a coarse clock, the shorter of two splits is nearly always 0, so one run is kept as it is.
  if (second.hasCoarseClock)
    return { ...(second.slowdown < first.slowdown ? second : first), wasRepeated: true };
  // A table that iterates from a random slot is slow in different splits each time, and `shorterSplits` would erase that.
  // So if both runs are too slow for noise, the faster one's splits are kept.
  const isTooSlowForNoise = ({ ms, controlMs }: Trial): boolean =>
    ms > MAX_NOISE_SLOWDOWN * controlMs + MAX_PAUSE_MS;
  const workload = [first, second].every(isTooSlowForNoise)
    ? (first.ms < second.ms ? first : second).splits.workload
    : shorterSplits(first.splits.workload, second.splits.workload);
  const control = shorterSplits(first.splits.control, second.splits.control);
  const elapsedMs = Math.min(first.elapsedMs, second.elapsedMs);
  return analyze({ ...second, splits: { workload, control }, wasRepeated: true, elapsedMs });
}

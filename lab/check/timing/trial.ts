// Runs a trial: times a workload and its control at one size. ../check.ts defines the terms.
import { greatest, sum } from 'd3-array';
import { type Request, unlessFailure, type Work } from '../subjects/subject.js';
import { MIN_TIMEOUT_MS, type Session, TIMEOUT_RATIO } from './session.js';
import { analyze, isTenTimesSlower, type Measurement, SLOW_RATIO, type Trial } from './statistics.js';
import type { Cause } from './verdict.js';

export const MAX_SPLITS = 4096;
/** A split of fewer steps would mostly measure the cost of reading the clock. */
const MIN_STEPS_PER_SPLIT = 4;
/** A workload is taken to suffer at most this many times as much noise as its control. */
const MAX_NOISE_RATIO = 4;
/** A workload can also be hit by one pause of this length that its control was spared. */
const MAX_PAUSE_MS = 50;

/** How to run the trials of a search. */
export interface TrialSettings {
  /**
   * The kind of slowness to look for, which decides what is compared:
   *
   * - `order`: the workload in iteration order, with the same writes in random order.
   * - `decay`: the last round of deleting and adding keys, with the first round.
   * - `rebuild`: deleting and adding keys just below a resize, with the same in a table that has room to spare.
   */
  cause: Exclude<Cause, 'any-order'>;
  /** The number of steps, as a multiple of the number of keys. */
  rounds: number;
  /** The workload is run with this many new pairs of tables, and the slowest run counts. */
  attempts: number;
}

/** The size of the control's table in a `rebuild` trial. */
export const keysWithRoom = (keys: number): number => Math.round((3 / 4) * keys);

/** Combines two runs of the same work. Noise only adds time, so each split keeps the shorter of its two times. */
export const shorterSplits = (first: number[], second: number[]): number[] =>
  first.map((ms, i) => Math.min(ms, second[i]));

/** For a request that should be fast. A second timeout is thrown, and means that the table hangs. */
const timeWithRetry = async (session: Session, request: Request): Promise<number[]> =>
  (await unlessFailure(session.time(request), 'timeout')) ?? session.time(request);

/** Times a workload that may be very slow. If it times out twice, the result is a lower bound on its time. */
async function timeWorkload(
  session: Session,
  request: Request,
  control: number[],
): Promise<Pick<Measurement, 'splits' | 'stoppedAfterMs'>> {
  const controlMs = sum(control);
  // The first timeout is shortened to leave time for a second run, but never so far that a healthy table would reach it.
  const timeoutMs = Math.max(
    Math.min(TIMEOUT_RATIO * controlMs, session.msLeft / 4),
    SLOW_RATIO * session.expectedMs(request),
  );
  const first = await unlessFailure(session.time(request, timeoutMs), 'timeout');
  if (first) return { splits: { workload: first, control } };

  // A timeout also covers filling the tables. A request for a single step shows how long that takes.
  const before = session.elapsedMs;
  await timeWithRetry(session, { ...request, steps: 1, splits: 1 });
  const setupMs = session.elapsedMs - before;
  const slowMs = Math.max(Math.ceil(SLOW_RATIO * controlMs), MIN_TIMEOUT_MS);
  const second = await unlessFailure(session.time(request, slowMs + 2 * setupMs), 'timeout');
  if (second) return { splits: { workload: second, control } };
  // Each timeout gives a lower bound on the workload's time, and the larger one is kept.
  return { splits: { workload: [], control }, stoppedAfterMs: Math.max(slowMs, timeoutMs - setupMs) };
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
    // One run holds both: its first round is the control, and its last round is the workload.
    const perRound = Math.floor(splitCount / rounds);
    const splits = { workload: control.slice(-perRound), control: control.slice(0, perRound) };
    return analyze({ ...work, steps: work.keys, splits, wasRepeated: false, elapsedMs: elapsedMs() });
  }
  // A `rebuild` trial does not iterate. Its workload differs from its control only in the table's size.
  const arm = cause === 'order' ? 'iterated' : 'plain';
  const trials: Trial[] = [];
  while (trials.length < attempts && !trials.some(isTenTimesSlower)) {
    const timed = await timeWorkload(session, { ...request, arm }, control);
    // A workload is stopped only after it has timed out twice, so it counts as repeated.
    const wasRepeated = timed.stoppedAfterMs !== undefined;
    trials.push(analyze({ ...work, ...timed, wasRepeated, elapsedMs: elapsedMs() }));
  }
  return { ...(greatest(trials, ({ extraTimeRatio }) => extraTimeRatio) as Trial), elapsedMs: elapsedMs() };
}

/** Combines two trials of the same size into one that has less noise. */
export function mergeTrials(first: Trial, second: Trial): Trial {
  if (second.wasStopped) return second;
  // With a coarse clock, the shorter of two splits is nearly always 0.
  if (second.hasCoarseClock)
    return { ...(second.slowdown < first.slowdown ? second : first), wasRepeated: true };
  const control = shorterSplits(first.splits.control, second.splits.control);
  const workload = shorterSplits(first.splits.workload, second.splits.workload);
  // The factor by which noise inflated the control's time.
  const controlNoise = Math.min(first.controlMs, second.controlMs) / sum(control);
  const faster = first.ms < second.ms ? first : second;
  // The sum of the shorter splits estimates the time without noise. If even the faster run took longer than noise can
  // explain, both runs were really slow, but in different splits. Then the faster run is kept whole.
  const mostThatNoiseExplainsMs = MAX_NOISE_RATIO * controlNoise * sum(workload) + MAX_PAUSE_MS;
  const isSlowInBoth = faster.ms > mostThatNoiseExplainsMs;
  const splits = { control, workload: isSlowInBoth ? faster.splits.workload : workload };
  const elapsedMs = Math.min(first.elapsedMs, second.elapsedMs);
  return analyze({ ...second, splits, wasRepeated: true, elapsedMs });
}

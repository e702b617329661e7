// Turns the split times of one trial into the statistics that the verdict uses. ../check.ts defines the terms.
import { cumsum, max, sum } from 'd3-array';
import type { ProfilePoint } from '../../report/profile-point.js';
import type { Work } from '../subjects/subject.js';
import { WORKLOADS } from '../workloads.js';

/** A workload that takes this many times as long as its control is slow, whether or not that grows with the size. */
export const SLOW_RATIO = 10;
/** The table grows during a trial, and its humps get wider with it. So each window is this much wider than the last. */
const WINDOW_GROWTH = 2 ** (1 / 16);
/** The median of fewer splits could be the one split in which the table resized. */
const MIN_WINDOW_SPLITS = 3;
const PROFILE_POINTS = 256;

/** The measured milliseconds of a workload and of its control, at one size. */
export interface TimedPoint {
  keys: number;
  ms: number;
  controlMs: number;
  /** Set if the workload was stopped at a timeout, so that `ms` is only a lower bound. */
  wasStopped?: true;
}

/** What was measured in a trial. */
export interface Measurement extends Work {
  /** Milliseconds for each split. The workload has none if it was stopped. */
  splits: { workload: number[]; control: number[] };
  /** If the workload was stopped, how long it had run. */
  stoppedAfterMs?: number;
  /** Whether it was run a second time, to rule out noise. */
  wasRepeated: boolean;
  /** How long one run of both took, with filling their tables. */
  elapsedMs: number;
}

export interface Trial extends Measurement, TimedPoint {
  /** `ms` divided by `controlMs`. */
  slowdown: number;
  /** Whether most splits read 0, because the clock ticks too seldom to show a hump. */
  hasCoarseClock: boolean;
  /** What the control would have taken if every split were its median one, which leaves out pauses. */
  controlMsWithoutPauses: number;
  /** The time of one step in the workload's slowest window, which is the peak of its hump. */
  peakStepMs: number;
  /** That step divided by the control's median step. */
  peakOverControl: number;
  /** That step divided by the workload's own median step. */
  peakOverMedian: number;
  /** The time by which the workload's windows exceed the control's, as a share of the control's time. */
  extraTimeRatio: number;
}

export const isTenTimesSlower = ({ slowdown }: { slowdown: number }): boolean => slowdown >= SLOW_RATIO;

/** A trial needs hundreds of medians, and the one in d3-array is several times slower. */
const median = (times: number[]): number => new Float64Array(times).sort()[times.length >> 1];

/** Groups the splits into windows. `ms` is a window's median split, which a resize or a pause does not affect. */
export function windowsOf(splits: number[]): { width: number; ms: number }[] {
  const windows = [];
  for (let to = splits.length; to >= 2 * MIN_WINDOW_SPLITS; ) {
    const from = Math.min(to - MIN_WINDOW_SPLITS, Math.round(to / WINDOW_GROWTH));
    windows.unshift({ width: to - from, ms: median(splits.slice(from, to)) });
    to = from;
  }
  return windows;
}

export function analyze(measurement: Measurement): Trial {
  const { splits, steps, stoppedAfterMs } = measurement;
  const [ms, controlMs] = [stoppedAfterMs ?? sum(splits.workload), sum(splits.control)];
  const slowdown = controlMs > 0 ? ms / controlMs : 0;
  const splitCount = splits.control.length;
  // The second half, in which the table is near its final size.
  const controlSplitMs = median(splits.control.slice(splitCount / 2));
  // Where no hump can be located, the whole workload counts as one window.
  const whole: Trial = {
    ...measurement,
    ms,
    controlMs,
    wasStopped: stoppedAfterMs === undefined ? undefined : true,
    slowdown,
    hasCoarseClock: controlSplitMs === 0,
    controlMsWithoutPauses: median(splits.control) * splitCount,
    peakStepMs: ms / steps,
    peakOverControl: slowdown,
    peakOverMedian: 1,
    extraTimeRatio: Math.max(0, slowdown - 1),
  };
  if (WORKLOADS[measurement.workload].deletes || whole.wasStopped || whole.hasCoarseClock) return whole;

  const [windows, controlWindows] = [windowsOf(splits.workload), windowsOf(splits.control)];
  // A nearly full table is slow in any order, so each window is also compared with the same window of the control.
  const extraMs = sum(
    windows,
    ({ width, ms }, i) => width * Math.max(0, ms - Math.max(controlSplitMs, controlWindows[i].ms)),
  );
  const extraTimeRatio = extraMs / (controlSplitMs * splitCount);
  // The medians miss a slowdown that lies in only a few splits.
  if (isTenTimesSlower(whole) && extraTimeRatio < 1) return whole;
  const peakSplitMs = max(windows, ({ ms }) => ms) ?? 0;
  return {
    ...whole,
    peakStepMs: (peakSplitMs * splitCount) / steps,
    peakOverControl: peakSplitMs / controlSplitMs,
    peakOverMedian: peakSplitMs / median(splits.workload),
    extraTimeRatio,
  };
}

export const pointOf = ({ keys, ms, controlMs, wasStopped }: TimedPoint): TimedPoint => ({
  ...{ keys, ms, controlMs },
  ...(wasStopped && { wasStopped }),
});

/** The cumulative times of the workload and its control, for a chart. Empty if the workload was stopped. */
export function profileOf({ steps, splits: { workload, control } }: Trial): ProfilePoint[] {
  const [ms, controlMs] = [cumsum(workload), cumsum(control)];
  const length = Math.min(workload.length, PROFILE_POINTS);
  return Array.from({ length }, (_, point) => {
    const splitsDone = Math.round(((point + 1) * workload.length) / length);
    const inserted = Math.floor((steps * splitsDone) / workload.length);
    return { inserted, ms: ms[splitsDone - 1], controlMs: controlMs[splitsDone - 1] };
  });
}

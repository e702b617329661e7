// Turns the split times of one trial into the statistics that the verdict uses. ../check.ts defines the terms.
import { cumsum, max, sum } from 'd3-array';
import type { ProfilePoint } from '../../report/profile-point.js';
import type { Work } from '../subjects/subject.js';
import { WORKLOADS } from '../workloads.js';

/** A workload that takes this many times as long as its control is slow, whether or not that grows with the size. */
export const SLOW_RATIO = 10;
/** Humps get wider as the table grows during a trial. So each window is about 4% wider than the one before it. */
const WINDOW_GROWTH = 2 ** (1 / 16);
/** With fewer splits in a window, one slow split, such as a resize, could become the window's median. */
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
  /** Whether the trial was run a second time, to rule out noise. */
  wasRepeated: boolean;
  /** The wall-clock time of one run of the trial, which includes filling the tables beforehand. */
  elapsedMs: number;
}

export interface Trial extends Measurement, TimedPoint {
  /** `ms` divided by `controlMs`. */
  slowdown: number;
  /** Whether most splits read 0, because the clock ticks too seldom to show a hump. */
  hasCoarseClock: boolean;
  /** The time of one step in the workload's slowest window, which is the peak of its hump. */
  peakStepMs: number;
  /** `peakStepMs` divided by the control's median step. */
  peakOverControl: number;
  /** The workload's median step. */
  medianStepMs: number;
  /** The time that humps add, divided by the control's time. At 0.5, they add half as much as the control takes. */
  extraTimeRatio: number;
}

export const slowdownOf = ({ ms, controlMs }: Pick<TimedPoint, 'ms' | 'controlMs'>): number =>
  controlMs > 0 ? ms / controlMs : 0;

export const isTenTimesSlower = ({ slowdown }: { slowdown: number }): boolean => slowdown >= SLOW_RATIO;

/** d3-array has a `median`, but it is several times slower, and each trial needs hundreds. */
const median = (times: number[]): number => new Float64Array(times).sort()[times.length >> 1];

/**
 * Groups the splits into windows, working back from the end. `width` is a window's number of splits, and `ms` is their
 * median, which a resize or a pause does not affect. The first few splits are too few for a window, and are left out.
 */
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
  const slowdown = slowdownOf({ ms, controlMs });
  const splitCount = splits.control.length;
  // The control's usual split is taken from its second half, in which the table is near its final size.
  const controlSplitMs = median(splits.control.slice(splitCount / 2));
  // These statistics use only the total times, as if every step were equally slow.
  const fromTotals: Trial = {
    ...measurement,
    ms,
    controlMs,
    wasStopped: stoppedAfterMs === undefined ? undefined : true,
    slowdown,
    hasCoarseClock: controlSplitMs === 0,
    peakStepMs: ms / steps,
    medianStepMs: ms / steps,
    peakOverControl: slowdown,
    extraTimeRatio: Math.max(0, slowdown - 1),
  };
  const hasUsableSplits = !fromTotals.wasStopped && !fromTotals.hasCoarseClock;
  // Only inserts have humps. A table that is slow to delete from is slow throughout.
  if (!hasUsableSplits || WORKLOADS[measurement.workload].deletes) return fromTotals;

  const [windows, controlWindows] = [windowsOf(splits.workload), windowsOf(splits.control)];
  const extraMs = sum(windows, ({ width, ms }, i) => {
    // The baseline is the control's usual split. Where the control was slower than that, as it is in a nearly full
    // table, its time in the same window is the baseline instead.
    const baselineMs = Math.max(controlSplitMs, controlWindows[i].ms);
    return width * Math.max(0, ms - baselineMs);
  });
  const extraTimeRatio = extraMs / (controlSplitMs * splitCount);
  // If the total is slow but the windows are not, the time went into a few splits that the medians filtered out.
  if (isTenTimesSlower(fromTotals) && extraTimeRatio < 1) return fromTotals;
  const peakSplitMs = max(windows, ({ ms }) => ms) ?? 0;
  const stepsPerSplit = steps / splitCount;
  return {
    ...fromTotals,
    peakStepMs: peakSplitMs / stepsPerSplit,
    medianStepMs: median(splits.workload) / stepsPerSplit,
    peakOverControl: peakSplitMs / controlSplitMs,
    extraTimeRatio,
  };
}

export const pointOf = ({ keys, ms, controlMs, wasStopped }: TimedPoint): TimedPoint => ({
  keys,
  ms,
  controlMs,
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

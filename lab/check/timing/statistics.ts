// Reads one trial along its length.
import { cumsum, greatest, sum } from 'd3-array';
import type { ProfilePoint } from '../../report/profile-point.js';
import type { Work } from '../subjects/subject.js';
import { WORKLOADS } from '../workloads.js';

/** A loop that takes this many times as long as its control is slow, whether or not that grows. */
export const GRAVE = 10;
/** A window starts this many times as far along as the one before it. */
const WIDENING = 2 ** (1 / 16);
/** A median needs three splits, or a resize passes for a hump. */
const FEWEST_SPLITS = 3;
const PROFILE_POINTS = 256;

/** The measured milliseconds of some work and of its control, at one size. */
export interface Point {
  keys: number;
  ms: number;
  controlMs: number;
}

/** Milliseconds for each split of both arms. */
export interface Splits {
  work: number[];
  control: number[];
}

export interface Trial extends Point, Work {
  splits: Splits;
  /** How often both arms were timed. */
  timings: number;
  /** Whether the work was stopped. It then took at least `ms`, and its splits end early. */
  isCut: boolean;
  /** Whether the clock stood still through most splits, so that no hump could show. */
  isCoarse: boolean;
  /** What the control would have taken at its median pace, which no pause can move. */
  steadyMs: number;
  /** `ms` over `controlMs`. */
  slowdown: number;
  /** A step of the slowest window. */
  slowestMs: number;
  /** That step over the control's usual one. */
  height: number;
  /** That step over the work's own usual one. */
  contrast: number;
  /** The time spent above the control's steps, over the control's time. */
  harm: number;
}

/** The median. A trial takes hundreds, and that of d3-array is several times slower. */
const middle = (times: number[]): number => new Float64Array(times).sort()[times.length >> 1];

/** Stretches that widen with their place, each with its median split, which no resize or pause can move. */
export function windowsOf(splits: number[]): { width: number; ms: number }[] {
  const windows = [];
  for (let to = splits.length; to >= 2 * FEWEST_SPLITS; ) {
    const from = Math.min(to - FEWEST_SPLITS, Math.round(to / WIDENING));
    windows.unshift({ width: to - from, ms: middle(splits.slice(from, to)) });
    to = from;
  }
  return windows;
}

/** A crowded table is slow just before a resize in any order, so only what exceeds the control there is harm. */
function readHump({ work, control }: Splits, usual: number): [slowest: number, harm: number] {
  const [windows, beside] = [windowsOf(work), windowsOf(control)];
  const above = sum(windows, ({ width, ms }, i) => width * Math.max(0, ms - Math.max(usual, beside[i].ms)));
  return [greatest(windows, ({ ms }) => ms)?.ms ?? 0, above / (usual * control.length)];
}

/** With `cutMs`, the work was stopped after that long. */
export function readTrial(trial: Work & Pick<Trial, 'splits' | 'timings'>, cutMs?: number): Trial {
  const { work, control } = trial.splits;
  const [ms, controlMs, isCut] = [cutMs ?? sum(work), sum(control), cutMs !== undefined];
  const slowdown = controlMs > 0 ? ms / controlMs : 0;
  const usual = middle(control.slice(control.length / 2));
  const read = {
    ...trial,
    ms,
    controlMs,
    isCut,
    isCoarse: usual === 0,
    steadyMs: middle(control) * control.length,
    slowdown,
    contrast: 1,
  };
  const asOneWindow = {
    ...read,
    slowestMs: ms / trial.steps,
    height: slowdown,
    harm: Math.max(0, slowdown - 1),
  };
  if (WORKLOADS[trial.workload].deletes || isCut || read.isCoarse) return asOneWindow;
  const [slowest, harm] = readHump(trial.splits, usual);
  // No median sees time that lies in a few splits, as most of a drain's can.
  if (slowdown >= GRAVE && harm < 1) return asOneWindow;
  const slowestMs = (slowest * control.length) / trial.steps;
  return { ...read, slowestMs, height: slowest / usual, contrast: slowest / middle(work), harm };
}

/** The cumulative times of both arms, as far as the work got. */
export function profileOf({ steps, splits: { work, control } }: Trial): ProfilePoint[] {
  const [ms, controlMs] = [cumsum(work), cumsum(control)];
  const length = Math.min(work.length, PROFILE_POINTS);
  return Array.from({ length }, (_, point) => {
    const splits = Math.round(((point + 1) * work.length) / length);
    const inserted = Math.floor((steps * splits) / control.length);
    return { inserted, ms: ms[splits - 1], controlMs: controlMs[splits - 1] };
  });
}

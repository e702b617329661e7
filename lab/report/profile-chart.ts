// A real table's hump, drawn as an experiment's is.
import type { Chart } from './chart.js';
import { type Curve, costLabel, cumulativeChart } from './cumulative-chart.js';
import { formatDuration } from './format.js';
import type { ProfilePoint } from './profile-point.js';
import type { Sketch } from './text-chart.js';

const ARMS = [
  { time: 'ms', label: 'iteration order', tone: 'bad', tag: 'iterated' },
  { time: 'controlMs', label: 'random order', tone: 'good', tag: 'plain' },
] as const;

const keysOf = (profile: readonly ProfilePoint[]): number => profile.at(-1)?.inserted ?? 1;

/** Whether the two lines are so close that the front one must be dashed. */
function hidesControl(profile: readonly ProfilePoint[]): boolean {
  const { ms = 0, controlMs = 0 } = profile.at(-1) ?? {};
  return Math.abs(ms - controlMs) < 0.3 * controlMs;
}

const curvesOf = (profile: readonly ProfilePoint[]): Curve[] =>
  ARMS.map(({ time, ...look }) => ({
    ...look,
    sign: time === 'ms' && hidesControl(profile) ? 'dashed' : 'line',
    points: [[0, 0], ...profile.map((point): [number, number] => [point.inserted, point[time]])],
  }));

/** The y axis reaches at least this many times the control's time, so that a healthy table's lines stay low. */
const LEAST_CONTROLS = 6;

/** With `highest`, the y axis reaches at least so many milliseconds, such as those of a neighbouring chart. */
export const profileChart = (profile: readonly ProfilePoint[], { isBare = false, highest = 0 } = {}): Chart =>
  cumulativeChart({
    curves: curvesOf(profile),
    keys: keysOf(profile),
    measure: 'ms',
    leastTop: Math.max(highest, LEAST_CONTROLS * (profile.at(-1)?.controlMs ?? 0)),
    isBare,
  });

export const profileSketch = (profile: readonly ProfilePoint[]): Sketch => ({
  lines: ARMS.map(({ time, label, tone }) => ({
    label,
    tone,
    valueAt: (x) => profile.findLast(({ inserted }) => inserted <= x)?.[time] ?? 0,
  })),
  x: { label: 'keys inserted', from: 0, to: keysOf(profile) },
  y: { label: costLabel('ms'), format: formatDuration },
});

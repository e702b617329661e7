// A real table's hump, drawn as an experiment's is.
import type { Chart } from './chart.js';
import { type Curve, costLabel, cumulativeChart } from './cumulative-chart.js';
import { formatDuration } from './format.js';
import type { Sketch } from './text-chart.js';

/** The measured milliseconds that a trial's first steps took, and those of its control. */
export interface ProfilePoint {
  inserted: number;
  ms: number;
  controlMs: number;
}

const ARMS = [
  { time: 'ms', label: 'iteration order', tone: 'bad', tag: 'iterated' },
  { time: 'controlMs', label: 'random order', tone: 'good', tag: 'plain' },
] as const;

const keysOf = (profile: readonly ProfilePoint[]): number => profile.at(-1)?.inserted ?? 1;

const curvesOf = (profile: readonly ProfilePoint[]): Curve[] =>
  ARMS.map(({ time, ...look }) => ({
    ...look,
    points: [[0, 0], ...profile.map((point): [number, number] => [point.inserted, point[time]])],
  }));

export const profileChart = (profile: readonly ProfilePoint[]): Chart =>
  cumulativeChart({ curves: curvesOf(profile), keys: keysOf(profile), measure: 'ms' });

export const profileSketch = (profile: readonly ProfilePoint[]): Sketch => ({
  lines: ARMS.map(({ time, label, tone }) => ({
    label,
    tone,
    valueAt: (x) => profile.findLast(({ inserted }) => inserted <= x)?.[time] ?? 0,
  })),
  x: { label: 'keys inserted', from: 0, to: keysOf(profile) },
  y: { label: costLabel('ms'), format: formatDuration },
});

import { sum } from 'd3-array';
import { InputError, readCount } from '../input.js';
import { type Progress, reporting, type Task } from '../task.js';
import { type ConfigInput, type ExperimentConfig, MAX_KEYS, readConfig } from './config.js';
import { plainRun, type Run, type SeriesProgress } from './run.js';
import { Source } from './source.js';

/** `steps` evenly spaced sizes, both ends included. */
export interface SweepRange {
  from: number;
  to: number;
  steps: number;
}

const MAX_STEPS = 1000;
export const DEFAULT_RANGE: SweepRange = { from: 20_000, to: 250_000, steps: 47 };

/** The counted configs of a sweep, smallest first. */
export function readSweep(
  range: { [Name in keyof SweepRange]?: unknown },
  base: ConfigInput,
): ExperimentConfig[] {
  const from = readCount('from', range.from ?? DEFAULT_RANGE.from, 1, MAX_KEYS);
  const usualTo = Math.min(Math.max(DEFAULT_RANGE.to, 2 * from), MAX_KEYS);
  const to = readCount('to', range.to ?? usualTo, from, MAX_KEYS);
  const most = Math.min(MAX_STEPS, to - from + 1);
  const usualSteps = Math.min(DEFAULT_RANGE.steps, most);
  const steps = readCount('steps', range.steps ?? usualSteps, Math.min(2, most), most);
  let largest: ExperimentConfig;
  try {
    largest = readConfig({ ...base, keys: to, count: true });
  } catch (error) {
    throw error instanceof InputError && error.setting === 'keys' ? error.renamed('to') : error;
  }
  return Array.from({ length: steps }, (_, i) => ({
    ...largest,
    keys: from + Math.round((i * (to - from)) / Math.max(steps - 1, 1)),
  }));
}

/** Each list is one sweep from `readSweep`. Only finished runs are reported. */
export function* sweeps(lists: ExperimentConfig[][]): Task<Run[], SeriesProgress> {
  const runs: Run[] = [];
  const allKeys = sum(lists.flat(), ({ keys }) => keys);
  let doneKeys = 0;
  for (const configs of lists) {
    const source = new Source(configs[0]);
    for (const config of configs) {
      const finished = [...runs];
      const progress = ({ fraction }: Progress): SeriesProgress => ({
        fraction: (doneKeys + fraction * config.keys) / allKeys,
        runs: finished,
      });
      runs.push(yield* reporting(plainRun(config, source), progress));
      doneKeys += config.keys;
    }
  }
  return runs;
}

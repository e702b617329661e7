import { type CheckOptions, type CheckProgress, check } from './check/check.js';
import type { Finding } from './check/finding.js';
import { type ExperimentConfig, readConfig } from './experiment/config.js';
import { estimateMs } from './experiment/estimate.js';
import { predictProbes as predict } from './experiment/model.js';
import { experiment, type Run, type RunProgress, type SeriesProgress } from './experiment/run.js';
import { readSweep, type SweepRange, sweeps } from './experiment/sweep.js';
import { readCount } from './input.js';
import { type MatrixCell, type MatrixProgress, matrix } from './matrix/matrix.js';
import { type Controls, perform } from './task.js';

export type { CheckOptions, CheckProgress } from './check/check.js';
export type { Finding } from './check/finding.js';
export type { ExperimentConfig } from './experiment/config.js';
export type { Run, RunProgress, Sample, SeriesProgress } from './experiment/run.js';
export type { SweepRange } from './experiment/sweep.js';
export type { MatrixCell, MatrixProgress } from './matrix/matrix.js';
export type { Controls, Progress } from './task.js';

/** Runs one experiment, timed or counted. A bad setting rejects with a `RangeError` before any work. */
export async function runExperiment(
  config: Partial<ExperimentConfig> = {},
  controls: Controls<RunProgress> = {},
): Promise<Run> {
  return perform(experiment(readConfig(config)), controls);
}

/** Counts one experiment at each of `steps` evenly spaced sizes. */
export async function runSweep(
  { from, to, steps, ...config }: Partial<SweepRange & Omit<ExperimentConfig, 'keys' | 'count'>> = {},
  controls: Controls<SeriesProgress> = {},
): Promise<Run[]> {
  return perform(sweeps([readSweep({ from, to, steps }, config)]), controls);
}

/** Counts every design against every workload, and fits how the probes grow. */
export async function runMatrix(controls: Controls<MatrixProgress> = {}): Promise<MatrixCell[]> {
  return perform(matrix(), controls);
}

/**
 * The model's probes for an experiment, or for its first `inserted` keys.
 * Null for `grow-early`, `high-bits` and `stride`, which the model leaves out.
 */
export function predictProbes(config: Partial<ExperimentConfig> = {}, inserted?: number): number | null {
  const checked = readConfig(config);
  return predict(checked, readCount('inserted', inserted ?? checked.keys, 0, checked.keys));
}

/** Predicts how many milliseconds an experiment would take on this machine if it were timed. */
export async function estimateTime(
  config: Partial<ExperimentConfig> = {},
  controls: Controls = {},
): Promise<number> {
  return perform(estimateMs([readConfig({ ...config, count: false })]), controls);
}

/**
 * Times a table of any make at many sizes, and says for each workload whether it is quadratic.
 * `factory` is a class, or a function that returns an empty table, which has `set` or `add` and iterates.
 * The table runs in this thread: what it throws rejects the promise, and a call that hangs cannot be stopped.
 */
export async function checkTable(
  factory: (() => object) | (new () => object),
  { signal, onProgress, ...options }: CheckOptions & Controls<CheckProgress> = {},
): Promise<{ findings: Finding[] }> {
  return { findings: await perform(check(factory, options), { signal, onProgress }) };
}

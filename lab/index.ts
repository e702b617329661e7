import { type CheckProgress, check, checkOrders } from './check/check.js';
import type { CheckResult } from './check/finding.js';
import { type CheckOptions, readCheckOptions } from './check/options.js';
import { asThrown } from './check/subjects/subject.js';
import { TableSubject } from './check/subjects/table-subject.js';
import { DEFAULT_CONFIG, type ExperimentConfig, readConfig } from './experiment/config.js';
import { estimateMs } from './experiment/estimate.js';
import { predictProbes as predict } from './experiment/model.js';
import { experiment } from './experiment/rounds.js';
import type { Run, RunProgress, SeriesProgress } from './experiment/run.js';
import { readSweep, type SweepRange, sweeps } from './experiment/sweep.js';
import type { Fingerprint } from './fingerprint/fingerprint.js';
import { readChoices, readCount, rejectUnknown } from './input.js';
import {
  type MatrixCell,
  type MatrixOptions,
  type MatrixProgress,
  matrix,
  readRows,
} from './matrix/matrix.js';
import { SCHEME_NAMES } from './schemes/schemes.js';
import { type Controls, perform } from './task.js';

export type { CheckProgress } from './check/check.js';
export type { CheckResult, Finding, Peak, Remedy } from './check/finding.js';
export type { CheckOptions } from './check/options.js';
export type { TimedPoint } from './check/timing/statistics.js';
export type { Cause, Verdict } from './check/timing/verdict.js';
export type { ExperimentConfig } from './experiment/config.js';
export type { Run, RunProgress, Sample, SeriesProgress } from './experiment/run.js';
export type { SweepRange } from './experiment/sweep.js';
export type { Fingerprint, FingerprintKind } from './fingerprint/fingerprint.js';
export type { Growth } from './growth-fit.js';
export type { MatrixCell, MatrixOptions, MatrixProgress } from './matrix/matrix.js';
export type { ProfilePoint } from './report/profile-point.js';
export type { Controls, Progress } from './task.js';

/** Runs one experiment, timed or counted. A bad setting rejects with a `RangeError` before any work. */
export async function runExperiment(
  config: Partial<ExperimentConfig> = {},
  controls: Controls<RunProgress> = {},
): Promise<Run> {
  return perform(experiment(readConfig(config)), controls);
}

/** Counts one experiment at each of `steps` evenly spaced sizes, for one table after another. */
export async function runSweep(
  {
    from,
    to,
    steps,
    table,
    ...config
  }: Partial<
    SweepRange & Omit<ExperimentConfig, 'keys' | 'count' | 'table'> & Pick<MatrixOptions, 'table'>
  > = {},
  controls: Controls<SeriesProgress> = {},
): Promise<Run[]> {
  const tables = readChoices('table', SCHEME_NAMES, table ?? DEFAULT_CONFIG.table);
  return perform(
    sweeps(tables.map((table) => readSweep({ from, to, steps }, { ...config, table }))),
    controls,
  );
}

/** Counts designs against every workload, and fits how the probes grow. */
export async function runMatrix(
  options: MatrixOptions & Controls<MatrixProgress> = {},
): Promise<MatrixCell[]> {
  return perform(matrix(readRows(options)), options);
}

/**
 * The model's probes for an experiment, or for its first `inserted` keys.
 * Null for the designs and the schemes that the model leaves out.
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
 * Times a table of any make at many sizes, and says for each workload how its time grows.
 * `factory` is a class, or a function that returns an empty table, which has `set` or `add` and iterates.
 * The table runs in this thread: what it throws rejects the promise, and a call that hangs cannot be stopped.
 */
export async function checkTable(
  factory: (() => object) | (new () => object),
  { signal, onProgress, ...options }: CheckOptions & Controls<CheckProgress> = {},
): Promise<CheckResult> {
  const { keyType, addAll, ...plan } = readCheckOptions(options);
  return check(new TableSubject(factory, keyType, undefined, addAll), plan, { signal, onProgress }).catch(
    (error) => Promise.reject(asThrown(error)),
  );
}

/**
 * Compares the iteration orders of a table's instances, and times nothing. The kinds `unrelated` and `insertion`
 * are immune to the bug. A table too slow for the `budget` is judged by the sizes that it reached.
 */
export async function checkFingerprint(
  factory: (() => object) | (new () => object),
  { signal, ...options }: Pick<CheckOptions, 'keyType' | 'budget'> & Pick<Controls, 'signal'> = {},
): Promise<Fingerprint> {
  rejectUnknown(options, ['keyType', 'budget']);
  const { keyType, budget } = readCheckOptions(options);
  const { fingerprint, note, error } = await checkOrders(new TableSubject(factory, keyType), budget, signal);
  if (fingerprint) return fingerprint;
  throw asThrown(error) ?? new Error(note);
}

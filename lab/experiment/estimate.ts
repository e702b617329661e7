import { reporting, type Task } from '../task.js';
import { DEFAULT_CONFIG, type ExperimentConfig } from './config.js';
import { predictProbes } from './model.js';
import { heldKeys } from './plan.js';
import { PROBES_PER_KEY_OVERHEAD, plainRun, WARM_UP_KEYS } from './run.js';

/** Some 50 million probes. A smaller hump runs too fast, because the branch predictor learns it. */
const CALIBRATION_KEYS = 40_000;

const msPerProbe = new Map<ExperimentConfig['table'], number>();

function* calibrate(table: ExperimentConfig['table']): Task<number> {
  yield* plainRun({ ...DEFAULT_CONFIG, table, keys: WARM_UP_KEYS });
  const { ms, probes } = yield* plainRun({ ...DEFAULT_CONFIG, table, keys: CALIBRATION_KEYS });
  const rate = (ms ?? 0) / probes;
  msPerProbe.set(table, rate);
  return rate;
}

function* estimateOne(config: ExperimentConfig): Task<number> {
  const rate = msPerProbe.get(config.table) ?? (yield* calibrate(config.table));
  const probes = predictProbes(config) ?? (yield* plainRun({ ...config, count: true })).probes;
  return rate * (probes + (config.keys + heldKeys(config)) * PROBES_PER_KEY_OVERHEAD);
}

/** Predicts the milliseconds of some timed runs, from their probes and this machine's measured time for one. */
export function* estimateMs(configs: ExperimentConfig[]): Task<number> {
  let ms = 0;
  for (const config of configs) ms += yield* reporting(estimateOne(config), () => ({ fraction: 0 }));
  return ms;
}

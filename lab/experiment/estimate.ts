// How long experiments would take, from their predicted probes and two short runs on this machine.
import { SCHEMES } from '../schemes/schemes.js';
import { reporting, type Task } from '../task.js';
import { type ExperimentConfig, readConfig } from './config.js';
import { predictProbes } from './model.js';
import { heldKeys } from './plan.js';
import { WARM_UP_KEYS } from './rounds.js';
import { plainRun } from './run.js';

/** Each of these sizes fills a table to the load at which the hump is worst. */
const CALIBRATION_KEYS = [40_000, 160_000, 320_000];
/** A smaller hump runs too fast, because the branch predictor learns it. */
const CALIBRATION_PROBES = 5e6;
/** Where there is no formula, runs of at most this many keys are counted instead. */
const MOST_TRIAL_KEYS = 2 ** 16;

interface Rates {
  msPerKey: number;
  msPerProbe: number;
}

/** Whether a run counts its probes without doing them. */
export const skipsProbes = ({ count, table }: ExperimentConfig): boolean =>
  count && SCHEMES[table].createTally !== undefined;

const knownRates = new Map<string, Rates>();

/** The time of a whole round, the filling of its source included. */
function* timeRound(config: ExperimentConfig): Task<{ ms: number; probes: number }> {
  const round = plainRun(config);
  for (let ms = 0; ; ) {
    const start = performance.now();
    const step = round.next();
    ms += performance.now() - start;
    if (step.done) return { ms, probes: step.value.probes };
    yield step.value;
  }
}

function* calibrate({ table, count }: ExperimentConfig): Task<Rates> {
  const configs = CALIBRATION_KEYS.map((keys) => readConfig({ table, count, keys }));
  const withLargeHump = configs.find((config) => (predictProbes(config) ?? 0) > CALIBRATION_PROBES);
  const config = withLargeHump ?? configs[1];
  yield* plainRun({ ...config, keys: WARM_UP_KEYS });
  const withHump = yield* timeRound(config);
  const without = yield* timeRound({ ...config, seed: 'per-table' });
  const msPerKey = Math.min(without.ms, withHump.ms) / config.keys;
  // Noise can hide a small hump. No machine does a probe in under a thousandth of all the work for a key.
  const msPerProbe = Math.max(
    withLargeHump ? (withHump.ms - without.ms) / withHump.probes : 0,
    msPerKey / 1000,
  );
  return { msPerKey, msPerProbe };
}

/** Counts two smaller runs at the same load, and extrapolates their growth. */
function* extrapolateProbes(config: ExperimentConfig): Task<number> {
  const doublings = Math.max(0, Math.ceil(Math.log2(config.keys / MOST_TRIAL_KEYS)));
  const count = (halvings: number): ReturnType<typeof plainRun> =>
    plainRun({ ...config, keys: config.keys >> halvings, count: true });
  const { probes } = yield* count(doublings);
  return doublings === 0
    ? probes
    : probes * (probes / (yield* count(doublings + 2)).probes) ** (doublings / 2);
}

function* estimateOne(config: ExperimentConfig): Task<number> {
  const name = `${config.table} ${config.count}`;
  const rates = knownRates.get(name) ?? (yield* calibrate(config));
  knownRates.set(name, rates);
  const probes = skipsProbes(config) ? 0 : (predictProbes(config) ?? (yield* extrapolateProbes(config)));
  const ms = rates.msPerProbe * probes + rates.msPerKey * (config.keys + heldKeys(config) / 2);
  return ms * (config.rounds ?? 1);
}

/** Predicts the milliseconds of some runs. */
export function* estimateMs(configs: ExperimentConfig[]): Task<number> {
  let ms = 0;
  for (const config of configs) ms += yield* reporting(estimateOne(config), () => ({ fraction: 0 }));
  return ms;
}

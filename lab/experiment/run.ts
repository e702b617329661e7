import { countFrom, GrowingTable } from '../schemes/growing-table.js';
import { type Progress, reporting, type Task } from '../task.js';
import type { ExperimentConfig } from './config.js';
import { predictProbes } from './model.js';
import { heldKeys, presizedSlots, rulesOf, slotsOf } from './plan.js';
import { Source } from './source.js';

/** The totals after `inserted` source keys. `ms` is measured, and null in a counted run. */
export interface Sample {
  inserted: number;
  probes: number;
  ms: number | null;
  /** After several rounds, `ms` is their median, and these are their lower and upper quartiles. */
  msLow?: number;
  msHigh?: number;
}

/** The result of one experiment. Probes and times are cumulative, and cover the source's keys only. */
export interface Run extends Sample {
  config: ExperimentConfig;
  sourceSlots: number;
  targetSlots: number;
  /** The model's total, or null for a design or a scheme that it leaves out. */
  predictedProbes: number | null;
  /** The whole time of each finished round, pauses included. Empty in a counted run. */
  roundsMs: number[];
  /** Where schemes are compared: how the counted probes grew from a quarter of the keys to all. */
  exponent?: number;
  /** True until every key is in. */
  partial: boolean;
  /** `inserted` source keys came before the resize, and `slots` is the new size. */
  resizes: { inserted: number; slots: number }[];
  /** 501 evenly spaced samples from 0 on, or one for each key if there are fewer. */
  samples: Sample[];
}

/** Progress, with the run as far as it has come. */
export interface RunProgress extends Progress {
  run: Run;
}

/** Progress, with the runs so far. */
export interface SeriesProgress extends Progress {
  runs: Run[];
}

const SAMPLES = 500;
/** About how many probes take as long as everything else that a run does for one key. */
const PROBES_PER_KEY_OVERHEAD = 300;

/** A copy of a run that is under way, with its latest totals as a last sample. */
export function snapshot(run: Run): Run {
  const { inserted, probes, ms } = run;
  const latest = inserted > (run.samples.at(-1)?.inserted ?? 0) ? [{ inserted, probes, ms }] : [];
  return { ...run, resizes: [...run.resizes], samples: [...run.samples, ...latest] };
}

/** Does one round, and fills in `run`, which comes from `startRun`. */
export function* record(run: Run, source = new Source(run.config)): Task<void> {
  const { config } = run;
  const held = heldKeys(config);
  const keys = new Int32Array(held + config.keys);
  countFrom(config.keys + 1, keys.subarray(0, held));
  // Progress should follow time, so it is measured in probes where there is a hump, and in keys elsewhere.
  const probesToDo = config.count ? 0 : (run.predictedProbes ?? 0);
  const sourceWork = (config.keys * PROBES_PER_KEY_OVERHEAD) / 2;
  const sourceShare = sourceWork / (2 * sourceWork + probesToDo);
  run.sourceSlots = yield* reporting(source.iterateInto(keys.subarray(held)), ({ fraction }) => ({
    fraction: fraction * sourceShare,
  }));

  const target = new GrowingTable(rulesOf(config, 'target'), config.count ? 'counted' : 'timed');
  target.resize(presizedSlots(config, run.sourceSlots), keys);
  while (target.size < held) {
    target.step(keys, held);
    yield { fraction: sourceShare };
  }

  const heldProbes = target.probes;
  run.targetSlots = target.slots;
  const samples = Math.min(SAMPLES, config.keys);
  for (let sample = 1; sample <= samples; sample++) {
    const end = held + Math.round((sample * config.keys) / samples);
    while (target.size < end) {
      // The clock runs only during steps, so neither sampling nor reporting is in the time.
      const start = performance.now();
      target.step(keys, end);
      if (run.ms !== null) run.ms += performance.now() - start;
      run.inserted = target.size - held;
      run.probes = target.probes - heldProbes;
      if (target.slots > run.targetSlots) run.resizes.push({ inserted: run.inserted, slots: target.slots });
      run.targetSlots = target.slots;
      const done =
        probesToDo > sourceWork ? Math.min(run.probes / probesToDo, 1) : run.inserted / config.keys;
      yield { fraction: sourceShare + done * (1 - sourceShare) };
    }
    run.samples.push({ inserted: run.inserted, probes: run.probes, ms: run.ms });
  }
  run.partial = false;
  if (run.ms !== null) run.roundsMs = [run.ms];
}

export function startRun(config: ExperimentConfig): Run {
  const first = { inserted: 0, probes: 0, ms: config.count ? null : 0 };
  return {
    config,
    sourceSlots: slotsOf(config),
    targetSlots: 0,
    ...first,
    predictedProbes: predictProbes(config),
    roundsMs: [],
    partial: true,
    resizes: [],
    samples: [first],
  };
}

/** One round with no warm-up, whose progress is a bare fraction. */
export function* plainRun(config: ExperimentConfig, source = new Source(config)): Task<Run> {
  const run = startRun(config);
  yield* record(run, source);
  return run;
}

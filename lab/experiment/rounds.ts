// Runs several experiments: a warm-up, then rounds in which they take turns, so that a busy machine slows all alike.
import { min, sum } from 'd3-array';
import { growthExponent } from '../growth-fit.js';
import { spansFamilies } from '../schemes/schemes.js';
import { type Progress, reporting, type Task } from '../task.js';
import type { ExperimentConfig } from './config.js';
import {
  plainRun,
  type Run,
  type RunProgress,
  record,
  type SeriesProgress,
  snapshot,
  startRun,
} from './run.js';

/** The rounds that the command and the page run, if there is time. */
export const USUAL_ROUNDS = 5;
export const WARM_UP_KEYS = 10_000;
const WARM_UP_ROUNDS = 4;
/** In smaller tables chance outweighs growth. */
const LEAST_KEYS_FOR_EXPONENT = 10_000;

/** The same work takes about the same time. A step that takes this many times the fastest one was paused. */
const PAUSE_RATIO = 1.5;

interface Band {
  ms: number;
  msLow: number;
  msHigh: number;
}

/**
 * Replaces each paused step with the mean of that step in the unpaused rounds, and then gives
 * the median and the quartiles of the rounds at each sample.
 * @param rounds for each round, the cumulative times at the same samples, from 0
 */
export function robustCurve(rounds: number[][]): Band[] {
  const stepsBySample = rounds[0].map((_, at) => rounds.map((times) => times[at] - (times[at - 1] ?? 0)));
  // On a coarse clock the same work takes 0 ticks in one round and 1 in the next, which is not a pause.
  const tick = min(stepsBySample.flat().filter((ms) => ms > 1e-9)) ?? Infinity;
  // Of two middle rounds the faster counts, since noise only adds time.
  const [median, quartile] = [(rounds.length - 1) >> 1, (rounds.length - 1) >> 2];
  let totals = rounds.map(() => 0);
  return stepsBySample.map((steps) => {
    const longest = PAUSE_RATIO * (Math.min(...steps) + tick);
    const unpaused = steps.filter((ms) => ms <= longest);
    const usual = sum(unpaused) / unpaused.length;
    totals = totals.map((total, round) => total + (steps[round] <= longest ? steps[round] : usual));
    const ranked = totals.toSorted((a, b) => a - b);
    return { ms: ranked[median], msLow: ranked[quartile], msHigh: ranked[ranked.length - 1 - quartile] };
  });
}

function combine(rounds: Run[]): Run {
  const curve = robustCurve(rounds.map(({ samples }) => samples.map(({ ms }) => ms ?? 0)));
  return {
    ...rounds[0],
    ...curve.at(-1),
    roundsMs: rounds.flatMap(({ roundsMs }) => roundsMs),
    samples: rounds[0].samples.map((sample, at) => ({ ...sample, ...curve[at] })),
  };
}

function* warmUp(config: ExperimentConfig): Task<void> {
  for (let round = 0; round < WARM_UP_ROUNDS && !config.count; round++) {
    yield* reporting(plainRun({ ...config, keys: WARM_UP_KEYS }), () => ({ fraction: 0 }));
  }
}

function* addExponent(run: Run): Task<void> {
  const { config } = run;
  if (config.keys < LEAST_KEYS_FOR_EXPONENT) return;
  // A quarter of the keys fill a quarter of the slots to the same load.
  const quarter = plainRun({ ...config, keys: config.keys >> 2, count: true });
  const smaller = yield* reporting(quarter, () => ({ fraction: 1 }));
  run.exponent = growthExponent([smaller, run].map(({ inserted, probes }) => [inserted, probes]));
}

/**
 * The configs share their number of rounds. During the first, the last of the reported runs is under way.
 * @param allowanceMs no further round starts if it would end later than this
 */
export function* experiments(
  configs: ExperimentConfig[],
  allowanceMs = Infinity,
): Task<Run[], SeriesProgress> {
  const [{ rounds = 1 }] = configs;
  const comparesSchemes = spansFamilies(configs.map(({ table }) => table));
  const history: Run[][] = configs.map(() => []);
  const runs: Run[] = [];
  const start = performance.now();
  for (let round = 0; round < rounds; round++) {
    let roundMs = 0;
    for (const [i, config] of configs.entries()) {
      const run = startRun(config);
      const progress = ({ fraction }: Progress): SeriesProgress => {
        const done = round + (i + fraction) / configs.length;
        return {
          fraction: Math.max(
            done / rounds,
            Math.min((performance.now() - start) / Math.max(allowanceMs, 1), done, 1),
          ),
          get runs() {
            return round === 0 ? [...runs, snapshot(run)] : [...runs];
          },
        };
      };
      if (round === 0) yield* reporting(warmUp(config), progress);
      const runStart = performance.now();
      yield* reporting(record(run), progress);
      roundMs += performance.now() - runStart;
      if (round === 0 && comparesSchemes) yield* reporting(addExponent(run), progress);
      history[i].push(run);
      runs[i] = round === 0 ? run : combine(history[i]);
    }
    if (performance.now() - start + roundMs > allowanceMs) break;
  }
  return runs.map((run, i) => ({ ...run, config: { ...run.config, rounds: history[i].length } }));
}

export function* experiment(config: ExperimentConfig): Task<Run, RunProgress> {
  const [run] = yield* reporting(experiments([config]), (progress) => ({
    fraction: progress.fraction,
    get run() {
      return progress.runs[0];
    },
  }));
  return run;
}

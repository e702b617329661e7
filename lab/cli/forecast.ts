import { sum } from 'd3-array';
import type { ExperimentConfig } from '../experiment/config.js';
import { estimateMs, skipsProbes } from '../experiment/estimate.js';
import type { SeriesProgress } from '../experiment/run.js';
import { formatDuration } from '../report/format.js';
import { reporting, type Task } from '../task.js';
import { CommandError, EXIT } from './exit.js';

/** With fewer keys, counting takes no longer than forecasting its time would, so it gets no forecast. */
const QUICK_COUNT_KEYS = 500_000;
/** A longer sweep is judged by about this many of its runs. */
const MOST_ESTIMATES = 50;
/** An advised budget is this many times the prediction, which comes from tables that fit in the cache. */
const MARGIN = 4;
/** No budget of more than a day is advised. */
const LONGEST_WAIT_SECONDS = 86_400;

function* forecastMs(configs: ExperimentConfig[]): Task<number, SeriesProgress> {
  // The configs may alternate between two seeds, and an odd stride samples both.
  const stride = Math.floor(configs.length / MOST_ESTIMATES) | 1;
  const sample = configs.filter((_, i) => i % stride === 0);
  const sampleMs = yield* reporting(estimateMs(sample), () => ({ fraction: 0, runs: [] }));
  return (sampleMs * configs.length) / sample.length;
}

const budgetFor = (ms: number): number => Math.ceil((MARGIN * ms) / 1000);

/** Suggests flags under which the runs would start, and end in time. */
function* advise(configs: ExperimentConfig[], ms: number, seconds: number): Task<string, SeriesProgress> {
  const counts = configs.map((config) => ({ ...config, count: true, rounds: 1 }));
  const wait = budgetFor(ms) <= LONGEST_WAIT_SECONDS ? `, or --budget ${budgetFor(ms)}` : '';
  if (configs[0].count || !counts.some(skipsProbes))
    return `This scheme is counted by doing its probes, so use fewer keys${wait}.`;
  const budget = budgetFor(yield* forecastMs(counts));
  if (budget > LONGEST_WAIT_SECONDS) return 'Use fewer keys.';
  const flags = budget > seconds ? `--count --budget ${budget}` : '--count';
  const instead = (configs[0].rounds ?? 1) > 1 ? ' in place of --rounds' : '';
  return `Use ${flags}${instead} for the exact probes without the wait${wait && `${wait} to time it`}.`;
}

/** Throws if the runs would take longer than the budget. A run that computes its probe count without probing is always fast. */
export function* requireTime(configs: ExperimentConfig[], seconds: number): Task<void, SeriesProgress> {
  const probing = configs.filter((config) => !skipsProbes(config));
  if (configs[0].count && sum(probing, ({ keys }) => keys) < QUICK_COUNT_KEYS) return;
  const ms = yield* forecastMs(probing);
  if (ms <= 1000 * seconds) return;
  const advice = yield* advise(configs, ms, seconds);
  throw new CommandError(
    `Not started: this would take about ${formatDuration(ms)} (predicted), and the budget is ${seconds} s. ${advice}`,
    EXIT.incomplete,
    { predictedMs: ms },
  );
}

import type { ExperimentConfig } from '../experiment/config.js';
import { estimateMs } from '../experiment/estimate.js';
import type { SeriesProgress } from '../experiment/run.js';
import { formatDuration } from '../report/format.js';
import { SCHEMES } from '../schemes/schemes.js';
import { reporting, type Task } from '../task.js';
import { CommandError, EXIT } from './exit.js';

/** A count of fewer keys is over about as soon as its forecast would be. */
const QUICK_COUNT_KEYS = 500_000;
/** A longer sweep is judged by about this many of its runs. */
const MOST_ESTIMATES = 50;

/** Refuses runs that do their probes, and would take longer than the budget. */
export function* requireTime(configs: ExperimentConfig[], seconds: number): Task<void, SeriesProgress> {
  const isTallied = ({ table }: ExperimentConfig): boolean => SCHEMES[table].createTally !== undefined;
  const probing = configs.filter((config) => !config.count || !isTallied(config));
  if (configs[0].count && probing.reduce((sum, { keys }) => sum + keys, 0) < QUICK_COUNT_KEYS) return;
  // An odd stride takes turns between two seeds.
  const stride = Math.floor(probing.length / MOST_ESTIMATES) | 1;
  const sample = probing.filter((_, i) => i % stride === 0);
  const sampleMs = yield* reporting(estimateMs(sample), () => ({ fraction: 0, runs: [] }));
  const ms = (sampleMs * probing.length) / sample.length;
  if (ms <= 1000 * seconds) return;
  const budget = `--budget ${Math.ceil((2 * ms) / 1000)}`;
  const advice = probing.some(isTallied)
    ? `Use --count for the exact probes without the wait, or ${budget} to time it.`
    : `This scheme is counted by doing its probes, so use fewer keys, or ${budget}.`;
  throw new CommandError(
    `Not started: this would take about ${formatDuration(ms)} (predicted), and the budget is ${seconds} s. ${advice}`,
    EXIT.incomplete,
    { predictedMs: ms },
  );
}

// All that the worker can be asked to do.
import type { ExperimentConfig } from '../lab/experiment/config.js';
import { estimateMs } from '../lab/experiment/estimate.js';
import { type MatrixProgress, matrix } from '../lab/experiment/matrix.js';
import { experiments, type SeriesProgress, sweeps } from '../lab/experiment/series.js';
import { replayCopy } from '../lab/lessons/replay.js';
import { measureSpreads } from '../lab/lessons/spreads.js';
import { type Controls, perform } from '../lab/task.js';

export const JOBS = {
  async experiments(
    { configs, budgetMs }: { configs: ExperimentConfig[]; budgetMs: number },
    controls: Controls<SeriesProgress>,
  ) {
    const predictedMs = configs[0].count ? 0 : await perform(estimateMs(configs));
    return { predictedMs, runs: predictedMs > budgetMs ? [] : await perform(experiments(configs), controls) };
  },
  sweeps: (lists: ExperimentConfig[][], controls: Controls<SeriesProgress>) =>
    perform(sweeps(lists), controls),
  matrix: (_: null, controls: Controls<MatrixProgress>) => perform(matrix(), controls),
  replays: async (_: null, controls: Controls) => ({
    global: await perform(replayCopy('global'), controls),
    'per-table': await perform(replayCopy('per-table'), controls),
  }),
  spreads: (_: null, controls: Controls) => perform(measureSpreads(), controls),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobProgress<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]>[1] extends Controls<infer P> ? P : never;

export type Reply = { progress: unknown } | { result: unknown } | { failure: string };

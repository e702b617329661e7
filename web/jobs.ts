// All that the worker can be asked to do. Large jobs load their code on demand, so that the first chart starts sooner.
import type { ExperimentConfig } from '../lab/experiment/config.js';
import type { Workload } from '../lab/experiment/designs.js';
import { estimateMs } from '../lab/experiment/estimate.js';
import { experiments } from '../lab/experiment/rounds.js';
import type { Run, SeriesProgress } from '../lab/experiment/run.js';
import { sweeps } from '../lab/experiment/sweep.js';
import type { GalleryProgress } from '../lab/gallery/gallery.js';
import { exampleHashes } from '../lab/lessons/example-hashes.js';
import { measureSpreads } from '../lab/lessons/spreads.js';
import { type MatrixProgress, type MatrixRow, matrix } from '../lab/matrix/matrix.js';
import { type Controls, perform } from '../lab/task.js';
import type { HashesInput } from './hashes-job.js';

/** The time for a timed run's rounds, so that the first chart settles within 4 s of the request. */
const ROUNDS_MS = 2400;

export const JOBS = {
  hashes: async (input: HashesInput, controls: Controls) =>
    (await import('./hashes-job.js')).checkFile(input, controls),
  async example(_: null, controls: Controls) {
    const lines = await perform(exampleHashes(), controls);
    return { file: new File([lines.join('\n')], 'example.txt'), start: lines.subarray(0, 3).join(', ') };
  },
  async gallery(_: null, controls: Controls<GalleryProgress>) {
    const { gallery } = await import('../lab/gallery/gallery.js');
    return perform(gallery(), controls);
  },
  async experiments(
    { configs, budgetMs }: { configs: ExperimentConfig[]; budgetMs: number },
    controls: Controls<SeriesProgress>,
  ) {
    const oneRound = configs.map((config) => ({ ...config, rounds: 1 }));
    const predictedMs = budgetMs === Infinity ? 0 : await perform(estimateMs(oneRound));
    if (predictedMs > budgetMs) return { predictedMs, runs: [] };
    return { predictedMs, runs: await perform(experiments(configs, ROUNDS_MS), controls) };
  },
  async sweeps(lists: ExperimentConfig[][], { onProgress }: Controls<SeriesProgress>) {
    // The page needs the totals alone, and would spend long receiving the samples.
    const totals = (runs: Run[]): Run[] => runs.map((run) => ({ ...run, samples: [] }));
    return totals(
      await perform(sweeps(lists), {
        onProgress: ({ fraction, runs }) => onProgress?.({ fraction, runs: totals(runs) }),
      }),
    );
  },
  matrix: (
    { rows, workloads }: { rows: MatrixRow[]; workloads: readonly Workload[] },
    controls: Controls<MatrixProgress>,
  ) => perform(matrix(rows, workloads), controls),
  spreads: (_: null, controls: Controls) => perform(measureSpreads(), controls),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobProgress<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]>[1] extends Controls<infer P> ? P : never;

export type WorkerReply = { progress: unknown } | { result: unknown } | { failure: string };

// All that the worker can be asked to do.
import type { ExperimentConfig } from '../lab/experiment/config.js';
import type { Workload } from '../lab/experiment/designs.js';
import { estimateMs } from '../lab/experiment/estimate.js';
import { experiments } from '../lab/experiment/rounds.js';
import type { Run, SeriesProgress } from '../lab/experiment/run.js';
import { sweeps } from '../lab/experiment/sweep.js';
import { type GalleryProgress, gallery } from '../lab/gallery/gallery.js';
import { checkHashes, type HashesFinding, type HashesOptions } from '../lab/hash-file/check-hashes.js';
import { HashFileError } from '../lab/hash-file/parser/hash-file-error.js';
import { requireFileSize } from '../lab/hash-file/parser/limits.js';
import { InputError } from '../lab/input.js';
import { exampleHashes } from '../lab/lessons/example-hashes.js';
import { measureSpreads } from '../lab/lessons/spreads.js';
import { type MatrixProgress, type MatrixRow, matrix } from '../lab/matrix/matrix.js';
import { type Controls, perform } from '../lab/task.js';

/** The time for a timed run's rounds, so that the first chart settles within 4 s of the request. */
const ROUNDS_MS = 2400;

/** Safari's streams are not async iterables. */
async function* chunksOf(file: Blob): AsyncIterable<Uint8Array> {
  const reader = file.stream().getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}

/** The finding, or what is wrong with the input. `labels` has the page's name for each option. */
async function hashes(
  { file, options, labels }: { file: Blob; options: HashesOptions; labels: Record<string, string> },
  controls: Controls,
): Promise<HashesFinding | string> {
  try {
    requireFileSize(file.size);
    return await perform(checkHashes(chunksOf(file), options), controls);
  } catch (error) {
    if (error instanceof HashFileError) return error.message;
    if (error instanceof InputError) return error.renamed(labels[error.setting] ?? error.setting).message;
    throw error;
  }
}

export const JOBS = {
  hashes,
  async example(_: null, controls: Controls) {
    const lines = await perform(exampleHashes(), controls);
    return { file: new File([lines.join('\n')], 'example.txt'), start: lines.subarray(0, 3).join(', ') };
  },
  gallery: (_: null, controls: Controls<GalleryProgress>) => perform(gallery(), controls),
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

// All that the worker can be asked to do.
import type { ExperimentConfig } from '../lab/experiment/config.js';
import { estimateMs } from '../lab/experiment/estimate.js';
import { experiments } from '../lab/experiment/rounds.js';
import type { Run, SeriesProgress } from '../lab/experiment/run.js';
import { sweeps } from '../lab/experiment/sweep.js';
import { type GalleryProgress, gallery } from '../lab/gallery/gallery.js';
import { checkHashes, type HashesFinding, type HashesOptions } from '../lab/hash-file/check-hashes.js';
import { HashFileError } from '../lab/hash-file/parser/hash-file-error.js';
import { requireFileSize } from '../lab/hash-file/parser/limits.js';
import { InputError } from '../lab/input.js';
import { replayCopy } from '../lab/lessons/replay.js';
import { measureSpreads } from '../lab/lessons/spreads.js';
import { type MatrixProgress, matrix } from '../lab/matrix/matrix.js';
import { type Controls, perform } from '../lab/task.js';

/** Safari's streams are not async iterables. */
async function* chunksOf(file: Blob): AsyncIterable<Uint8Array> {
  const reader = file.stream().getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}

/** The finding, or what is wrong with the input. */
async function hashes(
  { file, options }: { file: Blob; options: HashesOptions },
  controls: Controls,
): Promise<HashesFinding | string> {
  try {
    requireFileSize(file.size);
    return await perform(checkHashes(chunksOf(file), options), controls);
  } catch (error) {
    if (error instanceof HashFileError) return error.message;
    if (error instanceof InputError)
      return error.renamed(error.setting === 'column' ? 'Column' : 'Load limit').message;
    throw error;
  }
}

export const JOBS = {
  hashes,
  gallery: (_: null, controls: Controls<GalleryProgress>) => perform(gallery(), controls),
  async experiments(
    { configs, budgetMs }: { configs: ExperimentConfig[]; budgetMs: number },
    controls: Controls<SeriesProgress>,
  ) {
    const predictedMs = configs[0].count ? 0 : await perform(estimateMs(configs));
    return { predictedMs, runs: predictedMs > budgetMs ? [] : await perform(experiments(configs), controls) };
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

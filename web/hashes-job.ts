// The worker's check of a list of hashes.
import { checkHashes, type HashesFinding, type HashesOptions } from '../lab/hash-file/check-hashes.js';
import { HashFileError } from '../lab/hash-file/parser/hash-file-error.js';
import { requireFileSize } from '../lab/hash-file/parser/limits.js';
import { InputError } from '../lab/input.js';
import { type Controls, perform } from '../lab/task.js';

export interface HashesInput {
  file: Blob;
  options: HashesOptions;
  /** The page's name for each option. */
  labels: Record<string, string>;
}

/** Safari's streams are not async iterables. */
async function* chunksOf(file: Blob): AsyncIterable<Uint8Array> {
  const reader = file.stream().getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}

/** The finding, or what is wrong with the input. */
export async function checkFile(
  { file, options, labels }: HashesInput,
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

import { formatCount } from '../../report/format.js';
import { HashFileError } from './hash-file-error.js';

export const MOST_HASHES = 20e6;
export const LONGEST_LINE = 100_000;
const MOST_GIGABYTES = 2;

export function requireFileSize(bytes: number): void {
  if (bytes > MOST_GIGABYTES * 1e9)
    throw new HashFileError(`The file is over the limit of ${MOST_GIGABYTES} GB.`);
}

export function requireLineLength(text: string, line: number): void {
  if (text.length <= LONGEST_LINE) return;
  throw new HashFileError(
    `it is longer than the limit of ${formatCount(LONGEST_LINE)} characters. Write one hash a line, or a JSON array.`,
    line,
  );
}

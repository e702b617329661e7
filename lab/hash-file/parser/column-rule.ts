// Which column or JSON field holds the hashes, where the user has not said.
import { HashFileError } from './hash-file-error.js';
import { isNumber, MISSING } from './spelling.js';

/** `hash`, `key_hash`, `hashCode` or `xxhash64`, but not `hash_id`. */
export const HASH_NAME = /^[\w.-]*hash(?:[ _]?(?:code|value)|32|64)?$/i;

export interface Column {
  name: string;
  /** Its first few values. */
  cells: string[];
}

/** A column counts whether we can read it or not, so that its neighbour never wins by default. */
function mayHoldHashes({ name, cells }: Column): boolean {
  // A dash or a question mark stands for an empty cell.
  const filled = cells.filter((cell = '') => /[^-–—?.]/.test(cell));
  const numberLike = filled.filter((cell) => /\d/.test(cell) || isNumber(cell) || MISSING.test(cell));
  return /hash/i.test(name) || (filled.length === 0 ? name !== '' : numberLike.length > filled.length / 2);
}

/** The places of the columns that could be the hashes. More than one makes a file ambiguous. */
export function candidatesAmong(columns: Column[]): number[] {
  const placesOf = (test: (column: Column) => boolean): number[] =>
    columns.flatMap((column, at) => (test(column) ? at : []));
  const named = placesOf(({ name }) => /hash/i.test(name));
  return named.length === 1 && HASH_NAME.test(columns[named[0]].name) ? named : placesOf(mayHoldHashes);
}

/** So many hashes are not sorted by chance. */
const ENOUGH_TO_SHOW_ORDER = 10;

/** Row numbers and sorted ids are the likeliest neighbours of hashes that were not recognised, and would pass as fine. */
export function refuseRowNumbers(values: BigInt64Array, column: string): void {
  const everyStep = (test: (step: bigint) => boolean): boolean =>
    values.length > 1 && values.subarray(1).every((value, at) => test(value - values[at]));
  const isSorted = everyStep((step) => step > 0n) || everyStep((step) => step < 0n);
  if (!(values.length < ENOUGH_TO_SHOW_ORDER ? everyStep((step) => step === 1n) : isSorted)) return;
  throw new HashFileError(
    `Column ${column} seems to number the rows. Set Column (--column) to the one with the hashes, even if it is this one.`,
  );
}

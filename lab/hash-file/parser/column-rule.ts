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
  const filled = cells.filter(Boolean);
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

/** Row numbers are the likeliest neighbour of hashes that were not recognised, and they would pass as fine. */
export function refuseRowNumbers(values: BigInt64Array, column: string): void {
  if (values.length < 2 || values.some((value, at) => value !== values[0] + BigInt(at))) return;
  throw new HashFileError(
    `Column ${column} seems to number the rows. Set Column (--column) to the one with the hashes, even if it is this one.`,
  );
}

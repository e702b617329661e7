// Tells a title or a header from a first hash, sound or damaged.
import { excerpt, HashFileError } from './hash-file-error.js';
import { isNumber, MISSING, whyNotHash } from './spelling.js';

const HEX_WORD = /^[a-f]+\d?$/i;
const BARE_HEX = /^-?\d*[a-f][\da-f]*$/i;
/** This many values of one width are padded, and not alike by chance. */
const ENOUGH_TO_SHOW_PADDING = 16;

/** A word such as `face` is a value only if the numbers `below` it are written like it. */
export function isValue(cell: string, below: string[]): boolean {
  if (!HEX_WORD.test(cell) || below.length === 0) return isNumber(cell);
  if (cell.length >= 8) return true;
  return below.some((other) => BARE_HEX.test(other)) && below.some(({ length }) => length <= cell.length + 1);
}

/** Whether all that a column holds may be part of a sentence: words such as `a`, or one short number among words. */
export function isProse(numbers: string[], fieldsInRow: number): boolean {
  const withDigits = numbers.filter((cell) => /\d/.test(cell));
  return numbers.every(({ length }) => length < 8) && withDigits.length < Math.min(fieldsInRow, 2);
}

function looksDamaged(cell: string): boolean {
  if (MISSING.test(cell)) return true;
  // "64-bit hashes" is a title, and "64x12" is not.
  if (/^[-+]?\d/.test(cell)) return !/^\d{1,7}(?!\w).*\p{L}{3}/u.test(cell);
  if (/^\p{L}+\s*[=:]/u.test(cell)) return false;
  const strayCharacters = cell.replace(/[\da-f]/gi, '').length;
  return (strayCharacters === 1 && cell.length >= 7) || /^\P{L}*\p{L}?\P{L}*\d{3}$/u.test(cell.slice(0, 40));
}

/** Refuses to skip a cell above the first hash if it may be a hash itself. */
export function requireHeading(cell: string, line: number, below: string[]): void {
  if (looksDamaged(cell)) throw new HashFileError(whyNotHash(cell), line);
  const isPadded =
    below.length >= ENOUGH_TO_SHOW_PADDING && below.every(({ length }) => length === below[0].length);
  if (HEX_WORD.test(cell) && !isPadded && below.some((other) => BARE_HEX.test(other))) {
    throw new HashFileError(
      `${excerpt(cell)} may be a header or a hash in hex. Give a header's name as Column (--column), or write 0 before a hash.`,
      line,
    );
  }
}

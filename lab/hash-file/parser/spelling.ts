// How one value may be written. Whether its digits are decimal or hex is for the whole file to say.
import { excerpt } from './hash-file-error.js';

const PLAIN = /^-?(?:0x)?[\da-f]+$/i;
/** A single dot is left out: 1.234 is as likely a fraction. */
const THOUSANDS = /^-?[1-9]\d{0,2}(?:([,'’\s])\d{3}(?:\1\d{3})*|(?:\.\d{3}){2,})$/;
const UNDERSCORED = /^-?(?:0x[\da-f]+(?:_[\da-f]+)+|\d+(?:_\d+)+)$/i;
/** The type of a literal: 1n in JavaScript, 1L in Java, 1ULL in C, 1u64 in Rust. */
const SUFFIXED = /^(-?\d+|-?0x[\da-fA-F]+)(?:n|L|[uU]|[uU]?LL|UL|ull?|_?[ui](?:32|64))$/;
/** A float holds 15 digits for certain. */
const WHOLE_FLOAT = /^(-?\d{1,15})\.00?$/;
/** Quotes, and the two ways to keep a spreadsheet from rounding: ="1" and '1. */
const WRAPPED = /^(?:=?"(.*)"|'(.*?)'?)$/;
const SCIENTIFIC = /^[-+]?\d+(?:[.,]\d+)?e[-+]?\d+$/i;
const FRACTION = /^[-+]?\d*[.,]\d+$/;

export const MISSING = /^(?:nan|null|none|nil|undefined|n\/?a|-?inf(?:inity)?|#.*)$/i;

/** A whole number as an optional minus, an optional 0x and digits, or undefined if `text` is not one. */
export function plainSpelling(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  const bare = text
    .replace(WRAPPED, '$1$2')
    .trim()
    .replace(/^\+(?=\d)/, '')
    .replace(/^−/, '-')
    .replace(SUFFIXED, '$1')
    .replace(WHOLE_FLOAT, '$1');
  if (THOUSANDS.test(bare)) return bare.replace(/[^-\d]/g, '');
  if (UNDERSCORED.test(bare)) return bare.replaceAll('_', '');
  return PLAIN.test(bare) ? bare : undefined;
}

/** Whether `text` is a hash, or what a spreadsheet left of one. */
export const isNumber = (text: string): boolean => plainSpelling(text) !== undefined || SCIENTIFIC.test(text);

export const KEEP_DIGITS = 'Write the file again from the program, or keep the hashes as text.';

export function whyNotHash(text: string): string {
  if (text === '') return 'the hash is missing.';
  if (SCIENTIFIC.test(text)) {
    return `${excerpt(text)} is in scientific notation, as a spreadsheet writes a number it has rounded. ${KEEP_DIGITS}`;
  }
  if (FRACTION.test(text)) {
    return `${excerpt(text)} is written as a fraction. Write hashes as whole numbers, in digits alone.`;
  }
  return `${excerpt(text)} is not a whole number in decimal or hex. If the line is a note, start it with #.`;
}

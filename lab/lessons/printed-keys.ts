// Splits what a program printed into lines of keys, however its language prints a list, a set or a map.
import { MIN_SAMPLE_KEYS } from '../fingerprint/read-order.js';

/** A bracket at the start, with what some languages print before it: `@[`, `Set([`, `Set(800) {`, `Dict{K, V}(`. */
const OPENING = /^\s*[\w@.]*(?:\(\d+\) |\{[\w, {}]+\}(?=\())?[[({]/;
/** How a printed map opens. Elsewhere a colon may be part of a key. */
const MAP_OPENING = /\{$|map\[$|Dict/;
/** Text in quotes, which may be a key, or else the value in `key: value`, `key=value` or `key => value`. */
const QUOTED_OR_VALUE = /("[^"]*"|'[^']*')|(?:=>|[:=]) ?(?:"[^"]*"|'[^']*'|[^\s,]*)/g;
/** Text in quotes, or between spaces, commas and brackets. */
const WORD = /(?<=(?<![^\s,[({])(["']))[^"']+(?=\1)|[^\s,[\](){}'"]+/g;
/** A key of several parts: `(1, 2)`, `Point { x: 1, y: 2 }`, or `1,2` between spaces. */
const TUPLE = /(?:\b[A-Z]\w* ?)?[[({][^()[\]{}]{1,80}[)\]}]|(?<![^\s])[^\s,[({]+(?:,[^\s,]+)+/g;

export const shareWithDigits = (words: string[]): number =>
  words.filter((word) => /\d/.test(word)).length / words.length;

/** Prose and a compiler's errors have long lines too, but of few numbers and of words that repeat. */
export const isListOfKeys = (words: string[]): boolean =>
  words.length >= MIN_SAMPLE_KEYS &&
  (shareWithDigits(words) > 0.3 || new Set(words).size > 0.9 * words.length);

export function wordsOf(line: string): string[] {
  const [opening = ''] = OPENING.exec(line) ?? [];
  const rest = line.slice(opening.length);
  return (MAP_OPENING.test(opening) ? rest.replace(QUOTED_OR_VALUE, '$1') : rest).match(WORD) ?? [];
}

export const rawLinesOf = (text: string): string[] => text.split(/[\r\n]+/);

/** The words of each line. If the first long line is a list of tuples, every tuple becomes one word, such as 1/2. */
export function linesOf(text: string): string[][] {
  const lines = rawLinesOf(text);
  const added = lines.find((line) => isListOfKeys(wordsOf(line)));
  const hasTuples = (added?.match(TUPLE)?.length ?? 0) >= MIN_SAMPLE_KEYS / 4;
  const asWord = (tuple: string): string => tuple.match(/[^\s,:=[\](){}'"]+/g)?.join('/') ?? '';
  return lines
    .map((line) => wordsOf(hasTuples ? line.replace(TUPLE, asWord) : line))
    .filter(({ length }) => length > 0);
}

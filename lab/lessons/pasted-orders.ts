// Reads the four lines that a snippet prints, as a reader copies them from a terminal.
import { greatest } from 'd3-array';
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { fingerprintOfSample, MIN_SAMPLE_KEYS } from '../fingerprint/sample.js';
import { formatCount, formatCounted } from '../report/format.js';

/** Judged in a few milliseconds, and still quick to lay out in a text box. */
const LONGEST_ORDERS = 500_000;

const LINES = 4;
const FOUR_LINES =
  'the keys as they were added, the orders of two tables of them all, and that of a table of the first quarter';
const IF_WRAPPED = 'If your terminal has broken them up, send the output to a file, and drop that here.';
/** A bracket at the start, with what some languages print before it: `@[`, `Set([`, `Set(800) {`, `Dict{K, V}(`. */
const OPENING = /^\s*[\w@.]*(?:\(\d+\) |\{[\w, ]+\}(?=\())?[[({]/;
/** How a printed map opens. Elsewhere a colon may be part of a key. */
const MAP_OPENING = /\{$|map\[$|Dict/;
/** Text in quotes, which may be a key, or else the value in `key: value`, `key=value` or `key => value`. */
const QUOTED_OR_VALUE = /("[^"]*"|'[^']*')|(?:=>|[:=]) ?(?:"[^"]*"|'[^']*'|[^\s,]*)/g;
const WORD = /[^\s,[\](){}'"]+/g;

export interface PastedOrders {
  fingerprint: Fingerprint;
  /** Short lines around the four, such as a prompt. */
  skipped: number;
  /** Where a number is its own hash, ascending numbers come out as they went in, whether or not the order leaks. */
  isAmbiguous: boolean;
}

export const whyTooLarge = (characters: number): string | undefined =>
  characters > LONGEST_ORDERS
    ? `This is too large: it has ${formatCount(characters)} characters, and the limit is ${formatCount(LONGEST_ORDERS)}. A thousand keys are enough.`
    : undefined;

function wordsOf(line: string): string[] {
  const [opening = ''] = OPENING.exec(line) ?? [];
  const rest = line.slice(opening.length);
  return (MAP_OPENING.test(opening) ? rest.replace(QUOTED_OR_VALUE, '$1') : rest).match(WORD) ?? [];
}

const linesOf = (text: string): string[][] =>
  text
    .split(/[\r\n]+/)
    .map(wordsOf)
    .filter(({ length }) => length > 0);

const longestOf = (lines: string[][]): string[] => greatest(lines, ({ length }) => length) ?? [];

const shareWithDigits = (words: string[]): number =>
  words.filter((word) => /\d/.test(word)).length / words.length;

/** Prose and a compiler's errors have long lines too, but of few numbers and of words that repeat. */
const isListOfKeys = (words: string[]): boolean =>
  words.length >= MIN_SAMPLE_KEYS &&
  (shareWithDigits(words) > 0.3 || new Set(words).size > 0.9 * words.length);

/** Whether a paste goes on with the text, as it does when the four lines are copied one by one. */
export function isNextLine(text: string, pasted: string): boolean {
  const [lines, next] = [linesOf(text), linesOf(pasted)];
  return text.endsWith('\n') && next.length === 1 && lines.length < LINES && lines.every(isListOfKeys);
}

/** Why lines are of no use when none of them is a list of keys. */
function whyNoOrders(lines: string[][]): string {
  const [first = [], second = []] = lines;
  const hasKeys =
    shareWithDigits(lines.flat()) > 0.9 ||
    (first.length > 1 && String(first.toSorted()) === String(second.toSorted()));
  if (!hasKeys)
    return `This is not the program’s output: no line is a list of ${MIN_SAMPLE_KEYS} keys or more. Paste the four lines that it prints, not its source or a compiler’s errors.`;
  const longest = `The longest line has ${formatCounted(longestOf(lines).length, 'key')}. It takes at least ${MIN_SAMPLE_KEYS}`;
  return lines.length > LINES ? `${longest}, in four lines. ${IF_WRAPPED}` : `${longest}.`;
}

/** Leaves out prompts and a compiler's remarks, which are far shorter than a quarter of the keys. */
function withoutChatter(lines: string[][], keys: number): string[][] {
  if (lines.length === LINES && lines[LINES - 1].length < keys) return lines;
  return lines.filter(({ length }) => length >= Math.max(keys / 8, MIN_SAMPLE_KEYS / 4));
}

function requireWhole(lines: string[][], keys: number): void {
  const has = `This has ${formatCounted(lines.length, 'line')}`;
  if (lines.length < LINES)
    throw new BadOrder(`${has}, so it may be cut short. It takes four: ${FOUR_LINES}.`);
  if (lines.length > LINES) throw new BadOrder(`${has}, and it takes four: ${FOUR_LINES}. ${IF_WRAPPED}`);
  if (lines[LINES - 1].length === keys)
    throw new BadOrder(`Line 4 has all the keys. The lines must be ${FOUR_LINES}.`);
  if (keys > lines[0].length && keys % lines[0].length === 0 && lines[1].length === lines[2].length)
    throw new BadOrder(
      `Line 2 has ${keys / lines[0].length} words for each key of line 1. Print only the keys, without their values.`,
    );
  for (const [i, { length }] of lines.entries()) {
    const due = i < LINES - 1 ? keys : Math.floor(keys / 4);
    if (length < due)
      throw new BadOrder(
        `Line ${i + 1} has ${formatCounted(length, 'key')}, and should have ${formatCount(due)}. It is cut short, or the lines are out of order.`,
      );
  }
}

const ascends = (keys: (string | number)[]): boolean => keys.every((key, i) => i === 0 || key > keys[i - 1]);

/** Up or down, as numbers or as text. */
const isSorted = (keys: string[]): boolean =>
  [keys, keys.toReversed()].some((line) => ascends(line) || ascends(line.map(Number)));

/** Throws a `BadOrder` that names what is wrong with the text. */
export function readPastedOrders(text: string): PastedOrders {
  const tooLarge = whyTooLarge(text.length);
  if (tooLarge) throw new BadOrder(tooLarge);
  const all = linesOf(text);
  const keys = longestOf(all.filter(isListOfKeys)).length;
  if (keys === 0) throw new BadOrder(whyNoOrders(all));
  const lines = withoutChatter(all, keys);
  requireWhole(lines, keys);
  const [added, first, second, quarter] = lines;
  const fingerprint = fingerprintOfSample(added, first, second, quarter);
  const isAsAdded = fingerprint.kind === 'insertion';
  if (!isAsAdded && [first, second, quarter].every(isSorted))
    throw new BadOrder(
      'These orders are sorted, so they are no hash table’s. A tree does not have this bug. If you did use a hash table, print its keys in a loop, since printing it whole may sort them, and use large, scattered keys.',
    );
  return {
    fingerprint,
    skipped: all.length - lines.length,
    isAmbiguous: isAsAdded && ascends(added.map(Number)),
  };
}

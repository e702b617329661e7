// Reads the four lines that a snippet prints, as a reader copies them from a terminal.
import { greatest } from 'd3-array';
import { DEFAULT_SIP_KEY, textHash } from '../experiment/sip-hash.js';
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { fingerprintOfSample, MIN_SAMPLE_KEYS, quote } from '../fingerprint/read-order.js';
import { formatCount, formatCounted, formatList } from '../report/format.js';
import { isListOfKeys, linesOf, rawLinesOf, shareWithDigits, wordsOf } from './printed-keys.js';

/** This many characters are judged in a few milliseconds, and are still quick to lay out in a text box. */
const LONGEST_ORDERS = 500_000;

const LINES = 4;
const MOST_TYPOS = 10;
const FOUR_LINES =
  'the keys as they were added, the orders of two tables of them all, and that of a table of the first quarter';
const IF_WRAPPED = 'If your terminal has broken them up, send the output to a file, and drop that here.';
const IF_HASHES = 'A list of hashes goes in the next box.';
const FAILURE = /error|exception|traceback|panic|fault\b|abort|fatal|killed|terminate/i;

export interface PastedOrders {
  fingerprint: Fingerprint;
  /** A hash of the first table's order, by which a known table is recognised. */
  orderHash: number;
  /** Short lines around the four, such as a prompt. */
  skipped: number;
  /** Where a number is its own hash, ascending numbers come out as they went in, whether or not the order leaks. */
  isAmbiguous: boolean;
}

export const whyTooLarge = (characters: number): string | undefined =>
  characters > LONGEST_ORDERS
    ? `This is too large: it has ${formatCount(characters)} characters, and the limit is ${formatCount(LONGEST_ORDERS)}. A thousand keys are enough.`
    : undefined;

const longestOf = (lines: string[][]): string[] => greatest(lines, ({ length }) => length) ?? [];

/** Whether a paste continues the text, as it does when the four lines are copied one by one. */
export function isNextLine(text: string, pasted: string): boolean {
  const [lines, next] = [linesOf(text), linesOf(pasted)];
  return text.endsWith('\n') && next.length === 1 && lines.length < LINES && lines.every(isListOfKeys);
}

/** What is wrong with a text in which no line is a list of keys. */
function whyNoOrders(lines: string[][]): string {
  const [first = [], second = []] = lines;
  const longest = longestOf(lines).length;
  const isColumn = lines.length > LINES && longest <= 3 && shareWithDigits(lines.flat()) > 0.3;
  if (isColumn)
    return `This has ${formatCount(lines.length)} short lines, and it takes four long ones: ${FOUR_LINES}. ${IF_HASHES}`;
  const hasKeys =
    shareWithDigits(lines.flat()) > 0.9 ||
    (first.length > 1 && String(first.toSorted()) === String(second.toSorted()));
  if (!hasKeys)
    return `This is not the program’s output: no line is a list of ${MIN_SAMPLE_KEYS} keys or more. Paste the four lines that it prints, not its source or a compiler’s errors.`;
  const need = `The longest line has ${formatCounted(longest, 'key')}. It takes at least ${MIN_SAMPLE_KEYS}, in four lines.`;
  return lines.length > LINES ? `${need} ${IF_WRAPPED}` : need;
}

/** Whether an error message follows the first keys. It may be on their line, if that had not ended yet. */
function showsFailure(text: string): boolean {
  const lines = rawLinesOf(text).map(wordsOf);
  const start = lines.findIndex(isListOfKeys);
  // Where the keys are words, one of them may be “error”.
  const canHoldMessage = (words: string[]): boolean => !isListOfKeys(words) || /^[-\d]+$/.test(words[0]);
  return lines
    .slice(start)
    .some((words) => canHoldMessage(words) && FAILURE.test(words.slice(-20).join(' ')));
}

/** Leaves out prompts and a compiler's remarks, which are far shorter than a quarter of the keys. */
function withoutShortLines(lines: string[][], keys: number): string[][] {
  if (lines.length === LINES && lines[LINES - 1].length < keys) return lines;
  return lines.filter(({ length }) => length >= Math.max(keys / 8, MIN_SAMPLE_KEYS / 4));
}

function requireFourLines({ length }: string[][]): void {
  if (length === 1) throw new BadOrder(`This is one list, and it takes four: ${FOUR_LINES}. ${IF_HASHES}`);
  if (length < LINES)
    throw new BadOrder(`This has ${length} lines, so it may be cut short. It takes four: ${FOUR_LINES}.`);
  if (length > LINES)
    throw new BadOrder(
      `This has ${formatCount(length)} lines, and it takes four: ${FOUR_LINES}. ${IF_WRAPPED}`,
    );
}

/** Throws unless a line has the expected keys, which are those of the other lines. */
function requireKeys(number: number, line: string[], expected: string[]): void {
  const [own, others] = [new Set(line), new Set(expected)];
  const extra = line.filter((key) => !others.has(key));
  const missing = expected.filter((key) => !own.has(key));
  if (missing.length === 0 && extra.length === 0) return;
  const last = line[line.length - 1];
  const isLastWrong = extra.includes(last) || line.indexOf(last) < line.length - 1;
  if (isLastWrong && missing.some((key) => key.startsWith(last)))
    throw new BadOrder(`Line ${number} is cut short in the middle of a key, at ${quote(last)}.`);
  if (expected.length - line.length > 1)
    throw new BadOrder(
      `Line ${number} has ${formatCounted(line.length, 'key')}, and should have ${formatCount(expected.length)}. It is cut short, or the lines are out of order.`,
    );
  const faults = [
    extra.length > 0 && `has ${quote(extra[0])}, which does not belong`,
    missing.length > 0 && `lacks ${quote(missing[0])}`,
  ];
  throw new BadOrder(
    `Compared with the other lines, line ${number} ${faults.filter(Boolean).join(', and ')}.`,
  );
}

/** The first three lines have the same keys, so where two of them agree, the fault is in the third. */
function requireSameKeys([added, first, second, quarter]: string[][]): void {
  const full = [added, first, second];
  const sorted = full.map((line) => line.toSorted().join('\n'));
  const agreed = full.find((_, i) => sorted.lastIndexOf(sorted[i]) > i);
  const known = new Set(agreed);
  // Two lines that are cut at the same place agree too. The third then has many keys that they lack.
  if (!agreed || full.some((line) => line.filter((key) => !known.has(key)).length > MOST_TYPOS))
    throw new BadOrder(
      `The first three lines must have the same keys, and they do not. They have ${formatList(full.map(({ length }) => formatCount(length)))} keys.`,
    );
  if (quarter.length >= agreed.length)
    throw new BadOrder(`Line 4 has all the keys. The lines must be ${FOUR_LINES}.`);
  const wordsPerKey = first.length / added.length;
  if (wordsPerKey > 1 && Number.isInteger(wordsPerKey) && first.length === second.length)
    throw new BadOrder(
      `Line 2 has ${wordsPerKey} words for each key of line 1. Print only the keys, without their values.`,
    );
  for (const [i, line] of full.entries()) requireKeys(i + 1, line, agreed);
  if (new Set(added).size < 0.9 * added.length)
    throw new BadOrder(
      'Many words of line 1 repeat. Each key must differ, and one with a space in it needs quotes.',
    );
  requireKeys(LINES, quarter, added.slice(0, Math.max(quarter.length, Math.floor(added.length / 4))));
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
  const lines = withoutShortLines(all, keys);
  try {
    requireFourLines(lines);
    requireSameKeys(lines);
  } catch (error) {
    if (!showsFailure(text)) throw error;
    throw new BadOrder(
      'The program failed before it had printed its four lines. Its error message follows the keys.',
    );
  }
  const [added, first, second, quarter] = lines;
  const fingerprint = fingerprintOfSample(added, first, second, quarter);
  const isAsAdded = fingerprint.kind === 'insertion';
  if (!isAsAdded && [first, second, quarter].every(isSorted))
    throw new BadOrder(
      'These orders are sorted, so they are no hash table’s. A tree does not have this bug. If you did use a hash table, print its keys in a loop, since printing it whole may sort them, and use large, scattered keys.',
    );
  return {
    fingerprint,
    orderHash: textHash(DEFAULT_SIP_KEY)(first.join(' ')),
    skipped: all.length - lines.length,
    isAmbiguous: isAsAdded && ascends(added.map(Number)),
  };
}

// Reads the four lines that a snippet prints, as a reader copies them from a terminal.
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { fingerprintOfSample, MIN_SAMPLE_KEYS } from '../fingerprint/sample.js';
import { formatCount, formatCounted } from '../report/format.js';

/** Judged in a few milliseconds, and still quick to lay out in a text box. */
const LONGEST_ORDERS = 500_000;

const LINES = 4;
const FOUR_LINES =
  'the keys as they were added, the orders of two tables of them all, and that of a table of the first quarter';
const IF_WRAPPED = 'If your terminal has broken them up, send the output to a file, and drop that here.';
/** A bracket at the start, with what some languages print before it: `@[`, `Set([`, `Set(800) {`. */
const OPENING = /^\s*[\w@.]*(?:\(\d+\) )?[[({]/;
const WORD = /[^\s,[\](){}'"]+/g;

export interface PastedOrders {
  fingerprint: Fingerprint;
  /** Short lines around the four, such as a prompt. */
  skipped: number;
  /** Where a number is its own hash, ascending numbers come out as they went in, whether or not the order leaks. */
  isAmbiguous: boolean;
}

export function requireOrdersSize(characters: number): void {
  if (characters <= LONGEST_ORDERS) return;
  throw new BadOrder(
    `This is too large: it has ${formatCount(characters)} characters, and the limit is ${formatCount(LONGEST_ORDERS)}. A thousand keys are enough.`,
  );
}

const longestOf = (lines: string[][]): number =>
  lines.reduce((most, { length }) => Math.max(most, length), 0);

/** Leaves out prompts and a compiler's remarks, which are far shorter than a quarter of the keys. */
function withoutChatter(lines: string[][]): string[][] {
  const keys = longestOf(lines);
  const looksLikeTheFour = lines.length === LINES && lines[LINES - 1].length < keys;
  if (keys < MIN_SAMPLE_KEYS || looksLikeTheFour) return lines;
  return lines.filter(({ length }) => length >= Math.max(keys / 8, MIN_SAMPLE_KEYS / 4));
}

function requireWhole(lines: string[][]): void {
  const has = `This has ${formatCounted(lines.length, 'line')}`;
  if (lines.length < LINES)
    throw new BadOrder(`${has}, so it may be cut short. It takes four: ${FOUR_LINES}.`);
  const keys = longestOf(lines);
  if (lines.length > LINES && keys < MIN_SAMPLE_KEYS)
    throw new BadOrder(
      `${has}, and none is a list of ${MIN_SAMPLE_KEYS} keys or more. Paste the four lines that the program prints, not its source or a compiler’s errors. ${IF_WRAPPED}`,
    );
  if (lines.length > LINES) throw new BadOrder(`${has}, and it takes four: ${FOUR_LINES}. ${IF_WRAPPED}`);
  if (lines[LINES - 1].length === keys)
    throw new BadOrder(`Line 4 has all the keys. The lines must be ${FOUR_LINES}.`);
  for (const [i, { length }] of lines.entries()) {
    const due = i < LINES - 1 ? keys : Math.floor(keys / 4);
    if (length < due)
      throw new BadOrder(
        `Line ${i + 1} has ${formatCounted(length, 'key')}, and should have ${formatCount(due)}. It is cut short, or the lines are out of order.`,
      );
  }
}

/** Throws a `BadOrder` that names what is wrong with the text. */
export function readPastedOrders(text: string): PastedOrders {
  requireOrdersSize(text.length);
  const all = text
    .split(/[\r\n]+/)
    .map((line): string[] => line.replace(OPENING, '').match(WORD) ?? [])
    .filter(({ length }) => length > 0);
  const lines = withoutChatter(all);
  requireWhole(lines);
  const [added, first, second, quarter] = lines;
  const fingerprint = fingerprintOfSample(added, first, second, quarter);
  const ascends = added.every((key, i) => i === 0 || Number(key) > Number(added[i - 1]));
  return {
    fingerprint,
    skipped: all.length - lines.length,
    isAmbiguous: ascends && fingerprint.kind === 'insertion',
  };
}

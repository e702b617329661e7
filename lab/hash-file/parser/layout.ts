// Works out from the first rows of a file where its hashes are.
import { excerpt, HashFileError } from './hash-file-error.js';
import { isProse, isValue, requireHeading } from './headings.js';
import { DELIMITERS, isComment, type Row, type RowFormat, splitFields } from './rows.js';
import { isNumber, whyNotHash } from './spelling.js';

export interface Layout {
  format: RowFormat;
  /** From 0. */
  column: number;
  columnName: string | null;
  /** The most fields that a row may have. */
  width: number;
  /** The line of the first hash. */
  firstLine: number;
  /** The titles and the header above it. */
  skipped: Row[];
}

interface SplitRow extends Row {
  fields: string[];
}

export const HASH_NAME = /^hash(?:[ _]?(?:code|value)|32|64)?$/i;
const MOST_LISTED = 8;

/** The number of fields that most rows with a number have, and how many rows have it. */
function usualWidth(rows: string[][]): { width: number; votes: number } {
  const tally = new Map<number, number>();
  for (const { length } of rows.filter((fields) => fields.some(isNumber))) {
    tally.set(length, (tally.get(length) ?? 0) + 1);
  }
  const [width, votes] = [...tally].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  return { width, votes };
}

function chooseFormat(rows: Row[]): RowFormat {
  let best = { format: 'lines' as RowFormat, votes: 0 };
  for (const format of Object.keys(DELIMITERS) as RowFormat[]) {
    const split = rows
      .filter(({ text }) => format === 'lines' || text.trim().includes(DELIMITERS[format]))
      .map(({ text }) => splitFields(text, format));
    const { votes } = usualWidth(split.filter(({ length }) => format === 'lines' || length > 1));
    if (votes > best.votes) best = { format, votes };
  }
  return best.format;
}

function listColumns(columns: number[], header: SplitRow | undefined): string {
  const names = columns
    .slice(0, MOST_LISTED)
    .map((column) => `${column + 1}${header?.fields[column] ? ` ${excerpt(header.fields[column])}` : ''}`);
  return names.join(', ') + (columns.length > MOST_LISTED ? ', …' : '');
}

/** The last of `rows` with a field that is `wanted`, or failing that is called hash, and which field it is. */
function findNamed(rows: SplitRow[], wanted: string | undefined): [SplitRow, number] | undefined {
  const tests: ((name: string) => boolean)[] =
    wanted === undefined
      ? [(name) => HASH_NAME.test(name)]
      : [(name) => name === wanted, (name) => name.toLowerCase() === wanted.toLowerCase()];
  for (const test of tests) {
    const header = rows.findLast(({ fields }) => fields.some(test));
    if (!header) continue;
    const rivals = header.fields.filter(wanted === undefined ? (name) => /hash/i.test(name) : test);
    if (rivals.length === 1) return [header, header.fields.findIndex(test)];
    if (wanted === undefined) return undefined;
    throw new HashFileError(
      `several columns are called ${excerpt(wanted)}. Set Column (--column) to a number.`,
      header.line,
    );
  }
  return undefined;
}

/** @param wanted the column's name, or its number from 1 */
export function findLayout(sample: Row[], wanted: string | undefined): Layout {
  const content = sample.filter(({ text }) => !isComment(text));
  if (content.length === 0) {
    throw new HashFileError(sample.length > 0 ? 'The file has only comments.' : 'The file is empty.');
  }
  const format = chooseFormat(content);
  const split = ({ text, line }: Row): SplitRow => ({ text, line, fields: splitFields(text, format) });
  const rows = content.map(split);
  // Not data, in spite of a number: "Dump, 2024" above a header, and pandas' header for a series.
  const isHeaderSecond = findNamed(rows.slice(1, 2), wanted) !== undefined && !rows[1].fields.some(isNumber);
  if (rows[0].text === ',0' || (isHeaderSecond && /\p{L}{3}.* /u.test(rows[0].text))) rows[0].fields = [];
  const { width, votes } = usualWidth(rows.map(({ fields }) => fields));
  if (votes === 0) {
    const { text, line } = rows[Math.min(1, rows.length - 1)];
    throw new HashFileError(`no hash found, and ${whyNotHash(text.trim())}`, line);
  }

  const columns = Array.from({ length: width }, (_, column) => column);
  const numbersIn = (column: number, from: number): string[] =>
    rows.slice(from).flatMap(({ fields }) => (isNumber(fields[column] ?? '') ? fields[column] : []));
  const counts = columns.map((column) => numbersIn(column, 0).length);
  const most = Math.max(...counts);
  const numeric = columns.filter((column) => counts[column] > most / 2);
  const start = rows.findIndex(({ fields }, at) =>
    numeric.some(
      (column) =>
        isNumber(fields[column] ?? '') &&
        !(at === 0 && fields[column] === wanted && /\D/.test(wanted)) &&
        isValue(fields[column], numbersIn(column, at + 1)),
    ),
  );
  const above = rows.slice(0, start);
  const first = rows.at(start) as SplitRow;
  // numpy and gnuplot put the header in a comment.
  const commented = sample
    .filter(({ text, line }) => line < first.line && isComment(text))
    .flatMap(({ text, line }) => split({ text: text.replace(/^\s*# */, ''), line }))
    .filter(({ fields }) => fields.length === width && format !== 'spaces' && width > 1);

  const isNumbered = wanted !== undefined && /^\d+$/.test(wanted);
  const name = isNumbered ? undefined : wanted;
  const titled = above.filter(({ fields }) => format !== 'spaces' || fields.length === width);
  const named = findNamed(titled, name) ?? (above.length === 0 ? findNamed(commented, name) : undefined);
  const isPlainHeader = ({ fields, text }: SplitRow): boolean =>
    width > 1 && fields.length === width && !text.includes(' ') && fields.every(Boolean);
  const known = named?.[0] ?? titled.find(isPlainHeader);
  const header = known ?? titled.at(-1);
  const column = isNumbered ? Number(wanted) - 1 : (named?.[1] ?? numeric[0]);
  if (wanted !== undefined && (isNumbered ? column >= width : !named)) {
    throw new HashFileError(
      `there is no column ${excerpt(wanted)}. Set Column (--column) to one of: ${listColumns(columns, header)}.`,
      (header ?? first).line,
    );
  }
  if (wanted === undefined && !named && numeric.length > 1) {
    throw new HashFileError(
      `several columns hold numbers. Set Column (--column) to one of: ${listColumns(numeric, header)}.` +
        (header ? '' : ' If the line is one hash, remove its separators; if it is a list, put it in [ ].'),
      (header ?? first).line,
    );
  }

  if (
    wanted === undefined &&
    !named &&
    (width > 1 || start > 0) &&
    isProse(numbersIn(column, start), width)
  ) {
    throw new HashFileError(
      `no hashes found: ${excerpt(first.text.trim())} looks like text. If ${excerpt(first.fields[column] ?? '')} is a hash, set Column (--column) to ${column + 1}.`,
      first.line,
    );
  }

  // Whatever follows a header that is beyond doubt is data, however it looks.
  const skipped = above.filter(({ line }) => !known || line <= known.line);
  for (const row of skipped) {
    if (row !== named?.[0])
      requireHeading(row.fields[column] ?? row.text.trim(), row.line, numbersIn(column, start));
  }
  return {
    format,
    column,
    columnName: header?.fields[column] || null,
    width: Math.max(width, format === 'spaces' ? 0 : (header?.fields.length ?? 0)),
    firstLine: rows[skipped.length].line,
    skipped: skipped.map(({ text, line }) => ({ text: text.trim(), line })),
  };
}

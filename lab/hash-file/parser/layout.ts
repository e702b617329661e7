// Works out from the first rows of a file where its hashes are.
import { candidatesAmong, HASH_NAME } from './column-rule.js';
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

const MOST_LISTED = 8;

const isColumnNumber = (wanted: string): boolean => /^\d+$/.test(wanted);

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

/** The last of `rows` that has the `wanted` name, or without one, a name for hashes. */
function findHeader(rows: SplitRow[], wanted: string | undefined): SplitRow | undefined {
  return rows.findLast(({ fields }) =>
    wanted === undefined ? fields.some((name) => HASH_NAME.test(name)) : placesOf(wanted, fields).length > 0,
  );
}

/** Where a name stands in a header. Case matters only if some field has it exactly. */
function placesOf(name: string, fields: string[]): number[] {
  const fold = (text: string): string => (fields.includes(name) ? text : text.toLowerCase());
  return fields.flatMap((field, at) => (fold(field) === fold(name) ? at : []));
}

const numbersIn = (rows: SplitRow[], column: number): string[] =>
  rows.flatMap(({ fields }) => (isNumber(fields[column] ?? '') ? fields[column] : []));

/** The place of the first row that has a value in a column of numbers. */
function findFirstValue(rows: SplitRow[], columns: number[], name: string | undefined): number {
  const counts = columns.map((column) => numbersIn(rows, column).length);
  const most = Math.max(...counts);
  const numeric = columns.filter((column) => counts[column] > most / 2);
  return rows.findIndex(({ fields }, at) =>
    numeric.some(
      (column) =>
        isNumber(fields[column] ?? '') &&
        !(at === 0 && fields[column] === name) &&
        isValue(fields[column], numbersIn(rows.slice(at + 1), column)),
    ),
  );
}

function chooseColumn(
  data: SplitRow[],
  columns: number[],
  header: SplitRow | undefined,
  wanted: string | undefined,
): number {
  const { line } = header ?? data[0];
  const refusal = (cause: string, choices: number[], more = ''): HashFileError =>
    new HashFileError(
      `${cause} Set Column (--column) to one of: ${listColumns(choices, header)}.${more}`,
      line,
    );
  const candidates = candidatesAmong(
    columns.map((at) => ({ name: header?.fields[at] ?? '', cells: data.map(({ fields }) => fields[at]) })),
  );
  if (!header && data.length === 1 && candidates.length > 2) {
    throw new HashFileError(
      'all the values are in one row. If it is a list, put it in [ ] with nothing around it; if it is one hash, remove its separators.',
      line,
    );
  }
  if (wanted !== undefined) {
    const places = isColumnNumber(wanted)
      ? columns.filter((at) => at === Number(wanted) - 1)
      : placesOf(wanted, header?.fields ?? []);
    if (places.length === 1) return places[0];
    throw places.length === 0
      ? refusal(`there is no column ${excerpt(wanted)}.`, columns)
      : refusal(`several columns are called ${excerpt(wanted)}.`, places);
  }
  if (candidates.length > 1) {
    const more = header ? '' : ' If the line is one hash, remove its separators.';
    throw refusal('several columns could be the hashes.', candidates, more);
  }
  const [column = 0] = candidates;
  if (columns.length === 1 || numbersIn(data, column).length > 0) return column;
  const example = excerpt(data[0].fields[column] ?? '');
  throw refusal(`column ${column + 1} has ${example} where a whole number should be.`, columns);
}

/** @param wanted the column's name, or its number from 1 */
export function findLayout(sample: Row[], wanted: string | undefined): Layout {
  const content = sample.filter(({ text }) => !isComment(text));
  if (content.length === 0) {
    throw new HashFileError(sample.length > 0 ? 'The file has only comments.' : 'The file is empty.');
  }
  const name = wanted !== undefined && isColumnNumber(wanted) ? undefined : wanted;
  const format = chooseFormat(content);
  const split = ({ text, line }: Row): SplitRow => ({ text, line, fields: splitFields(text, format) });
  const rows = content.map(split);
  // Not data, in spite of a number: "Dump, 2024" above a header, and pandas' header for a series.
  const isHeaderSecond = findHeader(rows.slice(1, 2), name) && !rows[1].fields.some(isNumber);
  if (rows[0].text === ',0' || (isHeaderSecond && /\p{L}{3}.* /u.test(rows[0].text))) rows[0].fields = [];
  const { width, votes } = usualWidth(rows.map(({ fields }) => fields));
  if (votes === 0) {
    const { text, line } = rows[Math.min(1, rows.length - 1)];
    const [fraction] = text.match(/(?<=[,;\t|])-?\d+\.\d+/) ?? [];
    throw new HashFileError(`no hash found, and ${whyNotHash(fraction ?? text.trim())}`, line);
  }

  const columns = Array.from({ length: width }, (_, column) => column);
  const start = findFirstValue(rows, columns, name);
  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  // numpy and gnuplot put the header in a comment.
  const commented = sample
    .filter(({ text, line }) => above.length === 0 && line < data[0].line && isComment(text))
    .map(({ text, line }) => split({ text: text.replace(/^\s*# */, ''), line }))
    .filter(({ fields }) => fields.length === width && format !== 'spaces' && width > 1);
  // A title, or R's header without its row names, is too short for its names to stand over their columns.
  const lastFilled = ({ fields }: SplitRow): number => fields.findLastIndex(Boolean);
  const spanning = above.filter((row) =>
    format === 'spaces'
      ? row.fields.length === width
      : row.fields.length > lastFilled(data[0]) && (lastFilled(row) > 0 || lastFilled(data[0]) === 0),
  );
  const named = findHeader([...spanning, ...commented], name);
  const isPlainHeader = ({ fields, text }: SplitRow): boolean =>
    width > 1 && fields.length === width && !text.includes(' ') && fields.every(Boolean);
  const known = named ?? spanning.find(isPlainHeader);
  const header = known ?? spanning.at(-1);
  const column = chooseColumn(data, columns, header, wanted);

  const numbers = numbersIn(data, column);
  if (wanted === undefined && !named && (width > 1 || start > 0) && isProse(numbers, width)) {
    const [{ text, fields, line }] = data;
    throw new HashFileError(
      `no hashes found: ${excerpt(text.trim())} looks like text. If ${excerpt(fields[column] ?? '')} is a hash, set Column (--column) to ${column + 1}.`,
      line,
    );
  }

  // Whatever follows a header that is beyond doubt is data, however it looks.
  const skipped = above.filter(({ line }) => !known || line <= known.line);
  for (const row of skipped) {
    if (row !== named) requireHeading(row.fields[column] ?? row.text.trim(), row.line, numbers);
  }
  return {
    format,
    column,
    columnName: header?.fields[column] || null,
    width: Math.max(width, header?.fields.length ?? 0),
    firstLine: rows[skipped.length].line,
    skipped: skipped.map(({ text, line }) => ({ text: text.trim(), line })),
  };
}

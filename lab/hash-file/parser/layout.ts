// Finds the hashes in a file of rows, by one rule. The delimiter is the one that splits most rows alike. The data
// starts at the first row that has a number where the other rows do. The header is above that, and the rest are titles.
// A row that may be a damaged hash is never skipped as a header or a title: the file is refused.
import { greatest, range, rollups } from 'd3-array';
import { excerpt, HashFileError } from './hash-file-error.js';
import { DELIMITERS, type FileRow, isComment, type RowFormat, splitFields } from './rows.js';
import { isNumber, MISSING, whyNotHash } from './spelling.js';

export interface Layout {
  format: RowFormat;
  /** From 0. */
  column: number;
  columnName: string | null;
  /** The most fields that a row may have. */
  width: number;
  /** The titles and the header. */
  skipped: FileRow[];
}

type RowShape = Pick<Layout, 'format' | 'width'>;
type SplitRow = FileRow & { fields: string[] };

/** `hash`, `key_hash`, `hashCode` or `xxhash64`, but not `hash_id`. */
export const HASH_NAME = /^[\w.-]*hash(?:[ _]?(?:code|value)|32|64)?$/i;
/** Such as `face` or `c1`, which is a name or a number in hex. */
const HEX_WORD = /^[a-f]{1,6}\d?$/i;
const isBareHex = (cell: string): boolean => /^-?\d*[a-f][\da-f]*$/i.test(cell);

/** The format under which most rows with a number have the same number of fields, and that number. */
function voteOnFormat(rows: FileRow[]): RowShape | undefined {
  const tallies = (Object.keys(DELIMITERS) as RowFormat[]).flatMap((format) => {
    const widths = rows
      .filter(({ text }) => format === 'lines' || text.trim().includes(DELIMITERS[format]))
      .map(({ text }) => splitFields(text, format))
      .filter((fields) => fields.some(isNumber) && (format === 'lines' || fields.length > 1));
    return rollups(
      widths,
      (alike) => alike.length,
      ({ length }) => length,
    ).map(([width, votes]) => ({ format, width, votes }));
  });
  return greatest(tallies, ({ votes }) => votes);
}

const numbersIn = (rows: SplitRow[], column: number): string[] =>
  rows.map(({ fields }) => fields[column] ?? '').filter(isNumber);

/** The index of the first row of data. A word such as `face` counts only among numbers that are written like it. */
function findData(rows: SplitRow[], width: number, wantedName?: string): number {
  const counts = range(width).map((column) => numbersIn(rows, column).length);
  const most = Math.max(...counts);
  const isValue = (cell: string, at: number, column: number): boolean => {
    if (column >= width || counts[column] <= most / 2 || !isNumber(cell) || (at === 0 && cell === wantedName))
      return false;
    if (!HEX_WORD.test(cell)) return true;
    const below = numbersIn(rows.slice(at + 1), column);
    return (
      below.length === 0 || (below.some(isBareHex) && below.some(({ length }) => length <= cell.length + 1))
    );
  };
  return rows.findIndex(({ fields }, at) => fields.some((cell, column) => isValue(cell, at, column)));
}

/** A title, or R's header without its row names, is too short to have a name over each column. */
function canBeHeader({ fields }: SplitRow, first: SplitRow, { format, width }: RowShape): boolean {
  if (format === 'spaces') return fields.length === width;
  const lastColumn = first.fields.findLastIndex(Boolean);
  return fields.length > lastColumn && (lastColumn === 0 || fields.slice(1).some(Boolean));
}

/** Refuses a row that is shaped like the data, if it has a gap or a long number where the hash would be. */
function requireColumnName(cell: string, line: number): void {
  if (cell === '')
    throw new HashFileError('the hash is missing. If the line is a title, start it with #.', line);
  if (/\d{5}/.test(cell)) throw new HashFileError(whyNotHash(cell), line);
}

/** Refuses a cell above the first hash that may be a hash itself. */
export function requireHeading(cell: string, line: number, hashes: string[] = []): void {
  // "64-bit hashes" and "n=1000" are titles, but "64x12", "O12345" and "deadbeeg" are not.
  const isDamaged = /^[-+]?\p{Nd}/u.test(cell)
    ? !/^\d{1,7}(?!\w).*\p{L}{3}/u.test(cell)
    : !/^\p{L}+\s*[=:]/u.test(cell) &&
      ((cell.length >= 7 && cell.replace(/[\da-f]/gi, '').length === 1) ||
        /^\P{L}*\p{L}?\P{L}*\d{3}$/u.test(cell.slice(0, 40)));
  if (isDamaged || MISSING.test(cell)) throw new HashFileError(whyNotHash(cell), line);
  if (HEX_WORD.test(cell) && hashes.some(isBareHex)) {
    throw new HashFileError(
      `${excerpt(cell)} may be a header or a hash in hex. Give a header's name as Column (--column), or write 0 before a hash.`,
      line,
    );
  }
}

/**
 * The indexes of the columns or JSON fields that could be the hashes: the one that is named so, or else all that
 * look like numbers. One that cannot be read counts too, so that its neighbour never wins by default.
 */
export function hashColumns(columns: { name: string; cells: string[] }[]): number[] {
  // A header is certain if it names the hashes, or if it has no spaces, unlike a title.
  const named = range(columns.length).filter((at) => /hash/i.test(columns[at].name));
  if (named.length === 1 && HASH_NAME.test(columns[named[0]].name)) return named;
  return columns.flatMap(({ name, cells }, at) => {
    // A dash or a question mark stands for an empty cell.
    const filled = cells.filter((cell = '') => /[^-–—?.]/.test(cell));
    const numeric = filled.filter((cell) => /\d|^[a-f]{7,}$/i.test(cell) || MISSING.test(cell));
    return named.includes(at) || (filled.length === 0 ? name !== '' : numeric.length > filled.length / 2)
      ? at
      : [];
  });
}

/** Case matters only if some field has the name exactly. */
function columnsNamed(name: string, fields: string[]): number[] {
  const fold = (text: string): string => (fields.includes(name) ? text : text.toLowerCase());
  return fields.flatMap((field, at) => (fold(field) === fold(name) ? at : []));
}

function chooseColumn(data: SplitRow[], width: number, header?: SplitRow, wanted?: string | number): number {
  const [all, names] = [range(width), header?.fields ?? []];
  const refusal = (cause: string, choices: number[]): HashFileError => {
    const listed = choices.slice(0, 8).map((at) => `${at + 1} ${names[at] ? excerpt(names[at]) : ''}`.trim());
    const list = listed.join(', ') + (choices.length > listed.length ? ', …' : '');
    return new HashFileError(`${cause} Set Column (--column) to one of: ${list}.`, (header ?? data[0]).line);
  };
  if (wanted !== undefined) {
    const found =
      typeof wanted === 'number' ? all.filter((at) => at + 1 === wanted) : columnsNamed(wanted, names);
    if (found.length === 0) throw refusal(`there is no column ${excerpt(`${wanted}`)}.`, all);
    if (found.length > 1) throw refusal(`several columns are called ${excerpt(`${wanted}`)}.`, found);
    return found[0];
  }
  if (width === 1 && (!header || data.some(({ text }) => /\d/.test(text)))) return 0;
  const found = hashColumns(
    all.map((at) => ({ name: names[at] ?? '', cells: data.map(({ fields }) => fields[at]) })),
  );
  if (found.length === 0)
    throw refusal(`no hashes found: ${excerpt(data[0].text.trim())} looks like text.`, all);
  if (found.length > 1) throw refusal('several columns could be the hashes.', found);
  return found[0];
}

/** @param option the column's name, or its number from 1 */
export function findLayout(sample: FileRow[], option: string | undefined): Layout {
  const content = sample.filter(({ text }) => !isComment(text));
  if (content.length === 0)
    throw new HashFileError(sample.length > 0 ? 'The file has only comments.' : 'The file is empty.');
  const vote = voteOnFormat(content);
  if (!vote) {
    const { text, line } = content[1] ?? content[0];
    const [fraction] = text.match(/(?<=[,;\t|])-?\d+\.\d+/) ?? [];
    throw new HashFileError(`no hash found, and ${whyNotHash(fraction ?? text.trim())}`, line);
  }
  const { format, width } = vote;
  const wantedName = /^\d+$/.test(option ?? '') ? undefined : option;
  const namesHashes = ({ fields }: SplitRow): boolean =>
    wantedName ? columnsNamed(wantedName, fields).length > 0 : fields.some((name) => HASH_NAME.test(name));
  const split = ({ text, line }: FileRow): SplitRow => ({ text, line, fields: splitFields(text, format) });
  const rows = content.map(split);
  // A first row with a number is data, except for pandas' ",0" over a series, and "Dump, 2024" over a header.
  const isHeaderSecond = rows.length > 1 && namesHashes(rows[1]) && !rows[1].fields.some(isNumber);
  if (rows[0].fields.join() === ',0' || (isHeaderSecond && /\p{L}{3}.* /u.test(rows[0].text)))
    rows[0].fields = [];

  const start = findData(rows, width, wantedName);
  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  // numpy and gnuplot put the header in a comment. Between spaces, any comment could pass for one.
  const commented = sample
    .filter(
      ({ line }) => start === 0 && line < data[0].line && width > 1 && (format !== 'spaces' || wantedName),
    )
    .map(({ text, line }) => split({ text: text.replace(/^\s*# */, ''), line }))
    .filter(({ fields }) => fields.length === width);
  const wideEnough = above.filter((row) => canBeHeader(row, data[0], vote));
  // A header is certain if it names the hashes, or if it has no spaces, unlike a title.
  const named = [...wideEnough, ...commented].findLast(namesHashes);
  const certain = named ?? wideEnough.find(({ text }) => width > 1 && !text.includes(' '));
  const header = certain ?? wideEnough.at(-1);
  // One row is more likely a list, or a message such as "Killed: 9", than a table of one key.
  const isKeyAndHash = width === 2 && (option !== undefined || /\d{5}/.test(data[0].text));
  if (data.length === 1 && width > 1 && !certain && !isKeyAndHash) {
    throw new HashFileError(
      `no hashes found: ${excerpt(data[0].text.trim())} is text, or a list in one row. Write one hash a line, or put the list in [ ] with nothing around it.`,
      data[0].line,
    );
  }
  const column = chooseColumn(data, width, header, wantedName ?? (option && Number(option)));

  // Whatever follows a certain header is data, however it looks.
  const skipped = above.filter(({ line }) => !certain || line <= certain.line);
  for (const { text, line, fields } of skipped.filter((row) => row !== named && row.fields.length > 0)) {
    const isShapedLikeData = !certain && width > 1 && fields.length === width && line === data[0].line - 1;
    if (isShapedLikeData && !text.startsWith('sep=')) requireColumnName(fields[column], line);
    requireHeading(fields[column] ?? text.trim(), line, numbersIn(data, column));
  }
  return {
    format,
    column,
    columnName: header?.fields[column] || null,
    width: Math.max(width, header?.fields.length ?? 0),
    skipped: skipped.map(({ text, line }) => ({ text: text.trim(), line })),
  };
}

// Reads a file of hashes as a stream. Its start shows whether it is JSON or rows, and where in those the hashes are.
import { formatCount } from '../../report/format.js';
import type { WaitingTask } from '../../task.js';
import { decode } from './decode.js';
import { excerpt, HashFileError } from './hash-file-error.js';
import { HashList } from './hash-list.js';
import { findJson, JsonReader } from './json-reader.js';
import { findLayout, HASH_NAME, type Layout, requireHeading } from './layout.js';
import { type FileRow, isComment, type RowFormat, RowSplitter, splitFields } from './rows.js';
import { isNumber } from './spelling.js';

/** Where a file's hashes were found, and what was skipped. */
export interface FileShape {
  format: RowFormat | 'array' | 'objects';
  /** From 1, or null where there are no columns. */
  column: number | null;
  columnName: string | null;
  /** The titles and the header. */
  skipped: FileRow[];
  comments: number;
}

/** Takes the text of a file piece by piece, and adds its hashes to a list. */
interface HashReader {
  write(piece: string): void;
  end(): FileShape;
}

/** The layout is judged from this much of the file. */
const HEAD_CHARACTERS = 2 ** 20;
const SAMPLE_ROWS = 200;
const MOST_TITLES_ABOVE_JSON = 3;

function sampleRows(text: string): FileRow[] {
  const sample: FileRow[] = [];
  let rows = 0;
  new RowSplitter((row, line) => {
    if (rows < SAMPLE_ROWS) sample.push({ text: row, line });
    if (!isComment(row)) rows++;
  }).write(text);
  return sample;
}

function columnReader(list: HashList, { width, ...layout }: Layout): HashReader {
  const { format, column, skipped } = layout;
  const lastSkipped = skipped.at(-1)?.line ?? 0;
  let [comments, lastLabel, lastLine] = [0, '', 0];
  const rows = new RowSplitter((text, line) => {
    const fields = splitFields(text, format);
    if (isComment(text)) {
      comments++;
      if (column === 0 || !/^#\S/.test(text) || !isNumber(fields[column] ?? '')) return;
      const fix = 'Put a space after the # of a comment, or quote the field.';
      throw new HashFileError(`${excerpt(text)} may be a comment or a row. ${fix}`, line);
    }
    if (line <= lastSkipped) return;
    if (fields.length > width && fields.slice(width).some(Boolean)) {
      throw new HashFileError(
        `${excerpt(text)} has ${fields.length} fields where other rows have ${width}. Quote a field that holds the separator.`,
        line,
      );
    }
    list.add(fields[column] ?? '', line);
    lastLabel = fields[0];
    lastLine = line;
  });
  return {
    write: (piece) => rows.write(piece),
    end() {
      rows.end();
      // A key may be called "total", but its hash will not be the sum of the others.
      const sum = (): bigint => list.values.subarray(0, -1).reduce((sum, value) => sum + value, 0n);
      if (/^(?:grand )?(?:total|sum):?$/i.test(lastLabel) && BigInt.asIntN(64, sum()) === list.values.at(-1))
        throw new HashFileError('this row is the total of the others, not a hash. Remove it.', lastLine);
      return { ...layout, column: format === 'lines' ? null : column + 1, comments };
    },
  };
}

function readerFor(head: string, list: HashList, column: string | undefined): HashReader {
  const json = findJson(head);
  const before = head.slice(0, json?.at);
  const sample = sampleRows(before);
  const titles = sample.filter(({ text }) => !isComment(text));
  const hasNumbers = titles.some(({ text }) => splitFields(text, 'csv').some(isNumber));
  if (json && titles.length <= MOST_TITLES_ABOVE_JSON && !hasNumbers) {
    for (const { text, line } of titles) requireHeading(text.trim(), line);
    return new JsonReader(list, { format: json.format, skipped: titles }, before.split('\n').length, column);
  }
  const isAllTitles =
    titles.length < SAMPLE_ROWS && !titles.some(({ text }) => text.split(/\W/).some(isNumber));
  if (before.length >= HEAD_CHARACTERS && isAllTitles) {
    throw new HashFileError(
      `No hash starts within the limit of ${formatCount(HEAD_CHARACTERS)} characters. Remove the lines above the first.`,
    );
  }
  return columnReader(list, findLayout(json ? sampleRows(head) : sample, column));
}

/** So many hashes are not sorted by chance. */
const ENOUGH_TO_SHOW_ORDER = 10;

/** Where the hashes were not recognised, a column of row numbers or sorted ids would pass as fine in their place. */
function refuseRowNumbers(values: BigInt64Array, { format, column, columnName }: FileShape): void {
  // Between spaces, a title such as "hash dump" looks like a header.
  const isNamed = HASH_NAME.test(columnName ?? '') && !(format === 'spaces' && column === 1);
  if (isNamed || format === 'lines' || format === 'array') return;
  const everyStep = (test: (step: bigint) => boolean): boolean =>
    values.length > 1 && values.subarray(1).every((value, at) => test(value - values[at]));
  const isSorted = everyStep((step) => step > 0n) || everyStep((step) => step < 0n);
  if (!(values.length < ENOUGH_TO_SHOW_ORDER ? everyStep((step) => step === 1n) : isSorted)) return;
  throw new HashFileError(
    `Column ${column ?? excerpt(columnName ?? '')} seems to number the rows. Set Column (--column) to the one with the hashes, even if it is this one.`,
  );
}

/** A stream's length is unknown, so the progress creeps towards 1, and is at one half here. */
const TYPICAL_CHARACTERS = 3e7;

/** @param share the part of a larger task's progress that reading makes up */
export async function* readHashes(
  chunks: AsyncIterable<Uint8Array>,
  column: string | undefined,
  share = 1,
): WaitingTask<{ list: HashList; shape: FileShape }> {
  const list = new HashList();
  let [head, characters] = ['', 0];
  let reader: HashReader | undefined;
  const start = (): HashReader => {
    const found = readerFor(head, list, column);
    found.write(head);
    return found;
  };
  for await (const piece of decode(chunks)) {
    if (reader) reader.write(piece);
    else head += piece;
    characters += piece.length;
    if (characters >= HEAD_CHARACTERS) reader ??= start();
    yield { fraction: (share * characters) / (characters + TYPICAL_CHARACTERS) };
  }
  const shape = (reader ?? start()).end();
  if (list.length === 0) throw new HashFileError('The file holds no hashes.');
  if (column === undefined) refuseRowNumbers(list.values, shape);
  return { list, shape };
}

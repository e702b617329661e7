import { formatCount } from '../../report/format.js';
import type { WaitingTask } from '../../task.js';
import { ColumnReader } from './column-reader.js';
import { HASH_NAME, refuseRowNumbers } from './column-rule.js';
import { decode } from './decode.js';
import { excerpt, HashFileError } from './hash-file-error.js';
import { HashList } from './hash-list.js';
import { requireHeading } from './headings.js';
import { JsonReader } from './json-reader.js';
import { findLayout } from './layout.js';
import { isComment, type Row, type RowFormat, RowSplitter, splitFields } from './rows.js';
import { isNumber } from './spelling.js';

/** Where a file's hashes were found, and what was passed over. */
export interface FileShape {
  format: RowFormat | 'array' | 'objects';
  /** From 1, or null where there are no columns. */
  column: number | null;
  columnName: string | null;
  /** The titles and the header. */
  skipped: Row[];
  comments: number;
}

/** The layout is judged from this much of the file. */
const HEAD_CHARACTERS = 2 ** 20;
const SAMPLE_ROWS = 200;

/** Julia puts a type in front, and Nim an @. Not a title such as "[INFO] hashes", nor a first field such as "[1]". */
const ARRAY_START =
  /^[^\S\n]*(?:U?Int\d+|@)?\[(?=[^\S\n]*(?:$|["'[\]{#]|[-+]?\d|(?:[\da-f]+|null|NaN|-?Infinity)\b))(?!.*\][,;\t ]+[^\s#])/im;

/** A line that holds an object or starts one, and not a row whose first field is an object. */
const OBJECTS_START = /^[^\S\n]*(?:\[\s*\{(?=\s*")|\{(?=\s*")(?:.*\},?|[^}\n]*)[^\S\n]*$)/m;

function sampleRows(text: string): Row[] {
  const sample: Row[] = [];
  let rows = 0;
  new RowSplitter((row, line) => {
    if (rows < SAMPLE_ROWS) sample.push({ text: row, line });
    if (!isComment(row)) rows++;
  }).write(text);
  return sample;
}

const hasNumber = ({ text }: Row): boolean => text.split(/\W/).some(isNumber);

/** One in ten random bytes is a control character, and every other one in UTF-16 that has no mark. */
function requireText(start: string): void {
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls <= 1 + start.length / 25) return;
  throw new HashFileError(
    'The file is not text in UTF-8, or in UTF-16 with a byte-order mark. Save the hashes as plain text or CSV.',
  );
}

interface Opened extends Omit<FileShape, 'comments'> {
  reader: ColumnReader | JsonReader;
}

function open(head: string, list: HashList, wanted: string | undefined): Opened {
  requireText(head.slice(0, 4096));
  const [listAt, objectsAt] = [ARRAY_START, OBJECTS_START].map((start) => head.search(start));
  const hasObjects = objectsAt >= 0 && (listAt < 0 || objectsAt <= listAt);
  const arrayAt = hasObjects ? objectsAt : listAt;
  const before = arrayAt < 0 ? head : head.slice(0, arrayAt);
  const sample = sampleRows(before);
  const titles = sample.filter(({ text }) => !isComment(text));
  if (
    arrayAt >= 0 &&
    titles.length <= 3 &&
    !titles.some(({ text }) => splitFields(text, 'csv').some(isNumber))
  ) {
    const line = before.split('\n').length;
    if (!hasObjects && wanted !== undefined && wanted !== '1') {
      throw new HashFileError('an array has no columns. Leave Column (--column) unset.', line);
    }
    for (const title of titles) requireHeading(title.text.trim(), title.line, []);
    return {
      reader: new JsonReader(list, line, hasObjects, hasObjects ? wanted : undefined),
      format: hasObjects ? 'objects' : 'array',
      column: null,
      columnName: null,
      skipped: titles,
    };
  }
  if (before.length >= HEAD_CHARACTERS && titles.length < SAMPLE_ROWS && !titles.some(hasNumber)) {
    throw new HashFileError(
      `No hash starts within the limit of ${formatCount(HEAD_CHARACTERS)} characters. Remove the lines above the first.`,
    );
  }
  const layout = findLayout(arrayAt < 0 ? sample : sampleRows(head), wanted);
  const { format, column, columnName, skipped } = layout;
  return {
    reader: new ColumnReader(list, layout),
    format,
    column: format === 'lines' ? null : column + 1,
    columnName,
    skipped,
  };
}

/** A stream's length is unknown, so the progress creeps towards 1, and is at one half here. */
const TYPICAL_CHARACTERS = 3e7;

export async function* readHashes(
  chunks: AsyncIterable<Uint8Array>,
  column: string | undefined,
  share = 1,
): WaitingTask<{ list: HashList; shape: FileShape }> {
  const list = new HashList();
  let head = '';
  let characters = 0;
  let opened: Opened | undefined;
  const start = (): Opened => {
    const found = open(head, list, column);
    found.reader.write(head);
    return found;
  };
  for await (const piece of decode(chunks)) {
    if (opened) opened.reader.write(piece);
    else head += piece;
    characters += piece.length;
    if (characters >= HEAD_CHARACTERS) opened ??= start();
    yield { fraction: (share * characters) / (characters + TYPICAL_CHARACTERS) };
  }
  const { reader, ...shape } = opened ?? start();
  reader.end();
  if (list.length === 0) throw new HashFileError('The file holds no hashes.');
  if (reader instanceof JsonReader) shape.columnName = reader.field ?? null;
  // Between spaces, a title such as "hash dump" looks like a header.
  const isNamed =
    HASH_NAME.test(shape.columnName ?? '') && !(shape.format === 'spaces' && shape.column === 1);
  if (column === undefined && !isNamed && shape.format !== 'lines' && shape.format !== 'array') {
    refuseRowNumbers(list.values, String(shape.column ?? excerpt(shape.columnName ?? '')));
  }
  return { list, shape: { ...shape, comments: reader.comments } };
}

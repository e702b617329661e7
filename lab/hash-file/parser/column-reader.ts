import { excerpt, HashFileError } from './hash-file-error.js';
import type { HashList } from './hash-list.js';
import type { Layout } from './layout.js';
import { isComment, RowSplitter, splitFields } from './rows.js';
import { isNumber } from './spelling.js';

const TOTAL = /^(?:grand )?(?:total|sum):?$/i;

/** Reads one column of a file. A file with one hash a line has just one. */
export class ColumnReader {
  comments = 0;
  /** The line of the latest row, if it is labelled as a total. */
  private totalLine: number | undefined;
  private readonly rows = new RowSplitter(
    (text, line) => this.take(text, line),
    (text, from) => (this.layout.format === 'lines' ? this.list.addFamiliar(text, from) : from),
  );

  constructor(
    private readonly list: HashList,
    private readonly layout: Layout,
  ) {}

  write(piece: string): void {
    this.rows.write(piece);
  }

  end(): void {
    this.rows.end();
    if (this.totalLine === undefined) return;
    // A key may be called "total", but its hash will not be the sum of the others.
    const { values } = this.list;
    const total = values.subarray(0, -1).reduce((sum, value) => sum + value, 0n);
    if (BigInt.asIntN(64, total) === values.at(-1)) {
      throw new HashFileError('this row is the total of the others, not a hash. Remove it.', this.totalLine);
    }
  }

  private take(text: string, line: number): void {
    const { format, column, width, firstLine } = this.layout;
    if (isComment(text)) {
      if (column > 0 && /^#\S/.test(text) && isNumber(splitFields(text, format)[column] ?? '')) {
        throw new HashFileError(
          `${excerpt(text)} may be a comment or a row. Put a space after the # of a comment, or quote the field.`,
          line,
        );
      }
      this.comments++;
    } else if (line >= firstLine) {
      const fields = splitFields(text, format);
      if (fields.length > width && fields.slice(width).some(Boolean)) {
        throw new HashFileError(
          `${excerpt(text)} has ${fields.length} fields where other rows have ${width}. Quote a field that holds the separator.`,
          line,
        );
      }
      this.list.add(fields[column] ?? '', line);
      this.totalLine = column > 0 && TOTAL.test(fields[0]) ? line : undefined;
    }
  }
}

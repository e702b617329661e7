// Text to rows, and rows to fields. csv-parse can do part of this, but its build for browsers took six times as
// long as the whole of our reading, and would add 87 kB to the page.
import { HashFileError } from './hash-file-error.js';
import { LONGEST_LINE, requireLineLength } from './limits.js';
import { isNumber } from './spelling.js';

/** Each format's delimiter. Where two fit a file equally well, the earlier is taken. */
export const DELIMITERS = { tsv: '\t', semicolons: ';', pipes: '|', csv: ',', spaces: ' ', lines: '\n' };

export type RowFormat = keyof typeof DELIMITERS;

export interface FileRow {
  text: string;
  line: number;
}

/**
 * Also a spreadsheet's row of empty cells, the end-of-file mark of DOS, a ruled line and a Markdown fence.
 * A lone "" is not blank: it is how a file of one column has a missing value.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the mark of DOS is a control character
const BLANK = /^(?!""$)(?:[\s,;|\x1a]|"")*$|^(?=[-=+:|\s]*$).*[-=]{3}|^```[a-z]*\s*$/;
/** How psql, MySQL, SQL Server and Oracle end a result. */
const FOOTER = /^(?:\(\d+ rows?(?: affected)?\)|\d+ rows? (?:in set\b.*|selected\.))\s*$/;
/** A spreadsheet's errors start with # too, and stand where a hash was. */
const COMMENT = /^\s*#(?!N\/A\b|(?:NUM|VALUE|REF|DIV\/0)!|NAME\?)/;
const OPEN_QUOTE = /(?:^|[,;\t|])"[^"]*(?:""[^"]*)*$/;
const QUOTED = /\s*"([^"]*(?:""[^"]*)*)"/y;

export const isComment = (text: string): boolean => COMMENT.test(text);

const hasOddQuotes = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** Passes on the rows that are not blank. A row is a line, or several if a quoted field spans them. */
export class RowSplitter {
  private line = 1;
  private rest = '';
  private open: FileRow | undefined;

  constructor(private readonly onRow: (text: string, line: number) => void) {}

  write(piece: string): void {
    const lines = (this.rest + piece).split('\n');
    this.rest = lines.pop() as string;
    for (const text of lines) this.take(text, this.line++);
    requireLineLength(this.rest, this.line);
  }

  end(): void {
    if (this.open) throw new HashFileError('a quote opens and is never closed.', this.open.line);
  }

  private take(text: string, line: number): void {
    requireLineLength(text, line);
    const { open } = this;
    if (open) {
      open.text += `\n${text}`;
      if (open.text.length > LONGEST_LINE) this.end();
      if (!hasOddQuotes(text)) return;
      this.open = undefined;
      this.onRow(open.text, open.line);
    } else if (hasOddQuotes(text) && !isComment(text) && OPEN_QUOTE.test(text)) this.open = { text, line };
    else if (!BLANK.test(text) && !(text.includes(' row') && FOOTER.test(text))) this.onRow(text, line);
  }
}

/** The fields of a row, trimmed and unquoted, less any comment after a number. */
export function splitFields(row: string, format: RowFormat): string[] {
  const delimiter = DELIMITERS[format];
  const text = format === 'spaces' ? row.trim().replace(/\s+/g, ' ') : row;
  const fields: string[] = [];
  for (let from = 0; from <= text.length; ) {
    let end = endOfField(text, delimiter, from);
    let field = text.slice(from, end).trim();
    let quoted = '';
    QUOTED.lastIndex = from;
    const match = field[0] === '"' && QUOTED.exec(text);
    if (match) {
      quoted = match[1].replaceAll('""', '"').trim();
      end = endOfField(text, delimiter, QUOTED.lastIndex);
      field = text.slice(QUOTED.lastIndex, end).trim();
      // Text after the closing quote is damage, which must stay in view.
      if (field !== '' && field[0] !== '#') quoted = match[0];
    }
    // In "7 #65536" the second number may be the hash.
    const mark = field.includes('#') ? field.search(/#(?!\S*\d)/) : -1;
    if (mark === 0 && format === 'spaces' && from > 0) break;
    if (mark >= 0 && /^#|\s#|#\s/.test(field)) {
      const value = quoted + field.slice(0, mark).trim();
      if (isNumber(value)) return [...fields, value];
    }
    fields.push(quoted + field);
    from = end + 1;
  }
  return fields;
}

function endOfField(text: string, delimiter: string, from: number): number {
  const end = text.indexOf(delimiter, from);
  return end < 0 ? text.length : end;
}

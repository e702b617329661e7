import { excerpt, HashFileError } from './hash-file-error.js';
import type { HashList } from './hash-list.js';
import { hashColumns } from './layout.js';
import { LONGEST_LINE, requireLineLength } from './limits.js';
import type { FileRow } from './rows.js';

const JSON_FORMS =
  'JSON must be one flat array of hashes, such as [17, "0x2a"], or an object for each key, such as {"hash": 17}.';

const INSIDE = /[\n{}]|(?:"(?:[^"\\\n]|\\.?)*"?|[^\n"{}])+/y;
const BETWEEN = /[\n{[\],]|[^\S\n]+|(?:#|```)[^\n]*|"[^"\n]*"?|[^\s{[\],]+/y;
const STRING_OR_NUMBER = /("(?:[^"\\]|\\.)*")|-?\d[\d.eE+-]*/g;

/** Julia puts a type in front, and Nim an @. Not a title such as "[INFO] hashes", nor a first field such as "[1]". */
const ARRAY_START =
  /^[^\S\n]*(?:U?Int\d+|@)?\[(?=[^\S\n]*(?:$|["'[\]{#]|[-+]?\d|(?:[\da-f]+|null|NaN|-?Infinity)\b))(?!.*\][,;\t ]+[^\s#])/im;
/** A line that holds an object or starts one, and not a row whose first field is an object. */
const OBJECTS_START = /^[^\S\n]*(?:\[\s*\{(?=\s*")|\{(?=\s*")(?:.*\},?|[^}\n]*)[^\S\n]*$)/m;

type Fields = Record<string, unknown>;
type JsonFormat = 'array' | 'objects';

/** Where in `text` an array or a first object starts. */
export function findJson(text: string): { format: JsonFormat; at: number } | undefined {
  const [array, objects] = [text.search(ARRAY_START), text.search(OBJECTS_START)];
  if (objects >= 0 && (array < 0 || objects <= array)) return { format: 'objects', at: objects };
  return array < 0 ? undefined : { format: 'array', at: array };
}

/**
 * Reads an array as JSON, Rust, Java, Python, Go or Julia prints it, or one field of each object in an array or in
 * JSON Lines. `JSON.parse` would need the whole text.
 */
export class JsonReader {
  private comments = 0;
  private readonly hasObjects: boolean;
  private line = 1;
  private rest = '';
  private array: 'none' | 'open' | 'closed' = 'none';
  private last: 'nothing' | 'value' | 'comma' = 'nothing';
  /** Set by the first gap between two values. */
  private usesCommas: boolean | undefined;
  /** The object that is being read. */
  private open = { text: '', line: 0, depth: 0 };

  /** @param field the one with the hashes; by default it is chosen from the first object */
  constructor(
    private readonly list: HashList,
    private readonly shape: { format: JsonFormat; skipped: FileRow[] },
    private readonly firstLine: number,
    private field: string | undefined,
  ) {
    this.hasObjects = shape.format === 'objects';
    if (!this.hasObjects && field !== undefined && field !== '1')
      throw new HashFileError('an array has no columns. Leave Column (--column) unset.', firstLine);
  }

  write(piece: string): void {
    const text = this.rest + piece;
    let from = 0;
    for (;;) {
      const pattern = this.open.depth > 0 ? INSIDE : BETWEEN;
      pattern.lastIndex = from;
      // A token that reaches the end may go on in the next piece.
      if (!pattern.test(text) || pattern.lastIndex === text.length) break;
      const token = text.slice(from, pattern.lastIndex);
      from += token.length;
      if (token === '\n') this.line++;
      if (pattern === INSIDE) this.takeInside(token);
      else this.takeBetween(token);
    }
    this.rest = text.slice(from);
    if (this.open.depth > 0) this.requireShort(this.rest);
    requireLineLength(this.rest, this.line);
  }

  end() {
    const missing = this.open.depth > 0 ? '}' : this.array === 'open' && ']';
    if (missing) throw this.error(`there is no closing ${missing}, so the file may be cut short.`);
    return {
      ...this.shape,
      column: null,
      columnName: (this.hasObjects && this.field) || null,
      comments: this.comments,
    };
  }

  private takeBetween(token: string): void {
    if (token[0] === '#') this.comments++;
    else if (this.line < this.firstLine || token.trim() === '' || token.startsWith('```')) return;
    else if (this.array === 'closed') throw this.error(`${excerpt(token)} follows the end of the array.`);
    else if (token === '[' && this.list.length === 0 && this.array === 'none') this.array = 'open';
    else if (token === ']' && this.array === 'open') this.array = 'closed';
    else if (token === '{' && this.hasObjects) this.open = { text: token, line: this.line, depth: 1 };
    else if (this.hasObjects ? token !== ',' : token === '[' || token === '{')
      throw this.error(`${excerpt(token)} is out of place. ${JSON_FORMS}`);
    else if (!this.hasObjects && this.array === 'open') this.takeItem(token);
  }

  private takeItem(token: string): void {
    const { last } = this;
    this.last = token === ',' ? 'comma' : 'value';
    if (token === ',' && last !== 'value') throw this.error('a hash is missing before a comma.');
    if (token === ',') return;
    if (last !== 'nothing') this.usesCommas ??= last === 'comma';
    if (last !== 'nothing' && this.usesCommas !== (last === 'comma'))
      throw this.error(`a comma is missing or out of place near ${excerpt(token)}.`);
    this.list.add(token[0] === '"' && token.at(-1) === '"' ? token.slice(1, -1) : token, this.line);
  }

  private error(cause: string): HashFileError {
    return new HashFileError(cause, this.open.depth > 0 ? this.open.line : this.line);
  }

  private takeInside(token: string): void {
    const { open } = this;
    open.text += token;
    this.requireShort(open.text);
    if (token === '{') open.depth++;
    if (token !== '}' || --open.depth > 0) return;
    const fields = this.parse(open.text);
    this.field ??= this.chooseField(fields);
    const value = Object.hasOwn(fields, this.field) ? fields[this.field] : undefined;
    if (value === undefined)
      throw this.fieldError(`there is no field ${excerpt(this.field)}.`, Object.keys(fields));
    if (value instanceof Object) throw new HashFileError(JSON_FORMS, open.line);
    this.list.add(String(value), open.line);
  }

  private requireShort({ length }: string): void {
    if (length > LONGEST_LINE) throw this.error(`this object is too long, or never closed. ${JSON_FORMS}`);
  }

  /** Numbers are put in quotes first, because `JSON.parse` would round those above 2⁵³. */
  private parse(text: string): Fields {
    try {
      return JSON.parse(text.replace(STRING_OR_NUMBER, (token, string) => string ?? `"${token}"`));
    } catch {
      throw new HashFileError(`${excerpt(text)} is not valid JSON.`, this.open.line);
    }
  }

  private chooseField(fields: Fields): string {
    const names = Object.keys(fields);
    const candidates = hashColumns(
      names.map((name) => ({ name, cells: [JSON.stringify(fields[name]).replaceAll('"', '')] })),
    ).map((at) => names[at]);
    if (candidates.length === 1) return candidates[0];
    if (candidates.length === 0) throw new HashFileError(JSON_FORMS, this.open.line);
    throw this.fieldError('several fields could be the hashes.', candidates);
  }

  private fieldError(cause: string, names: string[]): HashFileError {
    const choice =
      this.list.length > 0
        ? ''
        : ` Set Column (--column) to one of: ${names.slice(0, 8).map(excerpt).join(', ')}.`;
    return new HashFileError(cause + choice, this.open.line);
  }
}

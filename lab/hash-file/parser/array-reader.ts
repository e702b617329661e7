import { excerpt, HashFileError } from './hash-file-error.js';
import type { HashList } from './hash-list.js';
import { JSON_FORMS } from './json-reader.js';
import { requireLineLength } from './limits.js';

const TOKEN = /[\n,[\]]|[^\S\n]+|#[^\n]*|"[^"\n]*"?|[^\s,[\]]+/y;

/**
 * Reads a JSON array, or a list as Rust, Java, Python, Go or Julia prints it.
 * `JSON.parse` would need the whole text, and would round every value above 2⁵³.
 */
export class ArrayReader {
  comments = 0;
  private line = 1;
  private rest = '';
  private last: 'nothing' | 'opening' | 'value' | 'comma' | 'closing' = 'nothing';
  /** Set by the first gap between two values. */
  private usesCommas: boolean | undefined;

  constructor(
    private readonly list: HashList,
    private readonly firstLine: number,
  ) {}

  write(piece: string): void {
    const text = this.rest + piece;
    let from = 0;
    // A token that reaches the end may go on in the next piece.
    for (TOKEN.lastIndex = 0; TOKEN.test(text) && TOKEN.lastIndex < text.length; from = TOKEN.lastIndex) {
      this.take(text.slice(from, TOKEN.lastIndex));
    }
    this.rest = text.slice(from);
    requireLineLength(this.rest, this.line);
  }

  end(): void {
    if (this.last !== 'closing')
      throw this.error('the array has no closing ], so the file may be cut short.');
  }

  private take(token: string): void {
    const { last } = this;
    if (token === '\n') this.line++;
    else if (token[0] === '#') this.comments++;
    else if (this.line < this.firstLine || token.trim() === '' || token === '```') return;
    else if (last === 'nothing') this.last = token === '[' ? 'opening' : last;
    else if (last === 'closing') throw this.error(`${excerpt(token)} follows the end of the array.`);
    else if (token === '[' || token[0] === '{') throw this.error(JSON_FORMS);
    else if (token === ']') this.last = 'closing';
    else if (token === ',') {
      if (last !== 'value') throw this.error('a hash is missing before a comma.');
      this.last = 'comma';
    } else {
      if (last !== 'opening') this.usesCommas ??= last === 'comma';
      if (last !== 'opening' && this.usesCommas !== (last === 'comma')) {
        throw this.error(`a comma is missing or out of place near ${excerpt(token)}.`);
      }
      this.list.add(token[0] === '"' && token.at(-1) === '"' ? token.slice(1, -1) : token, this.line);
      this.last = 'value';
    }
  }

  private error(cause: string): HashFileError {
    return new HashFileError(cause, this.line);
  }
}

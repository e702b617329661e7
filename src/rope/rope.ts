import { CONTENTS, Contents, UNCLONEABLE, withoutProxy } from '../contents.js';
import { wrongType, wrongValue } from '../errors.js';
import type { Piece } from './nodes.js';
import { balance, concatenate, leavesOf } from './pieces.js';
import {
  chunksOf,
  leavesEqual,
  type RopeSink,
  type RopeSource,
  type RopeWriteOptions,
  writeLeaves,
} from './streams.js';
import { sliceTree, unitAt } from './tree.js';

/** What can become a rope. A number or a bigint is written as `String` writes it. */
export type RopeText = Rope | string | number | bigint;

const ITERATED_UNITS = 256;
const INSPECTED_UNITS = 60;
/** Makes the constructor private to JavaScript callers too. */
const INTERNAL = Symbol();

/** Longer texts seldom repeat, and looking one up would cost its length. */
const MAX_CACHED_LENGTH = 1024;
/** The most entries that V8's Map holds. */
const MAX_CACHE_CAPACITY = 2 ** 24;

/** Gives equal texts one leaf. When full it starts afresh, which needs no bookkeeping on a hit. */
let cache: { leaves: Map<string, Rope>; capacity: number } | undefined;

/** The nodes under a rope, for the lab to count. The package does not export it. */
export let pieceOf: (rope: Rope) => Piece;

let contentsDescriptor: PropertyDescriptor;

/** A copy that was made property by property, as by lodash, has only the text. */
function copiedText(copy: object): string {
  const text: unknown = Object.getOwnPropertyDescriptor(copy, CONTENTS)?.value?.text;
  if (typeof text !== 'string') throw wrongType('this', 'a rope', copy);
  return text;
}

/** A string is a piece as it is, which saves making a rope of it. */
const pieceFor = (text: RopeText): Piece =>
  typeof text === 'string' && !cache ? text : pieceOf(Rope.from(text));

function requireInRange(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const reject = typeof value === 'number' ? wrongValue : wrongType;
  throw reject(name, `a whole number from ${least} to ${most}`, value);
}

/** Reads an index as a string's `at` and `slice` do. */
function fromEitherEnd(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? whole + length : whole;
}

const PLACEHOLDER = /\$(?:[$#]|(\d+)|\{(\d+)\})?/g;

/** A template's own text, with a value in the place of each placeholder. */
function* fillTemplate(template: string, values: Rope[]): Generator<RopeText, void, void> {
  if (typeof template !== 'string') throw wrongType('template', 'a string', template);
  let [end, position] = [0, 0];
  for (const { 0: placeholder, 1: bare, 2: braced, index } of template.matchAll(PLACEHOLDER)) {
    yield template.slice(end, index);
    end = index + placeholder.length;
    if (placeholder === '$$') {
      yield '$';
      continue;
    }
    const name = `The placeholder at index ${index}`;
    if (placeholder === '$') throw wrongValue(name, `like $1, \${1}, $# or $$`, template.slice(index));
    position = placeholder === '$#' ? position + 1 : Number(bare ?? braced);
    if (position < 1 || position > values.length) {
      throw wrongValue(name, `for one of the values given (${values.length}), counted from 1`, placeholder);
    }
    yield values[position - 1];
  }
  yield template.slice(end);
}

/**
 * Immutable text that shares its parts between versions. Indexes count UTF-16 units, as for strings.
 * `concat` takes constant time; reads and edits take logarithmic time, amortized over the concatenations.
 */
export class Rope {
  readonly #piece: Piece;
  #contents: Contents | undefined;
  protected readonly uncloneable = UNCLONEABLE;

  private constructor(piece: Piece, key: symbol) {
    if (key !== INTERNAL) throw new TypeError('A rope is made with Rope.from, not with new');
    this.#piece = piece;
    Object.defineProperty(this, CONTENTS, contentsDescriptor);
  }

  static {
    pieceOf = (subject) => {
      const rope = #piece in subject ? subject : withoutProxy<Rope>(subject);
      return #piece in rope ? rope.#piece : copiedText(rope);
    };
    contentsDescriptor = {
      enumerable: true,
      get(this: Rope): Contents | undefined {
        const rope = withoutProxy(this);
        // Jest's `--json` copies this getter onto a plain object.
        if (!(#piece in rope)) return undefined;
        rope.#contents ??= new Contents({ text: () => rope.toString() });
        return rope.#contents;
      },
      set() {},
    };
  }

  static #over(piece: Piece): Rope {
    return new Rope(piece, INTERNAL);
  }

  static #leafFor(text: string): Rope {
    if (!cache || text.length > MAX_CACHED_LENGTH) return Rope.#over(text);
    let leaf = cache.leaves.get(text);
    if (leaf === undefined) {
      if (cache.leaves.size === cache.capacity) cache.leaves.clear();
      leaf = Rope.#over(text);
      cache.leaves.set(text, leaf);
    }
    return leaf;
  }

  /** A rope of the text, in constant time. A rope is returned as it is. */
  static from(text: RopeText): Rope {
    if (typeof text === 'string') return Rope.#leafFor(text);
    if (typeof text === 'number' || typeof text === 'bigint') return Rope.from(String(text));
    if (text instanceof Rope) return text;
    throw wrongType('text', 'a rope, a string, a number or a bigint', text);
  }

  /** All the parts in order, with `separator` between them: nothing by default. */
  static join(parts: Iterable<RopeText>, separator: RopeText = ''): Rope {
    if (typeof parts?.[Symbol.iterator] !== 'function') throw wrongType('parts', 'an iterable', parts);
    const between = pieceFor(separator);
    let joined: Piece | undefined;
    for (const part of parts) {
      joined = concatenate(joined === undefined ? '' : concatenate(joined, between), pieceFor(part));
    }
    return Rope.#over(joined ?? '');
  }

  /**
   * Fills in a template without flattening the values. `$1` and `${1}` are the first value, `$#` is the one
   * after the last used, and `$$` is a dollar sign.
   * @throws RangeError for any other `$`, and for a placeholder that has no value
   */
  static format(template: string, ...values: RopeText[]): Rope {
    return Rope.join(fillTemplate(template, values.map(Rope.from)));
  }

  /**
   * From now on, equal texts of up to 1,024 units share one leaf, at the cost of a lookup for each.
   * The cache starts empty, and empties again when it would pass `capacity` leaves.
   */
  static enableCache(capacity = 4096): void {
    requireInRange('capacity', capacity, 1, MAX_CACHE_CAPACITY);
    cache = { leaves: new Map(), capacity };
  }

  /** Discards the leaf cache, which is off to begin with. Existing ropes keep their leaves. */
  static disableCache(): void {
    cache = undefined;
  }

  /** The number of UTF-16 units. */
  get length(): number {
    return pieceOf(this).length;
  }

  /**
   * This rope followed by the texts, in constant time for each.
   * @throws RangeError if the length would reach 2 ** 53
   */
  concat(...texts: RopeText[]): Rope {
    let piece = pieceOf(this);
    for (const text of texts) piece = concatenate(piece, pieceFor(text));
    return Rope.#over(piece);
  }

  /** The UTF-16 unit at `index`, or undefined. A negative index counts from the end. */
  at(index: number): string | undefined {
    const position = fromEitherEnd(index, this.length);
    return position >= 0 && position < this.length ? unitAt(balance(pieceOf(this)), position) : undefined;
  }

  /** The units from `start` up to `end`. Negative indexes count from the end, and others are clamped. */
  slice(start = 0, end: number = this.length): Rope {
    const { length } = this;
    return Rope.#over(
      sliceTree(balance(pieceOf(this)), fromEitherEnd(start, length), fromEitherEnd(end, length)),
    );
  }

  /**
   * The ropes before `index` and from it on.
   * @throws RangeError unless `index` is a whole number from 0 to `length`
   */
  splitAt(index: number): [Rope, Rope] {
    requireInRange('index', index, 0, this.length);
    return [this.slice(0, index), this.slice(index)];
  }

  /**
   * A rope with `text` at `index`.
   * @throws RangeError unless `index` is a whole number from 0 to `length`
   */
  insert(index: number, text: RopeText): Rope {
    const [before, after] = this.splitAt(index);
    return before.concat(text, after);
  }

  /**
   * A rope without the units from `start` up to `end`.
   * @throws RangeError unless they are whole numbers with 0 ≤ `start` ≤ `end` ≤ `length`
   */
  remove(start: number, end: number): Rope {
    requireInRange('start', start, 0, this.length);
    requireInRange('end', end, start, this.length);
    return this.slice(0, start).concat(this.slice(end));
  }

  /** Does now the balancing that the next `at`, `slice` or edit would do, and returns this rope. */
  rebalance(): Rope {
    balance(pieceOf(this));
    return this;
  }

  /**
   * The text as one string.
   * @throws RangeError if it is longer than the engine's longest string
   */
  toString(): string {
    let text = '';
    for (const leaf of this.leaves()) text += leaf;
    return text;
  }

  /** The text, which is what `JSON.stringify` writes. */
  toJSON(): string {
    return this.toString();
  }

  /** The stored strings, in order. None is empty, and one may end in the middle of a surrogate pair. */
  leaves(): IterableIterator<string> {
    return leavesOf(pieceOf(this));
  }

  /** The characters, by code point, as a string gives them. */
  *[Symbol.iterator](): IterableIterator<string> {
    for (const chunk of chunksOf(this.leaves(), ITERATED_UNITS)) yield* chunk;
  }

  /**
   * Writes the text a chunk at a time, waiting for each, and leaves the stream open.
   * No chunk ends inside a surrogate pair. It rejects with the stream's error.
   */
  writeTo(sink: RopeSink, options: RopeWriteOptions = {}): Promise<void> {
    return writeLeaves(this.leaves(), sink, options);
  }

  /**
   * Whether the source holds exactly this text. Bytes are read as UTF-8, and invalid ones equal nothing.
   * At the first difference it stops and cancels the source. It rejects with the source's error.
   */
  equalsStream(source: RopeSource): Promise<boolean> {
    return leavesEqual(this.leaves(), source);
  }

  /** What Node's `console.log` shows: the length and the start of the text. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const [start = ''] = chunksOf(this.leaves(), INSPECTED_UNITS);
    const shown = this.length <= INSPECTED_UNITS ? this.toString() : `${start}…`;
    return `Rope(${this.length}) ${JSON.stringify(shown)}`;
  }
}

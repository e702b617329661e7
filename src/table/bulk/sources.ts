// Where a bulk method takes its keys from. A table is a source too (listing.ts).
import { wrongType, wrongValue } from '../../errors.js';
import { BLOCK_KEYS } from '../slots/walk.js';

export type List = ArrayLike<unknown>;

/** A known number of keys, which can be read ahead of their use. */
export interface KeySource {
  readonly length: number;
  /** Writes the next block to the start of `keys` and `values`, and returns its length. That is 0 only at the end. */
  read(keys: unknown[], values?: unknown[]): number;
  /** The key at any index. Only a source whose keys may repeat has this method. */
  keyAt?(index: number): unknown;
}

export const isList = (list: unknown): list is List =>
  Array.isArray(list) || (ArrayBuffer.isView(list) && 'length' in list);

export function requireList(name: string, list: List, keys = list): List {
  if (!isList(list)) throw wrongType(name, 'an array or a typed array', list);
  if (list.length === keys.length) return list;
  throw wrongValue(`${name}.length`, `${keys.length}, as keys.length is`, list.length);
}

const isObject = (value: unknown): boolean => Object(value) === value;

export function requirePair(entry: unknown): List {
  if (!isObject(entry)) throw wrongType('An entry', 'a [key, value] pair', entry);
  return entry as List;
}

/** A list of keys, and perhaps one of their values. */
export class Lists implements KeySource {
  readonly length: number;
  private start = 0;

  constructor(
    private readonly keys: List,
    private readonly values?: List,
  ) {
    this.length = keys.length;
  }

  read(keys: unknown[], values?: unknown[]): number {
    const { keys: allKeys, values: allValues, start } = this;
    const count = Math.min(BLOCK_KEYS, this.length - start);
    for (let i = 0; i < count; i++) keys[i] = allKeys[start + i];
    if (values && allValues) for (let i = 0; i < count; i++) values[i] = allValues[start + i];
    this.start += count;
    return count;
  }

  keyAt(index: number): unknown {
    return this.keys[index];
  }
}

/** What a built-in Set or Map yields. */
function stepsOf(items: Iterator<unknown>, length: number): KeySource {
  let left = length;
  return {
    length,
    read(keys) {
      const count = Math.min(BLOCK_KEYS, left);
      for (let i = 0; i < count; i++) keys[i] = items.next().value;
      left -= count;
      return count;
    },
  };
}

/** The keys and values of a source of `[key, value]` pairs. As in a loop, the pairs before a bad one are used. */
export function unpaired(pairs: KeySource): KeySource {
  let badPair: { item: unknown } | undefined;
  return {
    length: pairs.length,
    read(keys, values = []) {
      if (badPair) requirePair(badPair.item);
      const count = pairs.read(values);
      for (let i = 0; i < count; i++) {
        if (i > 0 && !isObject(values[i])) {
          badPair = { item: values[i] };
          return i;
        }
        const pair = requirePair(values[i]);
        keys[i] = pair[0];
        values[i] = pair[1];
      }
      return count;
    },
    keyAt: pairs.keyAt && ((index) => (pairs.keyAt?.(index) as List | undefined)?.[0]),
  };
}

/** A shorter list is faster to add one key at a time. */
const FEW_KEYS = 16;
const LIST_ITERATORS: unknown[] = [Array.prototype.values, Int8Array.prototype.values];
const COLLECTION_ITERATORS: unknown[] = [Set.prototype.values, Map.prototype.entries];

/** A source of what the iterable yields, unless its iterator is user code, which may look at the table. */
export function sourceOf(items: Iterable<unknown>): KeySource | undefined {
  const iterate = items[Symbol.iterator];
  if (isList(items))
    return items.length >= FEW_KEYS && LIST_ITERATORS.includes(iterate) ? new Lists(items) : undefined;
  // A subclass could give a false size.
  const isBuiltIn = [Set.prototype, Map.prototype].includes(Object.getPrototypeOf(items));
  return isBuiltIn && COLLECTION_ITERATORS.includes(iterate)
    ? stepsOf(iterate.call(items), (items as Set<unknown>).size)
    : undefined;
}

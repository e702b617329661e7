import { requireFunction, wrongType, wrongValue } from '../../errors.js';
import type { Store } from '../store.js';

/** What the set methods accept: a Set, a Map, one of these tables, or anything of this shape. */
export interface SetLike<T> {
  readonly size: number;
  has(key: T): boolean;
  keys(): Iterator<T>;
}

export interface SetRecord {
  size: number;
  /** Only for one of these sets that may be read directly. */
  store: Store | undefined;
  has(key: unknown): boolean;
  /** Calls `keys` now; the result is for one `for … of`, which closes the iterator if it is left early. */
  keys(): Iterable<unknown>;
}

/** Reads a set-like once, in the order that the language prescribes (GetSetRecord). */
export function readSetLike(
  other: SetLike<unknown>,
  storeOf: (size: number, has: unknown, keys: unknown) => Store | undefined,
): SetRecord {
  if (Object(other) !== other) throw wrongType('The other set', 'an object with size, has and keys', other);
  const givenSize = other.size;
  const size = Math.trunc(+givenSize);
  if (Number.isNaN(size)) throw wrongType("The other set's size", 'a number', givenSize);
  if (size < 0) throw wrongValue("The other set's size", '0 or more', size);
  const { has } = other;
  requireFunction("The other set's has", has);
  const { keys } = other;
  requireFunction("The other set's keys", keys);
  return {
    size,
    store: storeOf(size, has, keys),
    has: (key) => Boolean(has.call(other, key)),
    keys() {
      const iterator = keys.call(other);
      if (Object(iterator) !== iterator) throw wrongType("The other set's keys()", 'an iterator', iterator);
      const { next } = iterator;
      const steps = {
        next: () => next.call(iterator),
        get return() {
          return iterator.return?.bind(iterator);
        },
      };
      return { [Symbol.iterator]: () => steps };
    },
  };
}

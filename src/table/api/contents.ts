// What other libraries see of a table. They compare and copy an object by its own enumerable properties, and
// cannot read private fields. So each table has one such property for its contents, which is computed when it is read.
import { wrongType } from '../../errors.js';
import { hasIdentity } from '../../hash/identities.js';
import { cloneOf } from '../bulk/copy.js';
import { Store } from '../store.js';

/** The property's name, which no subclass is likely to want. */
export const CONTENTS = '[[contents]]';

type MapEntry = [key: unknown, value: unknown];

interface Contents {
  /** The keys of a Set, or the pairs of a Map. */
  readonly items: Iterable<unknown>;
  readonly origin: Origin;
}

/** Carries a table's options to its copy. To a comparison all origins are alike, and lodash passes one on as it is. */
class Origin {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  get [Symbol.toStringTag](): string {
    return 'Origin';
  }

  /** A store like this one, whose keys in a Set, or values in a Map, are the copies among these items. */
  storeOf(items: Iterable<unknown>): Store {
    const { settings } = this.#store;
    const isSorted = Array.isArray(items);
    // A clone has the order that sorting has lost.
    const store = isSorted || settings.hasValues ? cloneOf(this.#store) : new Store(settings);
    const cursor = this.#store.cursor();
    for (const item of items) {
      if (!settings.hasValues) store.put(item, undefined);
      else if (isSorted) store.put(...(item as MapEntry));
      else if (cursor.advance()) store.put(cursor.key, (item as MapEntry)[1]);
    }
    return store;
  }
}

const typeOf = (key: unknown): string => (Number.isNaN(key) ? 'NaN' : typeof key);

/** Orders two keys that differ, and have no identity: by type, and then by value. */
function compare(a: unknown, b: unknown): number {
  if (typeOf(a) !== typeOf(b)) return typeOf(a) < typeOf(b) ? -1 : 1;
  const isLess = typeof a === 'symbol' ? String(a) < String(b) : (a as number) < (b as number);
  return isLess ? -1 : 1;
}

/** The same for equal tables, whatever their order: a sorted array, or a built-in Set where keys cannot be sorted. */
function itemsOf(table: Iterable<unknown>, hasValues: boolean): Iterable<unknown> {
  const items = [...table];
  const keyOf = (item: unknown): unknown => (hasValues ? (item as MapEntry)[0] : item);
  if (!items.some((item) => hasIdentity(keyOf(item))))
    return items.sort((a, b) => compare(keyOf(a), keyOf(b)));
  // A Map would not do for the pairs: after it has met a cycle, Node 26 calls nested Maps that share a key unequal.
  // And fast-deep-equal calls any two Sets equal, unless they have a `valueOf`.
  return Object.defineProperty(new Set(items), 'valueOf', {
    value() {
      throw new TypeError('To compare tables whose keys are objects, use fast-deep-equal/es6');
    },
  });
}

/** Vue calls a getter on its proxy, which has no private fields. */
function withoutProxy<T>(table: T): T {
  const target = (table as { __v_raw?: T }).__v_raw;
  return target ? withoutProxy(target) : table;
}

/** The property's descriptor, for a class that gives access to its store. */
export function describeContents<T extends Iterable<unknown>>(
  storeOf: (table: T) => Store,
  replaceStore: (table: T, store: Store) => void,
): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: T): Contents | undefined {
      // Jest's `--json` copies this getter onto a plain object.
      if (!(Symbol.iterator in this)) return undefined;
      const store = storeOf(withoutProxy(this));
      const list = () => itemsOf(this, store.settings.hasValues);
      const contents = {
        get items() {
          return list();
        },
        origin: new Origin(store),
      };
      // JSON has `{}` for a table, as for the built-ins.
      return Object.defineProperty(contents, 'toJSON', { value() {} });
    },
    set(this: T, contents: Contents): void {
      const table = withoutProxy(this);
      const store = contents?.origin instanceof Origin ? contents.origin.storeOf(contents.items) : undefined;
      const { strategy, hasValues } = storeOf(table).settings;
      if (store?.settings.strategy !== strategy || store.settings.hasValues !== hasValues)
        throw wrongType('The contents', 'those of a table of the same class', contents);
      replaceStore(table, store);
    },
  };
}

/** To show a difference, Jest copies a table property by property, and iterates over that copy. */
export function iterateCopy<T>(copy: object): T {
  const contents: Contents | undefined = Object.getOwnPropertyDescriptor(copy, CONTENTS)?.value;
  if (!contents) throw wrongType('this', 'a table of the same class', copy);
  return contents.items[Symbol.iterator]() as T;
}

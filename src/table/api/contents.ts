// The `Contents` of a table, by which other libraries compare and clone it.
import { CONTENTS, Contents, withoutProxy } from '../../contents.js';
import { wrongType } from '../../errors.js';
import { hasIdentity } from '../../hash/identities.js';
import { cloneOf } from '../bulk/copy.js';
import { Store } from '../store.js';

type MapEntry = [key: unknown, value: unknown];

interface TableContents {
  /** The keys of a Set, or the pairs of a Map. */
  readonly items: Iterable<unknown>;
  readonly origin: Origin;
}

/** Carries a table's options to its copy. Comparisons find all origins equal, and lodash does not clone one. */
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
    const isSorted = Array.isArray(items) || items instanceof Map;
    // Sorted items have lost the table's order, so they are written over a clone, which has it.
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

/**
 * The items in a form that is the same for equal tables, whatever their order. Only primitives go in an array. Objects
 * go in a built-in Map or Set, where tools that merge or freeze properties cannot reach them.
 */
function itemsOf(table: Iterable<unknown>, hasValues: boolean): Iterable<unknown> {
  const items = [...table] as MapEntry[];
  const keyOf = (item: MapEntry): unknown => (hasValues ? item[0] : item);
  const isSortable = !items.some((item) => hasIdentity(keyOf(item)));
  if (isSortable) items.sort((a, b) => compare(keyOf(a), keyOf(b)));
  if (isSortable && !(hasValues && items.some(([, value]) => Object(value) === value))) return items;
  // With objects as keys a Map would not do: after it has met a cycle, Node 26 calls Maps that share one unequal.
  // And fast-deep-equal calls any two Maps or Sets equal, unless they have a `valueOf`.
  return Object.defineProperty(isSortable ? new Map(items) : new Set(items), 'valueOf', {
    value() {
      throw new TypeError('To compare tables that hold objects, use fast-deep-equal/es6');
    },
  });
}

function contentsOf(table: Iterable<unknown>, store: Store): Contents {
  const origin = new Origin(store);
  // The size comes first, so that a comparison need not list tables of different sizes.
  return new Contents({
    size: () => store.size,
    items: () => itemsOf(table, store.settings.hasValues),
    origin: () => origin,
  });
}

/** The property's descriptor, for a class that gives access to its store. */
export function describeContents<T extends Iterable<unknown>>(
  storeOf: (table: T) => Store,
  replaceStore: (table: T, store: Store) => void,
): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: T): object | undefined {
      // Jest's `--json` copies this getter onto a plain object.
      if (!(Symbol.iterator in this)) return undefined;
      const store = storeOf(withoutProxy(this));
      // Vue has to see that the items are read, so its proxy gets a view of its own.
      if (withoutProxy(this) !== this) return contentsOf(this, store);
      store.contents ??= contentsOf(this, store);
      return store.contents;
    },
    /** lodash clones a table by assigning a clone of its contents to a new one. Any other assignment does nothing. */
    set(this: T, contents: TableContents): void {
      if (Object.isFrozen(contents) || !(contents.origin instanceof Origin)) return;
      const table = withoutProxy(this);
      const store = contents.origin.storeOf(contents.items);
      const { strategy, hasValues } = storeOf(table).settings;
      if (store.settings.strategy === strategy && store.settings.hasValues === hasValues)
        replaceStore(table, store);
    },
  };
}

/** To show a difference, Jest copies a table property by property, and iterates over that copy. */
export function iterateCopy<T>(copy: object): T {
  const contents: TableContents | undefined = Object.getOwnPropertyDescriptor(copy, CONTENTS)?.value;
  if (!contents) throw wrongType('this', 'a table of the same class', copy);
  return contents.items[Symbol.iterator]() as T;
}

// The table under check, behind the few operations that the workloads need, whatever it calls them.
import { mustBe } from '../../src/errors.js';

export type Key = number | string;

// biome-ignore lint/suspicious/noExplicitAny: the methods of a stranger's table are found at run time.
export type AnyTable = any;

/** The table cannot be checked, because it lacks a method or is not empty. */
export class UnfitTable extends TypeError {}

const WALKS = [Symbol.iterator, 'keys', 'entries', 'values', 'forEach'] as const;
const STOP = Symbol('stop');

function isConstructor(factory: object): boolean {
  try {
    Reflect.construct(Object, [], factory as new () => object);
    return true;
  } catch {
    return false;
  }
}

/** A map gets each key as its own value, so any part of an entry is the key. */
const keyOf = (item: AnyTable): Key => (typeof item === 'object' ? (item?.key ?? item?.[0]) : item);

export class Subject {
  /** `new` also suits a plain function that returns its table. */
  readonly needsNew: boolean;
  readonly adder: 'set' | 'add';
  readonly deleter: 'delete' | 'remove' | undefined;
  readonly walk: string | symbol;

  constructor(private readonly factory: AnyTable) {
    if (typeof factory !== 'function') {
      throw new UnfitTable(mustBe('factory', 'a class, or a function that returns an empty table', factory));
    }
    this.needsNew = isConstructor(factory);
    const table = this.construct();
    const has = (name: PropertyKey): boolean => typeof table?.[name] === 'function';
    const [adder, walk] = [(['set', 'add'] as const).find(has), WALKS.find(has)];
    if (has('then')) throw new UnfitTable('The function must return a table, not a promise of one');
    if (!adder) throw new UnfitTable(mustBe('The table', 'an object with a set or add method', table));
    if (!walk) {
      throw new UnfitTable('The table must iterate, by Symbol.iterator, keys, entries, values or forEach');
    }
    this.adder = adder;
    this.walk = walk;
    this.deleter = (['delete', 'remove'] as const).find(has);
  }

  create(): AnyTable {
    const table = this.construct();
    if (this.keys(table, 1).length > 0) {
      throw new UnfitTable('Each call must return a new, empty table, but one already held keys');
    }
    return table;
  }

  add(table: AnyTable, key: Key): void {
    if (this.adder === 'set') table.set(key, key);
    else table.add(key);
  }

  delete(table: AnyTable, key: Key): void {
    table[this.deleter as string](key);
  }

  /** The first keys of an iteration. The limit also ends an iteration that never would. */
  keys(table: AnyTable, limit: number): Key[] {
    const keys: Key[] = [];
    if (this.walk !== 'forEach') {
      for (const item of this.items(table)) if (keys.push(keyOf(item)) === limit) break;
      return keys;
    }
    try {
      table.forEach((item: unknown) => {
        if (keys.push(keyOf(item)) === limit) throw STOP;
      });
    } catch (error) {
      if (error !== STOP) throw error;
    }
    return keys;
  }

  private items(table: AnyTable): Iterable<unknown> {
    const items = table[this.walk]();
    return items?.[Symbol.iterator] ? items : { [Symbol.iterator]: () => items };
  }

  private construct(): AnyTable {
    const { factory } = this;
    return this.needsNew ? new factory() : factory();
  }
}

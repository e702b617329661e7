// A JavaScript table behind the few operations that the workloads need, whatever it calls them.
// One key is tried first, so that a table which we merely misread is refused and never accused.
import { mustBe } from '../../../src/errors.js';
import { type Key, numberOf } from './keys.js';
import { UnfitSubject } from './subject.js';

// biome-ignore lint/suspicious/noExplicitAny: the methods of a stranger's table are found at run time.
export type AnyTable = any;

const WALKS = ['iterator', 'keys', 'entries', 'values', 'forEach'] as const;
type Walk = (typeof WALKS)[number];
const methodOf = (walk: Walk): PropertyKey => (walk === 'iterator' ? Symbol.iterator : walk);
/** A map gets each key as its own value, so any part of an entry may serve. These are tried first. */
const USUAL_FIELDS = ['key', 0, 'first', 'value'];
const STOP = Symbol('stop');
const MOST_METHODS_NAMED = 30;

const WRAPPER = `Export a wrapper, with your table's own calls filled in:
    export default () => {
      let table = new YourTable();
      return {
        add(key) { /* add the key to the table */ },
        delete(key) { /* delete it, or leave this method out */ },
        *keys() { /* yield each key, in the table's own order */ },
      };
    };`;

function isConstructor(factory: object): boolean {
  try {
    Reflect.construct(Object, [], factory as new () => object);
    return true;
  } catch {
    return false;
  }
}

function methodsOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([name, { value }]) => typeof value === 'function' && !/^(_|constructor$)/.test(name))
    .map(([name]) => name);
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(object))])];
}

function misread(table: object, problem: string): UnfitSubject {
  const methods = methodsOf(table).slice(0, MOST_METHODS_NAMED).join(', ') || 'none';
  return new UnfitSubject(`${problem}. Its methods: ${methods}. ${WRAPPER}`);
}

const isObject = (value: unknown): value is object => Object(value) === value;

/** Visits the items of one kind of iteration until `visit` returns true. */
function iterate(table: AnyTable, walk: Walk, visit: (item: AnyTable) => boolean): void {
  if (walk !== 'forEach') {
    const items = table[methodOf(walk)]();
    for (const item of items?.[Symbol.iterator] ? items : { [Symbol.iterator]: () => items }) {
      if (visit(item)) break;
    }
    return;
  }
  try {
    table.forEach((item: unknown) => {
      if (visit(item)) throw STOP;
    });
  } catch (error) {
    if (error !== STOP) throw error;
  }
}

/** The first kind of iteration that gives back a table's only key, and where its items hold the key. */
function findReading(table: AnyTable, key: Key): { walk: Walk; field?: string | number } | undefined {
  const isKey = (value: unknown): boolean => numberOf(value) === numberOf(key);
  for (const walk of WALKS.filter((name) => typeof table[methodOf(name)] === 'function')) {
    let first: AnyTable;
    iterate(table, walk, (item) => {
      first = item;
      return true;
    });
    if (isKey(first)) return { walk };
    const field = [...USUAL_FIELDS, ...Object.keys(first ?? {})].find((name) => isKey(first?.[name]));
    if (isObject(first) && field !== undefined) return { walk, field };
  }
  return undefined;
}

/** How a table is called, as plain data. */
export type Calls = Pick<TableAccess, 'needsNew' | 'adder' | 'deleter' | 'walk' | 'field'>;

export class TableAccess {
  /** The name of its class, unless that says nothing. */
  readonly name: string | undefined;
  /** `new` also suits a plain function that returns its table. */
  readonly needsNew: boolean;
  readonly adder: 'set' | 'add';
  readonly deleter: 'delete' | 'remove' | undefined;
  readonly walk: Walk;
  /** Where an item of the iteration holds its key, unless it is the key. */
  readonly field: string | number | undefined;

  constructor(
    private readonly factory: AnyTable,
    private readonly sampleKey: Key,
  ) {
    if (typeof factory !== 'function') {
      throw new UnfitSubject(
        mustBe('factory', 'a class, or a function that returns an empty table', factory),
      );
    }
    this.needsNew = isConstructor(factory);
    const table = this.construct();
    if (!isObject(table))
      throw new UnfitSubject(mustBe('The table', 'an object with a set or add method', table));
    const has = (name: PropertyKey): boolean => typeof (table as AnyTable)[name] === 'function';
    if (has('then')) throw new UnfitSubject('The function must return a table, not a promise of one');
    const adder = (['set', 'add'] as const).find(has);
    if (!adder) throw misread(table, 'The table must have a set or add method');
    if (!WALKS.map(methodOf).some(has)) {
      throw misread(table, 'The table must iterate, by Symbol.iterator, keys, entries, values or forEach');
    }
    this.name = /^(?!(?:Object|default|\w+_default)$)[\w$]+$/.exec(table.constructor?.name ?? '')?.[0];
    this.adder = adder;
    this.deleter = (['delete', 'remove'] as const).find(has);

    const result: AnyTable = this.add(table, sampleKey);
    const reading = findReading(table, sampleKey);
    if (!reading) throw misread(table, this.whyUnread(table, result));
    this.walk = reading.walk;
    this.field = reading.field;
  }

  /** Throws if deleting means something else to this table. A delete that simply fails is a defect instead. */
  requirePlainDelete(): void {
    const table = this.create();
    this.add(table, this.sampleKey);
    const result = this.delete(table, this.sampleKey);
    if (this.keys(table, 1).length === 0) return;
    if ((isObject(result) && result !== table) || table[this.deleter as string].length > 1) {
      throw misread(table, `The table's ${this.deleter}(key) does not delete the key in place`);
    }
  }

  create(): AnyTable {
    const table = this.construct();
    if (this.keys(table, 1).length > 0) {
      throw new UnfitSubject('Each call must return a new, empty table, but one already held keys');
    }
    return table;
  }

  add(table: AnyTable, key: Key): unknown {
    return this.adder === 'set' ? table.set(key, key) : table.add(key);
  }

  delete(table: AnyTable, key: Key): unknown {
    return table[this.deleter as string](key);
  }

  /** The first keys of an iteration. The limit also ends an iteration that never would. */
  keys(table: AnyTable, limit: number): Key[] {
    const { field } = this;
    const keys: Key[] = [];
    iterate(table, this.walk, (item) => keys.push(field === undefined ? item : item?.[field]) === limit);
    return keys;
  }

  private whyUnread(table: object, result: AnyTable): string {
    if (typeof result?.then === 'function') return `The table's ${this.adder} is asynchronous`;
    return result !== table && typeof result?.[this.adder] === 'function'
      ? `The table's ${this.adder} returns a new table and leaves the old one as it was`
      : `After ${this.adder} with one key, iterating the table does not give that key back`;
  }

  private construct(): AnyTable {
    const { factory } = this;
    return this.needsNew ? new factory() : factory();
  }
}

// Finds the methods by which a JavaScript table adds, deletes and iterates, whatever it calls them.
// They are tried with one key first, so that a table whose interface we misunderstand is refused, not called broken.
import { mustBe } from '../../../src/errors.js';
import { type Key, numberOf } from './keys.js';
import { UnfitSubject } from './subject.js';

// biome-ignore lint/suspicious/noExplicitAny: the methods of the user's table are found at run time.
export type AnyTable = any;

const ITERATIONS = ['iterator', 'keys', 'entries', 'values', 'forEach'] as const;
type Iteration = (typeof ITERATIONS)[number];
const methodOf = (iteration: Iteration): PropertyKey =>
  iteration === 'iterator' ? Symbol.iterator : iteration;
/** A map gets each key as its own value, so any part of an entry may serve. These are tried first. */
const USUAL_FIELDS = ['key', 0, 'first', 'value'];
const STOP = Symbol('stop');
const MAX_METHODS_NAMED = 30;

const WRAPPER = `Export a wrapper, with your table's own calls filled in:
    export default () => {
      let table = new YourTable();
      return {
        add(key) { /* add the key to the table */ },
        delete(key) { /* delete it, or leave this method out */ },
        *keys() { /* yield each key, in the table's own order */ },
      };
    };`;

export const lacksDelete = (workload: string): string =>
  `The table must have a delete or remove method for ${workload}`;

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

function needsWrapper(table: object, problem: string): UnfitSubject {
  const methods = methodsOf(table).slice(0, MAX_METHODS_NAMED).join(', ') || 'none';
  return new UnfitSubject(`${problem}. Its methods: ${methods}. ${WRAPPER}`);
}

const isObject = (value: unknown): value is object => Object(value) === value;

/** Visits the items of one kind of iteration until `visit` returns true. */
function iterate(table: AnyTable, iteration: Iteration, visit: (item: AnyTable) => boolean): void {
  if (iteration !== 'forEach') {
    const items = table[methodOf(iteration)]();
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
function findIteration(
  table: AnyTable,
  key: Key,
): { iteration: Iteration; field?: string | number } | undefined {
  const isKey = (value: unknown): boolean => numberOf(value) === numberOf(key);
  for (const iteration of ITERATIONS.filter((name) => typeof table[methodOf(name)] === 'function')) {
    let first: AnyTable;
    iterate(table, iteration, (item) => {
      first = item;
      return true;
    });
    if (isKey(first)) return { iteration };
    const field = [...USUAL_FIELDS, ...Object.keys(first ?? {})].find((name) => isKey(first?.[name]));
    if (isObject(first) && field !== undefined) return { iteration, field };
  }
  return undefined;
}

/** How a table is called, as plain data. */
export type TableCalls = Pick<TableAccess, 'needsNew' | 'adder' | 'deleter' | 'iteration' | 'field'>;

export class TableAccess {
  /** Undefined for a name such as `Object`, which identifies nothing. */
  readonly className: string | undefined;
  /** `new` also suits a plain function that returns its table. */
  readonly needsNew: boolean;
  readonly adder: 'set' | 'add';
  readonly deleter: 'delete' | 'remove' | undefined;
  readonly iteration: Iteration;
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
    if (!adder) throw needsWrapper(table, 'The table must have a set or add method');
    if (!ITERATIONS.map(methodOf).some(has)) {
      throw needsWrapper(
        table,
        'The table must iterate, by Symbol.iterator, keys, entries, values or forEach',
      );
    }
    this.className = /^(?!(?:Object|default|\w+_default)$)[\w$]+$/.exec(table.constructor?.name ?? '')?.[0];
    this.adder = adder;
    this.deleter = (['delete', 'remove'] as const).find(has);

    const result: AnyTable = this.add(table, sampleKey);
    const found = findIteration(table, sampleKey);
    if (!found) throw needsWrapper(table, this.whyKeyIsMissing(table, result));
    this.iteration = found.iteration;
    this.field = found.field;
  }

  /** Throws if deleting means something else to this table. A delete that simply fails is a defect instead. */
  requirePlainDelete(): void {
    const table = this.create();
    this.add(table, this.sampleKey);
    const result = this.delete(table, this.sampleKey);
    if (this.keys(table, 1).length === 0) return;
    if ((isObject(result) && result !== table) || table[this.deleter as string].length > 1) {
      throw needsWrapper(table, `The table's ${this.deleter}(key) does not delete the key in place`);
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
    iterate(table, this.iteration, (item) => keys.push(field === undefined ? item : item?.[field]) === limit);
    return keys;
  }

  private whyKeyIsMissing(table: object, result: AnyTable): string {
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

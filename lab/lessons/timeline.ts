import { capitalize } from '../report/format.js';
import { linear } from '../schemes/linear-probing/linear-probing.js';
import { keyLimit } from '../schemes/scheme.js';
import { firstKey, type HomeRule } from './typed-keys.js';
import { STRATEGIES, type Step, Walkthrough } from './walkthrough.js';

export type Operation = 'insert' | 'find' | 'delete';

/** More slots would not fit a screen. */
export const MOST_SLOTS = 64;
export const MOST_KEYS = keyLimit(MOST_SLOTS, linear.defaultMaxLoad);

/** The same operations on a table of each strategy, with every step kept. */
export class Timeline {
  /** `steps` has one for each strategy. */
  readonly moments: { steps: Step[]; label: string }[] = [];
  private readonly tables: Walkthrough[];

  constructor(private readonly rule: HomeRule) {
    this.tables = STRATEGIES.map((strategy) => new Walkthrough(strategy, rule));
  }

  /** Adds the steps of each key in turn. An insert must fit: see `hasRoomFor`. */
  operate(operation: Operation, keys: string[]): void {
    for (const [index, key] of keys.entries()) {
      const lists = this.tables.map((table) => table[operation](key));
      const length = Math.max(...lists.map((list) => list.length));
      for (let i = 0; i < length; i++) {
        // The table that finishes first waits at its last step.
        const steps = lists.map((list) => list[Math.min(i, list.length - 1)]);
        const count = keys.length > 1 ? `key ${index + 1} of ${keys.length}` : `step ${i + 1} of ${length}`;
        this.moments.push({ steps, label: `${capitalize(operation)} ${key}, ${count}` });
      }
    }
  }

  hasRoomFor(keys: string[]): boolean {
    const [table] = this.tables;
    return table.size + new Set(keys.filter((key) => table.seek(key) < 0)).size <= MOST_KEYS;
  }

  /** Puts in short keys with these homes, and takes steps for the last one only. */
  open(homes: number[]): void {
    for (const [i, home] of homes.entries()) {
      const key = this.newKey((wanted) => wanted === home);
      if (i === homes.length - 1) this.operate('insert', [key]);
      else this.put(key);
    }
    if (homes.length === 0)
      this.moments.push({ steps: this.tables.map((table) => table.pause('The table is empty.')), label: '' });
  }

  /** A new key whose home is full. An empty table first gets a key to collide with. */
  collidingKey(): string {
    if (this.tables[0].size === 0) this.put(this.newKey());
    const board = this.tables[0].board();
    return this.newKey((home) => board[home] !== undefined);
  }

  /** Fills the tables to their limit and returns one key more, unless they are as large as they get. */
  resizingKey(): string | undefined {
    const [first] = this.tables;
    if (first.table.slots === MOST_SLOTS) return undefined;
    // Only empty homes, and every other key from the next size's upper half, so that the resize moves some.
    while (first.size < first.limit) {
      const board = first.board();
      const isUpper = (key: string): boolean => first.homeOf(key, MOST_SLOTS) >= board.length;
      this.put(this.newKey((home, key) => !board[home] && isUpper(key) === (first.size % 2 === 1)));
    }
    return this.newKey();
  }

  private newKey(isWanted = (_home: number, _key: string): boolean => true): string {
    const [table] = this.tables;
    return firstKey(this.rule, (key) => table.seek(key) < 0 && isWanted(table.homeOf(key), key));
  }

  private put(key: string): void {
    for (const table of this.tables) table.put(key);
  }
}

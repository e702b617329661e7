import { capitalize, formatCounted } from '../report/format.js';
import { linear } from '../schemes/linear-probing/linear-probing.js';
import { keyLimit } from '../schemes/scheme.js';
import { firstKey, type HomeRule } from './typed-keys.js';
import { STRATEGIES, type Step, Walkthrough } from './walkthrough.js';

export type Operation = 'insert' | 'find' | 'delete';

/** More slots would not fit a screen. */
export const MOST_SLOTS = 64;
export const MOST_KEYS = keyLimit(MOST_SLOTS, linear.defaultMaxLoad);

const EMPTY = 'The table is empty.';
const MOST_NAMED = 6;

/** The summary's words for keys that were in the table, and for keys that were not. */
const OUTCOMES: Record<Operation, [present: string, absent: string]> = {
  insert: ['Present already', 'Inserted'],
  find: ['Found', 'Not in the table'],
  delete: ['Deleted', 'Not in the table'],
};

const listOf = (keys: string[]): string =>
  keys.slice(0, MOST_NAMED).join(', ') +
  (keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : '');

function summarize(operation: Operation, ...groups: [present: string[], absent: string[]]): string {
  const sentences = groups.flatMap((keys, i) =>
    keys.length > 0 ? `${OUTCOMES[operation][i]}: ${listOf(keys)}.` : [],
  );
  return [...sentences, 'Go back for the steps.'].join(' ');
}

/** A change to a table, which can be replayed on another. */
type Edit = (table: Walkthrough) => void;

interface Moment {
  /** One for each strategy. */
  steps: Step[];
  label: string;
  /** How many of the timeline's edits either table shows at this moment. */
  edits: number;
}

/** The same operations on a table of each strategy, with every step kept. */
export class Timeline {
  moments: Moment[] = [];
  private readonly tables: Walkthrough[];
  private readonly edits: Edit[] = [];

  constructor(private readonly rule: HomeRule) {
    this.tables = STRATEGIES.map((strategy) => new Walkthrough(strategy, rule));
  }

  /** Adds the steps of each key in turn. An insert must fit: see `hasRoomFor`. */
  operate(operation: Operation, keys: string[]): void {
    const [present, absent]: string[][] = [[], []];
    for (const [index, key] of keys.entries()) {
      const wasPresent = this.tables[0].seek(key) >= 0;
      (wasPresent ? present : absent).push(key);
      const lists = this.tables.map((table) => table[operation](key));
      const editsBefore = this.edits.length;
      this.edits.push((table) => table[operation](key));
      const length = Math.max(...lists.map((list) => list.length));
      for (let i = 0; i < length; i++) {
        // The table that finishes first waits at its last step.
        const steps = lists.map((list) => list[Math.min(i, list.length - 1)]);
        const count = keys.length > 1 ? `key ${index + 1} of ${keys.length}` : `step ${i + 1} of ${length}`;
        const showsChange = steps.some(
          ({ board }) => board.some((resident) => resident?.key === key) !== wasPresent,
        );
        const label = `${capitalize(operation)} ${key}, ${count}`;
        this.moments.push({ steps, label, edits: editsBefore + Number(showsChange) });
      }
    }
    if (keys.length > 1)
      this.pause(summarize(operation, present, absent), `${capitalize(operation)} ${keys.length} keys`);
  }

  /** A timeline that ends at this moment, whose tables hold the keys that the moment shows. */
  until(position: number): Timeline {
    const { edits, steps } = this.moments[position];
    const earlier = new Timeline(this.rule);
    earlier.moments = this.moments.slice(0, position + 1);
    for (const edit of this.edits.slice(0, edits)) earlier.apply(edit);
    // An insert shows its resize before it shows its key.
    if (steps[0].board.length > earlier.tables[0].table.slots) earlier.apply((table) => table.grow());
    return earlier;
  }

  /** The same keys, with their homes from another rule. */
  under(rule: HomeRule): Timeline {
    const other = new Timeline(rule);
    const keys = this.tables[0].keys();
    for (const key of keys) other.apply((table) => table.insert(key));
    other.pause(keys.length > 0 ? 'The same keys, inserted again with their new homes.' : EMPTY);
    return other;
  }

  hasRoomFor(keys: string[]): boolean {
    return new Set([...this.tables[0].keys(), ...keys]).size <= MOST_KEYS;
  }

  /** Puts in short keys with these homes, and takes steps for the last one only. */
  open(homes: number[]): void {
    for (const [i, home] of homes.entries()) {
      const key = this.newKey((wanted) => wanted === home);
      if (i === homes.length - 1) this.operate('insert', [key]);
      else this.put(key);
    }
    if (homes.length === 0) this.pause(EMPTY);
  }

  /** A new key whose home is full. An empty table first gets a key to collide with. */
  collidingKey(): string {
    if (this.tables[0].size === 0) {
      this.put(this.newKey());
      this.announceSince(0, 'A collision needs a full slot');
    }
    const [first] = this.tables;
    // At the limit the insert resizes first, so the key must collide in the larger table.
    const slots = first.size === first.limit ? 2 * first.table.slots : first.table.slots;
    const homes = new Set(first.keys().map((key) => first.homeOf(key, slots)));
    return this.newKey((_, key) => homes.has(first.homeOf(key, slots)));
  }

  /** Fills the tables to their limit and returns one key more, unless they are as large as they get. */
  resizingKey(): string | undefined {
    const [first] = this.tables;
    if (first.table.slots === MOST_SLOTS) return undefined;
    const { size } = first;
    // Each key gets an empty home. Every second one will move to the upper half, so that the resize shows.
    while (first.size < first.limit) {
      const board = first.board();
      const isUpper = (key: string): boolean => first.homeOf(key, MOST_SLOTS) >= board.length;
      this.put(this.newKey((home, key) => !board[home] && isUpper(key) === (first.size % 2 === 1)));
    }
    if (first.size > size) this.announceSince(size, 'A resize needs a table at its limit');
    return this.newKey();
  }

  /** Lists the keys that an example added by itself, after the first `size`. */
  private announceSince(size: number, need: string): void {
    const added = this.tables[0].keys().slice(size);
    const count = formatCounted(added.length, 'key');
    this.pause(`${need}, so this adds ${count} first: ${listOf(added)}.`, `Add ${count}`);
  }

  private newKey(isWanted = (_home: number, _key: string): boolean => true): string {
    const [table] = this.tables;
    return firstKey(this.rule, (key) => table.seek(key) < 0 && isWanted(table.homeOf(key), key));
  }

  private pause(text: string, label = ''): void {
    const steps = this.tables.map((table) => table.pause(text));
    this.moments.push({ steps, label, edits: this.edits.length });
  }

  private put(key: string): void {
    this.apply((table) => table.put(key));
  }

  private apply(edit: Edit): void {
    this.edits.push(edit);
    for (const table of this.tables) edit(table);
  }
}

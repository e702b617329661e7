import { perTableSeed, type Seed } from '../hash/seed.js';
import type { TableSettings } from './api/options.js';
import { keyLimit, MIN_SLOTS } from './capacity.js';
import type { TableStats } from './slots/stats.js';
import { Table } from './table.js';

/** Up to this many keys, comparing with each is faster than hashing. */
const MAX_KEYS = 8;

/** Made from a non-number, so that all lists have one kind of elements. */
const NO_ITEMS: unknown[] = [undefined].slice(1);

/**
 * The first few keys of a Map or a Set, which need no slots. It has the methods of a `Table`, with a key's index
 * among the items in the place of its slot.
 */
export class ShortList {
  /** Keys, in a Map each followed by its value. A key that comes or goes makes a new array, of just that length. */
  private items = NO_ITEMS;
  version = 0;
  /** The seed of the table that will take over, if `stats` has needed it already. */
  private seed: Seed | undefined = undefined;

  constructor(private readonly settings: TableSettings) {}

  get size(): number {
    return this.items.length / this.step;
  }

  get isFull(): boolean {
    return this.size >= Math.min(MAX_KEYS, keyLimit(MIN_SLOTS, this.settings.maxLoad));
  }

  keys(): unknown[] {
    return this.items.filter((_, place) => place % this.step === 0);
  }

  /** For a Set, these are the keys. */
  values(): unknown[] {
    return this.items.filter((_, place) => place % this.step === this.step - 1);
  }

  copy(): ShortList {
    const copy = new ShortList(this.settings);
    copy.items = this.items.slice();
    return copy;
  }

  /** A list has no use for a hash. */
  hash(): number {
    return 0;
  }

  find(key: unknown): number {
    const { items, step } = this;
    for (let place = 0; place < items.length; place += step) {
      if (items[place] === key || (Number.isNaN(key) && Number.isNaN(items[place]))) return place;
    }
    return -1;
  }

  valueAt(place: number): unknown {
    return this.items[place + 1];
  }

  setValueAt(place: number, _hash: number, value: unknown): void {
    this.items[place + 1] = value;
  }

  insert(_notFound: number, key: unknown, _hash: number, value: unknown): void {
    const { items } = this;
    this.replace(
      this.settings.hasValues
        ? items.toSpliced(items.length, 0, key, value)
        : items.toSpliced(items.length, 0, key),
    );
  }

  removeAt(place: number): void {
    this.replace(this.items.toSpliced(place, this.step));
  }

  clear(): void {
    if (this.size > 0) this.replace(NO_ITEMS);
  }

  stats(): TableStats {
    return this.toTable().stats();
  }

  /** A table with the same keys and the same version, so that a pass goes on when it takes over. */
  toTable(): Table {
    this.seed ??= perTableSeed();
    const table = new Table(this.settings, this.seed, this.version - this.size);
    for (let place = 0; place < this.items.length; place += this.step) {
      const key = this.items[place];
      const hash = table.hash(key);
      table.insert(
        table.find(key, hash),
        key,
        hash,
        this.settings.hasValues ? this.valueAt(place) : undefined,
      );
    }
    return table;
  }

  private get step(): number {
    return this.settings.hasValues ? 2 : 1;
  }

  private replace(items: unknown[]): void {
    this.items = items;
    this.version++;
  }
}

import type { Seed } from '../hash/seed.js';

/** Up to this many keys, comparing with each is faster than hashing. */
export const SHORT_KEYS = 8;

/** Made from a non-number, so that all lists have one kind of elements. */
const NO_ITEMS: unknown[] = [undefined].slice(1);

/** The first few keys of a Map or a Set, which need no slots. */
export class ShortList {
  /** Keys, in a Map each followed by its value. A key that comes or goes makes a new array, of just that length. */
  items = NO_ITEMS;
  /** Changes whenever a key comes or goes. */
  version = 0;
  /** The seed of the table that will take over, if `stats` has needed it already. */
  seed: Seed | undefined = undefined;

  /** @param step 2 with values, else 1 */
  constructor(readonly step: number) {}

  get size(): number {
    return this.items.length / this.step;
  }

  /** The key's place among the items, or -1. */
  find(key: unknown): number {
    const { items, step } = this;
    const isNan = Number.isNaN(key);
    for (let at = 0; at < items.length; at += step) {
      if (isNan ? Number.isNaN(items[at]) : items[at] === key) return at;
    }
    return -1;
  }

  get(key: unknown, ifAbsent: unknown): unknown {
    const at = this.find(key);
    return at < 0 ? ifAbsent : this.items[at + 1];
  }

  /** Returns false, and changes nothing, if the key is new and the list has `limit` keys. */
  put(key: unknown, value: unknown, limit: number): boolean {
    const { items, step } = this;
    const at = this.find(key);
    if (at >= 0) {
      if (step > 1) items[at + 1] = value;
      return true;
    }
    if (this.size >= limit) return false;
    const added = key === 0 ? 0 : key;
    this.replace(
      step > 1 ? items.toSpliced(items.length, 0, added, value) : items.toSpliced(items.length, 0, added),
    );
    return true;
  }

  delete(key: unknown): boolean {
    const at = this.find(key);
    if (at >= 0) this.replace(this.items.toSpliced(at, this.step));
    return at >= 0;
  }

  clear(): void {
    if (this.items.length > 0) this.replace(NO_ITEMS);
  }

  private replace(items: unknown[]): void {
    this.items = items;
    this.version++;
  }
}

import { quote, wrongType } from '../errors.js';
import type { TableSettings } from './api/options.js';
import { MIN_SLOTS, slotsFor } from './capacity.js';
import { type Cursor, InsertionCursor, ListCursor } from './iteration/cursors.js';
import { SlotCursor } from './iteration/slot-cursor.js';
import { ShortList } from './short-list.js';
import type { TableStats } from './slots/stats.js';
import { Table } from './table.js';

/**
 * The keys behind one Map or Set: in a short list at first, then in a table.
 * A caller that knows a key's hash already (bulk/look-ahead.ts) may pass it.
 */
export class Store {
  private form: ShortList | Table;
  /** The same object as `form` once that is a table, and undefined before. */
  table: Table | undefined;
  /** What other libraries see, once one has looked (api/contents.ts). */
  contents: object | undefined = undefined;

  constructor(
    readonly settings: TableSettings,
    // A short list suits only the default order, seed and hash.
    form = settings.packs && settings.seed === 'per-table' ? new ShortList(settings) : new Table(settings),
  ) {
    this.form = form;
    this.table = form instanceof Table ? form : undefined;
  }

  /** The same object as `form` while that is a short list, and undefined after. */
  get list(): ShortList | undefined {
    return this.table ? undefined : (this.form as ShortList);
  }

  get size(): number {
    return this.form.size;
  }

  get version(): number {
    return this.form.version;
  }

  get slots(): number {
    return this.table?.slots.length ?? MIN_SLOTS;
  }

  has(key: unknown): boolean {
    return this.form.find(key, this.form.hash(key)) >= 0;
  }

  /** For a Map only. */
  get(key: unknown, hash = this.form.hash(key)): unknown {
    const near = typeof key === 'number' ? this.table?.slots.int32NearHome(key, hash) : undefined;
    if (near !== undefined) return near;
    const place = this.form.find(key, hash);
    return place >= 0 ? this.form.valueAt(place) : undefined;
  }

  /** Adds the key if it is new, and otherwise overwrites its value. */
  put(key: unknown, value: unknown, hash = this.form.hash(key)): void {
    const place = this.form.find(key, hash);
    if (place < 0) this.insert(place, key, hash, value);
    else if (this.settings.hasValues) this.form.setValueAt(place, hash, value);
  }

  /** For a Map only. The key's value, after setting it to `compute(key)` if the key was absent. */
  getOrInsert(key: unknown, compute: (key: unknown) => unknown): unknown {
    const hash = this.form.hash(key);
    const place = this.form.find(key, hash);
    if (place >= 0) return this.form.valueAt(place);
    const { version } = this;
    const slots = this.table?.slots;
    const value = compute(key === 0 ? 0 : key);
    // The place that was found for the key is still valid, unless the callback has changed the table.
    if (version === this.version && slots === this.table?.slots) this.insert(place, key, hash, value);
    else this.put(key, value);
    return value;
  }

  /** For a Map only. Returns the sum. */
  increment(key: unknown, by: number, hash = this.form.hash(key)): number {
    const place = this.form.find(key, hash);
    const count = place >= 0 ? this.form.valueAt(place) : 0;
    if (typeof count !== 'number') throw wrongType(`The value of ${quote(key)}`, 'a number', count);
    if (place < 0) this.insert(place, key, hash, count + by);
    else this.form.setValueAt(place, hash, count + by);
    return count + by;
  }

  delete(key: unknown): boolean {
    const wasPresent = this.remove(key);
    if (wasPresent) this.table?.releaseUnused();
    return wasPresent;
  }

  /** One of many deletes, after which the caller calls the table's `releaseUnused`. */
  remove(key: unknown, hash = this.form.hash(key)): boolean {
    const place = this.form.find(key, hash);
    if (place >= 0) this.form.removeAt(place);
    return place >= 0;
  }

  /** For a Set only. Does `remove` if the key is present, and otherwise adds it. */
  toggle(key: unknown, hash = this.form.hash(key)): void {
    const place = this.form.find(key, hash);
    if (place >= 0) this.form.removeAt(place);
    else this.insert(place, key, hash, undefined);
  }

  clear(): void {
    this.form.clear();
  }

  reserve(capacity: number): void {
    this.reserveSlots(slotsFor(capacity, this.settings.maxLoad));
  }

  shrinkToFit(): void {
    this.table?.shrinkToFit();
  }

  stats(): TableStats {
    return this.form.stats();
  }

  cursor(): Cursor {
    const { table } = this;
    if (!table) return new ListCursor(this, (this.form as ShortList).keys());
    return this.settings.order === 'slot' ? new SlotCursor(this, table) : new InsertionCursor(table);
  }

  /** Makes room for keys that are about to come. Deletes may take it away again. */
  growTo(slots: number, expectedKeys: number): void {
    if (slots > this.slots) this.becomeTable().resize(slots, expectedKeys);
  }

  reserveSlots(slots: number): void {
    if (slots > MIN_SLOTS) this.becomeTable().reserve(slots);
  }

  private insert(notFound: number, key: unknown, hash: number, value: unknown): void {
    if (this.table === undefined && (this.form as ShortList).isFull) {
      this.becomeTable();
      this.put(key, value);
    } else {
      // As in the built-ins, the key -0 is kept as 0.
      this.form.insert(notFound, key === 0 ? 0 : key, hash, value);
    }
  }

  private becomeTable(): Table {
    this.table ??= (this.form as ShortList).toTable();
    this.form = this.table;
    return this.table;
  }
}

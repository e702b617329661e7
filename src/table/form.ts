import type { TableStats } from './slots/stats.js';

/** The form in which a store keeps its keys: a `ShortList` or a `Table`. A key's place holds until the next write. */
export interface Form {
  readonly size: number;
  /** Changes whenever a key comes or goes. */
  readonly version: number;
  hash(key: unknown): number;
  /** The key's place, or else a negative number, which `insert` takes as `notFound`. */
  find(key: unknown, hash: number): number;
  /** For a Map only. */
  valueAt(place: number): unknown;
  /** For a Map only. */
  setValueAt(place: number, hash: number, value: unknown): void;
  insert(notFound: number, key: unknown, hash: number, value: unknown): void;
  removeAt(place: number): void;
  clear(): void;
  stats(): TableStats;
}

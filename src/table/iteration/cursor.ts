import type { Store } from '../store.js';

/** One pass over a store. */
export interface Cursor {
  /** Moves to the next key, or returns false. */
  advance(): boolean;
  /** Valid straight after `advance`. */
  key(): unknown;
  /** The same, and for a Map only. */
  value(): unknown;
}

/** What a pass in slot order knows of the store, by which it tells the one change that it allows. */
export class Watch {
  version: number;
  private size: number;

  constructor(private readonly store: Store) {
    this.version = store.version;
    this.size = store.size;
  }

  acceptDeleteOfCurrent(isCurrentGone: boolean): void {
    if (this.store.version !== ++this.version || this.store.size !== --this.size || !isCurrentGone) {
      // So that every later step throws too.
      this.version = -2;
      throw new TypeError(
        'The table changed during iteration. In slot order only the current key may be deleted, and no key ' +
          "added. Iterate over a copy, or use { order: 'insertion' }",
      );
    }
  }
}

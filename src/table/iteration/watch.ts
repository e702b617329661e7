/** What a pass in slot order needs of its store. */
export interface Watched {
  readonly size: number;
  readonly version: number;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
}

/** Tells the one change that a pass in slot order allows, a delete of its current key, from all others. */
export class Watch {
  constructor(
    private readonly store: Watched,
    /** That of the store at the last step. */
    public version = store.version,
    private size = store.size,
  ) {}

  copy(): Watch {
    return new Watch(this.store, this.version, this.size);
  }

  /** For a store whose version has changed. Throws, now and from then on, unless just the current key has gone. */
  acceptDelete(isCurrentGone: boolean): void {
    const { store } = this;
    if (store.version !== this.version + 1 || store.size !== this.size - 1 || !isCurrentGone) {
      throw new TypeError(
        'The table changed during iteration. In slot order only the current key may be deleted, and no key ' +
          "added. Iterate over a copy, or use { order: 'insertion' }",
      );
    }
    this.version++;
    this.size--;
  }
}

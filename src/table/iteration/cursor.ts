/** One pass over the keys of a store. */
export interface Cursor {
  /** The current key. */
  readonly key: unknown;
  /** Moves to the next key, or returns false. */
  advance(): boolean;
  /** The current key's value, straight after `advance`. For a Map only. */
  value(): unknown;
  /** A cursor at the same key, which moves by itself. */
  fork(): Cursor;
}

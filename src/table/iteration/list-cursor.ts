import type { Cursor } from './cursor.js';
import { Watch, type Watched } from './watch.js';

/** Walks the keys that a short list had at the start, also if a table takes over. */
export class ListCursor implements Cursor {
  constructor(
    private readonly store: Watched,
    private readonly keys: unknown[],
    private readonly watch = new Watch(store),
    private index = -1,
  ) {}

  get key(): unknown {
    return this.keys[this.index];
  }

  advance(): boolean {
    if (this.watch.version !== this.store.version) this.watch.acceptDelete(!this.store.has(this.key));
    return ++this.index < this.keys.length;
  }

  value(): unknown {
    return this.store.get(this.key);
  }

  fork(): Cursor {
    return new ListCursor(this.store, this.keys, this.watch.copy(), this.index);
  }
}

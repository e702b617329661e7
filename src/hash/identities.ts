/** A built-in Map holds 2²⁴ entries at most, deleted ones included. */
const SHARD_KEYS = 2 ** 23;

/**
 * Numbers the objects and symbols in one table, since JavaScript does not reveal their identity hashes.
 * One WeakMap for all tables would be simpler, but V8's goes quadratic past two million keys.
 */
export class Identities {
  private readonly shards: Map<unknown, number>[] = [];
  private next = 0;

  /** The key's number, or the one that it would get if it were remembered now. */
  idOf(key: unknown): number {
    for (const shard of this.shards) {
      const id = shard.get(key);
      if (id !== undefined) return id;
    }
    return this.next;
  }

  remember(key: unknown): void {
    const shard = this.shards.find(({ size }) => size < SHARD_KEYS);
    if (shard) shard.set(key, this.next);
    else this.shards.push(new Map([[key, this.next]]));
    this.next = (this.next + 1) | 0;
  }

  forget(key: unknown): void {
    for (const shard of this.shards) shard.delete(key);
  }
}

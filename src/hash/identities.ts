/** A built-in Map holds 2²⁴ entries at most, deleted ones included. */
const MAP_KEYS = 2 ** 23;
/** V8's weak collections go quadratic past two million keys. */
const WEAK_KEYS = 2 ** 20;
/** The share of deleted keys that are noted in case they return. */
const NOTED_SHARE = 1 / 16;

/** A symbol from `Symbol.for` is known by its name. */
export function hasIdentity(key: unknown): key is WeakKey {
  if (typeof key === 'symbol') return Symbol.keyFor(key) === undefined;
  return (typeof key === 'object' && key !== null) || typeof key === 'function';
}

type Shard = { ids: Map<WeakKey, number> | WeakMap<WeakKey, number>; isWeak: boolean; size: number };

/**
 * Numbers the objects and symbols in one table, since JavaScript does not reveal their identity hashes.
 *
 * The numbers are in Maps, which are fast. But V8 leaves a deleted entry in its chain, so a key that leaves
 * and returns again and again gets ever slower to find. A random sample of the deleted keys is therefore
 * noted. If a noted key is added again, it goes into a WeakMap, which is slower but has no such flaw.
 */
export class Identities {
  private readonly shards: Shard[] = [];
  private noted: WeakSet<WeakKey> | undefined = undefined;
  private notes = 0;
  private next = 0;

  /** The key's number, or the one that it would get if it were remembered now. */
  idOf(key: WeakKey): number {
    for (const { ids } of this.shards) {
      const id = ids.get(key);
      if (id !== undefined) return id;
    }
    return this.next;
  }

  remember(key: WeakKey): void {
    const shard = this.shardWithRoom(this.noted?.has(key) ?? false);
    shard.ids.set(key, this.next);
    shard.size++;
    this.next = (this.next + 1) | 0;
  }

  forget(key: WeakKey): void {
    for (const shard of this.shards) {
      if (!shard.ids.delete(key)) continue;
      shard.size--;
      if (!shard.isWeak && Math.random() < NOTED_SHARE) this.note(key);
      return;
    }
  }

  private shardWithRoom(isWeak: boolean): Shard {
    for (const shard of this.shards) {
      if (shard.isWeak === isWeak && shard.size < (isWeak ? WEAK_KEYS : MAP_KEYS)) return shard;
    }
    const shard = { ids: isWeak ? new WeakMap() : new Map(), isWeak, size: 0 };
    this.shards.push(shard);
    return shard;
  }

  private note(key: WeakKey): void {
    if (this.notes++ % WEAK_KEYS === 0) this.noted = new WeakSet();
    try {
      this.noted?.add(key);
    } catch {
      // An older engine cannot hold a symbol weakly, so the symbol stays with the Maps.
    }
  }
}

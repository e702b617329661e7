import type { SchemeTable } from './scheme.js';

/** A table that has one key in each slot, or 0 for none. */
export abstract class KeySlots implements SchemeTable {
  protected readonly keys: Int32Array;

  constructor(slots: number) {
    this.keys = new Int32Array(slots);
  }

  abstract insert(key: number, hash: number): number;

  /** The key 0 leaves its slot empty. */
  miss(hash: number): number {
    return this.insert(0, hash);
  }

  readSlot(slot: number, into: Int32Array, at: number): number {
    if (this.keys[slot] !== 0) into[at++] = this.keys[slot];
    return at;
  }
}

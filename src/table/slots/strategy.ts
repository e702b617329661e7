import type { Item } from './item.js';
import type { Equals, Slots } from './slots.js';

/**
 * How a table resolves collisions: robin-hood.ts or linear-probing.ts. One slot at least is always empty.
 * Each is a class, because V8 inlines the methods of two classes where it would not inline two closures.
 */
export interface Strategy {
  /** The key's slot. For an absent key, ~(the slot where it belongs), which is negative. */
  find(slots: Slots, key: unknown, hash: number, equals: Equals): number;
  /** Adds an absent key, starting at its home or where `find` stopped. Returns the empty slot that got filled. */
  insert(slots: Slots, item: Item, from: number): number;
  /** Removes a slot's key and shifts later keys back, so that no tombstone is needed. */
  remove(slots: Slots, slot: number): void;
}

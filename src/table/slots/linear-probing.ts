import type { Item } from './item.js';
import { EMPTY, hasHash } from './marks.js';
import type { Equals, Slots } from './slots.js';
import type { Strategy } from './strategy.js';

/** A key takes the first empty slot from its home on. */
class LinearProbing implements Strategy {
  find(slots: Slots, key: unknown, hash: number, equals: Equals): number {
    for (let slot = slots.homeOf(hash); ; slot = slots.next(slot)) {
      const resident = slots.markAt(slot);
      if (resident === EMPTY) return ~slot;
      if (hasHash(resident, hash) && slots.holds(slot, key, equals)) return slot;
    }
  }

  insert(slots: Slots, item: Item, from: number): number {
    let slot = from;
    while (!slots.isEmpty(slot)) slot = slots.next(slot);
    slots.fill(slot, item);
    return slot;
  }

  remove(slots: Slots, hole: number): void {
    for (let slot = slots.next(hole); !slots.isEmpty(slot); slot = slots.next(slot)) {
      // A later key fills the hole, unless that would put it before its home.
      if (slots.displacementAt(slot) < slots.distance(hole, slot)) continue;
      slots.write(hole, slots.read(slot));
      hole = slot;
    }
    slots.empty(hole);
  }
}

export const linearProbing: Strategy = new LinearProbing();

import type { Item } from './item.js';
import { EMPTY, hasHash } from './marks.js';
import type { Equals, Slots } from './slots.js';
import type { Strategy } from './strategy.js';

/**
 * Linear probing that takes from the rich: a key that is far from its home takes the slot of one that is
 * nearer to its own. That evens out the displacements, and keeps each cluster in the order of its keys' homes.
 */
class RobinHood implements Strategy {
  find(slots: Slots, key: unknown, hash: number, equals: Equals): number {
    for (let slot = slots.homeOf(hash), displacement = 0; ; slot = slots.next(slot), displacement++) {
      const resident = slots.markAt(slot);
      // Had the key come this far, it would have taken the slot of any key that is nearer to its home.
      if (resident === EMPTY || slots.displacementOf(resident, slot) < displacement) return ~slot;
      if (hasHash(resident, hash) && slots.holds(slot, key, equals)) return slot;
    }
  }

  insert(slots: Slots, carried: Item, from: number): number {
    let slot = slots.wrap(from);
    let displacement = slots.displacementOf(carried.mark, slot);
    for (let resident = slots.markAt(slot); resident !== EMPTY; resident = slots.markAt(slot)) {
      const residentDisplacement = slots.displacementOf(resident, slot);
      // The carried key takes the slot of a key that is nearer to its home, and that one is carried on.
      if (residentDisplacement < displacement) {
        slots.swap(slot, carried);
        displacement = residentDisplacement;
      }
      slot = slots.next(slot);
      displacement++;
    }
    slots.fill(slot, carried);
    return slot;
  }

  remove(slots: Slots, hole: number): void {
    for (let slot = slots.next(hole); !slots.isEmpty(slot); slot = slots.next(slot)) {
      // Each later key moves back by one, up to the first that is at home.
      if (slots.displacementAt(slot) === 0) break;
      slots.write(hole, slots.read(slot));
      hole = slot;
    }
    slots.empty(hole);
  }
}

export const robinHood: Strategy = new RobinHood();

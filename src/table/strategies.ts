import { type Cells, displacementOf, fillSlot, moveSlot } from './cells.js';

/** How a table resolves collisions. A strategy sees only marks and payloads, and at least one empty slot. */
export interface Strategy {
  /** The first slot from `slot` on that holds `mark`, or else ~(the slot where such a key belongs). */
  seek(cells: Cells, mask: number, mark: number, slot: number): number;
  /** Adds a key, from its home or from where `seek` stopped. Returns the empty slot that got filled. */
  place(cells: Cells, mask: number, mark: number, payload: number, slot: number): number;
  /** Empties `slot` and shifts later keys of its cluster back, so that no tombstone is needed. */
  remove(cells: Cells, mask: number, slot: number): void;
}

// Classes, because V8 inlines methods of two prototypes where it would not inline two closures.

class LinearProbing implements Strategy {
  seek(cells: Cells, mask: number, mark: number, slot: number): number {
    for (; ; slot = (slot + 1) & mask) {
      const resident = cells[2 * slot];
      if (resident === mark) return slot;
      if (resident === 0) return ~slot;
    }
  }

  place(cells: Cells, mask: number, mark: number, payload: number, slot: number): number {
    while (cells[2 * slot] !== 0) slot = (slot + 1) & mask;
    fillSlot(cells, slot, mark, payload);
    return slot;
  }

  remove(cells: Cells, mask: number, hole: number): void {
    for (let slot = (hole + 1) & mask; cells[2 * slot] !== 0; slot = (slot + 1) & mask) {
      // A key may move back as far as its home, and no further.
      if (displacementOf(cells[2 * slot], slot, mask) >= ((slot - hole) & mask)) {
        moveSlot(cells, slot, hole);
        hole = slot;
      }
    }
    cells[2 * hole] = 0;
  }
}

class RobinHood implements Strategy {
  seek(cells: Cells, mask: number, mark: number, slot: number): number {
    for (; ; slot = (slot + 1) & mask) {
      const resident = cells[2 * slot];
      if (resident === mark) return slot;
      // Had the key been here, it would have taken the slot of any key nearer to its home.
      if (resident === 0 || displacementOf(resident, slot, mask) < displacementOf(mark, slot, mask))
        return ~slot;
    }
  }

  place(cells: Cells, mask: number, mark: number, payload: number, slot: number): number {
    for (let carried = displacementOf(mark, slot, mask); ; slot = (slot + 1) & mask, carried++) {
      const resident = cells[2 * slot];
      if (resident === 0) break;
      const displacement = displacementOf(resident, slot, mask);
      // The carried key takes the slot of a key that is nearer to its home, and that one is carried on.
      if (displacement < carried) {
        const evicted = cells[2 * slot + 1];
        fillSlot(cells, slot, mark, payload);
        mark = resident;
        payload = evicted;
        carried = displacement;
      }
    }
    fillSlot(cells, slot, mark, payload);
    return slot;
  }

  remove(cells: Cells, mask: number, hole: number): void {
    for (let slot = (hole + 1) & mask; ; slot = (slot + 1) & mask) {
      if (cells[2 * slot] === 0 || displacementOf(cells[2 * slot], slot, mask) === 0) break;
      moveSlot(cells, slot, hole);
      hole = slot;
    }
    cells[2 * hole] = 0;
  }
}

export const linearProbing: Strategy = new LinearProbing();
export const robinHood: Strategy = new RobinHood();

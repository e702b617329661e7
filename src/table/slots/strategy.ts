import { displacementOf } from './marks.js';
import { type Cells, exchangeIf, isLess, swapWideWordsIf } from './slots.js';

/** How a table resolves collisions. A strategy reads only marks, and one slot at least is empty. */
export interface Strategy {
  /** 1 if every cluster is in the order of its keys' homes, which lets a search stop early. Otherwise 0. */
  readonly isOrdered: number;
  /** Frees the slot where a new key belongs. Returns the empty slot that this uses up. */
  vacate(cells: Cells, slot: number): number;
  /** Empties `slot` and shifts later keys of its cluster back, so that no tombstone is needed. */
  remove(cells: Cells, slot: number): void;
}

// Classes, because V8 inlines methods of two prototypes where it would not inline two closures.

class LinearProbing implements Strategy {
  readonly isOrdered = 0;

  vacate(_cells: Cells, slot: number): number {
    return slot;
  }

  remove(cells: Cells, hole: number): void {
    const { mask } = cells;
    for (let slot = (hole + 1) & mask; cells.markAt(slot) !== 0; slot = (slot + 1) & mask) {
      // A key may move back as far as its home, and no further.
      if (cells.displacementAt(slot) >= ((slot - hole) & mask)) {
        cells.move(slot, hole);
        hole = slot;
      }
    }
    cells.empty(hole);
  }
}

class RobinHood implements Strategy {
  readonly isOrdered = 1;

  /** The evicted key is carried on to the end of the cluster. Words past its first two wait in the freed slot. */
  vacate({ words, width, mask }: Cells, freed: number): number {
    const freedAt = Math.imul(freed, width);
    let mark = words[freedAt];
    let payload = words[(freedAt + 1) | 0];
    let displacement = displacementOf(mark, freed, mask);
    let slot = freed;
    while (mark !== 0) {
      slot = (slot + 1) & mask;
      const at = Math.imul(slot, width);
      const resident = words[at];
      // A cluster is ordered, so the carried key has the home of the previous resident.
      const carried = (displacement + 1) | 0;
      displacement = resident === 0 ? 0 : displacementOf(resident, slot, mask);
      // It takes the slot of a key that is nearer to its home, and that one is carried on.
      const takes = isLess(displacement, carried);
      mark = exchangeIf(takes, words, at, mark);
      payload = exchangeIf(takes, words, (at + 1) | 0, payload);
      if (width > 2) swapWideWordsIf(takes, words, width, freedAt, at);
    }
    return slot;
  }

  remove(cells: Cells, hole: number): void {
    const { mask } = cells;
    for (let slot = (hole + 1) & mask; ; slot = (slot + 1) & mask) {
      if (cells.markAt(slot) === 0 || cells.displacementAt(slot) === 0) break;
      cells.move(slot, hole);
      hole = slot;
    }
    cells.empty(hole);
  }
}

export const linearProbing: Strategy = new LinearProbing();
export const robinHood: Strategy = new RobinHood();

import { lowestBit } from '../slots/bit-set.js';
import type { Slots } from '../slots/slots.js';
import type { Table } from '../table.js';
import type { Cursor } from './cursor.js';
import { Watch, type Watched } from './watch.js';

/**
 * Walks once round the slots. If the table moves to other slots, the pass goes on over the old ones, which no
 * longer change, and looks each value up in the table.
 *
 * Deleting the current key shifts later keys back. One of them may land in the current slot, which is therefore
 * read again. And at the end of the lap, "later" keys are those from its start, which must not come twice.
 */
export class SlotCursor implements Cursor {
  key: unknown = undefined;
  /** The current slot, counted on past the last one. */
  private position: number;
  /** Which of the next few slots are full, one bit each. */
  private fullAhead = 0;
  /** How many of the slots were full at the last step. */
  private fullSlots: number;
  /** The keys passed so far whose homes lie before the start. Only they can shift back to the end of the lap. */
  private mayRecur: unknown[] = [];
  /** Such keys stand in the first cluster. After a delete they have to be looked out for to the end. */
  private waryUntil: number;

  constructor(
    private readonly store: Watched,
    private readonly table: Table,
    private readonly slots: Slots = table.slots,
    private readonly start = table.firstSlot(),
    private readonly watch = new Watch(store),
  ) {
    this.position = start - 1;
    this.fullSlots = slots.size;
    this.waryUntil = start;
    while (!slots.isEmpty(slots.wrap(this.waryUntil))) this.waryUntil++;
  }

  advance(): boolean {
    if (this.watch.version !== this.table.version) this.followDelete();
    const { slots } = this;
    do {
      this.moveToNextFull();
      if (this.position >= this.start + slots.length) return false;
      this.key = slots.keyAt(slots.wrap(this.position));
    } while (this.position < this.waryUntil && this.isRepeat());
    return true;
  }

  value(): unknown {
    const { slots } = this;
    return slots === this.table.slots
      ? slots.valueAt(slots.wrap(this.position))
      : this.store.get(this.key, undefined);
  }

  fork(): Cursor {
    const twin = new SlotCursor(this.store, this.table, this.slots, this.start, this.watch.copy());
    twin.key = this.key;
    twin.position = this.position;
    twin.fullAhead = this.fullAhead;
    twin.fullSlots = this.fullSlots;
    twin.waryUntil = this.waryUntil;
    twin.mayRecur = [...this.mayRecur];
    return twin;
  }

  private moveToNextFull(): void {
    if (this.fullAhead === 0) {
      this.position = this.slots.nextFull(this.position + 1);
      this.fullAhead = this.slots.fullAfter(this.position);
    } else {
      const steps = lowestBit(this.fullAhead) + 1;
      this.position += steps;
      this.fullAhead >>= steps;
    }
  }

  private isRepeat(): boolean {
    const { slots, position, key } = this;
    if (this.mayRecur.includes(key)) return true;
    if (slots.displacementAt(slots.wrap(position)) > position - this.start) this.mayRecur.push(key);
    return false;
  }

  private followDelete(): void {
    this.watch.acceptDelete(this.key);
    // A delete from the table's newer slots has moved nothing in these.
    if (this.slots.size === this.fullSlots) return;
    this.fullSlots--;
    this.waryUntil = this.start + this.slots.length;
    this.position--;
    this.fullAhead = 0;
  }
}

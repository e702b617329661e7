import { lowestBit } from '../slots/bit-set.js';
import type { Slots } from '../slots/slots.js';
import type { Table } from '../table.js';
import { ChangeGuard, type Cursor, type IteratedStore } from './cursors.js';

/**
 * Walks once around the slots, and copes with the two changes that a pass allows.
 *
 * - The table may move to other slots. The pass then goes on over the old ones, which no longer change.
 * - The current key may be deleted, which shifts later keys back. One may land in the current slot, so that is read
 *   again. Near the end of the pass a key from its start can shift back, and must not be visited twice.
 */
export class SlotCursor implements Cursor {
  key: unknown = undefined;
  /** The current slot, counted on past the last one. */
  private position: number;
  private readonly end: number;
  /** A pass calls no user's `hash`. Where there is one, it finds the current key again by its entry's serial. */
  private readonly followsEntries: boolean;
  private serial = 0;
  /** Which of the next few slots are full, one bit each. It is 0 if the next step has to be a `slowStep`. */
  private fullAhead = 0;
  /** The size of these slots at the last step. */
  private size: number;
  /** The keys passed so far whose homes lie before the start. Only they can shift back to the end of the pass. */
  private mayRepeat: Set<unknown> | undefined = undefined;
  /** `isRepeat` is needed in the first cluster, which holds those keys, and after a delete up to the end. */
  private checkUntil: number;

  constructor(
    private readonly store: IteratedStore,
    private readonly table: Table,
    private readonly slots: Slots = table.slots,
    private readonly start = table.firstSlot(),
    private readonly guard = new ChangeGuard(store),
  ) {
    this.followsEntries = table.settings.hash !== undefined;
    this.position = start - 1;
    this.end = start + slots.length;
    this.size = slots.size;
    this.checkUntil = start;
    while (!slots.isEmpty(slots.wrap(this.checkUntil))) this.checkUntil++;
  }

  advance(): boolean {
    if (this.fullAhead !== 0 && this.guard.version === this.table.version) this.fastStep();
    else this.slowStep();
    return this.position < this.end;
  }

  value(): unknown {
    const { slots } = this;
    return slots === this.table.slots ? slots.valueAt(slots.wrap(this.position)) : this.valueInTable();
  }

  fork(): Cursor {
    const copy = new SlotCursor(this.store, this.table, this.slots, this.start, this.guard.copy());
    copy.key = this.key;
    copy.position = this.position;
    copy.serial = this.serial;
    copy.fullAhead = this.fullAhead;
    copy.size = this.size;
    copy.checkUntil = this.checkUntil;
    copy.mayRepeat = new Set(this.mayRepeat);
    return copy;
  }

  private fastStep(): void {
    const steps = lowestBit(this.fullAhead) + 1;
    this.fullAhead >>= steps;
    this.position += steps;
    this.key = this.slots.keyAt(this.slots.wrap(this.position));
  }

  private slowStep(): void {
    if (this.guard.version !== this.table.version) this.followDelete();
    const { slots } = this;
    this.fullAhead = 0;
    do {
      this.position = slots.nextFull(this.position + 1);
      if (this.position >= this.end) return;
      this.key = slots.keyAt(slots.wrap(this.position));
    } while (this.position < this.checkUntil && this.isRepeat());
    const { position } = this;
    if (this.followsEntries) this.serial = slots.entries.serialAt(slots.entryAt(slots.wrap(position)));
    else if (position >= this.checkUntil) this.fullAhead = slots.fullAfter(position);
  }

  private isRepeat(): boolean {
    const { slots, position, key } = this;
    if (this.mayRepeat?.has(key)) return true;
    if (slots.displacementAt(slots.wrap(position)) > position - this.start) {
      this.mayRepeat ??= new Set();
      this.mayRepeat.add(key);
    }
    return false;
  }

  private valueInTable(): unknown {
    const { entries } = this.table.slots;
    return this.followsEntries ? entries.valueAt(entries.indexOf(this.serial)) : this.store.get(this.key);
  }

  private followDelete(): void {
    const { entries } = this.table.slots;
    this.guard.acceptDelete(
      this.followsEntries ? entries.indexOf(this.serial) < 0 : !this.store.has(this.key),
    );
    // A delete from the table's newer slots has moved nothing in these.
    if (this.slots.size === this.size) return;
    this.size--;
    this.checkUntil = this.end;
    this.position--;
  }
}

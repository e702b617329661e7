/** The slots of a table that has one key in each, or 0 for none. */
export class KeySlots {
  protected readonly keys: Int32Array;

  constructor(slots: number) {
    this.keys = new Int32Array(slots);
  }

  readSlot(slot: number, into: Int32Array, at: number): number {
    if (this.keys[slot] !== 0) into[at++] = this.keys[slot];
    return at;
  }
}

const PAGE_BITS = 14;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
/** A search that passes more holes than this records in `jumps` how to skip them. */
const LONG_SEARCH = 4;

/** Stands in the place of a deleted key. */
const HOLE: unique symbol = Symbol('hole');

/**
 * Keys, and for a Map their values, in insertion order.
 *
 * They are kept in pages: V8 turns a very long array into a dictionary, and a page is never copied to grow.
 * Each entry has a serial number that survives compaction, by which an iterator finds its place again.
 */
export class Entries {
  /** Entries and holes. */
  length = 0;
  holes = 0;
  private readonly pages: unknown[][] = [];
  /** For a hole that a long search has passed, how many holes in a row it found from there. */
  private jumps: Int32Array | undefined = undefined;
  /** 1 if each key is followed by its value, else 0. */
  private readonly shift: number;

  /**
   * @param keptSerials those of the entries that came through the last compaction
   * @param dropped how many entries all compactions have dropped
   */
  constructor(
    hasValues: boolean,
    private readonly keptSerials: ArrayLike<number> = [],
    private readonly dropped = 0,
  ) {
    this.shift = hasValues ? 1 : 0;
  }

  keyAt(index: number): unknown {
    return this.pages[index >> PAGE_BITS][(index & PAGE_MASK) << this.shift];
  }

  /** Without values, this is the key. */
  valueAt(index: number): unknown {
    return this.pages[index >> PAGE_BITS][((index & PAGE_MASK) << this.shift) + this.shift];
  }

  setValueAt(index: number, value: unknown): void {
    if (this.shift) this.pages[index >> PAGE_BITS][((index & PAGE_MASK) << 1) + 1] = value;
  }

  append(key: unknown, value: unknown): number {
    const index = this.length;
    if ((index & PAGE_MASK) === 0) {
      // Filled with a non-number, so that all pages have one kind of elements.
      this.pages.push(index === 0 ? [HOLE] : new Array((PAGE_MASK + 1) << this.shift).fill(HOLE));
    }
    this.pages[index >> PAGE_BITS][(index & PAGE_MASK) << this.shift] = key;
    this.setValueAt(index, value);
    return this.length++;
  }

  remove(index: number): void {
    this.pages[index >> PAGE_BITS][(index & PAGE_MASK) << this.shift] = HOLE;
    this.setValueAt(index, undefined);
    this.holes++;
  }

  /** The first index from `start` on that is no hole, or `length`. No long row of holes is walked twice. */
  skipHoles(start: number): number {
    let end = start;
    let steps = 0;
    for (; end < this.length && this.keyAt(end) === HOLE; steps++) end += this.jumpAt(end);
    if (steps > LONG_SEARCH) this.shorten(start, end);
    return end;
  }

  private jumpAt(hole: number): number {
    return this.jumps && hole < this.jumps.length ? this.jumps[hole] || 1 : 1;
  }

  private shorten(start: number, end: number): void {
    // This forgets the old jumps. The array doubles each time, so finding them again costs linear time in all.
    if (!this.jumps || this.jumps.length < end) this.jumps = new Int32Array(2 * end);
    for (let hole = start, next = 0; hole < end; hole = next) {
      next = hole + this.jumpAt(hole);
      this.jumps[hole] = end - hole;
    }
  }

  serialAt(index: number): number {
    return index < this.keptSerials.length ? this.keptSerials[index] : index + this.dropped;
  }

  /** The index of the first entry whose serial number is `serial` or more. */
  indexFrom(serial: number): number {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.serialAt(middle) < serial) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The index of the entry with this serial number, or -1 if it has been deleted. */
  indexOf(serial: number): number {
    const index = this.indexFrom(serial);
    return index < this.length && this.serialAt(index) === serial && this.keyAt(index) !== HOLE ? index : -1;
  }

  /**
   * A copy without the holes, and for each old index the new one, or else -1.
   * @param chosen 1 for each entry to keep and 0 for the others, with nothing for a hole
   */
  compacted(chosen?: Uint8Array): [Entries, Int32Array] {
    const newIndexes = new Int32Array(this.length).fill(-1);
    // A copy of chosen entries belongs to a new table, which has no iterators that need serial numbers.
    const serials = new Float64Array(chosen ? 0 : this.length - this.holes);
    const copy = new Entries(this.shift === 1, serials, this.dropped + this.holes);
    for (let index = 0, listed = 0; index < this.length; index++) {
      const key = this.keyAt(index);
      if (key === HOLE || chosen?.[listed++] === 0) continue;
      if (!chosen) serials[copy.length] = this.serialAt(index);
      newIndexes[index] = copy.append(key, this.valueAt(index));
    }
    return [copy, newIndexes];
  }

  /** A copy in which each entry keeps its index. */
  copy(): Entries {
    const copy = new Entries(this.shift === 1);
    for (const page of this.pages) copy.pages.push(page.slice());
    copy.length = this.length;
    copy.holes = this.holes;
    return copy;
  }

  /** An empty list whose serial numbers go on from these. */
  cleared(): Entries {
    return new Entries(this.shift === 1, [], this.dropped + this.length);
  }
}

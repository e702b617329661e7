/**
 * The slots of a table, as pairs of int32: a mark, then a payload.
 *
 * The mark is 0 in an empty slot. Otherwise it holds the low bits of the key's hash and a tag, which says
 * whether the payload is an int32 key itself or the index of an entry. Marks fit V8's 31-bit integers.
 */
export type Cells = Int32Array;

export const MIN_SLOTS = 32;
export const MAX_SLOTS = 2 ** 28;

const HASH_BITS = (1 << 29) - 1;
const INLINE_TAG = 1 << 29;
const ENTRY_TAG = -(1 << 30);

export const inlineMark = (hash: number): number => (hash & HASH_BITS) | INLINE_TAG;
export const entryMark = (hash: number): number => (hash & HASH_BITS) | ENTRY_TAG;
export const isEntryMark = (mark: number): boolean => mark < 0;

const SLOTS_PER_MEMORY_PAGE = 512;

/** Empty cells, which `keys` keys are about to enter. */
export function createCells(slots: number, keys = 0): Cells {
  const cells = new Int32Array(2 * slots);
  // A fresh page of memory faults twice if it is read before it is written, and once the other way round.
  if (keys * SLOTS_PER_MEMORY_PAGE > slots) {
    for (let slot = 0; slot < slots; slot += SLOTS_PER_MEMORY_PAGE) cells[2 * slot] = 0;
  }
  return cells;
}

/** How far `slot` lies past the home of a mark. `mask` is the number of slots less one. */
export const displacementOf = (mark: number, slot: number, mask: number): number => (slot - mark) & mask;

export function fillSlot(cells: Cells, slot: number, mark: number, payload: number): void {
  cells[2 * slot] = mark;
  cells[2 * slot + 1] = payload;
}

export function moveSlot(cells: Cells, from: number, to: number): void {
  fillSlot(cells, to, cells[2 * from], cells[2 * from + 1]);
}

import { type Cells, displacementOf, isEntryMark } from './cells.js';
import { linearProbing, type Strategy } from './strategies.js';

/** Walks once around from the first key that is at home, which visits keys in the order of their homes. */
export function moveKeys(cells: Cells, moved: Cells, strategy: Strategy): void {
  const mask = (cells.length >> 1) - 1;
  const newMask = (moved.length >> 1) - 1;
  // In that order no key evicts another, unless the table shrinks.
  const placer = newMask >= mask ? linearProbing : strategy;
  let start = 0;
  while (start < mask && (cells[2 * start] === 0 || displacementOf(cells[2 * start], start, mask) > 0))
    start++;
  for (let step = 0; step <= mask; step++) {
    const at = 2 * ((start + step) & mask);
    const mark = cells[at];
    if (mark !== 0) placer.place(moved, newMask, mark, cells[at + 1], mark & newMask);
  }
}

export function renumberEntries(cells: Cells, newIndexes: Int32Array): void {
  for (let at = 0; at < cells.length; at += 2) {
    if (isEntryMark(cells[at])) cells[at + 1] = newIndexes[cells[at + 1]];
  }
}

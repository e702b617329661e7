import { RobinHoodSet } from '../../src/index.js';
import type { Piece } from '../../src/rope/nodes.js';
import { pieceOf, Rope } from '../../src/rope/rope.js';
import { type GalleryCase, numbered, type WorkCounter } from './case.js';
import { STORIES } from './stories.js';

/** Counts the nodes not in `kept` yet. Leaves are told apart by their text, and no two literals are equal. */
function countNew(piece: Piece, kept: RobinHoodSet<Piece>, work: WorkCounter): void {
  if (kept.has(piece)) return;
  kept.add(piece);
  if (typeof piece === 'string') {
    work.count += piece.length;
    return;
  }
  for (const child of [piece.left, piece.right]) {
    work.count++;
    countNew(child, kept, work);
  }
}

function copyAndAppend(left: Uint16Array, literal: string): Uint16Array {
  const sum = new Uint16Array(left.length + literal.length);
  sum.set(left);
  for (let i = 0; i < literal.length; i++) sum[left.length + i] = literal.charCodeAt(i);
  return sum;
}

const textOf = (units: Uint16Array): string =>
  Array.from(units, (unit) => String.fromCharCode(unit)).join('');

/** Folds `"a" + "b" + …`, keeping the value of every subexpression as a compiler's syntax tree does. */
export const constantFolding: GalleryCase<string[], string> = {
  story: STORIES.constantFolding,
  input: (size) => numbered(size, (index) => index.toString(36).padStart(3)),

  // Buffers, because the engine's own strings are ropes already.
  original(literals, work) {
    let sum: Uint16Array = new Uint16Array();
    const values = [sum];
    for (const literal of literals) {
      // Costly: a new copy of all the text so far.
      sum = copyAndAppend(sum, literal);
      values.push(sum);
      work.count += sum.length;
    }
    return textOf(sum);
  },

  fixed(literals, work) {
    let sum = Rope.from('');
    const values = [sum];
    const counted = new RobinHoodSet<Piece>();
    for (const literal of literals) {
      // Cheap: the new rope links to the old one.
      sum = sum.concat(literal);
      values.push(sum);
      countNew(pieceOf(sum), counted, work);
    }
    return sum.toString();
  },
};

import { RobinHoodSet } from '../../src/index.js';
import type { Piece } from '../../src/rope/nodes.js';
import { pieceOf, Rope } from '../../src/rope/rope.js';
import { type GalleryCase, numbered, type Work } from './case.js';

/** Counts the nodes not in `kept` yet. Leaves are told apart by their text, and no two literals are equal. */
function keep(piece: Piece, kept: RobinHoodSet<Piece>, work: Work): void {
  if (kept.has(piece)) return;
  kept.add(piece);
  if (typeof piece === 'string') {
    work.count += piece.length;
    return;
  }
  for (const child of [piece.left, piece.right]) {
    work.count++;
    keep(child, kept, work);
  }
}

/** Folds `"a" + "b" + …`, keeping the value of every subexpression as a compiler's syntax tree does. */
export const constantFolding: GalleryCase<string[], string> = {
  story: {
    name: 'constant-folding',
    who: 'The C# and Visual Basic compilers ran out of memory on long sums of string literals.',
    original: 'Every partial concatenation is kept as a flat string.',
    fix: 'Each is a rope that shares the one before.',
    unit: 'characters and links kept',
    sizeUnit: 'literals',
  },
  input: (size) => numbered(size, (index) => index.toString(36).padStart(3)),

  // Buffers, because the engine's own strings are ropes already.
  original(literals, work) {
    const values = [new Uint16Array()];
    for (const literal of literals) {
      const left = values[values.length - 1];
      const sum = new Uint16Array(left.length + literal.length);
      sum.set(left);
      for (let i = 0; i < literal.length; i++) sum[left.length + i] = literal.charCodeAt(i);
      values.push(sum);
      work.count += sum.length;
    }
    return Array.from(values[values.length - 1], (unit) => String.fromCharCode(unit)).join('');
  },

  fixed(literals, work) {
    const values = [Rope.from('')];
    const kept = new RobinHoodSet<Piece>();
    for (const literal of literals) {
      const sum = values[values.length - 1].concat(literal);
      values.push(sum);
      keep(pieceOf(sum), kept, work);
    }
    return values[values.length - 1].toString();
  },
};

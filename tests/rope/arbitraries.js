import fc from 'fast-check';
import { Rope } from '../../src/rope/index.js';

const unit = fc.constantFrom('a', 'b', 'é', '€', '😀', '\ud83d', '\ude00', '\ufeff');

/** Often too long to merge with a neighbour, and with halves of surrogate pairs at either end. */
export const text = fc
  .tuple(fc.string({ unit, maxLength: 6 }), fc.constantFrom(1, 1, 25, 70))
  .map(([seed, times]) => seed.repeat(times));

export const ropeAndString = fc
  .array(text, { maxLength: 80, size: 'max' })
  .map((parts) => [Rope.join(parts), parts.join('')]);

import { create } from './dom.js';

/** n with a raised exponent, which a screen reader says in words. */
export const power = (exponent: number): (Node | string)[] => [
  'n',
  create('span', { className: 'unseen' }, ' to the power '),
  create('sup', {}, exponent.toFixed(2)),
];

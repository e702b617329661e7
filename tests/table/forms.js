// Every form that a table can take, with the keys and values that bring it about.
import { range } from './inspection.js';

const int32 = (i) => i - 5;
const double = (i) => i * 2 ** 32 + 0.5;

/** For each width of slot, the i-th key and the i-th value. */
export const WIDTHS = {
  int32: [int32, int32],
  'wide keys': [double, int32],
  'wide values': [int32, double],
  'wide keys and values': [(i) => 2n ** 63n + BigInt(i), (i) => BigInt(-i)],
  entries: [(i) => `key ${i}`, (i) => [i]],
  'numbers to entries': [int32, (i) => `value ${i}`],
};

/** A full short list, and tables that are at their limits: the smallest, and one with three levels of bits. */
export const SIZES = [8, 28, 1843];

export const put = (table, key, value = 1) => (table.add ? table.add(key) : table.set(key, value));

/** A table of ours and a built-in with the same keys. */
export function twins(Class, width, size, options) {
  const [keyOf, valueFor] = WIDTHS[width];
  const tables = [new Class(null, options), Class.prototype.add ? new Set() : new Map()];
  for (const i of range(size)) {
    const value = valueFor(i);
    for (const table of tables) put(table, keyOf(i), value);
  }
  return tables;
}

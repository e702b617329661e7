// `has` and `get`. A lookup in a large table is a wait for memory, and the processor starts on the next one
// meanwhile only if few instructions lie between the two. So an int32 key takes a shorter way than `find`.
import { kernel } from '../hash/host-kernel.js';
import { INT32, isInt32 } from '../hash/packing.js';
import { packedMark } from './marks.js';
import { glance } from './search.js';
import type { Table } from './table.js';

/** In slots this narrow, a packed value is an int32 and follows its key. */
const isNarrow = (table: Table): boolean => table.cells.width <= 3 && table.settings.packs === true;

const hasInt32 = (table: Table, key: number): boolean => {
  const mark = packedMark(kernel.int32(table.hasher.seed, key), INT32, INT32);
  const { cells } = table;
  const at = glance(cells, mark);
  return (at >= 0 && cells.words[(at + 1) | 0] === key) || table.seekPacked(mark, INT32, key, 0) >= 0;
};

const getInt32 = (table: Table, key: number, ifAbsent: unknown): unknown => {
  const mark = packedMark(kernel.int32(table.hasher.seed, key), INT32, INT32);
  const { cells } = table;
  const at = glance(cells, mark);
  if (at >= 0 && cells.words[(at + 1) | 0] === key) return cells.words[(at + 2) | 0];
  return valueOr(table, table.seekPacked(mark, INT32, key, 0), ifAbsent);
};

const valueOr = (table: Table, slot: number, ifAbsent: unknown): unknown =>
  slot < 0 ? ifAbsent : table.valueAt(slot);

export const hasKey = (table: Table, key: unknown): boolean =>
  isInt32(key) && isNarrow(table) ? hasInt32(table, key | 0) : table.find(key) >= 0;

/** For a Map only. */
export const getValue = (table: Table, key: unknown, ifAbsent: unknown): unknown =>
  isInt32(key) && isNarrow(table)
    ? getInt32(table, key | 0, ifAbsent)
    : valueOr(table, table.find(key), ifAbsent);

// Lists a table's keys a block at a time, so that no array of all the keys is needed.
import { wrongType, wrongValue } from '../../errors.js';
import type { Slots } from '../slots/slots.js';
import { BLOCK_KEYS, Walk } from '../slots/walk.js';
import type { Store } from '../store.js';
import type { Table } from '../table.js';
import { type KeySource, Lists } from './sources.js';

/** Lists all keys in slot order if `isBySlot`. Otherwise it lists the packed keys, and then the entries. */
class Listing implements KeySource {
  readonly length: number;
  private readonly slots: Slots;
  private readonly walk: Walk | undefined;
  private entry = 0;

  constructor(
    table: Table,
    private readonly isBySlot: boolean,
  ) {
    this.slots = table.slots;
    this.length = table.size;
    this.walk = isBySlot || this.slots.packedKeys > 0 ? new Walk(this.slots, table.firstSlot()) : undefined;
  }

  read(keys: unknown[], values?: unknown[]): number {
    return this.readSlots(keys, values) || (this.isBySlot ? 0 : this.readEntries(keys, values));
  }

  private readSlots(keys: unknown[], values?: unknown[]): number {
    const { slots, walk, isBySlot } = this;
    let count = 0;
    for (let found = 1; walk && count === 0 && found > 0; ) {
      found = walk.next();
      for (let i = 0; i < found; i++) {
        const slot = walk.block[i];
        if (!isBySlot && slots.entryAt(slot) >= 0) continue;
        if (values) values[count] = slots.valueAt(slot);
        keys[count++] = slots.keyAt(slot);
      }
    }
    return count;
  }

  private readEntries(keys: unknown[], values?: unknown[]): number {
    const { entries } = this.slots;
    let count = 0;
    let index = entries.skipHoles(this.entry);
    for (; index < entries.length && count < BLOCK_KEYS; index = entries.skipHoles(index + 1)) {
      if (values) values[count] = entries.valueAt(index);
      keys[count++] = entries.keyAt(index);
    }
    this.entry = index;
    return count;
  }
}

/**
 * @param inOrder whether the keys must come as from `keys()`. If not, the packed keys come first, and then the
 *   entries in their own order, in which their strings tend to lie side by side in memory.
 */
export function listOf(store: Store, inOrder: boolean): KeySource {
  const { table, list, settings } = store;
  if (list) return new Lists(list.keys(), list.values());
  return new Listing(table as Table, inOrder && settings.order === 'slot');
}

/** V8 turns a longer `new Array` into a slow dictionary, and cannot make an array over four times that long. */
const LONGEST_NEW_ARRAY = 2 ** 25;
const LONGEST_ARRAY = 134_000_000;

/** @param name what the length is called in an error */
export function newArray(name: string, length: number): unknown[] {
  if (length > LONGEST_ARRAY) throw wrongValue(name, `at most ${LONGEST_ARRAY}`, length);
  if (length <= LONGEST_NEW_ARRAY) return new Array(length);
  return new Array(LONGEST_NEW_ARRAY).concat(newArray(name, length - LONGEST_NEW_ARRAY));
}

/** The class of a typed array, such as `Float64Array`. */
export type TypedArrayClass<T> = { new (length: number): T; readonly BYTES_PER_ELEMENT: number };

/** The keys or the values in the order of `keys()`, in a new array or typed array. */
export function arrayOf(store: Store, part: 'key' | 'value', Type?: TypedArrayClass<unknown>): unknown {
  if (Type !== undefined && !(typeof Type === 'function' && Type.BYTES_PER_ELEMENT))
    throw wrongType('Type', 'the class of a typed array, such as Float64Array', Type);
  const array = Type ? (new Type(store.size) as unknown[]) : newArray('Without a Type, size', store.size);
  const source = listOf(store, true);
  const keys: unknown[] = [];
  const values = part === 'value' ? [] : undefined;
  const block = values ?? keys;
  for (let start = 0, count = 0; start < source.length; start += count) {
    count = source.read(keys, values);
    if (Type) copyExactly(block, count, array, start, part);
    else for (let i = 0; i < count; i++) array[start + i] = block[i];
  }
  return array;
}

function copyExactly(block: unknown[], count: number, array: unknown[], start: number, part: string): void {
  const holdsNumbers = typeof array[0] === 'number';
  for (let i = 0; i < count; i++) {
    const item = block[i];
    const hasType = holdsNumbers ? typeof item === 'number' : typeof item === 'bigint';
    if (hasType) array[start + i] = item;
    if (hasType && Object.is(array[start + i], item)) continue;
    const expected = `a ${typeof array[0]} that ${array.constructor.name} holds exactly`;
    throw (hasType ? wrongValue : wrongType)(`Each ${part}`, expected, item);
  }
}

import { highWordOf, INT32, kindOfKey, kindOfValue, lowWordOf, UNPACKED } from '../../hash/packing.js';
import { entryMark, packedMark } from './marks.js';

/** What one slot holds, while it is on its way into or out of one. Words that its kinds do not need are 0. */
export interface Item {
  mark: number;
  keyLow: number;
  keyHigh: number;
  valueLow: number;
  valueHigh: number;
}

/** An item that points to an entry. The entry's index stands in the place of a key. */
export const entryItem = (hash: number, index: number): Item => ({
  mark: entryMark(hash),
  keyLow: index,
  keyHigh: 0,
  valueLow: 0,
  valueHigh: 0,
});

export const int32Item = (hash: number, key: number, value: number): Item => ({
  mark: packedMark(hash, INT32, INT32),
  keyLow: key | 0,
  keyHigh: 0,
  valueLow: value,
  valueHigh: 0,
});

/** Makes an item into what `int32Item` would give, and returns it. */
export const asInt32Item = (item: Item, hash: number, key: number, value: number): Item => {
  item.mark = packedMark(hash, INT32, INT32);
  item.keyLow = key | 0;
  item.valueLow = value;
  item.keyHigh = item.valueHigh = 0;
  return item;
};

/** An item with the key and the value in its own words, if both fit there. A Set gives 0 as the value. */
export function packedItem(hash: number, key: unknown, value: unknown): Item | undefined {
  const keyKind = kindOfKey(key);
  const valueKind = kindOfValue(value);
  if (keyKind === UNPACKED || valueKind === UNPACKED) return undefined;
  return {
    mark: packedMark(hash, keyKind, valueKind),
    keyLow: lowWordOf(key, keyKind),
    keyHigh: highWordOf(key, keyKind),
    valueLow: lowWordOf(value, valueKind),
    valueHigh: highWordOf(value, valueKind),
  };
}

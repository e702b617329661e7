// A block of keys is hashed first and probed afterwards, so that its cache misses overlap.
import { kernel } from '../hash/host-kernel.js';
import { BLOCK_KEYS } from '../hash/kernel.js';
import {
  FLOAT64,
  HIGH,
  INT32,
  INT64,
  type Kind,
  LOW,
  packedHigh,
  packedLow,
  packKey,
  packValue,
  UINT64,
  UNPACKED,
} from '../hash/packing.js';
import type { Seed } from '../hash/seed.js';
import { guessSlot } from './search.js';
import { packedMark } from './slots/marks.js';
import type { Cells } from './slots/slots.js';
import type { Table } from './table.js';

/** The packed keys of a block, or its packed values. */
class Column {
  readonly kinds = new Int8Array(BLOCK_KEYS);
  readonly words = new Int32Array(2 * BLOCK_KEYS);
  private readonly numbers = new Float64Array(this.words.buffer);
  private readonly bigints = new BigInt64Array(this.words.buffer);

  constructor(private readonly areKeys: boolean) {}

  pack(index: number, item: unknown): Kind {
    const kind = this.areKeys ? packKey(item) : packValue(item);
    this.kinds[index] = kind;
    this.words[2 * index + LOW] = packedLow();
    if (kind !== INT32) this.words[2 * index + HIGH] = packedHigh();
    return kind;
  }

  /** A typed array is copied whole, so that the loops here see one type of array and make no bigint. */
  packRange(list: ArrayLike<unknown>, from: number, count: number): void {
    const type: string = ArrayBuffer.isView(list)
      ? (list as unknown as Float64Array)[Symbol.toStringTag]
      : '';
    if (type === '') {
      for (let i = 0; i < count; i++) this.pack(i, list[from + i]);
    } else if (type === 'Int32Array') {
      const { words } = this;
      for (let i = 0; i < count; i++) words[2 * i + LOW] = (list as Int32Array)[from + i];
      this.kinds.fill(INT32);
    } else if (type.startsWith('Big')) {
      this.bigints.set((list as BigInt64Array).subarray(from, from + count));
      const topBitKind = type.startsWith('BigInt') ? INT64 : this.areKeys ? UINT64 : UNPACKED;
      for (let i = 0; i < count; i++)
        this.kinds[i] = INT64 + ((this.words[2 * i + HIGH] >> 31) & (topBitKind - INT64));
    } else {
      this.numbers.set((list as Float64Array).subarray(from, from + count));
      this.packNumbers(count);
    }
  }

  private packNumbers(count: number): void {
    const { kinds, words, numbers } = this;
    for (let i = 0; i < count; i++) {
      const number = numbers[i];
      if (number === 0 || Number.isNaN(number)) this.pack(i, number);
      else if ((number | 0) !== number) kinds[i] = FLOAT64;
      else {
        kinds[i] = INT32;
        words[2 * i + LOW] = number;
      }
    }
  }
}

/** What `touch` read, kept so that the compiler cannot drop the reads. */
const touched = new Int32Array(1);

function touch({ words, width, mask }: Cells, hashes: Int32Array, count: number): void {
  // Three slots on may be the next cache line.
  const ahead = 3 * width;
  let bits = 0;
  for (let i = 0; i < count; i = (i + 2) | 0) {
    const at = Math.imul(hashes[i] & mask, width);
    const nextAt = Math.imul(hashes[(i + 1) | 0] & mask, width);
    bits |= words[at] | words[nextAt] | words[(at + ahead) | 0] | words[(nextAt + ahead) | 0];
  }
  touched[0] = bits;
}

export class Block {
  readonly keys = new Column(true);
  readonly values = new Column(false);
  private readonly hashes = new Int32Array(BLOCK_KEYS);
  private seed: Seed | undefined = undefined;

  constructor(private readonly table: Table) {}

  /** Hashes the keys, and reads their homes in a loop so short that many reads run at once. */
  hashAhead(count: number): void {
    const { hashes, keys } = this;
    const { cells, hasher } = this.table;
    this.seed = hasher.seed;
    kernel.block(hasher.seed, keys.kinds, keys.words, count, hashes);
    touch(cells, hashes, count);
  }

  /** Writes 1 for each key that is present. The block's keys are those of `list` at `from`. */
  hasAll(list: ArrayLike<unknown>, from: number, count: number, found: Uint8Array): void {
    const { hashes } = this;
    const { cells } = this.table;
    const { kinds, words } = this.keys;
    for (let i = 0; i < count; i++) {
      const isGuessed = cells.holds(
        guessSlot(cells, hashes[i]),
        kinds[i],
        words[2 * i + LOW],
        words[2 * i + HIGH],
      );
      found[from + i] = isGuessed ? 1 : ~this.find(i, list, from) >>> 31;
    }
  }

  /** The same with each key's value. */
  getAll(list: ArrayLike<unknown>, from: number, count: number, values: unknown[]): void {
    const { table, hashes } = this;
    const { cells } = table;
    const { kinds, words } = this.keys;
    for (let i = 0; i < count; i++) {
      const slot = guessSlot(cells, hashes[i]);
      const isGuessed = cells.holds(slot, kinds[i], words[2 * i + LOW], words[2 * i + HIGH]);
      values[from + i] = isGuessed ? table.valueAt(slot) : table.valueOr(this.find(i, list, from), undefined);
    }
  }

  private find(index: number, list: ArrayLike<unknown>, from: number): number {
    const { kinds, words } = this.keys;
    if (kinds[index] === UNPACKED) return this.table.find(list[from + index]);
    return this.table.seekPacked(
      this.hashes[index],
      kinds[index],
      words[2 * index + LOW],
      words[2 * index + HIGH],
    );
  }

  /** Puts the keys from `from` on for as long as they and their values are packed. Returns where it stopped. */
  putFrom(from: number, count: number): number {
    const { table, hashes } = this;
    const { kinds, words } = this.keys;
    const { hasValues } = table.settings;
    const { kinds: valueKinds, words: values } = this.values;
    for (let i = from; i < count; i++) {
      const kind = kinds[i];
      const valueKind = hasValues === true ? valueKinds[i] : INT32;
      if (kind === UNPACKED || valueKind === UNPACKED) return i;
      // An insert can give the table a new seed, which outdates the rest of the hashes.
      if (table.hasher.seed !== this.seed) this.hashAhead(count);
      const mark = packedMark(hashes[i], kind, valueKind);
      const low = words[2 * i + LOW];
      const high = kind === INT32 ? 0 : words[2 * i + HIGH];
      if (hasValues === true) table.putPacked(mark, low, high, values[2 * i + LOW], values[2 * i + HIGH]);
      else table.putPacked(mark, low, high, 0, 0);
    }
    return count;
  }
}

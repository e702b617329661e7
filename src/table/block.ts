// A block of keys is hashed first and probed afterwards, so that its cache misses overlap.
import { hashPacked } from '../hash/hash-key.js';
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
import { packedMark } from './marks.js';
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
    this.words[2 * index + HIGH] = packedHigh();
    return kind;
  }

  /** A typed array is copied whole, so that the loops here see one type of array and make no bigint. */
  packRange(list: ArrayLike<unknown>, from: number, count: number): void {
    const type = ArrayBuffer.isView(list) ? (list as unknown as Float64Array)[Symbol.toStringTag] : '';
    if (type === '') {
      for (let i = 0; i < count; i++) this.pack(i, list[from + i]);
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

/** What `hashAhead` read, kept so that the compiler cannot drop the reads. */
const touched = new Int32Array(1);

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
    const { mask } = cells;
    let bits = 0;
    // A few slots on may be the next cache line.
    for (let i = 0; i < count; i++)
      bits |= cells.markAt(hashes[i] & mask) | cells.markAt((hashes[i] + 3) & mask);
    touched[0] = bits;
  }

  isPacked(index: number): boolean {
    return this.keys.kinds[index] !== UNPACKED && this.values.kinds[index] !== UNPACKED;
  }

  find(index: number): number {
    const { kinds, words } = this.keys;
    return this.table.seekPacked(
      this.markAt(index),
      kinds[index],
      words[2 * index + LOW],
      words[2 * index + HIGH],
    );
  }

  put(index: number): void {
    const keys = this.keys.words;
    const values = this.values.words;
    const at = 2 * index;
    this.table.putPacked(
      this.markAt(index),
      keys[at + LOW],
      keys[at + HIGH],
      values[at + LOW],
      values[at + HIGH],
    );
  }

  private markAt(index: number): number {
    const { seed } = this.table.hasher;
    const { kinds, words } = this.keys;
    // An insert can give the table a new seed, which outdates the rest of the hashes.
    const hash =
      seed === this.seed
        ? this.hashes[index]
        : hashPacked(seed, kinds[index], words[2 * index + LOW], words[2 * index + HIGH]);
    return packedMark(hash, kinds[index], this.values.kinds[index]);
  }
}

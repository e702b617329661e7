/**
 * A slot's first word is its mark, which is 0 if the slot is empty. The low 28 bits are those of the key's
 * hash, and the top four say what the slot's other words hold:
 *
 *   0 0 1 h   the index of an entry. h is one more bit of the hash.
 *   v v k k   a packed key of kind k, and in a Map a packed value whose kind is v with its bits inverted.
 *
 * The marks of entries and of int32 keys and values fit V8's 31-bit integers.
 */
import type { Kind } from '../../hash/packing.js';

const HASH_BITS = (1 << 28) - 1;
const ENTRY_TAG = 1 << 29;

export const entryMark = (hash: number): number => (hash & (ENTRY_TAG - 1)) | ENTRY_TAG;
export const packedMark = (hash: number, keyKind: Kind, valueKind: Kind): number =>
  (hash & HASH_BITS) | (keyKind << 28) | (~valueKind << 30);

export const isEntryMark = (mark: number): boolean => mark >> 30 === 0;
export const keyKindOf = (mark: number): Kind => (mark >> 28) & 3;
export const valueKindOf = (mark: number): Kind => ~mark >>> 30;
/** An int32 key with no value, or with one that is an int32 too. */
export const isAllInt32 = (mark: number): boolean => mark >> 28 === -4;
export const hasInt32Value = (mark: number): boolean => mark >> 30 === -1;
export const haveSameHash = (mark: number, other: number): boolean => (mark ^ other) << 4 === 0;
/** `haveSameHash` as 1 or 0. */
export const sameHashBit = (mark: number, other: number): number => (((mark ^ other) & HASH_BITS) - 1) >>> 31;
/** How far `slot` lies past the home of a mark. `mask` is the number of slots less one. */
export const displacementOf = (mark: number, slot: number, mask: number): number => (slot - mark) & mask;

export const withHash = (mark: number, hash: number): number =>
  isEntryMark(mark) ? entryMark(hash) : (mark & ~HASH_BITS) | (hash & HASH_BITS);

/**
 * A slot's first word is its mark, which is 0 if the slot is empty. The low 28 bits are those of the key's
 * hash, and the top four say what the slot's other words hold:
 *
 *   0 0 0 1   the index of an entry
 *   v v k k   a packed key of kind k, and in a Map a packed value whose kind is v with its bits inverted
 *
 * With that inversion no full slot has the mark 0, and the marks of int32 fit V8's 31-bit integers.
 */
import type { PackedKind } from '../../hash/packing.js';

const HASH_BITS = (1 << 28) - 1;

export const EMPTY = 0;

export const entryMark = (hash: number): number => (hash & HASH_BITS) | (1 << 28);
export const packedMark = (hash: number, keyKind: PackedKind, valueKind: PackedKind): number =>
  (hash & HASH_BITS) | (keyKind << 28) | (~valueKind << 30);

/** 1 for a full slot and 0 for an empty one, with no branch for the processor to mispredict. */
export const fullBit = (mark: number): number => (mark | -mark) >>> 31;

export const isEntryMark = (mark: number): boolean => mark >> 28 === 1;
/** An int32 key with no value, or with one that is an int32 too. */
export const isInt32Mark = (mark: number): boolean => mark >>> 28 === 0b1100;
/** A packed key of any kind with an int32 value. */
export const hasInt32Value = (mark: number): boolean => mark >> 30 === -1;
export const keyKindOf = (mark: number): PackedKind => (mark >> 28) & 3;
export const valueKindOf = (mark: number): PackedKind => ~mark >>> 30;

export const hasHash = (mark: number, hash: number): boolean => ((mark ^ hash) & HASH_BITS) === 0;
export const withHash = (mark: number, hash: number): number => (mark & ~HASH_BITS) | (hash & HASH_BITS);

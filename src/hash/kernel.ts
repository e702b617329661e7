import type { Seed } from './seed.js';

/** The most keys that `int32Block` takes at once. */
export const BLOCK_KEYS = 256;

/** SipHash for each shape of input. All but `bytes` give the low 32 bits of SipHash-1-3, as an int32. */
export interface Kernel {
  /** Hashes the key's 4 little-endian bytes. */
  int32(seed: Seed, key: number): number;
  /** Hashes the first `count` keys. The result is valid until the kernel's next call. */
  int32Block(seed: Seed, keys: Int32Array, count: number): Int32Array;
  /** Hashes UTF-16 code units, since UTF-8 would merge lone surrogates. */
  string(seed: Seed, text: string): number;
  /** Hashes the 8 bytes of a double, or of a bigint modulo 2⁶⁴. */
  word64(seed: Seed, value: number | bigint): number;
  bytes(seed: Seed, message: Uint8Array, variant: '1-3' | '2-4'): bigint;
}

export function writeWord64(view: DataView, value: number | bigint): void {
  if (typeof value === 'number') view.setFloat64(0, value, true);
  else view.setBigInt64(0, value, true);
}

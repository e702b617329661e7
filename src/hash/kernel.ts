import type { Seed } from './seed.js';

/** SipHash for each shape of input. All but `bytes` give the low 32 bits of SipHash-1-3, as an int32. */
export interface Kernel {
  /** Hashes the key's 4 little-endian bytes. */
  int32(seed: Seed, key: number): number;
  /** Hashes 8 little-endian bytes. */
  word64(seed: Seed, low: number, high: number): number;
  /** Hashes UTF-16 code units, since UTF-8 would merge lone surrogates. */
  string(seed: Seed, text: string): number;
  bytes(seed: Seed, message: Uint8Array, variant: '1-3' | '2-4'): bigint;
}

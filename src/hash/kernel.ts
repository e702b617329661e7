import type { Seed } from './seed.js';

/** The most keys that `block` takes at once. */
export const BLOCK_KEYS = 256;

/** SipHash for each shape of input. All but `bytes` give the low 32 bits of SipHash-1-3, as an int32. */
export interface Kernel {
  /** The seed that the kernel has ready. */
  latestSeed: Seed;
  /** Hashes the key's 4 little-endian bytes. */
  int32(seed: Seed, key: number): number;
  /** The same under `latestSeed`. */
  int32Again(key: number): number;
  /** Hashes 8 little-endian bytes. */
  word64(seed: Seed, low: number, high: number): number;
  /** Hashes the first `count` packed keys, each a kind and two words, into `hashes`. All are a block long. */
  block(seed: Seed, kinds: Int8Array, words: Int32Array, count: number, hashes: Int32Array): void;
  /** Hashes UTF-16 code units, since UTF-8 would merge lone surrogates. */
  string(seed: Seed, text: string): number;
  bytes(seed: Seed, message: Uint8Array, variant: '1-3' | '2-4'): bigint;
}

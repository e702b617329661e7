import { KERNEL_HEX } from './kernel.generated.js';
import { BLOCK_KEYS, type Kernel } from './kernel.js';
import type { Seed } from './seed.js';

/** STATE in assembly/kernel.ts. */
const PIECE_BYTES = 32768;
const PIECE_UNITS = PIECE_BYTES / 2;
const HASHES_AT = 8 * BLOCK_KEYS;
const KINDS_AT = 12 * BLOCK_KEYS;

type Exports = {
  memory: { buffer: ArrayBuffer };
  start(a: number, b: number, c: number, d: number): void;
  int32(key: number): number;
  word64(low: number, high: number): number;
  block(count: number, kindsAt: number, hashesAt: number): void;
  piece(offset: number, length: number, is24: number): number;
};

/** Throws where WebAssembly is missing or forbidden. */
export function createWasmKernel(): Kernel {
  const code = Uint8Array.from(KERNEL_HEX.match(/../g) as string[], (byte) => Number.parseInt(byte, 16));
  const { memory, start, int32, word64, block, piece } = new WebAssembly.Instance(
    new WebAssembly.Module(code),
  ).exports as unknown as Exports;
  const view = new DataView(memory.buffer);
  const bytes = new Uint8Array(memory.buffer);
  const units = new Uint16Array(memory.buffer);
  const blockWords = new Int32Array(memory.buffer, 0, 2 * BLOCK_KEYS);
  const blockHashes = new Int32Array(memory.buffer, HASHES_AT, BLOCK_KEYS);
  const blockKinds = new Int8Array(memory.buffer, KINDS_AT, BLOCK_KEYS);
  units[0] = 1;
  if (bytes[0] !== 1) throw new Error('The kernel needs a little-endian host');

  // The kernel keeps the start state of the latest seed, so that a hash need not wait for its seed to be read.
  const use = (seed: Seed): void => {
    kernel.latestSeed = seed;
    start(seed.a, seed.b, seed.c, seed.d);
  };

  const kernel: Kernel = {
    latestSeed: { a: 0, b: 0, c: 0, d: 0 },
    int32Again: int32,
    int32(seed, key) {
      if (seed !== this.latestSeed) use(seed);
      return int32(key);
    },
    word64(seed, low, high) {
      if (seed !== this.latestSeed) use(seed);
      return word64(low, high);
    },
    block(seed, kinds, words, count, hashes) {
      use(seed);
      blockWords.set(words);
      blockKinds.set(kinds);
      block(count, KINDS_AT, HASHES_AT);
      hashes.set(blockHashes);
    },
    string(seed, text) {
      if (seed !== this.latestSeed) use(seed);
      for (let done = 0; ; done += PIECE_UNITS) {
        const count = Math.min(text.length - done, PIECE_UNITS);
        for (let i = 0; i < count; i++) units[i] = text.charCodeAt(done + i);
        const hash = piece(2 * done, 2 * count, 0);
        if (count < PIECE_UNITS) return hash;
      }
    },
    bytes(seed, message, variant) {
      use(seed);
      for (let done = 0; done <= message.length; done += PIECE_BYTES) {
        const part = message.subarray(done, done + PIECE_BYTES);
        bytes.set(part);
        piece(done, part.length, Number(variant === '2-4'));
      }
      return view.getBigUint64(0, true);
    },
  };
  use(kernel.latestSeed);
  return kernel;
}

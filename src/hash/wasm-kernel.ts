import { KERNEL_HEX } from './kernel.generated.js';
import type { Kernel } from './kernel.js';
import type { Seed } from './seed.js';

/** STATE in assembly/kernel.ts. */
const PIECE_BYTES = 32768;
const PIECE_UNITS = PIECE_BYTES / 2;

type Exports = {
  memory: { buffer: ArrayBuffer };
  start(a: number, b: number, c: number, d: number): void;
  int32(key: number): number;
  word64(low: number, high: number): number;
  piece(offset: number, length: number, is24: number): number;
};

/** Throws where WebAssembly is missing or forbidden. */
export function createWasmKernel(): Kernel {
  const code = Uint8Array.from(KERNEL_HEX.match(/../g) as string[], (byte) => Number.parseInt(byte, 16));
  const { memory, start, int32, word64, piece } = new WebAssembly.Instance(new WebAssembly.Module(code))
    .exports as unknown as Exports;
  const view = new DataView(memory.buffer);
  const bytes = new Uint8Array(memory.buffer);
  const units = new Uint16Array(memory.buffer);
  units[0] = 1;
  if (bytes[0] !== 1) throw new Error('The kernel needs a little-endian host');

  // The kernel keeps the start state of the latest seed, so that a hash need not wait for its seed to be read.
  let latestSeed: Seed | undefined;
  const use = (seed: Seed): void => {
    latestSeed = seed;
    start(seed.a, seed.b, seed.c, seed.d);
  };

  return {
    int32(seed, key) {
      if (seed !== latestSeed) use(seed);
      return int32(key);
    },
    word64(seed, low, high) {
      if (seed !== latestSeed) use(seed);
      return word64(low, high);
    },
    string(seed, text) {
      if (seed !== latestSeed) use(seed);
      for (let done = 0; ; done += PIECE_UNITS) {
        const count = Math.min(text.length - done, PIECE_UNITS);
        for (let i = 0; i < count; i++) units[i] = text.charCodeAt(done + i);
        const hash = piece(2 * done, 2 * count, 0);
        if (count < PIECE_UNITS) return hash;
      }
    },
    bytes(seed, message, variant) {
      if (seed !== latestSeed) use(seed);
      for (let done = 0; done <= message.length; done += PIECE_BYTES) {
        const part = message.subarray(done, done + PIECE_BYTES);
        bytes.set(part);
        piece(done, part.length, Number(variant === '2-4'));
      }
      return view.getBigUint64(0, true);
    },
  };
}

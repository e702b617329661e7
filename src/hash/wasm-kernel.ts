import { KERNEL_BASE64 } from './kernel.generated.js';
import { BLOCK_KEYS, type Kernel, writeWord64 } from './kernel.js';

/** STATE in assembly/kernel.ts. */
const PIECE_BYTES = 32768;
const PIECE_UNITS = PIECE_BYTES / 2;

type Keyed<Rest extends number[]> = (a: number, b: number, c: number, d: number, ...rest: Rest) => number;
type Exports = {
  memory: { buffer: ArrayBuffer };
  int32: Keyed<[key: number]>;
  int32Block: Keyed<[count: number]>;
  piece: Keyed<[offset: number, length: number, is24: number]>;
};

/** Throws where WebAssembly is missing or forbidden. */
export function createWasmKernel(): Kernel {
  const code = Uint8Array.from(atob(KERNEL_BASE64), (char) => char.charCodeAt(0));
  const { memory, int32, int32Block, piece } = new WebAssembly.Instance(new WebAssembly.Module(code))
    .exports as unknown as Exports;
  const view = new DataView(memory.buffer);
  const bytes = new Uint8Array(memory.buffer);
  const units = new Uint16Array(memory.buffer);
  const block = new Int32Array(memory.buffer, 0, BLOCK_KEYS);
  units[0] = 1;
  if (bytes[0] !== 1) throw new Error('The kernel needs a little-endian host');

  return {
    int32: (seed, key) => int32(seed.a, seed.b, seed.c, seed.d, key),
    int32Block(seed, keys, count) {
      block.set(count === keys.length ? keys : keys.subarray(0, count));
      int32Block(seed.a, seed.b, seed.c, seed.d, count);
      return block;
    },
    string(seed, text) {
      for (let done = 0; ; done += PIECE_UNITS) {
        const count = Math.min(text.length - done, PIECE_UNITS);
        for (let i = 0; i < count; i++) units[i] = text.charCodeAt(done + i);
        const hash = piece(seed.a, seed.b, seed.c, seed.d, 2 * done, 2 * count, 0);
        if (count < PIECE_UNITS) return hash;
      }
    },
    word64(seed, value) {
      writeWord64(view, value);
      return piece(seed.a, seed.b, seed.c, seed.d, 0, 8, 0);
    },
    bytes(seed, message, variant) {
      for (let done = 0; done <= message.length; done += PIECE_BYTES) {
        const part = message.subarray(done, done + PIECE_BYTES);
        bytes.set(part);
        piece(seed.a, seed.b, seed.c, seed.d, done, part.length, Number(variant === '2-4'));
      }
      return view.getBigUint64(0, true);
    },
  };
}

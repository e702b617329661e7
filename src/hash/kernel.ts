// SipHash in WebAssembly (assembly/kernel.ts), and in plain JavaScript for hosts that forbid WebAssembly.
import sipHash24 from 'siphash/lib/siphash.js';
import sipHash13 from 'siphash/lib/siphash13.js';
import { KERNEL_HEX } from './kernel.generated.js';
import { IS_LITTLE_ENDIAN } from './packing.js';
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

/** STATE in assembly/kernel.ts. */
const PIECE_BYTES = 32768;
const PIECE_UNITS = PIECE_BYTES / 2;

type WasmExports = {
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
    .exports as unknown as WasmExports;
  const view = new DataView(memory.buffer);
  const bytes = new Uint8Array(memory.buffer);
  const units = new Uint16Array(memory.buffer);
  if (!IS_LITTLE_ENDIAN) throw new Error('The kernel needs a little-endian host');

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

function hashWritten({ a, b, c, d }: Seed, length: number, write: (view: DataView) => void): number {
  const message = new Uint8Array(length);
  write(new DataView(message.buffer));
  return sipHash13.hash([a, b, c, d], message).l | 0;
}

/** The same bits as the WebAssembly kernel, in plain JavaScript. */
export const portableKernel: Kernel = {
  int32: (seed, key) => hashWritten(seed, 4, (view) => view.setInt32(0, key, true)),
  word64: (seed, low, high) =>
    hashWritten(seed, 8, (view) => {
      view.setInt32(0, low, true);
      view.setInt32(4, high, true);
    }),
  string: (seed, text) =>
    hashWritten(seed, 2 * text.length, (view) => {
      for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), true);
    }),
  bytes({ a, b, c, d }, message, variant) {
    const { h, l } = (variant === '1-3' ? sipHash13 : sipHash24).hash([a, b, c, d], message);
    return (BigInt(h >>> 0) << 32n) | BigInt(l >>> 0);
  },
};

function fastestKernel(): Kernel {
  try {
    return createWasmKernel();
  } catch {
    return portableKernel;
  }
}

/** The WebAssembly kernel where this host allows it, and the portable one elsewhere. */
export const kernel: Kernel = fastestKernel();

import sipHash24 from 'siphash/lib/siphash.js';
import sipHash13 from 'siphash/lib/siphash13.js';
import type { Kernel } from './kernel.js';
import type { Seed } from './seed.js';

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

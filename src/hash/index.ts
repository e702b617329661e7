import { wrongType } from '../errors.js';
import { kernel } from './kernel.js';
import { isBytes, seedFromBytes } from './seed.js';

function sipHash(key: Uint8Array, message: Uint8Array, variant: '1-3' | '2-4'): bigint {
  const seed = seedFromBytes(key);
  if (!isBytes(message)) throw wrongType('message', 'a Uint8Array', message);
  return kernel.bytes(seed, message, variant);
}

/** The 64-bit SipHash-1-3 of `message`, as the tables use it. `key` is 16 bytes: k0 then k1, little-endian. */
export function sipHash13(key: Uint8Array, message: Uint8Array): bigint {
  return sipHash(key, message, '1-3');
}

/** The 64-bit SipHash-2-4 of `message`. `key` is 16 bytes: k0 then k1, little-endian. */
export function sipHash24(key: Uint8Array, message: Uint8Array): bigint {
  return sipHash(key, message, '2-4');
}

import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js';

/** For a file that begins with `start`: UTF-8, or the UTF-16 that its byte-order mark names. */
export const decoderFor = (start: Uint8Array): TextDecoder =>
  new TextDecoder(getBOMEncoding(start) ?? 'utf-8');

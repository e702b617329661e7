import { DEFAULT_CONFIG } from '../experiment/config.js';
import { int32Hash } from '../experiment/sip-hash.js';
import { Source } from '../experiment/source.js';

/** 61% of 2,048 slots. */
const KEYS = 1250;

/** A real table's hashes, in the order of its iteration. */
export function exampleHashes(): number[] {
  const order = new Int32Array(KEYS);
  Array.from(new Source(DEFAULT_CONFIG).iterateInto(order));
  return [...new Uint32Array(order.map(int32Hash(DEFAULT_CONFIG.sipKey)))];
}

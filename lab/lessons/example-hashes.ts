import { DEFAULT_CONFIG } from '../experiment/config.js';
import { int32Hash } from '../experiment/sip-hash.js';
import { Source } from '../experiment/source.js';
import type { Task } from '../task.js';

/** 61% of 2¹⁷ slots. With few keys, a SwissTable's milder hump would pass as fine. */
const KEYS = 80_000;

/** A real table's hashes, in the order of its iteration. Duplicates are dropped, since the checker would warn of them. */
export function* exampleHashes(): Task<Uint32Array> {
  const order = new Int32Array(KEYS);
  yield* new Source(DEFAULT_CONFIG).iterateInto(order);
  return Uint32Array.from(new Set(order.map(int32Hash(DEFAULT_CONFIG.sipKey))));
}

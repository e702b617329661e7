import { DEFAULT_CONFIG } from '../experiment/config.js';
import { Source } from '../experiment/source.js';
import { keyLimit } from '../schemes/scheme.js';
import type { SchemeName } from '../schemes/schemes.js';
import { reporting, type Task } from '../task.js';
import { slotsByKey } from './replay.js';
import { displacementOf, STRATEGIES } from './walkthrough.js';

export interface Spread {
  table: SchemeName;
  load: number;
  /** One for each key. */
  displacements: Int32Array;
}

const SLOTS = 2 ** 16;

/** Fills a table of each strategy to its limit with the same keys. */
export function* measureSpreads(): Task<Spread[]> {
  const keys = keyLimit(SLOTS, DEFAULT_CONFIG.maxLoad);
  const spreads: Spread[] = [];
  for (const table of STRATEGIES) {
    const source = new Source({ ...DEFAULT_CONFIG, table });
    yield* reporting(source.iterateInto(new Int32Array(keys)), () => ({ fraction: spreads.length / 2 }));
    const displacements = slotsByKey(source.table, keys)
      .map((slot, key) => displacementOf(source.table.homeOf(key), slot, SLOTS - 1))
      .subarray(1);
    spreads.push({ table, load: keys / SLOTS, displacements });
  }
  return spreads;
}

import { DEFAULT_CONFIG } from '../experiment/config.js';
import { Source } from '../experiment/source.js';
import { keyLimit } from '../schemes/scheme.js';
import type { SchemeName } from '../schemes/schemes.js';
import { reporting, type Task } from '../task.js';
import { EMPTY, keysBySlot } from './replay.js';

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
  for (const table of ['linear', 'robin-hood'] as const) {
    const source = new Source({ ...DEFAULT_CONFIG, table });
    yield* reporting(source.iterateInto(new Int32Array(keys)), () => ({ fraction: spreads.length / 2 }));
    const displacements = keysBySlot(source.table)
      .map((key, slot) => (key === EMPTY ? EMPTY : (slot - source.table.homeOf(key)) & (SLOTS - 1)))
      .filter((displacement) => displacement !== EMPTY);
    spreads.push({ table, load: keys / SLOTS, displacements });
  }
  return spreads;
}

import { keyLimit } from '../../src/table/growth.js';
import { measureCells, type TableStats } from '../../src/table/stats.js';
import { DEFAULT_CONFIG, type ExperimentConfig } from '../experiment/config.js';
import { Source } from '../experiment/source.js';
import { reporting, type Task } from '../task.js';

export interface Spread extends TableStats {
  table: ExperimentConfig['table'];
  keys: number;
}

const SLOTS = 2 ** 16;

/** Fills a table of each strategy to its limit with the same keys. */
export function* measureSpreads(): Task<Spread[]> {
  const keys = keyLimit(SLOTS, DEFAULT_CONFIG.maxLoad);
  const spreads: Spread[] = [];
  for (const table of ['linear', 'robin-hood'] as const) {
    const source = new Source({ ...DEFAULT_CONFIG, table });
    yield* reporting(source.iterateInto(new Int32Array(keys)), () => ({ fraction: spreads.length / 2 }));
    spreads.push({ table, keys, ...measureCells(source.filled.table.cells) });
  }
  return spreads;
}

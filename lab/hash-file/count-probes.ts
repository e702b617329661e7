import { GrowingTable, type TableRules } from '../schemes/growing-table.js';
import type { Task } from '../task.js';

export interface Count {
  inserted: number;
  probes: number;
  isStopped: boolean;
  /** Cumulative, from no keys to all. They fall on the same keys whatever the hashes. */
  samples: { inserted: number; probes: number }[];
  resizes: { inserted: number; slots: number }[];
}

const SAMPLES = 200;

/** The probes of inserting `keys` into an empty table. Stops past `mostProbes`, those of resizes included. */
export function* countProbes(
  keys: Int32Array,
  rules: TableRules,
  mostProbes: number,
): Task<Count, undefined> {
  const table = new GrowingTable(rules, 'counted');
  const samples = [{ inserted: 0, probes: 0 }];
  const resizes: Count['resizes'] = [];
  for (let end = 0; table.size < keys.length && table.probes + table.resizeProbes <= mostProbes; yield) {
    const { slots, size } = table;
    if (size === samples[samples.length - 1].inserted) end = size + Math.ceil(keys.length / SAMPLES);
    table.step(keys, Math.min(end, keys.length));
    if (table.slots > slots) resizes.push({ inserted: size, slots: table.slots });
    else if (table.size > size && [end, keys.length, table.limit].includes(table.size)) {
      samples.push({ inserted: table.size, probes: table.probes });
    }
  }
  return {
    inserted: table.size,
    probes: table.probes,
    isStopped: table.size < keys.length,
    samples,
    resizes,
  };
}

import { GrowingTable, type TableRules } from '../schemes/growing-table.js';
import type { Task } from '../task.js';

export interface Count {
  probes: number;
  /** Cumulative, from no keys to all. They fall on the same keys whatever the hashes. */
  samples: { inserted: number; probes: number }[];
  resizes: { inserted: number; slots: number }[];
}

const SAMPLES = 200;

/** The probes of inserting `keys` into an empty table. Yields the share of them that is in. */
export function* countProbes(keys: Int32Array, rules: TableRules): Task<Count, number> {
  const table = new GrowingTable(rules, 'counted');
  const samples = [{ inserted: 0, probes: 0 }];
  const resizes: Count['resizes'] = [];
  for (let end = 0; table.size < keys.length; yield table.size / keys.length) {
    const { slots, size } = table;
    if (size === samples[samples.length - 1].inserted) end = size + Math.ceil(keys.length / SAMPLES);
    table.step(keys, Math.min(end, keys.length));
    if (table.slots > slots) resizes.push({ inserted: size, slots: table.slots });
    else if (table.size > size && [end, keys.length, table.limit].includes(table.size)) {
      samples.push({ inserted: table.size, probes: table.probes });
    }
  }
  return { probes: table.probes, samples, resizes };
}

import { GrowingTable, type TableRules } from '../schemes/growing-table.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { Task } from '../task.js';
import { randomHash } from './scramble.js';

export interface Count {
  inserted: number;
  probes: number;
  isStopped: boolean;
  /** The mean probes of looking up an absent key at the end, or 0 if the count stopped. */
  missProbes: number;
  /** Cumulative, from no keys to all. They fall on the same keys whatever the hashes. */
  samples: { inserted: number; probes: number }[];
  resizes: { inserted: number; slots: number }[];
}

const SAMPLES = 200;
const MOST_MISSES = 2 ** 14;

/** Looks up a key at every home, or in a large table at one drawn from each of some equal stretches. */
function* meanMiss(table: GrowingTable): Task<number, undefined> {
  const { slots } = table;
  const misses = Math.min(slots, MOST_MISSES);
  const draw = (at: number): number => (randomHash(-2, at) >>> 0) / 2 ** 32;
  let probes = 0;
  for (let i = 0; i < misses; i++) {
    const home = Math.floor(((i + draw(2 * i)) * slots) / misses);
    // The rest of the hash sets the step of double hashing.
    probes += table.miss(home + slots * Math.floor(draw(2 * i + 1) * Math.floor(2 ** 32 / slots)));
    if (i % 1024 === 0) yield;
  }
  return probes / misses;
}

/** The probes of inserting `keys` into an empty table. Stops past `mostProbes`, those of resizes included. */
export function* countProbes(
  keys: Int32Array,
  rules: TableRules,
  mostProbes: number,
): Task<Count, undefined> {
  const table = new GrowingTable(rules, 'counted');
  const samples = [{ inserted: 0, probes: 0 }];
  const resizes: Count['resizes'] = [];
  let beforeResize = 0;
  for (let end = 0; table.size < keys.length && table.probes + table.resizeProbes <= mostProbes; yield) {
    const { slots, size } = table;
    if (size === samples[samples.length - 1].inserted) end = size + Math.ceil(keys.length / SAMPLES);
    table.step(keys, Math.min(end, keys.length));
    if (table.slots > slots) {
      resizes.push({ inserted: size, slots: table.slots });
      beforeResize = table.probes + table.resizeProbes;
    } else if (table.size > size && [end, keys.length, table.limit].includes(table.size)) {
      samples.push({ inserted: table.size, probes: table.probes });
    }
  }
  const { size, slots, probes, resizeProbes } = table;
  const isStopped = size < keys.length;
  // A miss in Robin Hood passes only the keys whose way from their home crosses its own home. So over all homes,
  // each key is passed once for every probe that placed it in the final table.
  const missProbes = isStopped
    ? 0
    : rules.scheme === SCHEMES['robin-hood']
      ? 1 + (probes + resizeProbes - beforeResize) / slots
      : yield* meanMiss(table);
  return { inserted: size, probes, isStopped, missProbes, samples, resizes };
}

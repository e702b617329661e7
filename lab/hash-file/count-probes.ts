import { MIN_SLOTS } from '../../src/table/cells.js';
import { keyLimit, type MaxLoad } from '../../src/table/growth.js';
import { Occupancy } from '../schemes/linear-probing/occupancy.js';
import type { Task } from '../task.js';

export const INDEXES = ['low', 'high'] as const;

/** The end of a hash that names its home. */
export type Index = (typeof INDEXES)[number];

export interface Count {
  probes: number;
  /** Cumulative, from no keys to all. They fall on the same keys whatever the hashes. */
  samples: { inserted: number; probes: number }[];
  resizes: { inserted: number; slots: number }[];
}

const SAMPLES = 200;
const STEP_KEYS = 2 ** 16;

/** The probes of inserting `hashes` into an empty table. Yields the share of them that is in. */
export function* countProbes(hashes: Int32Array, maxLoad: MaxLoad, index: Index): Task<Count, number> {
  const count: Count = { probes: 0, samples: [{ inserted: 0, probes: 0 }], resizes: [] };
  const stride = Math.ceil(hashes.length / SAMPLES);
  let occupancy = new Occupancy(MIN_SLOTS);
  let inserted = 0;

  function* occupy(from: number, to: number): Task<number, number> {
    const shift = index === 'high' ? Math.clz32(occupancy.slots) + 1 : 0;
    let probes = 0;
    for (let at = from; at < to; at += STEP_KEYS) {
      probes += insertAll(occupancy, hashes.subarray(at, Math.min(at + STEP_KEYS, to)), shift);
      yield inserted / hashes.length;
    }
    return probes;
  }

  while (inserted < hashes.length) {
    if (inserted === keyLimit(occupancy.slots, maxLoad)) {
      occupancy = new Occupancy(2 * occupancy.slots);
      count.resizes.push({ inserted, slots: occupancy.slots });
      yield* occupy(0, inserted);
    }
    const to = Math.min(inserted + stride, keyLimit(occupancy.slots, maxLoad), hashes.length);
    count.probes += yield* occupy(inserted, to);
    inserted = to;
    count.samples.push({ inserted, probes: count.probes });
  }
  return count;
}

function insertAll(occupancy: Occupancy, hashes: Int32Array, shift: number): number {
  let probes = 0;
  for (let i = 0; i < hashes.length; i++) probes += occupancy.insert(hashes[i] >> shift);
  return probes;
}

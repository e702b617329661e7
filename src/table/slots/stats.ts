import type { Slots } from './slots.js';

/** The shape of a table, counted from its slots. */
export interface TableStats {
  /** Keys divided by slots. */
  load: number;
  /** How many slots past their homes the keys sit. `histogram[d]` keys have displacement `d`. */
  displacement: { mean: number; max: number; histogram: number[] };
  /** The most full slots in a row, also around the end. */
  longestCluster: number;
}

export function statsOf(slots: Slots): TableStats {
  const { size, length } = slots;
  const histogram: number[] = [];
  let empty = 0;
  while (!slots.isEmpty(empty)) empty++;
  let [sum, cluster, longestCluster] = [0, 0, 0];
  for (let step = 1; step < length; step++) {
    const slot = slots.wrap(empty + step);
    cluster = slots.isEmpty(slot) ? 0 : cluster + 1;
    if (cluster === 0) continue;
    const displacement = slots.displacementAt(slot);
    while (histogram.length <= displacement) histogram.push(0);
    histogram[displacement]++;
    sum += displacement;
    longestCluster = Math.max(longestCluster, cluster);
  }
  return {
    load: size / length,
    displacement: { mean: size && sum / size, max: Math.max(histogram.length - 1, 0), histogram },
    longestCluster,
  };
}

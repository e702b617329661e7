import type { Cells } from './slots.js';

/** The shape of a table, counted from its slots. */
export interface TableStats {
  /** Keys divided by slots. */
  load: number;
  /** How many slots past their homes the keys sit. `histogram[d]` keys have displacement `d`. */
  displacement: { mean: number; max: number; histogram: number[] };
  /** The longest run of full slots, also around the end. */
  longestCluster: number;
}

export function measureCells(cells: Cells): TableStats {
  const { slots, mask } = cells;
  const histogram: number[] = [];
  let empty = 0;
  while (cells.markAt(empty) !== 0) empty++;
  let [keys, sum, cluster, longestCluster] = [0, 0, 0, 0];
  for (let step = 1; step < slots; step++) {
    const slot = (empty + step) & mask;
    cluster = cells.markAt(slot) === 0 ? 0 : cluster + 1;
    if (cluster === 0) continue;
    const displacement = cells.displacementAt(slot);
    while (histogram.length <= displacement) histogram.push(0);
    histogram[displacement]++;
    keys++;
    sum += displacement;
    longestCluster = Math.max(longestCluster, cluster);
  }
  return {
    load: keys / slots,
    displacement: { mean: keys && sum / keys, max: Math.max(histogram.length - 1, 0), histogram },
    longestCluster,
  };
}

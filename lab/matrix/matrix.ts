import { readConfig } from '../experiment/config.js';
import { DESIGN_NAMES, DESIGNS, type DesignName, WORKLOADS, type Workload } from '../experiment/designs.js';
import { heldKeys } from '../experiment/plan.js';
import { plainRun, type Run } from '../experiment/run.js';
import { Source } from '../experiment/source.js';
import { type Growth, growthExponent, growthOf } from '../growth-fit.js';
import { keyLimit } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import { type Progress, reporting, type Task } from '../task.js';

/** How one design fares under one workload. Every figure is counted. */
export interface MatrixCell {
  design: DesignName;
  workload: Workload;
  /** The fitted growth exponent of the probes in `points`. */
  exponent: number;
  /** `linear` up to an exponent of 1.2, `quadratic` from 1.8. */
  verdict: Growth;
  /** The source's load: the worst one found. */
  load: number;
  /** At the largest size. */
  probesPerKey: number;
  /** The target's storage when the work is done, as a mean over all the loads tried. */
  bytesPerKey: number;
  usedBy: string;
  points: { keys: number; probes: number }[];
}

/** Progress, with the finished cells. */
export interface MatrixProgress extends Progress {
  cells: MatrixCell[];
}

const SEARCH_SLOTS = 2 ** 14;
const SEARCH_LOADS = 16;
const DOUBLINGS = 4;
/** An entry in a list of the keys is one pointer. */
const ENTRY_BYTES = 8;

function bytesPerKey({ config, targetSlots }: Run): number {
  const entryBytes = DESIGNS[config.design].order === 'insertion' ? ENTRY_BYTES : 0;
  const keys = config.keys + heldKeys(config);
  return SCHEMES[config.table].bytes(targetSlots, keys) / keys + entryBytes;
}

function* measureCell(design: DesignName, workload: Workload): Task<MatrixCell> {
  const config = readConfig({ design, workload, count: true });
  const source = new Source(config);
  // A source holds between half its limit and all of it. A remedy can pass by luck at any one load.
  const limit = keyLimit(SEARCH_SLOTS, config.maxLoad);
  const tried: Run[] = [];
  for (let i = 1; i <= SEARCH_LOADS; i++) {
    tried.push(
      yield* plainRun({ ...config, keys: Math.floor((limit * (1 + i / SEARCH_LOADS)) / 2) }, source),
    );
  }
  const worst = tried.reduce((a, b) => (b.probes / b.inserted > a.probes / a.inserted ? b : a));

  const points = [{ keys: worst.inserted, probes: worst.probes }];
  for (let doubling = 1; doubling <= DOUBLINGS; doubling++) {
    const keys = worst.inserted * 2 ** doubling;
    points.push({ keys, probes: (yield* plainRun({ ...config, keys }, source)).probes });
  }
  const exponent = growthExponent(points.map(({ keys, probes }) => [keys, probes]));
  return {
    design,
    workload,
    exponent,
    verdict: growthOf(exponent),
    load: worst.inserted / SEARCH_SLOTS,
    probesPerKey: points[DOUBLINGS].probes / points[DOUBLINGS].keys,
    bytesPerKey: tried.reduce((sum, run) => sum + bytesPerKey(run), 0) / tried.length,
    usedBy: DESIGNS[design].usedBy,
    points,
  };
}

export function* matrix(): Task<MatrixCell[], MatrixProgress> {
  let cells: MatrixCell[] = [];
  for (const design of DESIGN_NAMES) {
    for (const workload of WORKLOADS) {
      const progress = { fraction: cells.length / (DESIGN_NAMES.length * WORKLOADS.length), cells };
      cells = [...cells, yield* reporting(measureCell(design, workload), () => progress)];
    }
  }
  return cells;
}

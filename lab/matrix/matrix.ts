import { greatest, sum } from 'd3-array';
import { DEFAULT_CONFIG, readConfig, requireApplicable } from '../experiment/config.js';
import {
  DESIGN_NAMES,
  DESIGNS,
  type DesignName,
  hasMeaning,
  INDEXES,
  type Index,
  usedBy,
  WORKLOADS,
  type Workload,
} from '../experiment/designs.js';
import { heldKeys } from '../experiment/plan.js';
import { plainRun, type Run } from '../experiment/run.js';
import { Source } from '../experiment/source.js';
import { type Growth, growthExponent, growthOf } from '../growth-fit.js';
import { readChoice, readChoices } from '../input.js';
import { keyLimit } from '../schemes/scheme.js';
import { SCHEME_NAMES, SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { type Progress, reporting, type Task } from '../task.js';

/** How one design does under one workload. Every figure is counted. */
export interface MatrixCell {
  table: SchemeName;
  design: DesignName;
  /** Which bits of the hash chose the home slot. */
  index: Index;
  workload: Workload;
  /** The fitted growth exponent of the probes in `points`. */
  exponent: number;
  /** `linear` up to an exponent of 1.2, `quadratic` from 1.8, and `superlinear` between them. */
  verdict: Growth;
  /** The source's load: the worst one found. */
  load: number;
  /** At the largest size. */
  probesPerKey: number;
  /** The target's storage when the work is done, as a mean over all the loads tried. */
  bytesPerKey: number;
  /** Real tables with this design and this scheme, or an empty text. */
  usedBy: string;
  points: { keys: number; probes: number }[];
}

/** Progress, with the finished cells. */
export interface MatrixProgress extends Progress {
  cells: MatrixCell[];
}

/** The rows to count. `table` and `design` are each a name, a list of names, or `'all'`. */
export interface MatrixOptions {
  /** By default, `'robin-hood'`. */
  table?: string | readonly string[];
  /** By default, all. */
  design?: string | readonly string[];
  /** Which bits of the hash choose the home slot. By default, `'low'`. */
  index?: Index;
}

export type MatrixRow = Pick<MatrixCell, 'table' | 'design'> & { index?: Index };

/** The rows that were asked for. `matrix` leaves out those whose design does not apply to their scheme. */
export function readRows({
  table = DEFAULT_CONFIG.table,
  design = 'all',
  ...options
}: MatrixOptions = {}): MatrixRow[] {
  const index = readChoice('index', INDEXES, options.index ?? 'low');
  const designs = readChoices('design', DESIGN_NAMES, design);
  const rows = readChoices('table', SCHEME_NAMES, table).flatMap((table) =>
    designs.map((design) => ({ table, design, index })),
  );
  if (!rows.some(isCounted)) requireApplicable(rows[0].design, rows[0].table, index);
  return rows;
}

export const isCounted = ({ design, table, index }: MatrixRow): boolean => hasMeaning(design, table, index);

const SEARCH_SLOTS = 2 ** 14;
const SEARCH_LOADS = 16;
const DOUBLINGS = 4;
/** A design that grows early has no fast count, so its probes are really made. After this many, the next size would take too long. */
const MOST_REAL_PROBES = 1e8;
/** An entry in a list of the keys is one pointer. */
const ENTRY_BYTES = 8;

function bytesPerKey({ config, targetSlots }: Run): number {
  const entryBytes = DESIGNS[config.design].order === 'insertion' ? ENTRY_BYTES : 0;
  const keys = config.keys + heldKeys(config);
  return SCHEMES[config.table].bytes(targetSlots, keys) / keys + entryBytes;
}

/**
 * Counts 16 loads of the source, and keeps the one with the most probes a key. Then it doubles that size four
 * times, and fits log(probes) against log(keys). "Random" choices come from the SipHash key, so counts repeat.
 */
function* measureCell({ table, design, index }: MatrixRow, workload: Workload): Task<MatrixCell> {
  const config = readConfig({ table, design, index, workload, count: true });
  const source = new Source(config);
  // A source holds between half its limit and all of it. A remedy can pass by luck at any one load.
  const slots = SCHEMES[table].sizes.find((size) => size >= SEARCH_SLOTS) as number;
  const limit = keyLimit(slots, config.maxLoad);
  const tried: Run[] = [];
  for (let i = 1; i <= SEARCH_LOADS; i++) {
    tried.push(
      yield* plainRun({ ...config, keys: Math.floor((limit * (1 + i / SEARCH_LOADS)) / 2) }, source),
    );
  }
  const worst = greatest(tried, ({ probes, inserted }) => probes / inserted) as Run;

  const points = [{ keys: worst.inserted, probes: worst.probes }];
  let [last] = points;
  do {
    const keys = 2 * last.keys;
    last = { keys, probes: (yield* plainRun({ ...config, keys }, source)).probes };
    points.push(last);
  } while (points.length <= DOUBLINGS && !(DESIGNS[design].growsEarly && last.probes > MOST_REAL_PROBES));
  const exponent = growthExponent(points.map(({ keys, probes }) => [keys, probes]));
  return {
    design,
    workload,
    exponent,
    verdict: growthOf(exponent),
    load: worst.inserted / slots,
    probesPerKey: last.probes / last.keys,
    bytesPerKey: sum(tried, bytesPerKey) / tried.length,
    usedBy: usedBy(design, table, index),
    points,
    table,
    index: config.index ?? 'low',
  };
}

export function* matrix(
  rows = readRows(),
  workloads: readonly Workload[] = WORKLOADS,
): Task<MatrixCell[], MatrixProgress> {
  const counted = rows.filter(isCounted);
  let cells: MatrixCell[] = [];
  for (const row of counted) {
    for (const workload of workloads) {
      const progress = { fraction: cells.length / (counted.length * workloads.length), cells };
      cells = [...cells, yield* reporting(measureCell(row, workload), () => progress)];
    }
  }
  return cells;
}

// The sizes that each kind of search climbs.
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { WORKLOADS, type Workload } from '../workloads.js';
import type { Cause } from './verdict.js';

export interface Ladder {
  /** What its trials would show. */
  cause: Exclude<Cause, 'any-order'>;
  /** The sizes of each span. Each span is four times as large as the one before it. */
  spans: number[][];
  /** Where the load matters: more sizes for the first spans, since a table that grows fourfold may have no hump in them. */
  between?: number[][];
  /** Steps for each key. */
  turnovers: number;
  /** The work is timed this often, and the time with the worst hump counts. */
  tries: number;
}

/** Sizes across one doubling, in 256ths of a power of two. The first suits most tables that have a hump. */
const LOADS = [292, 266, 317, 346, 376, 410, 448];
/** Only two tables with the same seed have a hump. With more seeds than this, they meet too seldom to wait for. */
const [MOST_SEEDS, TRIES] = [64, 16];

const spansOf = (powers: number[], loads = LOADS.slice(0, 1)): number[][] =>
  powers.map((power) => loads.map((load) => load * 2 ** (power - 8)));

export function ladderFor(workload: Workload, fingerprint: Fingerprint | null): Ladder {
  const { deletes, refills } = WORKLOADS[workload];
  // Some tables go bad only once the old keys are gone.
  const usual = { cause: 'order', turnovers: refills ? 2 : 1, tries: 1 } as const;
  // The load hardly matters to finding the first key, nor to a table that no order can crowd.
  if (deletes) return { ...usual, spans: spansOf([10, 12, 14, 16, 18, 20]) };
  const powers = [12, 14, 16, 18, 20];
  if (fingerprint && isImmune(fingerprint.kind)) return { ...usual, spans: spansOf(powers) };
  const tries = (fingerprint?.seeds ?? Infinity) <= MOST_SEEDS ? TRIES : 1;
  // Many tries leave time for only two loads.
  const loads = tries > 1 ? LOADS.slice(0, 2) : LOADS;
  return { ...usual, tries, spans: spansOf(powers, loads), between: spansOf([13, 15], loads) };
}

/** Tombstones can take many turnovers to fill a table, which only small tables have time for. A full one is quickest. */
export const LONG_CHURN: Ladder = {
  cause: 'decay',
  spans: spansOf([8, 10, 12], [430, 346]),
  turnovers: 32,
  tries: 1,
};

/** Churn at the given sizes, each of which is just below one of the table's resizes. */
export const brinkLadder = (sizes: number[]): Ladder => ({
  ...LONG_CHURN,
  cause: 'rebuild',
  spans: sizes.map((keys) => [keys]),
  turnovers: 8,
});

/** The control of a table at the brink: one with a quarter fewer keys. */
export const keysWithRoom = (keys: number): number => Math.round((3 / 4) * keys);

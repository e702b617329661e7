// The sizes that each kind of search climbs, and what it looks for.
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { WORKLOADS, type Workload } from '../workloads.js';
import type { Cause } from './timing.js';

export interface Ladder {
  /** Each doubling has the same number of rungs, so a table that doubles shows the same loads again. */
  rungsPerDoubling: number;
  sizes: number[];
  /** Steps for each key. */
  turnovers: number;
  /** Trials of every size. Above 1, a size keeps its worst hump rather than its least. */
  tries: number;
  /** How many peaks the exponent is fitted to. */
  peaks: number;
  /** A search that ends below this has seen too little to clear a table. */
  enoughKeys: number;
  /** The search ends here, unless it is in doubt. */
  goalKeys: number;
  /** Whether the slowness would come as a hump, which shows in one lap and which a table may cap. */
  hasHumps: boolean;
  /** Where two give the same verdict, the first is reported. */
  causes: Cause[];
  /** The cause that may be `superlinear`. For the others, growth short of the square is the caches' doing. */
  graded?: Cause;
}

/** Just over a power of two, so that one rung finds a table that doubles at 55% load while it is over half full. */
const FEWEST_KEYS = 32 * 2 ** (1 / 16);

function rungs(rungsPerDoubling: number, doublings = 17): Pick<Ladder, 'rungsPerDoubling' | 'sizes'> {
  const sizes = Array.from({ length: doublings * rungsPerDoubling + 1 }, (_, rung) =>
    Math.round(FEWEST_KEYS * 2 ** (rung / rungsPerDoubling)),
  );
  return { rungsPerDoubling, sizes };
}

const INSERTS: Ladder = {
  ...rungs(8),
  turnovers: 1,
  tries: 1,
  peaks: 4,
  enoughKeys: 50_000,
  goalKeys: 1_000_000,
  hasHumps: true,
  causes: ['order', 'any-order'],
  graded: 'order',
};
/** No order can crowd such a table, so there is no hump to look for among the loads. */
const IMMUNE: Ladder = { ...INSERTS, ...rungs(1), goalKeys: 250_000, graded: undefined };
/** So many trials leave no time to climb past the goal. */
const FEW_SEEDS: Ladder = { ...INSERTS, ...rungs(4, 13), tries: 16, goalKeys: 250_000 };
/** The cost of finding the first key depends little on the load. Its constant part would flatten a fourth peak. */
const DELETES: Ladder = { ...INSERTS, ...rungs(2), peaks: 3, hasHumps: false };
/** Some tables go bad only once the old keys are gone. */
const REFILLS: Ladder = { ...DELETES, turnovers: 2, causes: ['decay', ...DELETES.causes] };
/** Tombstones can take many turnovers to fill a table, which only small tables have time for. */
export const LONG_CHURN: Ladder = {
  ...DELETES,
  turnovers: 32,
  enoughKeys: 1000,
  goalKeys: 4000,
  causes: ['decay'],
};

/** Long churn at the given sizes, each of which is just below one of the table's resizes. */
export const brinkLadder = (sizes: number[]): Ladder => ({
  ...LONG_CHURN,
  rungsPerDoubling: 1,
  sizes,
  causes: ['rebuild'],
});

/** The control of a table at the brink: one with a quarter fewer keys. */
export const keysWithRoom = (keys: number): number => Math.round((3 / 4) * keys);

export function ladderFor(workload: Workload, fingerprint: Fingerprint | null): Ladder {
  const { deletes, refills } = WORKLOADS[workload];
  if (deletes) return refills ? REFILLS : DELETES;
  if (fingerprint?.kind === 'few-seeds') return FEW_SEEDS;
  return fingerprint && isImmune(fingerprint.kind) ? IMMUNE : INSERTS;
}

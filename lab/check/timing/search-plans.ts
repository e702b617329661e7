// The sizes that each kind of search times. ../check.ts defines the terms.
import { maxIndex } from 'd3-array';
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import type { Request } from '../subjects/subject.js';
import { type CheckWorkload, WORKLOADS } from '../workloads.js';
import type { Session } from './session.js';
import { MAX_SPLITS, shorterSplits, type TrialSettings } from './trial.js';

export interface SearchPlan extends TrialSettings {
  /** The sizes to try at each scale. */
  sizesByScale: number[][];
  /**
   * If `sizesByScale[i]` shows no hump, the search tries `fallbackSizes[i]`, which are twice as large, since a table that
   * quadruples when it grows has its hump only in every other doubling. Only the first two scales have them.
   */
  fallbackSizes?: number[][];
}

/**
 * The sizes of a scale, in 256ths of its power of two. A table's capacity is usually the next power of two, so 292 means
 * a load of 292/512, or 57%. That comes first because most tables that have a hump show it there.
 */
const SIZES_IN_256THS = [292, 266, 317, 346, 376, 410, 448];
/**
 * A table that picks one of a few seeds at random has a hump only when the source and the target pick the same one.
 * Up to this number of seeds, each trial makes several attempts, to give some pair of tables a chance to match.
 */
const MAX_SEEDS_TO_RETRY = 64;
const ATTEMPTS_WITH_FEW_SEEDS = 16;
/** Tables differ by a key or two in when they count themselves as full. */
const KEYS_BELOW_RESIZE = 2;
const RUNS_TO_FIND_RESIZES = 4;

const sizesAt = (exponentsOfTwo: number[], sizes = SIZES_IN_256THS.slice(0, 1)): number[][] =>
  exponentsOfTwo.map((exponent) => sizes.map((size) => (size * 2 ** exponent) / 256));

/** The search for slowness that iteration order causes. */
export function planOrderSearch(workload: CheckWorkload, fingerprint: Fingerprint | null): SearchPlan {
  const { deletes, refills } = WORKLOADS[workload];
  // Evicting takes two rounds, since some tables get slow only after all the keys they started with are gone.
  const settings: TrialSettings = { cause: 'order', rounds: refills ? 2 : 1, attempts: 1 };
  // One size for each scale is enough for deletes, and for a table whose order says nothing about its hashes.
  if (deletes) return { ...settings, sizesByScale: sizesAt([10, 12, 14, 16, 18, 20]) };
  const exponents = [12, 14, 16, 18, 20];
  if (fingerprint && isImmune(fingerprint.kind)) return { ...settings, sizesByScale: sizesAt(exponents) };
  const attempts = (fingerprint?.seeds ?? Infinity) <= MAX_SEEDS_TO_RETRY ? ATTEMPTS_WITH_FEW_SEEDS : 1;
  // Many attempts leave time for only two sizes.
  const sizes = attempts > 1 ? SIZES_IN_256THS.slice(0, 2) : SIZES_IN_256THS;
  return {
    ...settings,
    attempts,
    sizesByScale: sizesAt(exponents, sizes),
    fallbackSizes: sizesAt([13, 15], sizes),
  };
}

/**
 * The search for a table that never clears its tombstones, the markers of deleted keys. They take many rounds to
 * pile up, so there is time only for small tables. They pile up soonest in a full table, so the
 * sizes give loads of 84% and 68%, just below two common load limits.
 */
export const DECAY_SEARCH: SearchPlan = {
  cause: 'decay',
  sizesByScale: sizesAt([8, 10, 12], [430, 346]),
  rounds: 32,
  attempts: 1,
};

/** The search for a table that rebuilds itself every few deletes when it is nearly full. */
export async function planRebuildSearch(session: Session): Promise<SearchPlan> {
  // Each insert is timed alone, so that a resize stands out.
  const keys = MAX_SPLITS;
  const request: Request = { workload: 'copy', arm: 'plain', keys, steps: keys, splits: keys };
  let inserts = await session.time(request);
  for (let run = 1; run < RUNS_TO_FIND_RESIZES; run++)
    inserts = shorterSplits(inserts, await session.time(request));
  // The slowest insert between 64 and 256 keys, between 256 and 1,024, and between 1,024 and 4,096.
  const resizes = [keys / 16, keys / 4, keys].map((to) => to / 4 + maxIndex(inserts.slice(to / 4, to)));
  return {
    cause: 'rebuild',
    sizesByScale: resizes.map((size) => [size - KEYS_BELOW_RESIZE]),
    rounds: 8,
    attempts: 1,
  };
}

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
   * `fallbackSizes[i]` are twice `sizesByScale[i]`, and are tried if those show no hump. They catch a table that grows fourfold at
   * each resize, whose humps may all lie in the scales that the search skips.
   */
  fallbackSizes?: number[][];
}

/**
 * The sizes to try in a scale, as multiples of the power of two at which it starts. A table of such a size usually has
 * the next power of two as its capacity. So 292/256 gives a load of 57%, at which a hump is likeliest to show.
 */
const LIKELIEST_MULTIPLE = 292 / 256;
const MULTIPLES = [LIKELIEST_MULTIPLE, 266 / 256, 317 / 256, 346 / 256, 376 / 256, 410 / 256, 448 / 256];
/**
 * A table that picks one of a few seeds at random has a hump only when the source and the target pick the same one.
 * Up to this number of seeds, each trial makes several attempts, to give some pair of tables a chance to match.
 */
const MAX_SEEDS_TO_RETRY = 64;
const ATTEMPTS_WITH_FEW_SEEDS = 16;
/** A `rebuild` trial stays this far below a resize, since tables differ by a key or two in when they count as full. */
const KEYS_BELOW_RESIZE = 2;
const RUNS_TO_FIND_RESIZES = 4;

/** For each exponent e, the sizes of the scale that starts at 2^e. */
const sizesAt = (exponents: number[], multiples: number[]): number[][] =>
  exponents.map((exponent) => multiples.map((multiple) => multiple * 2 ** exponent));

/** The search for slowness that iteration order causes. */
export function planOrderSearch(workload: CheckWorkload, fingerprint: Fingerprint | null): SearchPlan {
  const { deletes, refills } = WORKLOADS[workload];
  // Evicting takes two rounds, since some tables get slow only after all the keys they started with are gone.
  const settings: TrialSettings = { cause: 'order', rounds: refills ? 2 : 1, attempts: 1 };
  const exponents = [12, 14, 16, 18, 20];
  // Slow deletes do not depend on the load, so one size in each scale is enough. Even small tables show them, so the
  // search starts at a smaller scale.
  if (deletes) return { ...settings, sizesByScale: sizesAt([10, ...exponents], [LIKELIEST_MULTIPLE]) };
  // One size is also enough if the fingerprint shows that the orders of two tables are unrelated.
  if (fingerprint && isImmune(fingerprint.kind))
    return { ...settings, sizesByScale: sizesAt(exponents, [LIKELIEST_MULTIPLE]) };
  const hasFewSeeds = (fingerprint?.seeds ?? Infinity) <= MAX_SEEDS_TO_RETRY;
  // The attempts for a table with few seeds leave time for only two sizes in each scale.
  const multiples = hasFewSeeds ? MULTIPLES.slice(0, 2) : MULTIPLES;
  return {
    ...settings,
    attempts: hasFewSeeds ? ATTEMPTS_WITH_FEW_SEEDS : 1,
    sizesByScale: sizesAt(exponents, multiples),
    // Only the two smallest scales have a fallback. If it finds a hump, the search goes on from that size in steps of four.
    fallbackSizes: sizesAt([13, 15], multiples),
  };
}

/**
 * The search for a table that never clears its tombstones, the markers of deleted keys. They take many rounds to pile up,
 * so there is time only for small tables. They pile up soonest in a full table, so the sizes give loads of 84% and 68%,
 * just below the common load limits of 87.5% and 70%.
 */
export const DECAY_SEARCH: SearchPlan = {
  cause: 'decay',
  sizesByScale: sizesAt([8, 10, 12], [430 / 256, 346 / 256]),
  rounds: 32,
  attempts: 1,
};

/** The search for a table that rebuilds itself every few deletes when it is nearly full. */
export async function planRebuildSearch(session: Session): Promise<SearchPlan> {
  // To find the sizes at which the table resizes, fill one and time each insert by itself.
  const keys = MAX_SPLITS;
  const request: Request = { workload: 'copy', arm: 'plain', keys, steps: keys, splits: keys };
  let insertMs = await session.time(request);
  for (let run = 1; run < RUNS_TO_FIND_RESIZES; run++)
    insertMs = shorterSplits(insertMs, await session.time(request));
  const slowestInsert = (from: number, to: number): number => from + maxIndex(insertMs.slice(from, to));
  const resizes = [slowestInsert(64, 256), slowestInsert(256, 1024), slowestInsert(1024, keys)];
  return {
    cause: 'rebuild',
    sizesByScale: resizes.map((size) => [size - KEYS_BELOW_RESIZE]),
    rounds: 8,
    attempts: 1,
  };
}

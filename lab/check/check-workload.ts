// Runs the searches of one workload, and turns their result or their failure into a finding. check.ts defines the terms.
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { defectFinding, type Finding, searchFinding } from './finding.js';
import { explainCrash, explainHang } from './report/reasons.js';
import { type Arm, RequestFailure, UnfitSubject, unlessFailure } from './subjects/subject.js';
import { Search } from './timing/search.js';
import { DECAY_SEARCH, planOrderSearch, planRebuildSearch, type SearchPlan } from './timing/search-plans.js';
import type { Session } from './timing/session.js';
import { isSlow, STEEP_EXPONENT } from './timing/verdict.js';
import { type CheckWorkload, WORKLOADS } from './workloads.js';

/** The share of a workload's time that each search for tombstones may take. */
const TOMBSTONE_SEARCH_SHARE = 1 / 4;
/** The share that the main search may take, if the user's own sizes are still to be timed after it. */
const SHARE_BEFORE_REQUESTED_SIZES = 1 / 2;
/** A crash that depends on the tables' seeds may need several runs to come again. */
const RUNS_TO_REPEAT_CRASH = 4;

/** Whether a crash comes again in iteration order, and neither in random order nor from iterating alone. */
async function crashesOnlyInIterationOrder(search: Search): Promise<boolean> {
  const work = search.workAt(search.keys);
  const crashes = async (arm: Arm, steps: number): Promise<boolean> =>
    !(await unlessFailure(search.session.time({ ...work, arm, steps, splits: 1 }, Infinity), 'crash'));
  if ((await crashes('plain', work.steps)) || (await crashes('iterated', 1))) return false;
  for (let run = 0; run < RUNS_TO_REPEAT_CRASH * search.plan.attempts; run++)
    if (await crashes('iterated', work.steps)) return true;
  return false;
}

/** The finding for a failure that shows a broken table. Any other error is thrown again. */
async function diagnose(error: unknown, search: Search): Promise<Finding> {
  if (!(error instanceof RequestFailure)) throw error;
  const { deletes, refills } = WORKLOADS[search.workload];
  const request = search.session.lastRequest;
  if (error.kind === 'wrong-keys') return defectFinding(search, 'wrong-keys', error.message, null);
  if (error.kind === 'timeout' && request) {
    const cause = refills && request.arm === 'plain' ? 'decay' : null;
    return defectFinding(search, 'hang', explainHang(request, error), cause);
  }
  const isOrderToBlame =
    error.kind === 'crash' &&
    !deletes &&
    (await unlessFailure(crashesOnlyInIterationOrder(search), 'out-of-budget', 'wrong-keys'));
  if (!isOrderToBlame) throw error;
  return defectFinding(search, 'crash', explainCrash(search.keys, error), 'order');
}

/** The searches for trouble with tombstones, which only a workload that both deletes and adds keys can meet. */
async function planTombstoneSearches(session: Session): Promise<SearchPlan[]> {
  try {
    return [DECAY_SEARCH, await planRebuildSearch(session)];
  } catch (error) {
    // The other searches will meet the same failure, and can say more about it.
    if (error instanceof RequestFailure || error instanceof UnfitSubject) return [DECAY_SEARCH];
    throw error;
  }
}

/** The workload may take `share` of the time that is left. Returns its finding, and the search that led to it. */
export async function checkWorkload(
  session: Session,
  workload: CheckWorkload,
  fingerprint: Fingerprint | null,
  share: number,
  requestedSizes: readonly number[] = [],
): Promise<{ finding: Finding; search: Search }> {
  const main = new Search(session, workload, planOrderSearch(workload, fingerprint));
  let search = main;
  try {
    session.startPhase(share * TOMBSTONE_SEARCH_SHARE);
    for (const plan of WORKLOADS[workload].refills ? await planTombstoneSearches(session) : []) {
      search = new Search(session, workload, plan);
      session.startPhase(share * TOMBSTONE_SEARCH_SHARE);
      await search.run();
      // Deleting and adding is slower in any nearly full table, so a slowdown that is known to grow little is normal.
      const { verdict, exponent } = search.judgement;
      const growsLittle = exponent <= STEEP_EXPONENT;
      if (isSlow(verdict) && !growsLittle) return { finding: searchFinding(search, fingerprint), search };
    }
    search = main;
    session.startPhase(requestedSizes.length > 0 ? share * SHARE_BEFORE_REQUESTED_SIZES : share);
    await search.run();
    session.startPhase(share);
    await search.runRequested(requestedSizes);
    return { finding: searchFinding(search, fingerprint), search };
  } catch (error) {
    return { finding: await diagnose(error, search), search };
  }
}

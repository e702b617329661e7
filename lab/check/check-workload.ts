// Runs the searches of one workload, and makes a finding of however they end.
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { conclude, defectFinding, type Finding } from './finding.js';
import { explainCrash, explainHang } from './report/reasons.js';
import { type Arm, Crash, Defect, Fault, UnfitSubject, type Work } from './subjects/subject.js';
import { findBrinks } from './timing/brinks.js';
import { Search } from './timing/search.js';
import { brinkLadder, type Ladder, LONG_CHURN, ladderFor } from './timing/search-plans.js';
import { OutOfTime, type Session, unless } from './timing/session.js';
import { Hang } from './timing/trial.js';
import { grows, ROOT } from './timing/verdict.js';
import { WORKLOADS, type Workload } from './workloads.js';

/** Of its workload's share, for each search that comes before the main one. */
const CHURN_SHARE = 1 / 4;

/** Whether a crash comes again with the keys in iteration order, and neither from iterating nor from the keys. */
async function isOrderToBlame(session: Session, work: Work, tries: number): Promise<boolean> {
  const crashes = async (arm: Arm, steps: number): Promise<boolean> =>
    !(await unless(session.time({ ...work, arm, steps, splits: 1 }, Infinity), Crash));
  if ((await crashes('plain', work.steps)) || (await crashes('iterated', 1))) return false;
  for (let trial = 0; trial < 4 * tries; trial++) if (await crashes('iterated', work.steps)) return true;
  return false;
}

/** The workload may take `share` of the time that is left. */
export async function checkWorkload(
  session: Session,
  workload: Workload,
  fingerprint: Fingerprint | null,
  share: number,
): Promise<Finding> {
  const { deletes, refills } = WORKLOADS[workload];
  const scene = { subject: session.subject, fingerprint };
  const main = new Search(session, workload, ladderFor(workload, fingerprint));
  const churns: Ladder[] = [];
  if (refills) {
    session.allow(share * CHURN_SHARE);
    // The other searches meet any fault too, and can say more about it.
    const brinks = await unless(findBrinks(session), OutOfTime, Defect, Fault, UnfitSubject);
    churns.push(LONG_CHURN, brinkLadder(brinks ?? []));
  }
  for (const search of [...churns.map((ladder) => new Search(session, workload, ladder)), main]) {
    session.allow(search === main ? share : share * CHURN_SHARE);
    try {
      await search.run();
    } catch (error) {
      const work = search.workAt(search.keys);
      if (error instanceof Defect) return defectFinding(scene, search, error.message, 'keys');
      if (error instanceof Hang) {
        const isChurn = refills && error.request.arm === 'plain';
        return defectFinding(scene, search, explainHang(error), isChurn ? 'decay' : null);
      }
      const mayBeOrder = error instanceof Crash && !deletes;
      if (
        mayBeOrder &&
        (await unless(isOrderToBlame(session, work, search.ladder.tries), OutOfTime, Defect))
      ) {
        return defectFinding(scene, search, explainCrash(work, error), 'order');
      }
      throw error;
    }
    // Churn is slower in any crowded table, so a slowdown that is known not to grow tells of no fault.
    const { verdict, exponent } = search.judgement;
    if (grows(verdict) && !(exponent <= ROOT)) return conclude(scene, search);
  }
  return conclude(scene, main);
}

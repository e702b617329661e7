// Runs the trials that a workload's searches ask for, as far as its share of the budget goes.
import type { Fingerprint } from '../../fingerprint/fingerprint.js';
import { conclude, crashFinding, defectFinding, type Finding } from '../finding.js';
import { type Arm, Crash, Defect, type Request, type Work } from '../subjects/subject.js';
import { WORKLOADS, type Workload } from '../workloads.js';
import { brinkLadder, keysWithRoom, LONG_CHURN, ladderFor } from './ladders.js';
import { Search } from './search.js';
import { OutOfTime, type Session, type Step } from './session.js';
import { leastOf, MOST_SPLITS, splitsFor, type Trial } from './timing.js';

/** Of all the time that is left, a search may take this much while it is not ready to clear its table. */
const SHARE_IN_DOUBT = 1 / 2;
/** To overrun the whole budget would lose a finding, so a trial must fit into it this many times. */
const SAFETY = 1.5;
/** Of its workload's share. */
const CHURN_SHARE = 1 / 4;
/** Tables differ by a key or two in when they count themselves full. */
const BRINK_MARGIN = 2;
const BRINK_DOUBLINGS = 7;
const BRINK_TRIALS = 4;

const workOf = (workload: Workload, { ladder }: Search, keys: number): Work => ({
  workload,
  keys,
  steps: keys * ladder.turnovers,
});

/** What to ask for each arm of a trial. Decay needs only the control, which then stands for both. */
function requestsFor(work: Work, { ladder }: Search): [Arm, Request][] {
  const plain: Request = { ...work, arm: 'plain', splits: splitsFor(work.steps) };
  if (ladder === LONG_CHURN) return [['plain', plain]];
  const isBrink = ladder.causes.includes('rebuild');
  return [
    ['iterated', isBrink ? plain : { ...plain, arm: 'iterated' }],
    ['plain', isBrink ? { ...plain, keys: keysWithRoom(work.keys) } : plain],
  ];
}

/** Feeds a search with trials until it is over or has used its `share` of the session. */
async function* runSearch(whole: Session, workload: Workload, search: Search, share: number): Step<void> {
  const [usual, inDoubt] = [whole.part(share), whole.part(Math.max(share, SHARE_IN_DOUBT))];
  // A program cannot be interrupted, so no trial starts that would overrun if the table were quadratic.
  const spent = new Map<number, number>();
  const foreseenMs = (keys: number): number => {
    const lastDoubling = [...spent].filter(([size]) => size < keys && size >= keys / 2 - 1);
    return spent.get(keys) ?? Math.max(0, ...lastDoubling.map(([size, ms]) => ms * (keys / size) ** 2));
  };

  try {
    for (let trials = 0; search.next !== undefined; trials++) {
      const keys = search.next;
      const session = (search.trend?.verdict ?? 'linear') === 'linear' ? usual : inDoubt;
      if (foreseenMs(keys) >= Math.min(session.msLeft, whole.msLeft / SAFETY)) return;
      const began = whole.now();
      const requests = requestsFor(workOf(workload, search, keys), search);
      const times: Partial<Trial> = {};
      // Whatever is timed first pays for warming up, so the arms take turns.
      for (const [arm, request] of trials % 2 ? requests.reverse() : requests) {
        times[arm] = yield* session.wait(whole.subject.time(request), keys);
      }
      spent.set(keys, Math.min(whole.now() - began, spent.get(keys) ?? Infinity));
      const { plain = [], iterated = plain } = times;
      search.record(keys, { iterated, plain });
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
}

/** The sizes just below a small table's resizes. When each insert is timed alone, those are the slowest. */
async function* findBrinks(session: Session): Step<number[]> {
  const { subject } = session;
  const keys = MOST_SPLITS;
  if (await subject.obstacleTo('copy')) return [];
  let inserts: number[] = [];
  try {
    for (let trial = 0; trial < BRINK_TRIALS; trial++) {
      const request: Request = { workload: 'copy', arm: 'plain', keys, steps: keys, splits: keys };
      const times = yield* session.wait(subject.time(request), keys);
      inserts = trial === 0 ? times : leastOf(times, inserts);
    }
  } catch (error) {
    // The main search meets a defect too, and at the smallest size that shows it.
    if (error instanceof OutOfTime || error instanceof Defect) return [];
    throw error;
  }
  return Array.from({ length: BRINK_DOUBLINGS }, (_, doubling) => {
    const from = keys / 2 ** (BRINK_DOUBLINGS - doubling);
    return inserts.indexOf(Math.max(...inserts.slice(from, 2 * from)), from) - BRINK_MARGIN;
  });
}

/** Whether a crash comes again with the keys in iteration order, and neither from iterating nor from the keys. */
async function* isOrderToBlame(session: Session, work: Work, tries: number): Step<boolean> {
  async function* crashes(arm: Arm, steps: number): Step<boolean> {
    try {
      yield* session.wait(session.subject.time({ ...work, arm, steps, splits: 1 }), work.keys);
      return false;
    } catch (error) {
      return error instanceof Crash || Promise.reject(error);
    }
  }
  try {
    if ((yield* crashes('plain', work.steps)) || (yield* crashes('iterated', 1))) return false;
    for (let trial = 0; trial < 4 * tries; trial++) if (yield* crashes('iterated', work.steps)) return true;
  } catch (error) {
    if (!(error instanceof OutOfTime || error instanceof Defect)) throw error;
  }
  return false;
}

export async function* checkWorkload(
  session: Session,
  workload: Workload,
  fingerprint: Fingerprint | null,
  share: number,
): Step<Finding> {
  const { deletes, refills } = WORKLOADS[workload];
  const scene = { subject: session.subject, workload, fingerprint };
  const main = new Search(ladderFor(workload, fingerprint));
  const churns: Search[] = [];
  let search = main;
  try {
    if (refills) {
      search = new Search(LONG_CHURN);
      churns.push(search);
      yield* runSearch(session, workload, search, share * CHURN_SHARE);
      if (search.verdict === 'quadratic') return conclude(scene, main, churns);
      search = new Search(brinkLadder(yield* findBrinks(session.part(share * CHURN_SHARE))));
      yield* runSearch(session, workload, search, share * CHURN_SHARE);
      if (search.trend && search.trend.verdict !== 'linear') churns.push(search);
      if (search.verdict === 'quadratic') return conclude(scene, main, churns);
    }
    search = main;
    yield* runSearch(session, workload, main, share);
    return conclude(scene, main, churns);
  } catch (error) {
    const work = workOf(workload, search, search.next ?? 0);
    if (error instanceof Defect) return defectFinding(scene, work, search, error);
    const mayBeOrder = error instanceof Crash && !deletes && main.ladder.graded;
    if (mayBeOrder && (yield* isOrderToBlame(session, work, main.ladder.tries))) {
      return crashFinding(scene, work, search, error);
    }
    throw error;
  }
}

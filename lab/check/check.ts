// Runs the searches of a check on a subject, and shares the budget among them.
import { type Controls, type Progress, perform, type WaitingTask } from '../task.js';
import { type CheckResult, conclude, defectFinding, type Finding } from './finding.js';
import { LONG_CHURN, ladderFor, Search } from './search.js';
import { Defect, type Subject, UnfitSubject, type Work } from './subject.js';
import { splitsFor, type Trial } from './timing.js';
import { CHECK_WORKLOADS, WORKLOADS, type Workload } from './workloads.js';

/** Progress, with the finished findings. */
export interface CheckProgress extends Progress, CheckResult {
  /** The workload and the size under way. */
  workload: Workload;
  keys: number;
}

/** In milliseconds. */
interface Clock {
  now(): number;
  end: number;
}

/** Of all the time that is left, a search may take this much while it is not ready to clear its table. */
const SHARE_IN_DOUBT = 1 / 2;
/** To overrun the whole budget would lose a finding, so a trial must fit into it this many times. */
const SAFETY = 1.5;
/** Of its workload's share. */
const LONG_CHURN_SHARE = 1 / 4;

async function possibleWorkloads(subject: Subject, chosen?: readonly Workload[]): Promise<Workload[]> {
  const possible: Workload[] = [];
  for (const workload of chosen ?? CHECK_WORKLOADS) {
    const obstacle = await subject.obstacleTo(workload);
    if (obstacle === undefined) possible.push(workload);
    else if (chosen) throw new UnfitSubject(obstacle);
  }
  if (possible.length === 0) throw new UnfitSubject('It skips every workload');
  return possible;
}

function workOf(workload: Workload, { ladder }: Search, keys: number): Work {
  return { workload, keys, steps: keys * ladder.turnovers };
}

/** Feeds a search with trials until it is over or has used its `share` of the time left. Yields each size. */
async function* runSearch(
  subject: Subject,
  workload: Workload,
  search: Search,
  { now, end }: Clock,
  share: number,
): WaitingTask<void, number> {
  const start = now();
  const msLeft = (): number => {
    const isInDoubt = search.trend?.verdict === 'inconclusive' || search.trend?.verdict === 'quadratic';
    return start + (end - start) * Math.max(share, isInDoubt ? SHARE_IN_DOUBT : 0) - now();
  };
  // A program cannot be interrupted, so no trial starts that would overrun if the table were quadratic.
  const spent = new Map<number, number>();
  const foreseenMs = (keys: number): number => {
    const lastDoubling = [...spent].filter(([size]) => size < keys && size >= keys / 2 - 1);
    return spent.get(keys) ?? Math.max(0, ...lastDoubling.map(([size, ms]) => ms * (keys / size) ** 2));
  };
  const fits = (ms: number): boolean => ms < msLeft() && SAFETY * ms < end - now();
  const arms = [...search.ladder.arms];

  while (search.next !== undefined && fits(foreseenMs(search.next))) {
    const work = workOf(workload, search, search.next);
    yield work.keys;
    const began = now();
    const times: Partial<Trial> = {};
    for (const arm of arms) {
      const task = subject.time({ ...work, arm, splits: splitsFor(work.steps) });
      let step = await task.next();
      for (; !step.done; step = await task.next()) {
        if (msLeft() <= 0) return;
        yield work.keys;
      }
      times[arm] = step.value;
    }
    // Whatever is timed first pays for warming up, so the arms take turns.
    arms.reverse();
    spent.set(work.keys, now() - began);
    const { plain = [], iterated = plain } = times;
    search.record(work.keys, { iterated, plain });
  }
}

async function* checkWorkload(
  subject: Subject,
  workload: Workload,
  clock: Clock,
  share: number,
): WaitingTask<Finding, number> {
  const main = new Search(ladderFor(workload));
  const churn = WORKLOADS[workload].refills ? new Search(LONG_CHURN) : undefined;
  let search = churn ?? main;
  try {
    if (churn) yield* runSearch(subject, workload, churn, clock, share * LONG_CHURN_SHARE);
    if (churn?.verdict !== 'quadratic') {
      search = main;
      yield* runSearch(subject, workload, main, clock, share);
    }
  } catch (error) {
    if (!(error instanceof Defect)) throw error;
    return defectFinding(subject, workOf(workload, search, search.next ?? 0), search, error);
  }
  return conclude(subject, workload, main, churn);
}

/** `budget` is in seconds. */
export interface Plan {
  workloads?: readonly Workload[];
  budget: number;
}

async function* checkAll(
  subject: Subject,
  { workloads: chosen, budget }: Plan,
  now: () => number,
  onFinding: (progress: CheckProgress) => void,
): WaitingTask<CheckResult, CheckProgress> {
  const clock = { now, end: now() + 1000 * budget };
  const workloads = await possibleWorkloads(subject, chosen);
  let findings: Finding[] = [];
  const result = (): CheckResult => ({ fingerprint: null, notes: [], findings });
  for (const workload of workloads) {
    const [start, share] = [now(), 1 / (workloads.length - findings.length)];
    const task = checkWorkload(subject, workload, clock, share);
    let step = await task.next();
    for (; !step.done; step = await task.next()) {
      const used = Math.min((now() - start) / (share * (clock.end - start)), 1);
      yield {
        fraction: (findings.length + used) / workloads.length,
        workload,
        keys: step.value,
        ...result(),
      };
    }
    findings = [...findings, step.value];
    onFinding({ fraction: findings.length / workloads.length, workload, keys: step.value.keys, ...result() });
  }
  return result();
}

/** Each finding is reported at once, since the table may hang before the next regular report. */
export function check(
  subject: Subject,
  plan: Plan,
  controls: Controls<CheckProgress> = {},
  now = (): number => performance.now(),
): Promise<CheckResult> {
  return perform(
    checkAll(subject, plan, now, (progress) => controls.onProgress?.(progress)),
    controls,
  );
}

// A whole check: the fingerprint, then each workload, then the bulk operations where a loop was slow.
import { type Controls, type Progress, perform, type WaitingTask } from '../task.js';
import { type CheckResult, withBulk } from './finding.js';
import { readFingerprint } from './read-fingerprint.js';
import { Crash, type Subject, UnfitSubject } from './subjects/subject.js';
import { timeBulk } from './timing/bulk.js';
import { ladderFor } from './timing/ladders.js';
import { Session, type Step } from './timing/session.js';
import { checkWorkload } from './timing/trials.js';
import { CHECK_WORKLOADS, WORKLOADS, type Workload } from './workloads.js';

/** Progress, with all that has been found so far. */
export interface CheckProgress extends Progress, CheckResult {
  /** The workload and the size under way. */
  workload: Workload;
  keys: number;
}

/** `budget` is in seconds. */
export interface Plan {
  workloads?: readonly Workload[];
  budget: number;
}

/** Of the budget: the most that the fingerprint may take, and the least that is left for bulk operations. */
const FINGERPRINT_SHARE = 1 / 3;
const BULK_SHARE = 1 / 10;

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

async function* checkAll(
  session: Session,
  chosen: Plan['workloads'],
  onResult: (progress: CheckProgress) => void,
): WaitingTask<CheckResult, CheckProgress> {
  const workloads = await possibleWorkloads(session.subject, chosen);
  const budgetMs = session.msLeft;
  let result: CheckResult = { fingerprint: null, notes: [], findings: [] };
  let [workload, keys] = [workloads[0], 0];
  const progress = (): CheckProgress => {
    const fraction = Math.max(1 - session.msLeft / budgetMs, result.findings.length / workloads.length);
    return { ...result, fraction: Math.min(fraction, 1), workload, keys };
  };
  // Each result is reported at once, since the table may hang before the next regular report.
  const report = (news: Partial<CheckResult>): void => {
    result = { ...result, ...news };
    onResult(progress());
  };
  const note = (text: string): void => report({ notes: [...result.notes, text] });
  async function* follow<Result>(task: Step<Result>): WaitingTask<Result, CheckProgress> {
    for (let step = await task.next(); ; step = await task.next()) {
      if (step.done) return step.value;
      keys = step.value;
      yield progress();
    }
  }

  const taken = yield* follow(readFingerprint(session.part(FINGERPRINT_SHARE)));
  if (typeof taken === 'string') note(`There is no fingerprint, so timing alone decides. ${taken}`);
  else report({ fingerprint: taken });

  const searches = session.part(1 - BULK_SHARE);
  for (workload of workloads) {
    const share = 1 / (workloads.length - result.findings.length);
    const finding = yield* follow(checkWorkload(searches, workload, result.fingerprint, share));
    report({ findings: [...result.findings, finding] });
  }

  const slowLoops = result.findings.filter(
    ({ cause, workload }) => cause === 'order' && !WORKLOADS[workload].deletes,
  );
  for (const [done, finding] of slowLoops.entries()) {
    workload = finding.workload;
    const { tries } = ladderFor(workload, result.fingerprint);
    const { points, fault } = yield* follow(
      timeBulk(session.part(1 / (slowLoops.length - done)), finding, tries),
    );
    if (fault) note(`The table’s own bulk ${workload} was not timed. ${fault}`);
    report({ findings: result.findings.map((old) => (old === finding ? withBulk(old, points) : old)) });
  }
  return result;
}

/** What a table throws rejects the promise, unless that is a finding. */
export async function check(
  subject: Subject,
  { workloads, budget }: Plan,
  controls: Controls<CheckProgress> = {},
  now = (): number => performance.now(),
): Promise<CheckResult> {
  const session = new Session(subject, now, now() + 1000 * budget);
  try {
    return await perform(
      checkAll(session, workloads, (progress) => controls.onProgress?.(progress)),
      controls,
    );
  } catch (error) {
    throw error instanceof Crash && 'cause' in error ? error.cause : error;
  }
}

// A whole check: the fingerprint, then each workload, then the bulk operations where a loop was slow.
import { formatList } from '../report/format.js';
import type { Controls, Progress } from '../task.js';
import { checkWorkload } from './check-workload.js';
import { type CheckResult, withBulk } from './finding.js';
import type { CheckPlan } from './options.js';
import { type Reading, readFingerprint } from './read-fingerprint.js';
import { Defect, Fault, Overrun, type Subject, UnfitSubject } from './subjects/subject.js';
import { ladderFor } from './timing/search-plans.js';
import { LEAST_LIMIT_MS, Session, unless } from './timing/session.js';
import { timeBulk } from './timing/sweep.js';
import { CHECK_WORKLOADS, TRANSFERS, type Workload } from './workloads.js';

/** Progress, with all that has been found so far. */
export interface CheckProgress extends Progress, CheckResult {
  /** The workload and the size under way. */
  workload: Workload;
  keys: number;
}

export type Plan = Pick<CheckPlan, 'workloads' | 'budget'>;

/** Of the time that is left, the fingerprint may take a quarter, and each workload but the last most of it. */
const [FINGERPRINT_SHARE, WORKLOAD_SHARE] = [1 / 4, 0.6];

const clock = (): number => performance.now();

/** A list of workloads must all be possible. Of the others, those that are not are left out. */
async function possibleWorkloads(
  { subject, msLeft }: Session,
  chosen: Plan['workloads'],
): Promise<Workload[]> {
  const wanted = chosen === 'all' ? CHECK_WORKLOADS : (chosen ?? TRANSFERS);
  const possible: Workload[] = [];
  for (const workload of wanted) {
    // Once the subject has started, a workload that hangs is one to look into.
    const obstacle = await (workload === wanted[0]
      ? subject.obstacleTo(workload, msLeft)
      : unless(subject.obstacleTo(workload, LEAST_LIMIT_MS), Overrun));
    if (obstacle === undefined) possible.push(workload);
    else if (chosen === wanted) throw new UnfitSubject(obstacle);
  }
  if (possible.length === 0) throw new UnfitSubject(`It skips ${formatList(wanted)}`);
  return possible;
}

/** A `Crash` rejects the promise, unless it is a finding. */
export async function check(
  subject: Subject,
  { workloads: chosen, budget }: Plan,
  { signal, onProgress }: Controls<CheckProgress> = {},
  now = clock,
): Promise<CheckResult> {
  const began = now();
  let result: CheckResult = { fingerprint: null, notes: [], findings: [] };
  let [workload, workloads, keys]: [Workload, Workload[], number] = ['copy', [], 0];
  const report = (news: Partial<CheckResult> = {}): void => {
    result = { ...result, ...news };
    const fraction = Math.max((now() - began) / (1000 * budget), result.findings.length / workloads.length);
    onProgress?.({ ...result, fraction: Math.min(fraction, 1), workload, keys });
  };
  const onStep = (size: number): void => {
    keys = size;
    report();
  };
  const session = new Session(subject, 1000 * budget, { now, signal, onStep });
  workloads = await possibleWorkloads(session, chosen);
  workload = workloads[0];

  session.allow(FINGERPRINT_SHARE);
  const { fingerprint, note } = await readFingerprint(session);
  report({ fingerprint, notes: note ? [note] : [] });

  for (workload of workloads) {
    const share = workload === workloads.at(-1) ? 1 : WORKLOAD_SHARE;
    report({ findings: [...result.findings, await checkWorkload(session, workload, fingerprint, share)] });
  }

  for (const finding of result.findings.filter(({ cause }) => cause === 'order')) {
    workload = finding.workload;
    if (!TRANSFERS.includes(workload)) continue;
    session.allow(WORKLOAD_SHARE);
    try {
      const sizes = finding.peaks.map((peak) => peak.keys);
      const points = await timeBulk(session, workload, sizes, ladderFor(workload, fingerprint).tries);
      report({ findings: result.findings.map((old) => (old === finding ? withBulk(old, points) : old)) });
    } catch (error) {
      if (!(error instanceof Fault || error instanceof Defect)) throw error;
      report({
        notes: [...result.notes, `The table’s own bulk ${workload} was not timed. ${error.message}`],
      });
    }
  }
  return result;
}

/** Reads only the orders. */
export const checkOrders = (subject: Subject, budget: number, signal?: AbortSignal): Promise<Reading> =>
  readFingerprint(new Session(subject, 1000 * budget, { now: clock, signal, onStep() {} }));

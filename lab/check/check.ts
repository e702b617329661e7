// Checks whether a hash table is slow to fill in the order in which another such table iterates.
//
// Terms:
//
// - Subject: the table under test, as a JavaScript module or as a program that answers requests (subjects/).
// - Workload: a loop to time, such as copying a source table into a target in iteration order (workloads.ts).
// - Step: one turn of that loop. A round is one step for each key of the table, and most workloads are one round long.
// - Control: a loop that makes the same writes in random order. The slowdown is the workload's time divided by the
//   control's. A request says which of the two it wants in its `arm`: `iterated` or `plain`.
// - Trial: a workload and its control, timed at one size.
// - Split: a part of a loop that is timed by itself, as in a race. A loop has up to 4,096 splits of equal length.
// - Window: a group of neighbouring splits. Its time is their median.
// - Hump: a stretch of windows that are much slower than the control's. Its peak is the slowest window.
// - Scale: the sizes from one power of two up to the next, such as 4,096 to 8,191 keys. Only some of them have a hump,
//   since that depends on the load, which is how full the source is.
// - Defect: the table is broken rather than slow. It holds the wrong keys, hangs or crashes.
// - Finding: the result for one workload, with its verdict and the timings behind it (finding.ts).
//
// Plan:
//
// 1. Take the fingerprint, which is how the iteration orders of two tables relate (../fingerprint).
// 2. Search (timing/search.ts). For each workload, run a few trials in the scale of 4,096 keys, and keep the worst. Do the
//    same at four times that size, and so on up to a million keys. Then time any sizes that the user asked for.
// 3. Judge from the slowdowns, and from how the hump grows from scale to scale (timing/verdict.ts).
// 4. Sweep, if a copy or a merge is slow (timing/sweep.ts). Time 16 sizes in one scale to see which of them hurt, and
//    time the table's own bulk operation, such as Rust's `extend`, at those sizes.
//
// The workload `evict` has two more searches, for tables that handle deleted keys badly (timing/search-plans.ts).
// All requests go through a `Session`, which keeps the check within its time budget.
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { takeFingerprint } from '../fingerprint/take.js';
import { formatCount, formatList } from '../report/format.js';
import type { Controls, Progress } from '../task.js';
import { checkWorkload } from './check-workload.js';
import { type CheckResult, type Finding, withBulk } from './finding.js';
import { harmfulSizes } from './harmful-sizes.js';
import type { CheckPlan } from './options.js';
import { remediesFor } from './report/remedies.js';
import { KeySupply } from './subjects/keys.js';
import { RequestFailure, type Subject, UnfitSubject, unlessFailure } from './subjects/subject.js';
import type { Search } from './timing/search.js';
import { MIN_TIMEOUT_MS, Session } from './timing/session.js';
import { timeBulk, timeSweep } from './timing/sweep.js';
import { CHECK_WORKLOADS, type CheckWorkload, COPY_AND_MERGE } from './workloads.js';

/** Progress, with all that has been found so far. */
export interface CheckProgress extends Progress, CheckResult {
  /** The workload and the size under way. */
  workload: CheckWorkload;
  keys: number;
}

interface FingerprintResult {
  fingerprint: Fingerprint | null;
  /** Why there is no fingerprint, or why only small tables were compared. */
  note?: string;
  /** What went wrong, if the subject is to blame. */
  error?: Error;
}

// Each phase of the check may take a share of the time that is left. The last workload leaves a little for the sweeps.
const FINGERPRINT_SHARE = 1 / 4;
const WORKLOAD_SHARE = 0.6;
const LAST_WORKLOAD_SHARE = 0.9;
const SWEEP_SHARE = 0.6;

const realClock = (): number => performance.now();

/** The workloads that the subject can do. If the user named one that it cannot do, that is an error. */
async function possibleWorkloads(session: Session, chosen: CheckPlan['workloads']): Promise<CheckWorkload[]> {
  const { subject } = session;
  const wanted = chosen === 'all' ? CHECK_WORKLOADS : (chosen ?? COPY_AND_MERGE);
  const possible: CheckWorkload[] = [];
  for (const workload of wanted) {
    // The first request waits for the program to start, so it may take long. If a later one times out, the workload is
    // kept, so that its search can report the hang.
    const obstacle = await (workload === wanted[0]
      ? subject.obstacleTo(workload, session.msLeft)
      : unlessFailure(subject.obstacleTo(workload, MIN_TIMEOUT_MS), 'timeout'));
    if (obstacle === undefined) possible.push(workload);
    else if (Array.isArray(chosen)) throw new UnfitSubject(obstacle);
  }
  if (possible.length === 0) throw new UnfitSubject(`It skips ${formatList(wanted)}`);
  return possible;
}

/** Asks the subject for the iteration orders that its fingerprint needs. */
async function readFingerprint(session: Session): Promise<FingerprintResult> {
  const missing = (why: string, error?: Error): FingerprintResult => ({
    fingerprint: null,
    note: `There is no fingerprint. ${why}`,
    error,
  });
  const supply = new KeySupply('int32');
  // The generator asks for the orders of larger and larger tables. If time runs out, its latest result is used.
  let soFar = null as Fingerprint | null;
  const requests = takeFingerprint(
    (count) => supply.slice(0, count),
    (found) => {
      soFar = found;
    },
  );
  try {
    for (let step = requests.next(); ; ) {
      if (step.done) return { fingerprint: step.value };
      const request = step.value;
      const order = await session.ask(request, (limitMs) => session.subject.order(request, limitMs));
      if (!order)
        return missing(
          'The program skips the request "order". A program from `check --template` answers it.',
        );
      step = requests.next(order);
    }
  } catch (error) {
    if (error instanceof BadOrder) return missing(error.message, error);
    if (!(error instanceof RequestFailure)) throw error;
    if (error.kind !== 'out-of-budget') return missing(error.message, error);
    if (!soFar) return missing(error.message || 'Time ran out before any orders were read.');
    const note = `The fingerprint rests on tables of up to ${formatCount(soFar.keys)} keys, since time ran out.`;
    return { fingerprint: soFar, note: `${note} ${error.message}`.trim() };
  }
}

/** Adds the sweep and the bulk operation to a finding. If either fails, the verdict stands, and a note says why. */
async function addSweep(finding: Finding, search: Search): Promise<{ finding: Finding; note?: string }> {
  let swept: Finding | undefined;
  try {
    swept = { ...finding, sweep: await timeSweep(search) };
    const harmful = harmfulSizes(swept.sweep)?.points ?? [];
    return { finding: withBulk(swept, await timeBulk(search, harmful, finding.keys)) };
  } catch (error) {
    if (!(error instanceof RequestFailure)) throw error;
    const what = swept
      ? `The table’s own bulk ${finding.workload} was`
      : `The harmful sizes of a ${finding.workload} were`;
    return { finding: swept ?? finding, note: `${what} not timed. ${error.message}` };
  }
}

/**
 * Runs the whole check. A defect of the table is returned as a finding. Any other failure of the subject, such as an
 * answer that cannot be read, is thrown as a `RequestFailure`.
 */
export async function check(
  subject: Subject,
  plan: Pick<CheckPlan, 'workloads' | 'keys' | 'budget'>,
  { signal, onProgress }: Controls<CheckProgress> = {},
  now = realClock,
): Promise<CheckResult> {
  let result: CheckResult = { fingerprint: null, notes: [], findings: [] };
  let workloads: CheckWorkload[] = [];
  const current: Pick<CheckProgress, 'workload' | 'keys'> = { workload: 'copy', keys: 0 };
  const reportProgress = (keys = current.keys): void => {
    current.keys = keys;
    const shareOfTime = session.elapsedMs / session.budgetMs;
    const shareOfWorkloads = result.findings.length / workloads.length;
    onProgress?.({ ...result, ...current, fraction: Math.min(Math.max(shareOfTime, shareOfWorkloads), 1) });
  };
  const updateResult = (changes: Partial<CheckResult>, note?: string): void => {
    result = { ...result, ...changes, notes: note ? [...result.notes, note] : result.notes };
    // A new finding can rule out a remedy of an earlier one, so all remedies are chosen again.
    result.findings = result.findings.map((found) => ({ ...found, remedies: remediesFor(found, result) }));
    reportProgress();
  };

  const session = new Session(subject, 1000 * plan.budget, { now, signal, onProgress: reportProgress });
  await subject.start?.(session.msLeft);
  workloads = await possibleWorkloads(session, plan.workloads);
  current.workload = workloads[0];

  session.startPhase(FINGERPRINT_SHARE);
  const { fingerprint, note } = await readFingerprint(session);
  updateResult({ fingerprint }, note);

  const searches: Search[] = [];
  for (const workload of workloads) {
    current.workload = workload;
    const share = workload === workloads.at(-1) ? LAST_WORKLOAD_SHARE : WORKLOAD_SHARE;
    const { finding, search } = await checkWorkload(session, workload, fingerprint, share, plan.keys);
    searches.push(search);
    updateResult({ findings: [...result.findings, finding] });
  }

  for (const [i, found] of result.findings.entries()) {
    if (found.cause !== 'order' || found.hasDefect || !COPY_AND_MERGE.includes(found.workload)) continue;
    current.workload = found.workload;
    session.startPhase(SWEEP_SHARE);
    const { finding, note } = await addSweep(found, searches[i]);
    updateResult({ findings: result.findings.with(i, finding) }, note);
  }
  return result;
}

/** Takes only the fingerprint. */
export async function checkOrders(
  subject: Subject,
  budget: number,
  signal?: AbortSignal,
): Promise<FingerprintResult> {
  const session = new Session(subject, 1000 * budget, { now: realClock, signal });
  await subject.start?.(session.msLeft);
  return readFingerprint(session);
}

// Checks whether a hash table is slow to fill in the order in which another such table iterates.
//
// Terms:
//
// - Subject: the table under test, as a JavaScript module or a program that answers requests (subjects/).
// - Workload: a loop to time, such as a copy in iteration order (workloads.ts). A step is one turn of that loop.
// - Round: as many steps as the table has keys. Most workloads take one.
// - Control: the same writes without iterating, so in random order. A request's `arm` is `iterated` for the workload
//   and `plain` for the control. The slowdown is the workload's time divided by the control's.
// - Trial: a workload and its control, timed at one size. Each is timed in up to 4,096 equal parts, called splits.
// - Window: a group of neighbouring splits, represented by their median.
// - Hump: a stretch of windows that are much slower than the control's. Its peak is the slowest window.
// - Scale: the sizes between one power of two and the next. The search visits every other such range. A hump appears
//   only at some loads, so a scale has several trials. In the code, `scales` lists the worst trial of each.
// - Defect: the table is broken rather than slow. It holds the wrong keys, hangs or crashes.
//
// Plan:
//
// 1. Take the fingerprint, which is how the iteration orders of two tables relate (../fingerprint).
// 2. For each workload, search: run trials at a scale of about 4,000 keys, then at four times that, and so on up to a
//    million (timing/search.ts). Then run trials at any sizes that the user asked for. For `evict`, two short
//    searches for trouble with deleted keys come first (timing/search-plans.ts).
// 3. Judge from the slowdowns, and from how the hump grows between scales (timing/verdict.ts).
// 4. If a copy or a merge is slow, sweep: time 16 sizes across one doubling to see which of them hurt, and time the
//    table's own bulk operation there (timing/sweep.ts).
//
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
import { CHECK_WORKLOADS, type CheckWorkload, TRANSFERS } from './workloads.js';

/** Progress, with all that has been found so far. */
export interface CheckProgress extends Progress, CheckResult {
  /** The workload and the size under way. */
  workload: CheckWorkload;
  keys: number;
}

interface FingerprintResult {
  fingerprint: Fingerprint | null;
  /** Why there is none, or why it rests on small tables. */
  note?: string;
  /** What went wrong, if the subject is to blame. */
  error?: Error;
}

// The shares of the remaining budget that a phase may take. The last workload leaves a little for the sweeps.
const FINGERPRINT_SHARE = 1 / 4;
const WORKLOAD_SHARE = 0.6;
const LAST_WORKLOAD_SHARE = 0.9;

const realClock = (): number => performance.now();

/** Workloads that were asked for by name must all be possible. Otherwise the impossible ones are left out. */
async function possibleWorkloads(session: Session, chosen: CheckPlan['workloads']): Promise<CheckWorkload[]> {
  const { subject } = session;
  const wanted = chosen === 'all' ? CHECK_WORKLOADS : (chosen ?? TRANSFERS);
  const possible: CheckWorkload[] = [];
  for (const workload of wanted) {
    // The first request includes a program's start-up. A later one that times out is left for the search to diagnose.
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

/** Rejects with a `RequestFailure` if the subject fails in a way that makes no finding. */
export async function check(
  subject: Subject,
  plan: Pick<CheckPlan, 'workloads' | 'keys' | 'budget'>,
  { signal, onProgress }: Controls<CheckProgress> = {},
  now = realClock,
): Promise<CheckResult> {
  let result: CheckResult = { fingerprint: null, notes: [], findings: [] };
  let [workload, workloads, keys]: [CheckWorkload, CheckWorkload[], number] = ['copy', [], 0];
  const update = (changes: Partial<CheckResult>, note?: string): void => {
    result = { ...result, ...changes, notes: note ? [...result.notes, note] : result.notes };
    // One workload's finding can rule out a remedy for another.
    if (changes.findings)
      result.findings = changes.findings.map((finding) => ({
        ...finding,
        remedies: remediesFor(finding, result),
      }));
    const fraction = Math.max(
      session.elapsedMs / session.budgetMs,
      result.findings.length / workloads.length,
    );
    onProgress?.({ ...result, fraction: Math.min(fraction, 1), workload, keys });
  };
  const onStep = (size: number): void => {
    keys = size;
    update({});
  };
  const session = new Session(subject, 1000 * plan.budget, { now, signal, onStep });
  await subject.start?.(session.msLeft);
  workloads = await possibleWorkloads(session, plan.workloads);
  workload = workloads[0];

  session.startPhase(FINGERPRINT_SHARE);
  const { fingerprint, note } = await readFingerprint(session);
  update({ fingerprint }, note);

  const searches: Search[] = [];
  for (workload of workloads) {
    const share = workload === workloads.at(-1) ? LAST_WORKLOAD_SHARE : WORKLOAD_SHARE;
    const { finding, search } = await checkWorkload(session, workload, fingerprint, share, plan.keys);
    searches.push(search);
    update({ findings: [...result.findings, finding] });
  }

  for (const [i, found] of result.findings.entries()) {
    workload = found.workload;
    if (found.cause !== 'order' || found.hasDefect || !TRANSFERS.includes(workload)) continue;
    session.startPhase(WORKLOAD_SHARE);
    const { finding, note } = await addSweep(found, searches[i]);
    update({ findings: result.findings.with(i, finding) }, note);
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

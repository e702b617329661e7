// Times the table's own bulk operation at the sizes where a loop of inserts was slow.
import type { Finding, Point } from '../finding.js';
import { Defect, Fault } from '../subjects/subject.js';
import { OutOfTime, type Session, type Step } from './session.js';
import { sum } from './timing.js';

/** One call cannot be cut into splits, so the best of several must remove the noise. */
const CALLS = 3;
const ENOUGH_MS = 500;
/** On a busy machine, a call takes longer than the loop's best splits did. */
const SAFETY = 3;

export interface BulkTimes {
  points: Point[];
  /** Why a size was left out, if the subject is to blame. */
  fault?: string;
}

/** `tries` is above 1 where seeds are few. Then the slowest call counts, since only some have the hump. */
export async function* timeBulk(
  session: Session,
  { workload, peaks }: Finding,
  tries: number,
): Step<BulkTimes> {
  const { subject } = session;
  const points: Point[] = [];
  try {
    for (const { keys, ms: loopMs } of peaks) {
      const work = { workload, keys, steps: keys };
      const [calls, controls]: number[][] = [[], []];
      // A call cannot be stopped, and may be as slow as the loop, or as quadratic from the size before.
      const last = points.at(-1);
      const foreseenMs = Math.max(loopMs, last ? last.ms * (keys / last.keys) ** 2 : 0);
      const fits = (): boolean => SAFETY * foreseenMs < session.msLeft;
      while (calls.length < Math.max(CALLS, tries) && sum(calls) < ENOUGH_MS && fits()) {
        const ms = yield* session.wait(subject.timeBulk(work, session.msLeft), keys);
        if (ms === undefined) return { points };
        calls.push(ms);
        controls.push(sum(yield* session.wait(subject.time({ ...work, arm: 'plain', splits: 1 }), keys)));
      }
      const pick = tries > 1 ? Math.max : Math.min;
      if (calls.length > 0) points.push({ keys, ms: pick(...calls), controlMs: pick(...controls) });
    }
  } catch (error) {
    if (error instanceof Fault || error instanceof Defect) return { points: [], fault: error.message };
    if (!(error instanceof OutOfTime)) throw error;
  }
  return { points };
}

// Times the table's own bulk operation at the sizes where a loop of inserts was slow.
import { sum } from 'd3-array';
import type { Workload } from '../workloads.js';
import { OutOfTime, type Session, unless } from './session.js';
import type { Point } from './statistics.js';

/** One call cannot be cut into splits, so the best of several must remove the noise from a short one. */
const [CALLS, ENOUGH_MS] = [3, 100];

/** `tries` is above 1 where seeds are few. Then the slowest call counts, since only some have the hump. */
export async function timeBulk(
  session: Session,
  workload: Workload,
  sizes: number[],
  tries: number,
): Promise<Point[]> {
  const points: Point[] = [];
  const timeAll = async (): Promise<void> => {
    for (const keys of sizes) {
      const work = { workload, keys, steps: keys };
      const [calls, controls]: number[][] = [[], []];
      while (calls.length < Math.max(CALLS, tries) && sum(calls) < tries * ENOUGH_MS) {
        const ms = await session.ask(work, (limitMs) => session.subject.timeBulk(work, limitMs), Infinity);
        if (ms === undefined) return;
        calls.push(ms);
        controls.push(sum(await session.time({ ...work, arm: 'plain', splits: 1 })));
      }
      const pick = tries > 1 ? Math.max : Math.min;
      points.push({ keys, ms: pick(...calls), controlMs: pick(...controls) });
    }
  };
  await unless(timeAll(), OutOfTime);
  return points;
}

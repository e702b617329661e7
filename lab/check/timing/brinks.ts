import { maxIndex } from 'd3-array';
import type { Request } from '../subjects/subject.js';
import type { Session } from './session.js';
import { leastOf, MOST_SPLITS } from './trial.js';

/** Tables differ by a key or two in when they count themselves full. */
const MARGIN = 2;
const TRIALS = 4;

/** Sizes just below a small table's resizes. When each insert is timed alone, those are the slowest. */
export async function findBrinks(session: Session): Promise<number[]> {
  const keys = MOST_SPLITS;
  const request: Request = { workload: 'copy', arm: 'plain', keys, steps: keys, splits: keys };
  let inserts = await session.time(request);
  for (let trial = 1; trial < TRIALS; trial++) inserts = leastOf(inserts, await session.time(request));
  return [keys / 16, keys / 4, keys].map((to) => to / 4 + maxIndex(inserts.slice(to / 4, to)) - MARGIN);
}

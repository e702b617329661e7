// Times some work and its control at one size.
import { greatest, sum } from 'd3-array';
import { Overrun, type Request, type Work } from '../subjects/subject.js';
import { keysWithRoom, type Ladder } from './search-plans.js';
import { LEAST_LIMIT_MS, OutOfTime, PATIENCE, type Session, unless } from './session.js';
import { GRAVE, readTrial, type Splits, type Trial } from './statistics.js';
import { isGrave } from './verdict.js';

export const MOST_SPLITS = 4096;
/** With fewer, a split would mostly time the clock. */
const STEPS_A_SPLIT = 4;
/** Other processes can make a run this many times as long, and add a pause of this length. */
const [NOISE, PAUSE_MS] = [4, 50];
/** How often a run that was stopped is halved, to find the longest start of it that finishes. */
const BISECTIONS = 4;

/** With `cutMs`, the work was stopped after that long. */
type Timed = Splits & { cutMs?: number };

/** A request ran past all patience twice. Unlike a slow trial, it has no control that finished. */
export class Hang extends Error {
  constructor(
    readonly request: Request,
    message: string,
  ) {
    super(message);
  }
}

async function timeOrHang(session: Session, request: Request): Promise<number[]> {
  try {
    return (await unless(session.time(request), Overrun)) ?? (await session.time(request));
  } catch (error) {
    throw error instanceof Overrun ? new Hang(request, error.message) : error;
  }
}

/** Noise only adds time, so each split keeps its least, unless the slow splits just lie elsewhere in each run. */
export function leastOf(first: number[], second: number[]): number[] {
  const least = first.map((ms, i) => Math.min(ms, second[i]));
  const quicker = sum(first) < sum(second) ? first : second;
  return sum(quicker) > NOISE * sum(least) + PAUSE_MS ? quicker : least;
}

/** Gives work that was stopped a second chance, with an allowance for its preparation. */
async function timeAgain(
  session: Session,
  request: Request,
  control: number[],
  waitedMs: number,
): Promise<Timed> {
  await timeOrHang(session, { ...request, steps: 1, splits: 1 });
  const preparationMs = session.expectedMs({ keys: request.keys, steps: 1 });
  const graveMs = Math.max(GRAVE * sum(control), LEAST_LIMIT_MS);
  const timeFirst = (splits: number): Promise<number[] | undefined> => {
    const steps = Math.floor((request.steps * splits) / request.splits);
    return unless(session.time({ ...request, steps, splits }, graveMs + 2 * preparationMs), Overrun);
  };
  let work = await timeFirst(request.splits);
  if (work) return { work, control };
  // A process that is stopped tells nothing, so the picture needs a run that ends by itself.
  work = [];
  for (let half = 1; half <= BISECTIONS; half++) {
    work = (await unless(timeFirst(work.length + (request.splits >> half)), OutOfTime)) ?? work;
  }
  return { work, control, cutMs: Math.max(graveMs, waitedMs - preparationMs) };
}

async function timeWork(session: Session, request: Request, control: number[]): Promise<Timed> {
  // Less than the usual patience, where that would leave no time to try again.
  const preparedMs = GRAVE * session.expectedMs(request);
  const patienceMs = Math.max(preparedMs, Math.min(PATIENCE * sum(control), session.msLeft / 4));
  const times = await unless(session.time(request, patienceMs), Overrun);
  return times ? { work: times, control } : timeAgain(session, request, control, patienceMs);
}

async function timeOnce(session: Session, { cause, turnovers, tries }: Ladder, work: Work): Promise<Trial> {
  const { workload, keys, steps } = work;
  const plain: Request = {
    ...work,
    arm: 'plain',
    splits: Math.min(Math.ceil(steps / STEPS_A_SPLIT), MOST_SPLITS),
  };
  const control = await timeOrHang(
    session,
    cause === 'rebuild' ? { ...plain, keys: keysWithRoom(keys) } : plain,
  );
  if (cause === 'decay') {
    const turnover = Math.floor(plain.splits / turnovers);
    const splits = { work: control.slice(-turnover), control: control.slice(0, turnover) };
    return readTrial({ workload, keys, steps: keys, splits, timings: 1 });
  }
  const trials: Trial[] = [];
  while (trials.length < tries && !trials.some(isGrave)) {
    const { cutMs, ...splits } = await timeWork(
      session,
      { ...plain, arm: cause === 'rebuild' ? 'plain' : 'iterated' },
      control,
    );
    trials.push(readTrial({ ...work, splits, timings: cutMs ? 2 : 1 }, cutMs));
  }
  return greatest(trials, ({ harm }) => harm) as Trial;
}

/** A trial, or what an `earlier` one of the same size becomes once it has been timed again. */
export async function runTrial(
  session: Session,
  ladder: Ladder,
  work: Work,
  earlier?: Trial,
): Promise<Trial> {
  const trial = await timeOnce(session, ladder, work);
  if (!earlier || trial.isCut) return trial;
  const timings = earlier.timings + 1;
  // The least of two coarse readings is nearly always 0.
  if (trial.isCoarse) return { ...(trial.slowdown < earlier.slowdown ? trial : earlier), timings };
  const least = (arm: keyof Splits): number[] => leastOf(trial.splits[arm], earlier.splits[arm]);
  return readTrial({ ...trial, timings, splits: { work: least('work'), control: least('control') } });
}

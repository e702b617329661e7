// Chooses the sizes to time: up a ladder, and back to any peak that a verdict would rest on.
import type { Arm } from './subject.js';
import { type Cause, readings, type Timing, type Trial, withTrial } from './timing.js';
import {
  isClearlyBetween,
  isLong,
  isNotable,
  longerArmMs,
  type Trend,
  trendOf,
  type Verdict,
} from './trend.js';
import { WORKLOADS, type Workload } from './workloads.js';

/** The sizes of a search, and what it looks for. */
export interface Ladder {
  /** Each doubling has the same number of rungs, so a table that doubles shows the same loads again. */
  rungsPerDoubling: number;
  arms: Arm[];
  /** Steps for each key. */
  turnovers: number;
  /** A search that ends below this has seen too little to clear a table. */
  enoughKeys: number;
  /** The search ends here, unless something still grows. */
  goalKeys: number;
  /** A quadratic is followed this far, because a table that caps its humps is quadratic below the cap. */
  decisiveKeys: number;
  /** Where two give the same verdict, the first is reported. */
  causes: Cause[];
}

/** Just over a power of two, so that one rung finds a table that doubles at 55% load while it is over half full. */
const FEWEST_KEYS = 32 * 2 ** (1 / 16);
const MOST_KEYS = 4_500_000;
/** In a table that is just under half full, clusters that form by chance keep growing to about 100,000 keys. */
const SUPERLINEAR_KEYS = 250_000;
/** A quadratic that takes this long is plain to see, and the next size would take four times as long. */
const DECISIVE_MS = 500;
/** From here on, every rung of a doubling would cost a good part of the budget. */
const DEAR_TRIAL_MS = 20;
/** A peak's top is flat and noisy, so a size with this share of the worst ratio counts as on it. */
const NEAR_PEAK = 2 / 3;

const INSERTS: Ladder = {
  rungsPerDoubling: 8,
  arms: ['iterated', 'plain'],
  turnovers: 1,
  enoughKeys: 50_000,
  goalKeys: 1_500_000,
  decisiveKeys: 500_000,
  causes: ['order', 'any-order'],
};
/** The cost of finding the first key depends little on the load. */
const DELETES: Ladder = { ...INSERTS, rungsPerDoubling: 2, decisiveKeys: 0 };
/** Some tables go bad only once the old keys are gone. */
const REFILLS: Ladder = { ...DELETES, turnovers: 2, causes: ['decay', ...DELETES.causes] };
/** Tombstones can take many turnovers to fill a table, which only small tables have time for. */
export const LONG_CHURN: Ladder = {
  ...REFILLS,
  arms: ['plain'],
  turnovers: 32,
  enoughKeys: 1000,
  goalKeys: 4000,
  causes: ['decay'],
};

export function ladderFor(workload: Workload): Ladder {
  const { deletes, refills } = WORKLOADS[workload];
  if (refills) return REFILLS;
  return deletes ? DELETES : INSERTS;
}

const WORST_FIRST: Verdict[] = ['quadratic', 'superlinear', 'inconclusive', 'linear'];

export const worstOf = <T extends { verdict: Verdict }>(all: T[]): T =>
  all.toSorted((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict))[0];

/** A short trial is easily disturbed. A long one is dear, and is repeated only if it changes the verdict. */
function peakToRepeat({ peaks, verdict }: Trend, verdictSoFar?: Verdict): Timing | undefined {
  if (!isNotable(peaks[0])) return undefined;
  const confirms = verdict === verdictSoFar && verdict !== 'inconclusive';
  const wanted = (timing: Timing, rank: number): number => {
    if (isLong(timing)) return confirms ? 1 : 2;
    // The lower peaks get one trial more than they had as the top, in case that was before a warm-up.
    return rank === 0 ? 3 : 4;
  };
  return peaks.map(({ timing }) => timing).find((timing, rank) => timing.trials < wanted(timing, rank));
}

/** Whether a half, a quarter and an eighth of the top peak were peaks too, as in a table that doubles. */
function recursEachDoubling({ cause, peaks: [top] }: Trend, timings: Timing[]): boolean {
  const worstAround = (keys: number, doublings: number): number =>
    Math.max(
      ...readings(timings, cause)
        .filter(({ timing }) => Math.abs(Math.log2(timing.keys / keys)) < doublings)
        .map(({ ratio }) => ratio),
    );
  return [2, 4, 8]
    .map((divisor) => top.timing.keys / divisor)
    .every((keys) => worstAround(keys, 1 / 16) >= NEAR_PEAK * worstAround(keys, 1 / 2));
}

/** Its fields tell only what has been confirmed, so it can be stopped after any trial. */
export class Search {
  /** The size to time now, or undefined when the search is over. */
  next: number | undefined = Math.round(FEWEST_KEYS);
  /** The last rung whose peaks have all been repeated. */
  reached = 0;
  /** The worst trend up to there. */
  trend: Trend | undefined = undefined;
  private rung = 0;
  private wasQuadratic = false;
  private readonly bySize = new Map<number, Timing>();

  constructor(readonly ladder: Ladder) {}

  get timings(): Timing[] {
    return [...this.bySize.values()];
  }

  get verdict(): Verdict {
    const verdict = this.trend?.verdict ?? 'inconclusive';
    const hasSeenEnough = this.reached >= this.ladder.enoughKeys && this.bySize.get(this.reached)?.isReadable;
    return verdict === 'quadratic' || hasSeenEnough ? verdict : 'inconclusive';
  }

  record(keys: number, trial: Trial): void {
    this.bySize.set(keys, withTrial(keys, keys * this.ladder.turnovers, trial, this.bySize.get(keys)));
    const highest = this.keysAt(this.rung);
    const trends = this.ladder.causes.map((cause) => trendOf(this.timings, cause, highest));
    this.next = trends.map((trend) => peakToRepeat(trend, this.trend?.verdict)).find(Boolean)?.keys;
    if (this.next !== undefined) return;
    this.reached = highest;
    const worst = worstOf(trends);
    this.trend = { ...worst, verdict: this.inLightOfSmaller(worst) };
    this.wasQuadratic ||= worst.verdict === 'quadratic';
    this.rung += this.stride(this.trend);
    if (!this.isSettled(this.trend) && this.keysAt(this.rung) <= MOST_KEYS)
      this.next = this.keysAt(this.rung);
  }

  /** A trend's verdict, given those at the smaller sizes. */
  private inLightOfSmaller({ verdict, exponent }: Trend): Verdict {
    // A square that is meeting its cap passes for superlinear on the way.
    const mayBeBounded = this.wasQuadratic || this.reached < SUPERLINEAR_KEYS;
    if (verdict === 'superlinear' && mayBeBounded) return 'inconclusive';
    // The edge of a cache makes one rise uneven, which does not undo growth that was steady until then.
    const goesOn = this.trend?.verdict === 'superlinear' && isClearlyBetween(exponent);
    return verdict === 'inconclusive' && goesOn ? 'superlinear' : verdict;
  }

  /** How many rungs to go up: one, until the trials are dear. */
  private stride(trend: Trend): number {
    const [top] = trend.peaks;
    if (!top || longerArmMs(top.timing) < DEAR_TRIAL_MS) return 1;
    if (trend.verdict === 'linear') return 2 - (this.rung % 2);
    if (!recursEachDoubling(trend, this.timings)) return 1;
    const { rungsPerDoubling } = this.ladder;
    const rungsPastPeak = Math.round(rungsPerDoubling * Math.log2(this.reached / top.timing.keys));
    return rungsPerDoubling - (rungsPastPeak % rungsPerDoubling);
  }

  private isSettled({ verdict, cause, peaks: [top] }: Trend): boolean {
    if (verdict !== 'quadratic') return verdict !== 'inconclusive' && this.reached >= this.ladder.goalKeys;
    const mayHaveCap = cause === 'order' && this.reached < this.ladder.decisiveKeys;
    return !mayHaveCap && longerArmMs(top.timing) >= DECISIVE_MS;
  }

  private keysAt(rung: number): number {
    return Math.round(FEWEST_KEYS * 2 ** (rung / this.ladder.rungsPerDoubling));
  }
}

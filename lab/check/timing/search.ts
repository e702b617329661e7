// Chooses the sizes to time: up a ladder, and back to any peak that a verdict would rest on.
import type { Ladder } from './ladders.js';
import {
  type Cause,
  type Reading,
  readings,
  slowdownOf,
  type Timing,
  type Trial,
  withTrial,
} from './timing.js';
import {
  GRAVE_EXCESS,
  grows,
  isNotable,
  SQUARE_EXPONENT,
  type Trend,
  trendOf,
  type Verdict,
} from './trend.js';

/** In a table that is just under half full, clusters that form by chance keep growing to about 100,000 keys. */
const SUPERLINEAR_KEYS = 250_000;
/** A trial this long is felt: from here on rungs are left out, and a square is called one. */
const LONG_TRIAL_MS = 30;
/** A size is repeated no further once its repeats have taken this long together. */
const ENOUGH_MS = 200;
/** A square that takes this long is plain to see, and the next size would take four times as long. */
const DECISIVE_MS = 250;
/** A table that caps its humps is quadratic below the cap, so it is followed further, unless the harm is done. */
const [PAST_CAPS_MS, GRAVE_SLOWDOWN] = [1500, 150];
/** A peak's top is flat and noisy, so a size with this share of the highest counts as on it. */
const NEAR_PEAK = 2 / 3;

const WORST_FIRST: Verdict[] = ['quadratic', 'superlinear', 'inconclusive', 'linear'];

export const worstOf = <T extends { verdict: Verdict }>(all: T[]): T =>
  all.toSorted((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict))[0];

const longerArmMs = ({ ms, controlMs }: Timing): number => Math.max(ms, controlMs);
const isLong = (timing: Timing): boolean => longerArmMs(timing) >= LONG_TRIAL_MS;
const lacks = (timing: Timing, trials: number): boolean =>
  timing.trials < trials && (timing.trials - 1) * longerArmMs(timing) < ENOUGH_MS;

const isDecisive = (timing: Timing, hasHumps: boolean): boolean =>
  longerArmMs(timing) >=
  (hasHumps && (slowdownOf(timing) ?? 0) < GRAVE_SLOWDOWN ? PAST_CAPS_MS : DECISIVE_MS);

/** Each time a peak sinks in rank it gets one more trial, in case the earlier ones came before a warm-up. */
function peakToRepeat({ peaks }: Trend): Timing | undefined {
  if (!isNotable(peaks[0])) return undefined;
  return peaks.find(({ timing }, rank) => lacks(timing, 3 + rank))?.timing;
}

/** Whether a half and a quarter of the top peak were peaks too, as in a table that doubles. */
function recursEachDoubling(top: Reading, all: Reading[]): boolean {
  const highestAround = (keys: number, doublings: number): number =>
    Math.max(
      ...all
        .filter(({ timing }) => Math.abs(Math.log2(timing.keys / keys)) < doublings)
        .map(({ height }) => height),
    );
  return [2, 4]
    .map((divisor) => top.timing.keys / divisor)
    .every((keys) => highestAround(keys, 1 / 16) >= NEAR_PEAK * highestAround(keys, 1 / 2));
}

/** Its fields tell only what has been confirmed, so it can be stopped after any trial. */
export class Search {
  /** The size to time now, or undefined when the search is over. */
  next: number | undefined;
  /** The last rung whose peaks have all been repeated. */
  reached = 0;
  /** The worst trend up to there. */
  trend: Trend | undefined = undefined;
  private rung = 0;
  private wasSquareWhenSmall = false;
  private readonly bySize = new Map<number, Timing>();

  constructor(readonly ladder: Ladder) {
    this.next = ladder.sizes[0];
  }

  get timings(): Timing[] {
    return [...this.bySize.values()];
  }

  /** Whether the clock was too coarse to show a hump, even at the largest size. */
  get isBlind(): boolean {
    return this.bySize.get(this.reached)?.isCoarse ?? false;
  }

  /** Where only some trials have a hump: the highest, if it is too high to pass over. */
  get rareHump(): Reading | undefined {
    if (this.ladder.tries === 1) return undefined;
    const humps = this.readings('order').filter(({ excess }) => excess >= GRAVE_EXCESS);
    return humps.sort((a, b) => b.excess - a.excess)[0];
  }

  get verdict(): Verdict {
    let verdict = this.trend?.verdict ?? 'inconclusive';
    // Humps that come seldom leave gaps among the peaks, which more rungs would not close.
    const hasGaps = this.ladder.tries > 1 && this.trend?.cause === 'order' && !grows(verdict);
    if (hasGaps) verdict = this.rareHump ? 'inconclusive' : 'linear';
    const hasSeenEnough = this.reached >= this.ladder.enoughKeys && !this.isBlind;
    return verdict === 'quadratic' || hasSeenEnough ? verdict : 'inconclusive';
  }

  readings(cause: Cause): Reading[] {
    return readings(this.timings, cause, this.ladder.hasHumps);
  }

  record(keys: number, trial: Trial): void {
    const { sizes, turnovers, tries, causes, peaks } = this.ladder;
    const timing = withTrial({ keys, steps: keys * turnovers }, trial, this.bySize.get(keys), tries > 1);
    this.bySize.set(keys, timing);
    if (lacks(timing, tries)) return;
    const trends = causes.map((cause) => trendOf(this.readings(cause), cause, sizes[this.rung], peaks));
    this.next = trends.map(peakToRepeat).find(Boolean)?.keys;
    if (this.next !== undefined) return;
    this.reached = sizes[this.rung];
    this.trend = worstOf(trends.map((trend) => ({ ...trend, verdict: this.trusted(trend) })));
    this.wasSquareWhenSmall ||= this.trend.verdict === 'quadratic' && this.reached < SUPERLINEAR_KEYS;
    this.rung += this.stride(this.trend);
    if (!this.isSettled(this.trend)) this.next = sizes[this.rung];
  }

  /** A trend's verdict, unless the table is still too small for it. */
  private trusted({ verdict, cause, exponent, peaks: [top] }: Trend): Verdict {
    if (verdict === 'quadratic') return isLong(top.timing) ? verdict : 'inconclusive';
    if (cause !== this.ladder.graded) {
      return verdict !== 'linear' && exponent >= SQUARE_EXPONENT ? 'inconclusive' : 'linear';
    }
    // A square that is meeting its cap passes for superlinear on the way.
    const mayBeBounded = this.reached < SUPERLINEAR_KEYS || this.wasSquareWhenSmall;
    return verdict === 'superlinear' && mayBeBounded ? 'inconclusive' : verdict;
  }

  /** How many rungs to go up: one, until the trials are long. */
  private stride(trend: Trend): number {
    const [top] = trend.peaks;
    const { rungsPerDoubling, hasHumps } = this.ladder;
    if (!top || !isLong(top.timing) || rungsPerDoubling === 1) return 1;
    if (!isNotable(top)) return 2 - (this.rung % 2);
    if (!hasHumps || !recursEachDoubling(top, this.readings(trend.cause))) return 1;
    const rungsPastPeak = Math.round(rungsPerDoubling * Math.log2(this.reached / top.timing.keys));
    return rungsPerDoubling - (rungsPastPeak % rungsPerDoubling);
  }

  private isSettled({ verdict, peaks: [top] }: Trend): boolean {
    if (verdict === 'quadratic' && isDecisive(top.timing, this.ladder.hasHumps)) return true;
    return verdict !== 'inconclusive' && this.reached >= this.ladder.goalKeys;
  }
}

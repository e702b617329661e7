// Decides how a workload grows. It walks up a ladder of sizes, and climbs from any that is slow.
import { growthExponent } from '../growth-fit.js';
import type { Task } from '../task.js';
import { SHORTEST_MS, type Strain, Timing } from './timing.js';
import type { Trial } from './trial.js';

/** The workload is slow beside its control, or the control is slow too. */
const CAUSES = ['order', 'any-order'] as const;
export type Cause = (typeof CAUSES)[number];

const FEWEST_KEYS = 128;
const SMALL_KEYS = 16_000;
/** A search that ends below this has seen too little to clear a table. */
export const ENOUGH_KEYS = 50_000;
const MOST_KEYS = 4_500_000;
/** One of these leads back to about the same load, if a table grows by 2, 4, 1.5, 3 or the golden ratio. */
const FACTORS = [2, 4, 2.25, 3, 2.62];
const SUSPECT_STRAIN = 3;
const FAINT_STRAIN = 6;
const PROVEN_STRAIN = 12;
const SUSPECT_TRIALS = 4;
/** Below 2, since a cost has its linear part too, and well above the 1.5 of clusters that form by chance. */
const SQUARE = 1.7;

/** The sizes to search: each is `rung` times the last, up to `goal` keys. */
export interface Ladder {
  rung: number;
  goal: number;
  /** How many times its control a healthy workload may take, where that is more than 1. */
  overhead?: number;
}

/** Three sizes of one load, across which the time grew as the square. */
export interface Proof {
  cause: Cause;
  timings: Timing[];
  exponent: number;
}

/** In any order, a key gets dearer in a larger table through the caches alone. Thresholds make room for that. */
function allowance({ keys }: Timing, cause: Cause): number {
  if (cause === 'order') return 1;
  return keys < ENOUGH_KEYS ? 2 : 5;
}

/** A table that only caps its clusters looks quadratic while it is small, so a climb goes on until this holds. */
function isBeyondDoubt({ cause, timings: [, , top] }: Proof): boolean {
  const isLarge = top.ms >= 150 || (top.ms >= 50 && top.keys >= SMALL_KEYS);
  return (
    isLarge && (cause === 'any-order' || top.slowdown >= 4 || (top.slowdown >= 2 && top.worstLap.times >= 30))
  );
}

/** Its fields always tell what is known so far, so it can be stopped at any step. */
export class Search {
  proof: Proof | undefined = undefined;
  /** The ladder's last finished size. */
  reached = 0;
  /** Whether any size stayed slow when it was timed again. */
  hasSuspected = false;
  /** The size of the trial under way. */
  trying = 0;
  private readonly bySize = new Map<number, Timing>();
  /** A little above the highest strain that a climb found not to grow. */
  private readonly bars = { order: 0, 'any-order': 0 };
  /** The ladder must get this far to explain a strain that grew for a while. */
  private doubtUntil = 0;
  private goal: number;
  private isClimbing = false;
  private cheapestKeyMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly trial: (keys: number) => Task<Trial, void>,
    private readonly ladder: Ladder,
  ) {
    this.goal = ladder.goal;
  }

  get timings(): Timing[] {
    return [...this.bySize.values()].sort((a, b) => a.keys - b.keys);
  }

  get hasDoubt(): boolean {
    return this.isClimbing || this.reached < this.doubtUntil;
  }

  *run(): Task<void, void> {
    for (let keys = FEWEST_KEYS; keys <= MOST_KEYS; keys = this.rungAbove(keys)) {
      const timing = yield* this.measure(keys);
      for (const cause of CAUSES) {
        yield* this.examine(timing, cause);
        if (this.proof) return;
      }
      this.reached = keys;
      if (keys >= Math.min(this.goal, MOST_KEYS / 4) && !this.hasDoubt) return;
    }
  }

  private *examine(timing: Timing, cause: Cause): Task<void, void> {
    const { keys } = timing;
    const times = (): number => this.strain(timing, cause).times;
    const bar = Math.max(
      SUSPECT_STRAIN * (cause === 'order' ? (this.ladder.overhead ?? 1) : allowance(timing, cause)),
      this.bars[cause],
      1.5 * this.strainOfSmaller(keys, cause),
    );
    // A faint or small hump is mostly chance, so it waits for the ladder to meet it again.
    const canWait = (): boolean =>
      times() < FAINT_STRAIN ? keys < ENOUGH_KEYS : keys < 2000 && timing.ms < 10;
    while (times() >= bar && timing.trials < (canWait() ? 2 : SUSPECT_TRIALS)) yield* this.measure(keys);
    if (times() < bar || canWait()) return;

    this.hasSuspected = true;
    if (cause === 'order' && (yield* this.isBelowPeak(timing))) return;
    this.isClimbing = true;
    for (const factor of cause === 'order' ? FACTORS : [2]) {
      if (yield* this.climb(timing, factor, cause)) break;
    }
    this.isClimbing = false;
    this.bars[cause] = Math.max(this.bars[cause], 1.3 * times());
  }

  /** At the edge of a window the square shows late, so a mild slowdown gives way to a higher one next to it. */
  private *isBelowPeak(timing: Timing): Task<boolean, void> {
    if (timing.slowdown >= 2) return false;
    const next = yield* this.measureTwice(this.rungAbove(timing.keys));
    if (next.worstLap.times < 1.1 * timing.worstLap.times) return false;
    this.doubtUntil = Math.max(this.doubtUntil, next.keys);
    return true;
  }

  /**
   * Multiplies the size for as long as the strain rises, and forgives one doubling that falls short of the square.
   * Returns whether it rose twice, which shows that the factor was right.
   */
  private *climb(start: Timing, factor: number, cause: Cause): Task<boolean, void> {
    const steps = [start];
    for (let from = start, shortDoublings = 0; shortDoublings < 2 && from.keys * factor <= MOST_KEYS; ) {
      const to = yield* this.stepUp(from, Math.round(from.keys * factor), cause);
      if (to) steps.push(to);
      this.proof = to && steps.length >= 3 ? yield* this.prove(steps.slice(-3), cause) : undefined;
      if (!to || (this.proof && isBeyondDoubt(this.proof))) break;
      shortDoublings = this.exponent([from, to], cause) < SQUARE ? shortDoublings + Math.log2(factor) : 0;
      from = to;
    }
    // A narrow window may show its square only further up.
    if (steps.length > 1) this.goal = Math.max(this.goal, Math.min(4.5 * start.keys, 2 * this.ladder.goal));
    if (steps.length > 1 && this.exponent(steps, cause) >= SQUARE) this.doubtUntil = 2.2 * start.keys;
    return steps.length >= 3;
  }

  /** The timing at a larger size, if the strain rose. The two sizes take turns, so that drift hits both. */
  private *stepUp(from: Timing, keys: number, cause: Cause): Task<Timing | undefined, void> {
    const to = yield* this.measure(keys);
    if (this.strain(to, cause).times < 0.6 * this.strain(from, cause).times) return undefined;
    for (let turn = 1; ; turn++) {
      yield* this.measure(from.keys);
      yield* this.measure(keys);
      const exponent = this.exponent([from, to], cause);
      const isClear = exponent < 1.1 || exponent >= SQUARE;
      if (isClear || turn === 2) return exponent >= 1.25 ? to : undefined;
    }
  }

  private *prove(timings: Timing[], cause: Cause): Task<Proof | undefined, void> {
    const [bottom, middle, top] = timings;
    const { times } = this.strain(top, cause);
    const exponent = this.exponent(timings, cause);
    // A cliff, as at the edge of a cache, is steep in one step only.
    const leastStep = Math.min(this.exponent([bottom, middle], cause), this.exponent([middle, top], cause));
    const isSlow =
      times >= PROVEN_STRAIN * allowance(top, cause) &&
      top.ms >= 20 &&
      (cause === 'any-order' || top.slowdown >= 1.5);
    if (exponent < SQUARE || leastStep < 1.45 || !isSlow) return undefined;
    // A wrong factor can slide up to ever fuller tables. Then some smaller table is as strained as the top.
    yield* this.measureTwice(Math.round(top.keys / 4));
    // Clusters that form by chance make a strain that is mild, and doubles in a table four times the size.
    const margin = times < Math.sqrt(top.keys) / 6 ? 2.4 : 1.5;
    return times >= margin * this.strainOfSmaller(top.keys, cause) ? { cause, timings, exponent } : undefined;
  }

  /** The highest strain that was seen more than once, from a sixteenth to a quarter of this size. */
  private strainOfSmaller(keys: number, cause: Cause): number {
    const smaller = this.timings.filter(
      (timing) => timing.trials > 1 && timing.keys > keys / 16 && timing.keys <= Math.round(keys / 4),
    );
    return Math.max(0, ...smaller.map((timing) => this.strain(timing, cause).times));
  }

  /** The caches make the time grow too fast, and its ratio to the control's too slowly. This is their mean. */
  private exponent(timings: Timing[], cause: Cause): number {
    return growthExponent(
      timings.map((timing) => {
        const { ms, times } = this.strain(timing, cause);
        return [timing.keys, Math.sqrt(ms * times * timing.keys)];
      }),
    );
  }

  private strain(timing: Timing, cause: Cause): Strain {
    if (cause === 'order') return timing.worstLap;
    const ms = timing.controlMs;
    return { times: ms / (timing.keys * this.cheapestKeyMs), ms };
  }

  private rungAbove(keys: number): number {
    // Only wide windows show in small tables.
    return Math.round(keys * this.ladder.rung ** (keys < SMALL_KEYS ? 2 : 1));
  }

  private *measureTwice(keys: number): Task<Timing, void> {
    let timing = this.bySize.get(keys);
    while (!timing || timing.trials < 2) timing = yield* this.measure(keys);
    return timing;
  }

  private *measure(keys: number): Task<Timing, void> {
    this.trying = keys;
    const timing = this.bySize.get(keys) ?? new Timing(keys);
    timing.record(yield* this.trial(keys));
    this.bySize.set(keys, timing);
    this.cheapestKeyMs = Math.min(this.cheapestKeyMs, Math.max(timing.controlMs, SHORTEST_MS) / keys);
    return timing;
  }
}

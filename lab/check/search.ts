// Decides how a workload grows. It walks up a ladder of sizes, and climbs from any that is slow.
import { growthExponent } from '../growth-fit.js';
import type { Task } from '../task.js';
import { SHORTEST_MS, type Strain, Timing } from './timing.js';
import type { Trial } from './trial.js';

/** The workload is slow beside its control, or the control is slow too. */
const CAUSES = ['order', 'any-order'] as const;
export type Cause = (typeof CAUSES)[number];

const FEWEST_KEYS = 128;
/** A search that ends below this has seen too little to clear a table. */
export const ENOUGH_KEYS = 50_000;
const MOST_KEYS = 4_500_000;
/** One of these leads back to about the same load, if a table grows by 2, 4, 1.5, 3 or the golden ratio. */
const FACTORS = [2, 4, 2.25, 3, 2.62];
/** How much dearer a key may get through the caches alone before that counts as strain. */
const CACHE_ALLOWANCE = 5;
const SUSPECT_STRAIN = 4;
const PROVEN_STRAIN = 16;
const SUSPECT_TRIALS = 4;
const STEP_TRIALS = 3;

/** The sizes to search: each is `rung` times the last, up to `goal` keys. */
export interface Ladder {
  rung: number;
  goal: number;
}

/** Three sizes of one load, across which the time grew as the square. */
export interface Proof {
  cause: Cause;
  timings: Timing[];
  exponent: number;
}

/** A table that only caps its clusters looks quadratic while it is small, so a climb goes on until this holds. */
function isBeyondDoubt({ cause, timings: [, , top] }: Proof): boolean {
  const isLarge = top.ms >= 1000 || (top.ms >= 100 && top.keys >= 16_000);
  return isLarge && (cause === 'any-order' || top.slowdown >= 5);
}

/** Its fields always tell what is known so far, so it can be stopped at any step. */
export class Search {
  proof: Proof | undefined = undefined;
  /** The ladder's last finished size. */
  reached = 0;
  /** The size of the trial under way. */
  trying = 0;
  private readonly bySize = new Map<number, Timing>();
  /** The strain that calls for a climb. It rises past each slowdown that turns out not to grow. */
  private readonly bars = { order: SUSPECT_STRAIN, 'any-order': SUSPECT_STRAIN };
  /** The ladder must get this far to explain a slowdown that grew for a while. */
  private doubtUntil = 0;
  private isClimbing = false;
  private cheapestKeyMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly trial: (keys: number) => Task<Trial, void>,
    private readonly ladder: Ladder,
  ) {}

  get timings(): Timing[] {
    return [...this.bySize.values()].sort((a, b) => a.keys - b.keys);
  }

  get hasDoubt(): boolean {
    return this.isClimbing || this.reached < this.doubtUntil;
  }

  *run(): Task<void, void> {
    for (let keys = FEWEST_KEYS; keys <= MOST_KEYS; keys = Math.round(keys * this.ladder.rung)) {
      const timing = yield* this.measure(keys);
      for (const cause of CAUSES) {
        const isSuspect = (): boolean => this.strain(timing, cause).times >= this.bars[cause];
        while (isSuspect() && timing.trials < SUSPECT_TRIALS) yield* this.measure(keys);
        if (!isSuspect()) continue;
        this.isClimbing = true;
        for (const factor of cause === 'order' ? FACTORS : [2]) {
          yield* this.climb(timing, factor, cause);
          if (this.proof) return;
        }
        this.isClimbing = false;
        this.bars[cause] = Math.max(this.bars[cause], 1.5 * this.strain(timing, cause).times);
      }
      this.reached = keys;
      if (keys >= Math.min(this.ladder.goal, MOST_KEYS / 4) && !this.hasDoubt) return;
    }
  }

  private *climb(start: Timing, factor: number, cause: Cause): Task<void, void> {
    const steps = [start];
    for (let from = start; from.keys * factor <= MOST_KEYS; ) {
      const to = yield* this.stepUp(from, Math.round(from.keys * factor), cause);
      if (!to) {
        this.proof = undefined;
        return;
      }
      this.doubtUntil = Math.max(this.doubtUntil, 2.2 * start.keys);
      steps.push(to);
      this.proof = steps.length >= 3 ? yield* this.prove(steps.slice(-3), cause) : undefined;
      if (this.proof && isBeyondDoubt(this.proof)) return;
      from = to;
    }
  }

  /** The timing at a larger size, if it grew about as the square. The two take turns, so that drift hits both. */
  private *stepUp(from: Timing, keys: number, cause: Cause): Task<Timing | undefined, void> {
    for (let trial = 1; trial <= STEP_TRIALS; trial++) {
      if (trial > 1) yield* this.measure(from.keys);
      const to = yield* this.measure(keys);
      const rise = this.strain(to, cause).times / this.strain(from, cause).times;
      if (rise < 1) break;
      // The strain rises more slowly than the size, since the control outgrows the caches too.
      const hasGrown = rise >= (keys / from.keys) ** 0.4 && this.exponent([from, to], cause) >= 1.55;
      if (hasGrown && trial > 1) return to;
    }
    return undefined;
  }

  private *prove(timings: Timing[], cause: Cause): Task<Proof | undefined, void> {
    const top = timings[2];
    const { times } = this.strain(top, cause);
    const exponent = this.exponent(timings, cause);
    if (exponent < 1.7 || times < PROVEN_STRAIN || (cause === 'order' && top.slowdown < 1.5)) return;
    // A wrong factor can slide up to ever fuller tables. Then some small table is as strained as the top.
    const quarter = Math.round(top.keys / 4);
    while ((this.bySize.get(quarter)?.trials ?? 0) < 2) yield* this.measure(quarter);
    const isMatched = this.timings.some(
      (timing) => timing.keys <= quarter && timing.trials > 1 && 2 * this.strain(timing, cause).times > times,
    );
    return isMatched ? undefined : { cause, timings, exponent };
  }

  private exponent(timings: Timing[], cause: Cause): number {
    return growthExponent(timings.map((timing) => [timing.keys, this.strain(timing, cause).ms]));
  }

  private strain(timing: Timing, cause: Cause): Strain {
    if (cause === 'order') return timing.worstLap;
    const ms = timing.controlMs;
    return { times: ms / (timing.keys * this.cheapestKeyMs * CACHE_ALLOWANCE), ms };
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

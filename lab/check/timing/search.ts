// Chooses the sizes to time: up a ladder span by span, and on for as long as the verdict is open.
import { greatest, sort } from 'd3-array';
import type { Work } from '../subjects/subject.js';
import type { Workload } from '../workloads.js';
import type { Ladder } from './search-plans.js';
import { OutOfTime, type Session } from './session.js';
import type { Trial } from './statistics.js';
import { runTrial } from './trial.js';
import {
  controlRises,
  ENOUGH_KEYS,
  hasHump,
  humpExponent,
  humpGrows,
  isGrave,
  type Judgement,
  judge,
  MILLION,
  mayBeAnyOrder,
  SQUARE,
} from './verdict.js';

/** From here on, a span ends once it has shown a growing hump again. */
const DEAR_MS = 15;
/** A square that takes this long is plain to see, and the next span would take 16 times as long. */
const FELT_MS = 50;
/** The budget has room for few trials that take this long. */
const LONG_MS = 1000;
const MOST_KEYS = 8 * MILLION;

/** A table that is this slow while it is small would use up the budget before its growth could show. */
const isTooSlowForLoads = ({ keys, controlMs }: Trial): boolean => keys < ENOUGH_KEYS && controlMs > FELT_MS;

/** Its fields stay true when it is stopped by an error. */
export class Search {
  /** The most harmful trial of each span. */
  readonly spans: Trial[] = [];
  /** The size under way. */
  keys = 0;
  /** Set if the budget ended the search. */
  outOfTime: OutOfTime | undefined = undefined;
  private readonly bySize = new Map<number, Trial>();

  constructor(
    private readonly session: Session,
    readonly workload: Workload,
    readonly ladder: Ladder,
  ) {}

  get trials(): Trial[] {
    return sort(this.bySize.values(), ({ keys }) => keys);
  }

  get judgement(): Judgement {
    return judge(this.spans, this.trials, this.ladder.cause);
  }

  workAt(keys: number): Work {
    return { workload: this.workload, keys, steps: keys * this.ladder.turnovers };
  }

  async run(): Promise<void> {
    try {
      for (let sizes = this.nextSizes(); sizes; sizes = this.nextSizes()) {
        const worst = await this.worstAmong(sizes);
        const between =
          hasHump(worst) || isTooSlowForLoads(worst) ? undefined : this.ladder.between?.[this.spans.length];
        const other = between && (await this.worstAmong(between));
        this.spans.push(other && hasHump(other) ? other : worst);
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      this.outOfTime = error;
    }
  }

  private nextSizes(): number[] | undefined {
    const { spans, ladder } = this;
    const [last, sizes] = [spans.at(-1), ladder.spans[spans.length]];
    if (!last) return sizes;
    const { verdict, isAnyOrder } = this.judgement;
    const isPlain =
      verdict === 'quadratic' ? last.ms >= FELT_MS : spans.length > 1 && isGrave(last) && last.ms >= LONG_MS;
    if (isAnyOrder || isPlain) return undefined;
    if (sizes && !(ladder.between && hasHump(last))) return sizes;
    // A hump comes back at the same load, if the table grows by two or by four.
    if (sizes) return sort(new Set([4 * last.keys, ...sizes]), (keys) => Math.abs(keys - 4 * last.keys));
    const mayBeSquare = verdict === 'superlinear' && humpExponent(spans.slice(-2)) >= SQUARE;
    const isOpen = mayBeSquare || (verdict === 'inconclusive' && !last.isCoarse);
    return isOpen && last.keys > MILLION && last.keys < MOST_KEYS / 2 ? [2 * last.keys] : undefined;
  }

  private async worstAmong(sizes: number[]): Promise<Trial> {
    const { spans } = this;
    const trials: Trial[] = [];
    for (const keys of sizes) {
      let trial = await this.time(keys);
      // A collector's pause can pass for a rise of the control, unless its steps alone took long.
      const isRise = controlRises([...spans, trial]) > 0 && trial.steadyMs < LONG_MS / 2;
      // The very first trial also pays for warming up.
      if (isGrave(trial) || isRise || this.bySize.size === 1) trial = await this.confirm(trial);
      if (isGrave(trial)) return trial;
      trials.push(trial);
      if (mayBeAnyOrder([...spans, trial]) || isTooSlowForLoads(trial)) break;
      // Past a million keys, other loads are tried only to find a hump again.
      if (spans.slice(-1).some(hasHump) ? trial.ms > DEAR_MS && humpGrows([...spans, trial]) : keys > MILLION)
        break;
    }
    const worst = greatest(trials, ({ harm }) => harm) as Trial;
    return hasHump(worst) ? this.confirm(worst) : worst;
  }

  private async confirm(trial: Trial): Promise<Trial> {
    return trial.timings > 1 ? trial : this.time(trial.keys);
  }

  private async time(keys: number): Promise<Trial> {
    this.keys = keys;
    const trial = await runTrial(this.session, this.ladder, this.workAt(keys), this.bySize.get(keys));
    this.bySize.set(keys, trial);
    return trial;
  }
}

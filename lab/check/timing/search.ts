// Runs trials at larger and larger scales, until the verdict is settled. ../check.ts defines the terms.
import { maxIndex, sort } from 'd3-array';
import { type FailureKind, RequestFailure, type Work } from '../subjects/subject.js';
import type { CheckWorkload } from '../workloads.js';
import type { SearchPlan } from './search-plans.js';
import type { Session } from './session.js';
import { isTenTimesSlower, type Trial } from './statistics.js';
import { mergeTrials, runTrial } from './trial.js';
import {
  hasHump,
  humpGrows,
  type Judgement,
  judge,
  MILLION_KEYS,
  MIN_KEYS_FOR_LINEAR,
  mayBeSlowInAnyOrder,
  scalesWithDoubledStep,
} from './verdict.js';

/** A `quadratic` verdict ends the search once its trial takes this long, since the next would take 16 times as long. */
const ENOUGH_QUADRATIC_MS = 50;
/** Any slow verdict ends the search once its trial takes this long. The budget has room for few such trials. */
const ENOUGH_SLOW_MS = 1000;
/** If a small table's control takes longer, trying every size of each scale would use up the budget too early. */
const MAX_SMALL_CONTROL_MS = 50;
/**
 * A trial is repeated if its control's time per step has doubled since the last scale. Repeating is costly, so a
 * control that took longer than this limit is repeated only if pauses of the process may account for half of its time.
 */
const MAX_REPEATED_CONTROL_MS = 500;
/** An `inconclusive` search goes on past its plan, by doubling its size, up to this. */
const MAX_KEYS = 8 * MILLION_KEYS;
/** A search that turns to smaller sizes ends below this. */
const MIN_KEYS = 500;
/** With 64 seeds, this many more trials of 16 attempts each find a matching pair 9 times in 10. */
const RETRIES_WITH_FEW_SEEDS = 8;

const isTooSlowForMoreSizes = ({ keys, controlMs }: Trial): boolean =>
  keys < MIN_KEYS_FOR_LINEAR && controlMs > MAX_SMALL_CONTROL_MS;

/** Resolves to the failure that ended `run`, if it is of one of these kinds, or to undefined if there was none. */
const failureOf = (kinds: FailureKind[], run: () => Promise<void>): Promise<RequestFailure | undefined> =>
  run().then(
    () => undefined,
    (error) =>
      error instanceof RequestFailure && kinds.includes(error.kind) ? error : Promise.reject(error),
  );

/** The fields keep what was measured so far, even if a request fails. */
export class Search {
  /** The worst trial of each finished scale. */
  readonly scales: Trial[] = [];
  /** The trials at the user's own sizes. */
  readonly requested: Trial[] = [];
  /** The user's own sizes that could not be timed, and why. */
  skipped: { sizes: number[]; failure: RequestFailure } | undefined = undefined;
  /** The size of the latest trial. */
  keys = 0;
  /** Set if the budget ended the search. */
  outOfBudget: RequestFailure | undefined = undefined;
  private readonly trialsBySize = new Map<number, Trial>();

  constructor(
    readonly session: Session,
    readonly workload: CheckWorkload,
    readonly plan: SearchPlan,
  ) {}

  /** The trials at the search's own sizes, from small to large. */
  get trials(): Trial[] {
    return sort(this.trialsBySize.values(), ({ keys }) => keys);
  }

  get judgement(): Judgement {
    const judgement = judge(this.scales, this.trials, this.requested, this.plan.cause);
    const isUnanswered = judgement.verdict === 'linear' && this.skipped;
    return isUnanswered ? { ...judgement, verdict: 'inconclusive' } : judgement;
  }

  workAt(keys: number): Work {
    return { workload: this.workload, keys, steps: keys * this.plan.rounds };
  }

  async run(): Promise<void> {
    this.outOfBudget = await failureOf(['out-of-budget'], async () => {
      for (let sizes = this.nextSizes(); sizes; sizes = this.nextSizes()) {
        const worst = await this.findWorstTrial(sizes);
        const needsFallback = !hasHump(worst) && !isTooSlowForMoreSizes(worst);
        const fallbackSizes = needsFallback && this.plan.fallbackSizes?.[this.scales.length];
        const fallback = fallbackSizes && (await this.findWorstTrial(fallbackSizes));
        this.scales.push(fallback && hasHump(fallback) ? fallback : worst);
      }
      await this.addSmallerTrials();
    });
  }

  /** Times the user's own sizes. */
  async runRequested(sizes: readonly number[]): Promise<void> {
    const { requested } = this;
    // A crash at such a size may only mean that memory ran out, so it is no evidence against the table.
    const failure = await failureOf(['out-of-budget', 'crash'], async () => {
      for (const [i, keys] of sizes.entries()) {
        requested[i] = await this.runTrialAt(keys);
        if (isTenTimesSlower(requested[i])) requested[i] = await this.repeat(requested[i]);
      }
    });
    if (failure?.kind === 'out-of-budget') this.outOfBudget = failure;
    if (failure && requested.length < sizes.length)
      this.skipped = { sizes: sizes.slice(requested.length), failure };
  }

  runTrialAt(keys: number): Promise<Trial> {
    this.keys = keys;
    return runTrial(this.session, this.plan, this.workAt(keys));
  }

  /** Runs a trial a second time, unless that has been done. */
  async repeat(trial: Trial): Promise<Trial> {
    if (trial.wasRepeated) return trial;
    let second = await this.runTrialAt(trial.keys);
    // A hump that needs two tables with the same seed may take many more attempts to come again.
    const retries = this.plan.attempts > 1 && hasHump(trial) ? RETRIES_WITH_FEW_SEEDS : 0;
    for (let i = 0; i < retries && !hasHump(second); i++) second = await this.runTrialAt(trial.keys);
    return mergeTrials(trial, second);
  }

  /** A stopped trial shows no growth, so this adds smaller trials before it. */
  private async addSmallerTrials(): Promise<void> {
    const { scales } = this;
    const runTwice = async (keys: number): Promise<Trial> =>
      this.record(await this.repeat(await this.runTrialAt(Math.round(keys))));
    const last = scales[scales.length - 1];
    // A stop in one of the first two scales is handled by the loop below.
    if (scales.length > 2 && last.wasStopped && this.judgement.verdict !== 'quadratic')
      scales.splice(-1, 0, await runTwice(last.keys / 2));
    // Measuring growth takes two finished trials.
    while (scales.slice(0, 2).some(({ wasStopped }) => wasStopped) && scales[0].keys > MIN_KEYS)
      scales.unshift(await runTwice(scales[0].keys / 4));
  }

  /** The sizes of the next scale, or undefined if the search is done. */
  private nextSizes(): number[] | undefined {
    const { scales, plan } = this;
    const [last, planned] = [scales.at(-1), plan.sizesByScale[scales.length]];
    if (!last) return planned;
    const { verdict, isSlowInAnyOrder } = this.judgement;
    const isSettled =
      verdict === 'quadratic'
        ? isSlowInAnyOrder || last.ms >= ENOUGH_QUADRATIC_MS
        : scales.length > 1 && isTenTimesSlower(last) && last.ms >= ENOUGH_SLOW_MS;
    if (isSettled) return undefined;
    if (!planned) {
      const needsLargerSize = verdict === 'inconclusive' && !last.hasCoarseClock && last.keys > MILLION_KEYS;
      return needsLargerSize && 2 * last.keys < MAX_KEYS ? [2 * last.keys] : undefined;
    }
    if (planned.length === 1 || !hasHump(last)) return planned;
    // A table that doubles or quadruples has the same load at four times the size, so the hump is likeliest there.
    return sort(new Set([4 * last.keys, ...planned]), (keys) => Math.abs(keys - 4 * last.keys));
  }

  /** Tries the sizes of one scale in turn, and stops early once more of them could not change the verdict. */
  private async findWorstTrial(sizes: number[]): Promise<Trial> {
    const trials: Trial[] = [];
    const followsHump = this.scales.slice(-1).some(hasHump);
    for (const keys of sizes) {
      let trial = this.record(await this.runTrialAt(keys));
      if (this.mayBeNoise(trial)) trial = this.record(await this.repeat(trial));
      if (isTenTimesSlower(trial)) return trial;
      trials.push(trial);
      const scales = [...this.scales, trial];
      if (mayBeSlowInAnyOrder(scales) || isTooSlowForMoreSizes(trial)) break;
      // If the previous scale had a hump, stop as soon as a size shows it growing. Otherwise try every size. In a scale
      // above a million keys, where trials are slow, try only the first.
      if (followsHump ? humpGrows(scales) : keys > MILLION_KEYS) break;
    }
    // A hump counts only once it has been repeated. If it turns out to be noise, the next worst trial has its turn.
    for (;;) {
      const worst = maxIndex(trials, ({ extraTimeRatio }) => extraTimeRatio);
      if (!hasHump(trials[worst]) || trials[worst].wasRepeated) return trials[worst];
      trials[worst] = this.record(await this.repeat(trials[worst]));
    }
  }

  /** Whether warming up, another process or a garbage collector could have made the trial look slow. */
  private mayBeNoise(trial: Trial): boolean {
    const isFirst = this.trialsBySize.size === 1;
    const controlDoubled = scalesWithDoubledStep([...this.scales, trial]) > 0;
    const { controlMs, controlMsWithoutPauses } = trial;
    const isCheap = controlMsWithoutPauses <= MAX_REPEATED_CONTROL_MS;
    const isMostlyPauses = controlMsWithoutPauses <= controlMs / 2;
    return isFirst || isTenTimesSlower(trial) || (controlDoubled && (isCheap || isMostlyPauses));
  }

  private record(trial: Trial): Trial {
    this.trialsBySize.set(trial.keys, trial);
    return trial;
  }
}

// Runs trials at larger and larger scales, until the verdict is settled. ../check.ts defines the terms.
import { maxIndex, sort } from 'd3-array';
import { type FailureKind, RequestFailure, type Work } from '../subjects/subject.js';
import type { CheckWorkload } from '../workloads.js';
import type { SearchPlan } from './search-plans.js';
import type { Session } from './session.js';
import { isTenTimesSlower, type Trial } from './statistics.js';
import { combineRuns, runTrial } from './trial.js';
import {
  hasHump,
  humpGrows,
  type Judgement,
  judge,
  MILLION_KEYS,
  MIN_KEYS_FOR_LINEAR,
  mayBeSlowInAnyOrder,
} from './verdict.js';

/** The search ends at a `quadratic` trial that takes this long. At the next scale, it would take 16 times as long. */
const ENOUGH_QUADRATIC_MS = 50;
/** The search also ends at a trial that is ten times slower than its control and takes this long. */
const ENOUGH_SLOW_MS = 1000;
/** If the control of a small table takes longer than this, there is time for only one size in each scale. */
const MAX_SMALL_CONTROL_MS = 50;
/** A search that is still `inconclusive` after its planned sizes tries larger ones, up to this. */
const MAX_KEYS = 8 * MILLION_KEYS;
/** A search whose first trials had to be stopped tries smaller sizes, down to about this. */
const MIN_KEYS = 500;
/**
 * In a table with few seeds, a repeated trial may miss the hump because no attempt drew two equal seeds. It is then run
 * again, up to this many times. Even with 64 seeds, that finds the hump 9 times in 10.
 */
const RETRIES_WITH_FEW_SEEDS = 8;

const isTooSlowForMoreSizes = ({ keys, controlMs }: Trial): boolean =>
  keys < MIN_KEYS_FOR_LINEAR && controlMs > MAX_SMALL_CONTROL_MS;

/** Calls `run`. Returns its failure if that is of one of these kinds, and throws any other. */
async function catchFailure(
  kinds: FailureKind[],
  run: () => Promise<void>,
): Promise<RequestFailure | undefined> {
  try {
    await run();
    return undefined;
  } catch (error) {
    if (error instanceof RequestFailure && kinds.includes(error.kind)) return error;
    throw error;
  }
}

/** Results are stored in the fields as they come, so they survive a request that fails. */
export class Search {
  /** The worst trial of each finished scale, from the smallest scale to the largest. */
  readonly worstTrials: Trial[] = [];
  /** The trials at the user's own sizes. */
  readonly requestedTrials: Trial[] = [];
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

  /** The trials at all the sizes that the search chose, from small to large. */
  get allTrials(): Trial[] {
    return sort(this.trialsBySize.values(), ({ keys }) => keys);
  }

  get judgement(): Judgement {
    const judgement = judge(this.worstTrials, this.allTrials, this.requestedTrials, this.plan.cause);
    // The user asked about a size that could not be timed, and the table may be slow at that size.
    if (judgement.verdict === 'linear' && this.skipped) return { ...judgement, verdict: 'inconclusive' };
    return judgement;
  }

  workAt(keys: number): Work {
    return { workload: this.workload, keys, steps: keys * this.plan.rounds };
  }

  async run(): Promise<void> {
    this.outOfBudget = await catchFailure(['out-of-budget'], async () => {
      for (let sizes = this.nextSizes(); sizes; sizes = this.nextSizes()) {
        const worst = await this.findWorstTrial(sizes);
        const needsFallback = !hasHump(worst) && !isTooSlowForMoreSizes(worst);
        const fallbackSizes = needsFallback && this.plan.fallbackSizes?.[this.worstTrials.length];
        const fallback = fallbackSizes && (await this.findWorstTrial(fallbackSizes));
        this.worstTrials.push(fallback && hasHump(fallback) ? fallback : worst);
      }
      await this.addSmallerTrials();
    });
  }

  /** Times the user's own sizes. */
  async runRequested(sizes: readonly number[]): Promise<void> {
    const trials = this.requestedTrials;
    // A crash at such a size may only mean that memory ran out, so it is no evidence against the table.
    const failure = await catchFailure(['out-of-budget', 'crash'], async () => {
      for (const [i, keys] of sizes.entries()) {
        trials[i] = await this.runTrialAt(keys);
        if (isTenTimesSlower(trials[i])) trials[i] = await this.repeat(trials[i]);
      }
    });
    if (failure?.kind === 'out-of-budget') this.outOfBudget = failure;
    if (failure && trials.length < sizes.length)
      this.skipped = { sizes: sizes.slice(trials.length), failure };
  }

  runTrialAt(keys: number): Promise<Trial> {
    this.keys = keys;
    return runTrial(this.session, this.plan, this.workAt(keys));
  }

  /** Runs a trial a second time, unless that has been done, and combines the two runs. */
  async repeat(trial: Trial): Promise<Trial> {
    if (trial.wasRepeated) return trial;
    let second = await this.runTrialAt(trial.keys);
    // A hump that needs two tables with the same seed may take many more attempts to come again.
    const retries = this.plan.attempts > 1 && hasHump(trial) ? RETRIES_WITH_FEW_SEEDS : 0;
    for (let i = 0; i < retries && !hasHump(second); i++) second = await this.runTrialAt(trial.keys);
    return combineRuns(trial, second);
  }

  /**
   * Repeats the trial that `pickWorst` picks, in case it was slow by chance, and replaces it in `trials`. Another trial
   * may then be the worst, so this goes on until the worst has been repeated, or none is picked.
   */
  async repeatWorst(trials: Trial[], pickWorst: () => Trial | undefined): Promise<void> {
    for (let worst = pickWorst(); worst && !worst.wasRepeated; worst = pickWorst())
      trials[trials.indexOf(worst)] = await this.repeat(worst);
  }

  /** A trial that was stopped at its timeout cannot show how the time grows. This adds smaller ones, which can finish. */
  private async addSmallerTrials(): Promise<void> {
    const { worstTrials } = this;
    const runTwice = async (keys: number): Promise<Trial> =>
      this.record(await this.repeat(await this.runTrialAt(Math.round(keys))));
    const isStoppedAtStart = (): boolean => worstTrials.slice(0, 2).some(({ wasStopped }) => wasStopped);
    // If the stop came late in the search, try half of the size that was stopped.
    const last = worstTrials[worstTrials.length - 1];
    if (worstTrials.length > 2 && last.wasStopped && this.judgement.verdict !== 'quadratic')
      worstTrials.splice(-1, 0, await runTwice(last.keys / 2));
    // If the stop came at the start, go down scale by scale until two trials have finished.
    while (isStoppedAtStart() && worstTrials[0].keys > MIN_KEYS)
      worstTrials.unshift(await runTwice(worstTrials[0].keys / 4));
  }

  /** Whether the table is known to be slow, and a larger scale would take too long to be worth it. */
  private isSettled(last: Trial): boolean {
    const { verdict, isSlowInAnyOrder } = this.judgement;
    if (isSlowInAnyOrder) return true;
    if (verdict === 'quadratic') return last.ms >= ENOUGH_QUADRATIC_MS;
    return this.worstTrials.length > 1 && isTenTimesSlower(last) && last.ms >= ENOUGH_SLOW_MS;
  }

  /** The sizes of the next scale, or undefined if the search is done. */
  private nextSizes(): number[] | undefined {
    const last = this.worstTrials.at(-1);
    const planned = this.plan.sizesByScale[this.worstTrials.length];
    if (!last) return planned;
    if (this.isSettled(last)) return undefined;
    if (!planned) {
      const isInDoubt = this.judgement.verdict === 'inconclusive' && !last.hasCoarseClock;
      return isInDoubt && last.keys > MILLION_KEYS && 2 * last.keys < MAX_KEYS ? [2 * last.keys] : undefined;
    }
    if (planned.length === 1 || !hasHump(last)) return planned;
    // Most tables have the same load at four times the size, so the search looks for the next hump there first.
    const likeliest = 4 * last.keys;
    return sort(new Set([likeliest, ...planned]), (keys) => Math.abs(keys - likeliest));
  }

  /** Tries the sizes of one scale in turn, and stops early once more of them could not change the verdict. */
  private async findWorstTrial(sizes: number[]): Promise<Trial> {
    const trials: Trial[] = [];
    const previousScaleHadHump = this.worstTrials.slice(-1).some(hasHump);
    for (const keys of sizes) {
      let trial = this.record(await this.runTrialAt(keys));
      if (this.mayBeNoise(trial)) trial = this.record(await this.repeat(trial));
      if (isTenTimesSlower(trial)) return trial;
      trials.push(trial);
      const withThisTrial = [...this.worstTrials, trial];
      if (mayBeSlowInAnyOrder(withThisTrial) || isTooSlowForMoreSizes(trial)) break;
      if (previousScaleHadHump && humpGrows(withThisTrial)) break;
      // Trials above a million keys are costly, so one is enough unless there is a hump to find again.
      if (!previousScaleHadHump && keys > MILLION_KEYS) break;
    }
    const worst = (): Trial => trials[maxIndex(trials, ({ extraTimeRatio }) => extraTimeRatio)];
    await this.repeatWorst(trials, () => (hasHump(worst()) ? worst() : undefined));
    for (const trial of trials) this.record(trial);
    return worst();
  }

  /** Whether to repeat a trial at once, because a warm-up, a garbage collection or another process may have slowed it. */
  private mayBeNoise(trial: Trial): boolean {
    const isFirstTrial = this.trialsBySize.size === 1;
    const hasSlowControl = mayBeSlowInAnyOrder([...this.worstTrials, trial]);
    const hasTimeToRepeat = trial.elapsedMs < this.session.msLeft;
    return isFirstTrial || isTenTimesSlower(trial) || (hasSlowControl && hasTimeToRepeat);
  }

  private record(trial: Trial): Trial {
    this.trialsBySize.set(trial.keys, trial);
    return trial;
  }
}

// Turns a finished search into a verdict with its grounds.
import { formatAmount, formatCount, formatDuration } from '../report/format.js';
import { type Remedy, remediesFor } from './remedies.js';
import { type Search, worstOf } from './search.js';
import type { Defect, Subject, Work } from './subject.js';
import { type Cause, quantile, type Reading, readings, slowdownOf, type Timing } from './timing.js';
import { isNotable, type Trend, type Verdict } from './trend.js';
import { controlOf, WORKLOADS, type Workload } from './workloads.js';

/** The measured milliseconds of some work and of its control, at one size. */
export interface Point {
  keys: number;
  ms: number;
  controlMs: number;
}

/** All that a check found. */
export interface CheckResult {
  /** How the orders of two tables relate. Null if it could not be taken. */
  fingerprint: null;
  /** What could not be done, and why, in sentences. */
  notes: string[];
  findings: Finding[];
}

/** How a table fared under one workload. Every time is measured. */
export interface Finding {
  workload: Workload;
  verdict: Verdict;
  /** The size that shows the problem, or else the largest that the search reached. */
  keys: number;
  /**
   * The time at that size over the control's, which adds in random order or deletes without iterating.
   * For a table that decays, the cost of a late step over that of an early one.
   */
  slowdown: number | null;
  /** Whether the table lost, repeated or invented keys. The verdict is then `inconclusive`. */
  hasDefect: boolean;
  /** The grounds for the verdict, in plain sentences. */
  reason: string;
  /** Empty unless the verdict is `superlinear` or `quadratic`. */
  remedies: Remedy[];
  /** Repeats the workload at that size: JavaScript that expects the table as `factory`, or a shell command. */
  reproduction: string;
  /** Every size that was tried. */
  points: Point[];
  /** Why the table is slow, or fails. Null if it is neither, or if it held the wrong keys. */
  cause: Cause | null;
  /** The time of the worst lap grew as the size to this power. Null unless the table is slow. */
  exponent: number | null;
  /** At `keys`, a step of the worst lap over a usual step. Null unless the table is slow. */
  worstLap: number | null;
  /** The sizes that a failing verdict rests on: up to three, the smallest first. */
  peaks: Point[];
  /** The slowdown of the table's own bulk operation at the last of `bulkPoints`, if it was timed. */
  bulkSlowdown: number | null;
  bulkPoints: Point[];
  /** Whether the budget ended the search, so that a larger one would reach larger sizes. */
  limitedByBudget: boolean;
}

export const grows = (verdict: Verdict): boolean => verdict === 'superlinear' || verdict === 'quadratic';

/** Humps in quicker trials than this are mostly the processor's branch predictor. */
const SHORTEST_HUMP_MS = 2;
const MENTIONED_SLOWDOWN = 2;

const times = (ratio: number | null): string => `${formatAmount(ratio ?? 0)}×`;
const keysOf = ({ timing }: Reading): string => `${formatCount(timing.keys)} keys`;

function explainGrowth(workload: Workload, { cause, peaks, exponent }: Trend): string {
  const [top, , bottom] = peaks;
  const { keys, steps, ms, controlMs } = top.timing;
  const growth = `grew as size^${exponent.toFixed(1)} from ${keysOf(bottom)} (measured)`;
  if (cause === 'decay') {
    return `The table decays under churn, as when tombstones are never swept. With ${keysOf(top)}, a step got ${times(top.excess)} slower within ${steps / keys} turnovers. The time ${growth}.`;
  }
  const took = `${keysOf(top)} took ${formatDuration(ms)}, against ${formatDuration(controlMs)} for ${controlOf(workload)}`;
  if (cause === 'any-order') return `The table is slow in any order: ${took}, which ${growth}.`;
  return `${took}: ${times(slowdownOf(top.timing))} as long. The worst lap was ${times(top.excess)} slower. The cost ${growth}.`;
}

function explainDoubt({ trend, reached, ladder, timings }: Search): string {
  const [top] = trend?.peaks ?? [];
  const searched = `${formatCount(reached)} keys`;
  if (timings.find(({ keys }) => keys === reached)?.isReadable === false) {
    return `Most times were 0, even at ${searched}. The check needs a clock that counts nanoseconds.`;
  }
  if (trend?.verdict === 'inconclusive') {
    return `The worst lap was ${times(top.excess)} slower at ${keysOf(top)} (measured), but the search ended before it could tell how that grows. Try a larger budget or a quieter machine.`;
  }
  return `Time ran out at ${searched}, and it takes ${formatCount(ladder.enoughKeys)} to clear a table. Try a larger budget.`;
}

/** A slowdown that a user would notice, although it does not grow. */
function mentionSlowdown({ timings, reached }: Search): string | undefined {
  const isHump = (reading: Reading): boolean => {
    const { trials, ms, keys } = reading.timing;
    const standsOut = reading.excess >= 2 * (slowdownOf(reading.timing) ?? 0);
    return isNotable(reading) && standsOut && trials > 1 && ms >= SHORTEST_HUMP_MS && keys <= reached;
  };
  const [hump] = readings(timings, 'order')
    .filter(isHump)
    .sort((a, b) => b.excess - a.excess);
  if (hump) {
    return `It has a bounded hump: at ${keysOf(hump)} the worst lap was ${times(hump.excess)} slower, and the whole took ${times(slowdownOf(hump.timing))} as long as the control.`;
  }
  const largest = timings.filter(({ keys }) => keys > reached / 4);
  const usual = quantile(
    largest.map((timing) => slowdownOf(timing) ?? 0),
    1 / 2,
  );
  return usual >= MENTIONED_SLOWDOWN ? `It has a constant slowdown of about ${times(usual)}.` : undefined;
}

function explainLinear(main: Search, churn?: Search): string {
  const churned = churn
    ? `, nor in ${churn.ladder.turnovers} turnovers of up to ${formatCount(churn.reached)} keys`
    : '';
  const cleared = `No slowdown kept growing with the size, up to ${formatCount(main.reached)} keys${churned} (measured).`;
  return [cleared, mentionSlowdown(main)].filter(Boolean).join(' ');
}

const SEEDED =
  'Two tables with the same keys iterate in different orders, so a seed may be there and too weakly mixed.';

const pointsOf = (timings: Timing[]): Finding['points'] =>
  timings.map(({ keys, ms, controlMs }) => ({ keys, ms, controlMs }));

export function conclude(subject: Subject, workload: Workload, main: Search, churn?: Search): Finding {
  const search = worstOf(churn ? [main, churn] : [main]);
  const { verdict, trend, timings } = search;
  const problem = grows(verdict) ? trend : undefined;
  const timing = problem?.peaks[0].timing ?? timings.find(({ keys }) => keys === search.reached);
  const { keys = 0, steps = 0 } = timing ?? {};
  const isSeeded = problem?.cause === 'order' && !WORKLOADS[workload].deletes && !!subject.looksSeeded?.();

  const reasons = problem
    ? [explainGrowth(workload, problem), ...(isSeeded ? [SEEDED] : [])]
    : [verdict === 'linear' ? explainLinear(main, churn) : explainDoubt(search)];
  return {
    workload,
    verdict,
    keys,
    slowdown: problem?.cause === 'decay' ? problem.peaks[0].excess : timing ? slowdownOf(timing) : null,
    hasDefect: false,
    reason: reasons.join(' '),
    remedies: problem ? remediesFor(workload, problem.cause, isSeeded) : [],
    points: pointsOf(timings),
    cause: problem?.cause ?? null,
    exponent: problem?.exponent ?? null,
    worstLap: problem?.peaks[0].excess ?? null,
    peaks: pointsOf(problem?.peaks.map((peak) => peak.timing).reverse() ?? []),
    bulkSlowdown: null,
    bulkPoints: [],
    limitedByBudget: search.next !== undefined,
    reproduction: subject.reproduction({ workload, keys, steps }, false),
  };
}

export function defectFinding(subject: Subject, work: Work, { timings }: Search, defect: Defect): Finding {
  return {
    workload: work.workload,
    verdict: 'inconclusive',
    keys: work.keys,
    slowdown: null,
    hasDefect: true,
    reason: defect.message,
    remedies: [],
    points: pointsOf(timings),
    cause: null,
    exponent: null,
    worstLap: null,
    peaks: [],
    bulkSlowdown: null,
    bulkPoints: [],
    limitedByBudget: false,
    reproduction: subject.reproduction(work, true),
  };
}

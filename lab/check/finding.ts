// What a check reports, and how a finished search becomes it.
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { explainBulk, explainCrash, explainSearch } from './report/reasons.js';
import { type Remedy, remediesFor } from './report/remedies.js';
import type { Crash, Defect, Subject, Work } from './subjects/subject.js';
import { keysWithRoom } from './timing/ladders.js';
import { type Search, worstOf } from './timing/search.js';
import { type Cause, slowdownOf } from './timing/timing.js';
import { grows, type Verdict } from './timing/trend.js';
import type { Workload } from './workloads.js';

/** The measured milliseconds of some work and of its control, at one size. */
export interface Point {
  keys: number;
  ms: number;
  controlMs: number;
}

/** All that a check found. */
export interface CheckResult {
  /** How the orders of two tables relate. Null if it could not be taken. */
  fingerprint: Fingerprint | null;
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
  /** Whether the table held the wrong keys, or failed in iteration order. The verdict is then `inconclusive`. */
  hasDefect: boolean;
  /** The grounds for the verdict, in plain sentences. */
  reason: string;
  /** Empty unless there is a `cause`. */
  remedies: Remedy[];
  /** Repeats the workload at that size: JavaScript that expects the table as `factory`, or a shell command. */
  reproduction: string;
  /** Every size that was tried. */
  points: Point[];
  /** Why the table is slow, or fails. Null if it is neither, or if it held the wrong keys. */
  cause: Cause | null;
  /** The time, or that of the worst lap if there is a hump, grew as the size to this power. Null unless the table is slow. */
  exponent: number | null;
  /** At `keys`, a step of the worst lap over a usual step. Null unless the table has a hump that grows. */
  worstLap: number | null;
  /** The sizes that a failing verdict rests on: up to three, the smallest first. */
  peaks: Point[];
  /** The slowdown of the table's own bulk operation at the last of `bulkPoints`, if it was timed. */
  bulkSlowdown: number | null;
  bulkPoints: Point[];
  /** Whether the budget ended the search, so that a larger one would reach larger sizes. */
  limitedByBudget: boolean;
}

interface Scene {
  subject: Subject;
  workload: Workload;
  fingerprint: Fingerprint | null;
}

const pointOf = ({ keys, ms, controlMs }: Point): Point => ({ keys, ms, controlMs });

const blank = (workload: Workload, keys: number, { timings }: Search): Finding => ({
  workload,
  verdict: 'inconclusive',
  keys,
  slowdown: null,
  hasDefect: false,
  reason: '',
  remedies: [],
  points: timings.map(pointOf),
  reproduction: '',
  cause: null,
  exponent: null,
  worstLap: null,
  peaks: [],
  bulkSlowdown: null,
  bulkPoints: [],
  limitedByBudget: false,
});

export function conclude({ subject, workload, fingerprint }: Scene, main: Search, churns: Search[]): Finding {
  const search = worstOf([main, ...churns]);
  const { verdict, trend, timings } = search;
  const problem = grows(verdict) ? trend : undefined;
  const timing = problem?.peaks[0].timing ?? timings.find(({ keys }) => keys === search.reached);
  const { keys = 0, steps = 0 } = timing ?? {};
  const controlKeys = trend?.cause === 'rebuild' ? keysWithRoom(keys) : undefined;
  const finding: Finding = {
    ...blank(workload, keys, search),
    verdict,
    slowdown: timing ? slowdownOf(timing) : null,
    reason: explainSearch(workload, search, churns[0], fingerprint),
    reproduction: subject.reproduction({ workload, keys, steps, controlKeys }, false),
    limitedByBudget: search.next !== undefined,
  };
  if (!problem) return finding;
  const { cause, exponent, peaks } = problem;
  return {
    ...finding,
    ...(cause === 'decay' && { slowdown: peaks[0].excess }),
    remedies: remediesFor(workload, cause, fingerprint),
    cause,
    exponent,
    worstLap: cause === 'order' && search.ladder.hasHumps ? peaks[0].excess : null,
    peaks: peaks
      .slice(0, 3)
      .map((peak) => pointOf(peak.timing))
      .reverse(),
  };
}

export function withBulk(finding: Finding, bulkPoints: Point[]): Finding {
  const last = bulkPoints.at(-1);
  const bulkSlowdown = last ? slowdownOf(last) : null;
  if (!last || bulkSlowdown === null) return finding;
  return { ...finding, bulkSlowdown, bulkPoints, reason: `${finding.reason} ${explainBulk(last)}` };
}

export const defectFinding = ({ subject }: Scene, work: Work, search: Search, defect: Defect): Finding => ({
  ...blank(work.workload, work.keys, search),
  hasDefect: true,
  reason: defect.message,
  reproduction: subject.reproduction(work, true),
});

export const crashFinding = (
  { subject, fingerprint }: Scene,
  work: Work,
  search: Search,
  crash: Crash,
): Finding => ({
  ...blank(work.workload, work.keys, search),
  hasDefect: true,
  reason: explainCrash(work, crash),
  remedies: remediesFor(work.workload, 'order', fingerprint),
  reproduction: subject.reproduction(work, false),
  cause: 'order',
});

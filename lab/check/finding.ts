// What a check reports, and how a search becomes a finding. check.ts defines the terms.
import { sort } from 'd3-array';
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import type { ProfilePoint } from '../report/profile-point.js';
import { explainBulk, explainSearch } from './report/reasons.js';
import type { Search } from './timing/search.js';
import { pointOf, profileOf, slowdownOf, type TimedPoint } from './timing/statistics.js';
import { keysWithRoom } from './timing/trial.js';
import { type Cause, isSlow, type Verdict } from './timing/verdict.js';
import { type CheckWorkload, COPY_AND_MERGE } from './workloads.js';

/** A change that makes a workload linear. */
export interface Remedy {
  /** For `copy` and `merge`, this is usually the name of a design in the output of `matrix`. */
  name: string;
  /** Who can make it: the table's author, or a program that uses the table. */
  for: 'author' | 'user';
  summary: string;
}

/** A size that a failing verdict rests on. */
export interface Peak extends TimedPoint {
  /** A step at the top of the hump, or the mean step of work that has none. */
  stepMs: number;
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
  workload: CheckWorkload;
  verdict: Verdict;
  /** The size that shows the problem, or else the largest that the search reached. */
  keys: number;
  /**
   * The time at that size divided by that of the control, which adds in random order or deletes without iterating.
   * For a table that decays, the time of a late step divided by that of an early one.
   */
  slowdown: number | null;
  /** Whether the table held the wrong keys, hung, or failed in iteration order. The verdict is then `inconclusive`. */
  hasDefect: boolean;
  /** Which of those three it did, or null. */
  defect: 'wrong-keys' | 'hang' | 'crash' | null;
  /** The grounds for the verdict, in plain sentences. */
  reason: string;
  /** Empty unless there is a `cause`, or one trial was ten times slower and could not be repeated. */
  remedies: Remedy[];
  /** Repeats the workload at that size: JavaScript that expects the table as `factory`, or a shell command. */
  reproduction: string;
  /** Every size that the search tried, and those of the option `keys`. */
  points: TimedPoint[];
  /** The cumulative times of the trial at `keys`. Empty if no trial finished there. */
  profile: ProfilePoint[];
  /** Why the table is slow, or fails. Null if it is neither, or if that is not known. */
  cause: Cause | null;
  /** The time, or that of the hump if there is one, grew as the size to this power. Null unless the table is slow and its growth was measured. */
  exponent: number | null;
  /** At `keys`, the time of an insert at the hump's peak divided by that of a usual one. Null unless the table has the bug. */
  worstLap: number | null;
  /** The sizes that a failing verdict rests on: up to three, the smallest first. */
  peaks: Peak[];
  /** If a copy or a merge has the bug, 16 sizes from one power of two to the next. Empty otherwise, or if time ran out. */
  sweep: TimedPoint[];
  /** The slowdown of the table's own bulk operation at the last of `bulkPoints`, if it was timed. */
  bulkSlowdown: number | null;
  /** The bulk operation at its slowest size in the sweep, and at the same load in the scale of `keys`. */
  bulkPoints: TimedPoint[];
  /** Whether the budget ended the search, so that a larger one would reach larger sizes. */
  limitedByBudget: boolean;
}

function emptyFinding({ workload, allTrials, requestedTrials }: Search, keys: number): Finding {
  const bySize = new Map([...allTrials, ...requestedTrials].map((trial) => [trial.keys, pointOf(trial)]));
  return {
    workload,
    verdict: 'inconclusive',
    keys,
    slowdown: null,
    hasDefect: false,
    defect: null,
    reason: '',
    remedies: [],
    points: sort(bySize.values(), (point) => point.keys),
    reproduction: '',
    cause: null,
    exponent: null,
    worstLap: null,
    peaks: [],
    sweep: [],
    bulkSlowdown: null,
    bulkPoints: [],
    limitedByBudget: false,
    profile: [],
  };
}

/** The finding of a search that ran to its end, or to the end of its budget. */
export function searchFinding(search: Search, fingerprint: Fingerprint | null): Finding {
  const { session, workload, plan } = search;
  const { verdict, evidence, exponent, isSlowInAnyOrder } = search.judgement;
  const trial = evidence.at(-1);
  const keys = trial?.keys ?? 0;
  const controlKeys = plan.cause === 'rebuild' ? keysWithRoom(keys) : undefined;
  const cause = isSlowInAnyOrder ? 'any-order' : plan.cause;
  const finding: Finding = {
    ...emptyFinding(search, keys),
    verdict,
    slowdown: trial?.slowdown || null,
    reason: explainSearch(search, fingerprint),
    reproduction: session.subject.reproduction({ ...search.workAt(keys), controlKeys }),
    limitedByBudget: search.outOfBudget !== undefined,
    profile: trial ? profileOf(trial) : [],
  };
  if (!trial || !isSlow(verdict)) return finding;
  return {
    ...finding,
    cause,
    exponent: Number.isFinite(exponent) ? exponent : null,
    worstLap: cause === 'order' && COPY_AND_MERGE.includes(workload) ? trial.peakOverControl : null,
    peaks: evidence.slice(-3).map((peak) => ({ ...pointOf(peak), stepMs: peak.peakStepMs })),
  };
}

/** The finding of a search that ended because the table is broken. */
export function defectFinding(
  search: Search,
  defect: Finding['defect'],
  reason: string,
  cause: Cause | null,
): Finding {
  return {
    ...emptyFinding(search, search.keys),
    hasDefect: true,
    defect,
    reason,
    reproduction: search.session.subject.reproduction(search.workAt(search.keys)),
    cause,
  };
}

export function withBulk(finding: Finding, bulkPoints: TimedPoint[]): Finding {
  const last = bulkPoints.at(-1);
  if (!last?.controlMs) return finding;
  const bulkSlowdown = slowdownOf(last);
  return {
    ...finding,
    bulkSlowdown,
    bulkPoints,
    reason: `${finding.reason} ${explainBulk(bulkSlowdown, last.keys)}`,
  };
}

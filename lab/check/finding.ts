// What a check reports, and how a search becomes it.
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import type { ProfilePoint } from '../report/profile-point.js';
import { explainBulk, explainSearch } from './report/reasons.js';
import { type Remedy, remediesFor } from './report/remedies.js';
import type { Subject } from './subjects/subject.js';
import type { Search } from './timing/search.js';
import { keysWithRoom } from './timing/search-plans.js';
import { type Point, profileOf } from './timing/statistics.js';
import { type Cause, grows, type Verdict } from './timing/verdict.js';
import { TRANSFERS, type Workload } from './workloads.js';

/** A size that a failing verdict rests on. */
export interface Peak extends Point {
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
  workload: Workload;
  verdict: Verdict;
  /** The size that shows the problem, or else the largest that the search reached. */
  keys: number;
  /**
   * The time at that size over the control's, which adds in random order or deletes without iterating.
   * For a table that decays, the cost of a late step over that of an early one.
   */
  slowdown: number | null;
  /** Whether the table held the wrong keys, hung, or failed in iteration order. The verdict is then `inconclusive`. */
  hasDefect: boolean;
  /** The grounds for the verdict, in plain sentences. */
  reason: string;
  /** Empty unless there is a `cause`. */
  remedies: Remedy[];
  /** Repeats the workload at that size: JavaScript that expects the table as `factory`, or a shell command. */
  reproduction: string;
  /** Every size that was tried. */
  points: Point[];
  /** The cumulative times of the trial at `keys`. Empty if no trial finished there. */
  profile: ProfilePoint[];
  /** Why the table is slow, or fails. Null if it is neither, or if that is not known. */
  cause: Cause | null;
  /** The time, or that of the hump if there is one, grew as the size to this power. Null unless the table is slow. */
  exponent: number | null;
  /** At `keys`, an insert at the top of the hump over a usual one. Null unless the table has the bug. */
  worstLap: number | null;
  /** The sizes that a failing verdict rests on: up to three, the smallest first. */
  peaks: Peak[];
  /** The slowdown of the table's own bulk operation at the last of `bulkPoints`, if it was timed. */
  bulkSlowdown: number | null;
  bulkPoints: Point[];
  /** Whether the budget ended the search, so that a larger one would reach larger sizes. */
  limitedByBudget: boolean;
}

interface Scene {
  subject: Subject;
  fingerprint: Fingerprint | null;
}

const blank = ({ workload, trials }: Search, keys: number): Finding => ({
  workload,
  verdict: 'inconclusive',
  keys,
  slowdown: null,
  hasDefect: false,
  reason: '',
  remedies: [],
  points: trials.map(({ keys, ms, controlMs }) => ({ keys, ms, controlMs })),
  reproduction: '',
  cause: null,
  exponent: null,
  worstLap: null,
  peaks: [],
  bulkSlowdown: null,
  bulkPoints: [],
  limitedByBudget: false,
  profile: [],
});

export function conclude({ subject, fingerprint }: Scene, search: Search): Finding {
  const { workload, ladder, judgement } = search;
  const { verdict, climb, exponent, isAnyOrder } = judgement;
  const trial = climb.at(-1);
  const keys = trial?.keys ?? 0;
  const controlKeys = ladder.cause === 'rebuild' ? keysWithRoom(keys) : undefined;
  const finding: Finding = {
    ...blank(search, keys),
    verdict,
    slowdown: trial?.slowdown || null,
    reason: explainSearch(search, fingerprint),
    reproduction: subject.reproduction({ ...search.workAt(keys), controlKeys }, false),
    limitedByBudget: search.outOfTime !== undefined,
    profile: trial ? profileOf(trial) : [],
  };
  if (!trial || !grows(verdict)) return finding;
  const cause = isAnyOrder ? 'any-order' : ladder.cause;
  return {
    ...finding,
    remedies: remediesFor(workload, cause, fingerprint),
    cause,
    exponent: Number.isFinite(exponent) ? exponent : null,
    worstLap: cause === 'order' && TRANSFERS.includes(workload) ? trial.height : null,
    peaks: climb
      .slice(-3)
      .map(({ keys, ms, controlMs, slowestMs }) => ({ keys, ms, controlMs, stepMs: slowestMs })),
  };
}

/** The finding of a search that ended at a failure. `blame` is `keys` if the table held the wrong ones. */
export function defectFinding(
  { subject, fingerprint }: Scene,
  search: Search,
  reason: string,
  blame: Cause | 'keys' | null,
): Finding {
  const cause = blame === 'keys' ? null : blame;
  return {
    ...blank(search, search.keys),
    hasDefect: true,
    reason,
    remedies: cause ? remediesFor(search.workload, cause, fingerprint) : [],
    reproduction: subject.reproduction(search.workAt(search.keys), blame === 'keys'),
    cause,
  };
}

export function withBulk(finding: Finding, bulkPoints: Point[]): Finding {
  const last = bulkPoints.at(-1);
  if (!last?.controlMs) return finding;
  const bulkSlowdown = last.ms / last.controlMs;
  return {
    ...finding,
    bulkSlowdown,
    bulkPoints,
    reason: `${finding.reason} ${explainBulk(bulkSlowdown, last.keys)}`,
  };
}

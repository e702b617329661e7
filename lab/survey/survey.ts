// What `check` found in well-known tables, as recorded by `npm run survey`. Every figure is measured.

import type { Verdict } from '../check/timing/trend.js';
import { CHECK_WORKLOADS, type Workload } from '../check/workloads.js';
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { formatAmount, formatShort } from '../report/format.js';
import recorded from './survey.json' with { type: 'json' };

export interface SurveyResult {
  verdict: Verdict;
  keys: number;
  slowdown: number | null;
  /** Where an insert loop is slow: the slowdown that the program printed when it was run by itself. */
  alone?: number;
  /** Whether a `linear` loop is slower by that much at that size, though this does not grow. */
  isBounded?: boolean;
  /** Whether `evict` is slow even with known keys, because deleted slots pile up. */
  decays?: boolean;
}

/** The slower of a copy and a merge, against a loop over the same keys in random order. */
interface Timed {
  workload: Workload;
  keys: number;
  slowdown: number;
}

export interface SurveyedTable {
  id: string;
  language: string;
  name: string;
  version: string;
  scheme: string;
  machine: string;
  fingerprint: Fingerprint;
  results: Record<Workload, SurveyResult>;
  /** The table's own operation that adds all keys of another. It is timed only in a program. */
  bulk: (Partial<Timed> & { name: string }) | null;
  /** The library's map, and whether it is slow or healthy as the set is. */
  map: { name: string; holds: boolean; slowdown: number | null } | null;
  /** What a user of the table can do, with code between backticks, and the timing once it is done. */
  advice: (Timed & { text: string }) | null;
}

function severityOf({ results: { copy, merge } }: SurveyedTable): number {
  if ([copy, merge].some(({ verdict }) => verdict === 'quadratic')) return 3;
  if ([copy, merge].some(({ verdict }) => verdict === 'superlinear')) return 2;
  return copy.isBounded || merge.isBounded ? 1 : 0;
}

/** Whether a copy or a merge has the hump, even if the table caps it. */
export const isAfflicted = (table: SurveyedTable): boolean => severityOf(table) > 0;

const tables = (recorded.tables as SurveyedTable[]).toSorted((a, b) => severityOf(b) - severityOf(a));

export const SURVEY = {
  machine: [...new Set(tables.map(({ machine }) => machine))].join('; '),
  workloads: CHECK_WORKLOADS,
  /** The worst first. */
  tables,
};

/** What to do where `drain` or `evict` is slow, whatever the table. */
export const DELETE_ADVICE =
  'To drain a table, list its keys once and then delete them. To evict, keep the keys in a queue beside it.';

const times = (slowdown: number): string =>
  `${slowdown < 9.95 ? slowdown.toFixed(1) : formatAmount(Math.round(slowdown))}×`;
const timesAt = (slowdown: number, keys: number): string =>
  `${times(slowdown)} at ${formatShort(Number(keys.toPrecision(2)))}`;

/** "linear", "linear, but 40× at 160k" or "quadratic, 162× at 640k". */
export function describeResult({ verdict, keys, slowdown, isBounded, decays }: SurveyResult): string {
  if (slowdown === null || (verdict === 'linear' && !isBounded)) return verdict;
  return `${verdict}, ${isBounded ? 'but ' : ''}${timesAt(slowdown, keys)}${decays ? ' even with a queue' : ''}`;
}

// The words below have code between backticks.

/** "`incl`: 33× at 630k", or "none". */
export function describeBulk({ bulk }: SurveyedTable): string {
  if (!bulk) return 'none';
  return `\`${bulk.name}\`: ${bulk.slowdown && bulk.keys ? timesAt(bulk.slowdown, bulk.keys) : 'not timed'}`;
}

/** "`Table` too (21×)". Empty if the table is the language's only one. */
export function describeMap({ map }: SurveyedTable): string {
  if (!map) return '';
  if (map.slowdown === null) return map.holds ? `${map.name} is healthy too` : `not ${map.name}`;
  return `${map.holds ? `${map.name} too` : `not ${map.name}`} (${times(map.slowdown)})`;
}

/** The advice and what it achieved. Empty if there is no need. */
export function describeAdvice({ advice, fingerprint: { seeds } }: SurveyedTable): string {
  if (advice) return `${advice.text}. It then took ${times(advice.slowdown)}.`;
  return seeds
    ? `About 1 pair of tables in ${formatAmount(seeds)} shares a seed, and can then have the hump.`
    : '';
}

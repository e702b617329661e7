// What `check` found in well-known tables, as recorded by `npm run survey`. Every figure is measured.

import type { Verdict } from '../check/timing/verdict.js';
import type { CheckWorkload } from '../check/workloads.js';
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { formatAmount, formatShort, formatTimes } from '../report/format.js';
import recorded from './survey.json' with { type: 'json' };

export interface SurveyResult {
  verdict: Verdict;
  keys: number;
  slowdown: number | null;
  /** Whether `evict` is slow even with known keys, because deleted slots pile up. */
  decays?: boolean;
}

export interface SurveyedTable {
  id: string;
  language: string;
  name: string;
  version: string;
  scheme: string;
  machine: string;
  fingerprint: Fingerprint;
  results: Record<CheckWorkload, SurveyResult>;
  /** The table's own operation that adds all keys of another, at its slowest size in the sweep. */
  bulk: { name: string; workload: CheckWorkload; keys: number; slowdown: number } | null;
  /** The library's map. `holds` is true if the row's result, slow or healthy, holds for the map too. */
  map: { name: string; holds: boolean } | null;
  /** The library's map from strings, if the table has the bug. The workload is a merge, unless only a copy is slow. */
  strings: (SurveyResult & { name: string; workload: CheckWorkload }) | null;
}

function severityOf({ results: { copy, merge } }: SurveyedTable): number {
  const verdicts = [copy.verdict, merge.verdict];
  if (verdicts.includes('quadratic')) return 2;
  return verdicts.includes('superlinear') ? 1 : 0;
}

/** Whether a copy or a merge has the hump. */
export const isAfflicted = (table: SurveyedTable): boolean => severityOf(table) > 0;

const tables = (recorded.tables as SurveyedTable[]).toSorted((a, b) => severityOf(b) - severityOf(a));

export const SURVEY = {
  machine: [...new Set(tables.map(({ machine }) => machine))].join('; '),
  /** The worst first. */
  tables,
};

/** What to do where `drain` or `evict` is slow, whatever the table. */
export const DELETE_ADVICE =
  'To drain a table, list its keys once and then delete them. To evict, keep the keys in a queue beside it.';

export const formatSize = (keys: number): string => formatShort(Number(keys.toPrecision(2)));

const timesAt = (slowdown: number, keys: number): string => `${formatTimes(slowdown)} at ${formatSize(keys)}`;

/** "linear" or "quadratic, 162× at 640k". */
export function describeResult({ verdict, keys, slowdown, decays }: SurveyResult): string {
  if (slowdown === null || verdict === 'linear') return verdict;
  return `${verdict}, ${timesAt(slowdown, keys)}${decays ? ', and slow even with known keys' : ''}`;
}

/** "`incl`: 33× at 630k", or "It has none". Code is between backticks. Empty for a healthy table. */
export function describeBulk(table: SurveyedTable): string {
  const { bulk } = table;
  if (bulk) return `\`${bulk.name}\`: ${timesAt(bulk.slowdown, bulk.keys)}`;
  return isAfflicted(table) ? 'It has none' : '';
}

/** "Its map, Dict, has the bug too". Empty if the row has no separate map. */
export function describeMap(table: SurveyedTable): string {
  const { map } = table;
  if (!map) return '';
  const hasBug = map.holds === isAfflicted(table);
  return `Its map, ${map.name}, ${hasBug ? 'has the bug' : 'is healthy'}${map.holds ? ' too' : ''}`;
}

/** A warning for a table that draws its seed from only a few. Empty for any other. */
export function describeAdvice({ fingerprint: { seeds } }: SurveyedTable): string {
  return seeds
    ? `About 1 pair of tables in ${formatAmount(seeds)} shares a seed, and can then have the hump.`
    : '';
}

// What `check` found in well-known tables, as recorded by `npm run bench -- survey`.
import { formatAmount, formatShort } from '../report/format.js';
import recorded from './survey.json' with { type: 'json' };
import type { Verdict } from './trend.js';
import { CHECK_WORKLOADS, type Workload } from './workloads.js';

export interface SurveyResult {
  verdict: Verdict;
  keys: number;
  slowdown: number | null;
}

export interface SurveyedTable {
  id: string;
  name: string;
  version: string;
  scheme: string;
  /** What a user of the table can do. Empty if there is no need. */
  advice: string;
  results: Record<Workload, SurveyResult>;
}

export const SURVEY = {
  machine: recorded.machine,
  workloads: CHECK_WORKLOADS,
  tables: recorded.tables as SurveyedTable[],
};

/** "linear", or "quadratic, 162× at 640k". */
export function describeResult({ verdict, keys, slowdown }: SurveyResult): string {
  if (verdict === 'linear' || verdict === 'inconclusive' || slowdown === null) return verdict;
  const times = slowdown < 10 ? slowdown.toFixed(1) : formatAmount(Math.round(slowdown));
  return `${verdict}, ${times}× at ${formatShort(Number(keys.toPrecision(2)))}`;
}

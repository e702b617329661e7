import { formatAmount, formatCount, formatDuration } from '../report/format.js';
import { type Remedy, remediesFor } from './remedies.js';
import { ENOUGH_KEYS, type Proof, type Search } from './search.js';
import { needsDelete, type Workload } from './trial.js';

/** How a table fared under one workload. Every time is measured. */
export interface Finding {
  workload: Workload;
  verdict: 'linear' | 'quadratic' | 'inconclusive';
  /** The size that shows the problem, or else the largest that the search reached. */
  keys: number;
  /** The time at that size over the control's, which shuffles the keys or deletes without iterating. */
  slowdown: number | null;
  /** Whether the table lost, repeated or invented keys. The verdict is then `inconclusive`. */
  hasDefect: boolean;
  /** The grounds for the verdict, in plain sentences. */
  reason: string;
  /** Empty unless the verdict is `quadratic`. */
  remedies: Remedy[];
  /** JavaScript that repeats the workload at that size, given the class or function as `factory`. */
  reproduction: string;
  /** Every size that was tried. */
  points: { keys: number; ms: number; controlMs: number }[];
}

function explain(workload: Workload, { cause, timings: [bottom, , top], exponent }: Proof): string {
  const control = needsDelete(workload) ? 'deleting known keys' : 'the same keys shuffled';
  const times = `${formatCount(top.keys)} keys took ${formatDuration(top.ms)}, against ${formatDuration(top.controlMs)} for ${control}`;
  const growth = `grew as size^${exponent.toFixed(1)} from ${formatCount(bottom.keys)} keys (measured)`;
  return cause === 'order'
    ? `${times}: ${formatAmount(top.slowdown)}× slower. The slowest stretch ${growth}.`
    : `The table is slow in any order: ${times}, which ${growth}.`;
}

function judge(workload: Workload, search: Search): Pick<Finding, 'verdict' | 'keys' | 'reason'> {
  const { proof, reached: keys } = search;
  if (proof) return { verdict: 'quadratic', keys: proof.timings[2].keys, reason: explain(workload, proof) };
  const searched = `${formatCount(keys)} keys`;
  if (search.hasDoubt) {
    const reason = `Some sizes were slow, but the search got to ${searched} without settling how that grows.`;
    return { verdict: 'inconclusive', keys, reason: `${reason} Try a larger budget or a quieter machine.` };
  }
  if (keys < ENOUGH_KEYS) {
    const reason = `Time ran out at ${searched}, and it takes ${formatCount(ENOUGH_KEYS)} to clear a table.`;
    return { verdict: 'inconclusive', keys, reason: `${reason} Try a larger budget.` };
  }
  return {
    verdict: 'linear',
    keys,
    reason: `Nothing grew as the square of the size, up to ${searched} (measured).`,
  };
}

export function conclude(workload: Workload, search: Search, defect?: string): Omit<Finding, 'reproduction'> {
  const { timings, proof } = search;
  const { verdict, keys, reason } = defect
    ? ({ verdict: 'inconclusive', keys: search.trying, reason: defect } as const)
    : judge(workload, search);
  return {
    workload,
    verdict,
    keys,
    slowdown: timings.find((timing) => timing.keys === keys)?.slowdown ?? null,
    hasDefect: defect !== undefined,
    reason,
    remedies: proof && !defect ? remediesFor(workload, proof.cause) : [],
    points: timings.map(({ keys, ms, controlMs }) => ({ keys, ms, controlMs })),
  };
}

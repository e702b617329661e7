// The grounds for a verdict, in sentences.
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { formatAmount, formatCount, formatDuration } from '../../report/format.js';
import type { Crash, Work } from '../subjects/subject.js';
import type { Search } from '../timing/search.js';
import { median, type Reading, slowdownOf, type Timing } from '../timing/timing.js';
import { isNotable, type Trend } from '../timing/trend.js';
import { controlOf, WORKLOADS, type Workload } from '../workloads.js';

/** Humps in quicker trials than this are mostly the processor's branch predictor. */
const SHORTEST_HUMP_MS = 2;
/** A smaller slowdown of the whole could be noise. */
const MENTIONED_SLOWDOWN = 2;

const times = (ratio: number | null): string => `${formatAmount(ratio ?? 0)}×`;
const keysOf = ({ timing }: Reading): string => `${formatCount(timing.keys)} keys`;

function explainGrowth(workload: Workload, { cause, peaks: [top], from, exponent }: Trend): string {
  const { keys, steps, ms, controlMs } = top.timing;
  const grew = `grew as size^${exponent.toFixed(1)} from ${formatCount(from)} keys (measured)`;
  const took = `${keysOf(top)} took ${formatDuration(ms)}, against ${formatDuration(controlMs)} for ${controlOf(workload)}`;
  const slowdown = slowdownOf(top.timing) ?? 0;
  if (cause === 'decay') {
    return `The table decays under churn, as when tombstones are never swept. With ${keysOf(top)}, a step got ${times(top.excess)} slower within ${steps / keys} turnovers. The time ${grew}.`;
  }
  if (cause === 'rebuild') {
    return `Just below a resize, the table seems to rebuild itself every few steps. With ${keysOf(top)}, churn took ${times(slowdown)} as long as with a quarter fewer. The time ${grew}.`;
  }
  if (cause === 'any-order') return `The table is slow in any order: ${took}, which ${grew}.`;
  if (WORKLOADS[workload].deletes) return `${took}: ${times(slowdown)} as long. The time ${grew}.`;
  const lap = `slowest 32nd of the work took ${times(top.excess)} the usual time, and ${grew}`;
  return slowdown < MENTIONED_SLOWDOWN
    ? `At ${keysOf(top)}, the ${lap}. The whole is not yet much slower than ${controlOf(workload)}.`
    : `${took}: ${times(slowdown)} as long. The ${lap}.`;
}

function explainDoubt({ trend, reached, ladder, isBlind, next, rareHump }: Search): string {
  const searched = `${formatCount(reached)} keys`;
  if (isBlind) {
    return `Most times were 0, even at ${searched}: the clock ticks too seldom to show a hump. The check needs a clock that counts nanoseconds.`;
  }
  const slow = (reading: Reading): string =>
    `At ${keysOf(reading)}, a stretch of the work took ${times(reading.excess)} the usual time (measured)`;
  if (rareHump) return `${slow(rareHump)}, but such humps came too seldom to tell how they grow.`;
  if (trend?.verdict === 'inconclusive') {
    const ending = next === undefined ? 'the search ended' : `the budget ended the search at ${searched},`;
    return `${slow(trend.peaks[0])}, but ${ending} before it could tell how that grows. Try a larger budget or a quieter machine.`;
  }
  return `Time ran out at ${searched}, and it takes ${formatCount(ladder.enoughKeys)} to clear a table. Try a larger budget.`;
}

/** A slowdown that a user would notice, although it does not grow. */
function mentionSlowdown(search: Search): string | undefined {
  const { timings, reached, ladder } = search;
  const isHump = (reading: Reading): boolean => {
    const { trials, ms, keys } = reading.timing;
    const standsOut = reading.excess >= 2 * (slowdownOf(reading.timing) ?? 0);
    return isNotable(reading) && standsOut && trials > 1 && ms >= SHORTEST_HUMP_MS && keys <= reached;
  };
  const [hump] = search
    .readings('order')
    .filter(isHump)
    .sort((a, b) => b.excess - a.excess);
  if (hump && ladder.graded) {
    return `${ladder.tries > 1 ? 'One trial had a' : 'It has a bounded'} hump: at ${keysOf(hump)} the slowest 32nd of the work took ${times(hump.excess)} the usual time, and the whole took ${times(slowdownOf(hump.timing))} as long as the control.`;
  }
  const usual = median(
    timings.filter(({ keys }) => keys > reached / 4).map((timing) => slowdownOf(timing) ?? 0),
  );
  return usual >= MENTIONED_SLOWDOWN ? `It has a constant slowdown of about ${times(usual)}.` : undefined;
}

function explainLinear(search: Search, churn?: Search): string {
  const churned = churn
    ? `, nor in ${churn.ladder.turnovers} turnovers of up to ${formatCount(churn.reached)} keys`
    : '';
  const cleared = `No slowdown kept growing with the size, up to ${formatCount(search.reached)} keys${churned} (measured).`;
  return [cleared, mentionSlowdown(search)].filter(Boolean).join(' ');
}

function explainFingerprint({ kind, seeds }: Fingerprint, { verdict, ladder }: Search): string | undefined {
  if (isImmune(kind) && verdict === 'linear') return 'With this fingerprint, that is far enough.';
  if (seeds === null) return undefined;
  return `A hump can come only when two tables share a seed, which any two do about 1 time in ${formatCount(seeds)} (estimated), so each size counts by the worst of up to ${ladder.tries} trials.`;
}

export function explainSearch(
  workload: Workload,
  search: Search,
  churn: Search | undefined,
  fingerprint: Fingerprint | null,
): string {
  const { verdict, trend, next, reached } = search;
  const decided = verdict === 'inconclusive' ? undefined : trend;
  return [
    !decided && explainDoubt(search),
    decided && (verdict === 'linear' ? explainLinear(search, churn) : explainGrowth(workload, decided)),
    decided && next !== undefined && `The budget ended the search at ${formatCount(reached)} keys.`,
    fingerprint && !WORKLOADS[workload].deletes && explainFingerprint(fingerprint, search),
  ]
    .filter(Boolean)
    .join(' ');
}

export function explainBulk(point: Pick<Timing, 'keys' | 'ms' | 'controlMs'>): string {
  const slowdown = slowdownOf(point) ?? 0;
  const judged = slowdown < MENTIONED_SLOWDOWN ? 'took only' : 'is slow too: it took';
  return `The table’s own bulk operation ${judged} ${times(slowdown)} as long as a loop in random order, at ${formatCount(point.keys)} keys (measured).`;
}

export const explainCrash = ({ keys }: Work, { message }: Crash): string =>
  `The table fails when it is given ${formatCount(keys)} keys in another’s iteration order, and takes the same keys in random order. That is how this bug shows in a table that limits its probes. ${message}`;

// The `reason` of a finding: what was measured, in sentences.
import type { Fingerprint } from '../../fingerprint/fingerprint.js';
import { formatCount, formatDuration, formatList, formatTimes } from '../../report/format.js';
import type { Request, RequestFailure } from '../subjects/subject.js';
import type { Search } from '../timing/search.js';
import { DECAY_SEARCH } from '../timing/search-plans.js';
import { isTenTimesSlower, type Trial } from '../timing/statistics.js';
import {
  hasHump,
  humpGrows,
  isSlow,
  MAX_CACHE_EXPONENT,
  MIN_KEYS_FOR_LINEAR,
  mayHaveFaintHump,
} from '../timing/verdict.js';
import { controlOf, WORKLOADS } from '../workloads.js';

/** A smaller slowdown could be noise, and is not called slow. */
const MIN_NOTABLE_SLOWDOWN = 2;
/** A higher exponent means that the table behaves differently from some size on, so it is not printed. */
const MAX_PRINTED_EXPONENT = 2.6;

const keysOf = ({ keys }: { keys: number }): string => `${formatCount(keys)} keys`;
const sentences = (...parts: unknown[]): string => parts.filter(Boolean).join(' ');

function compareWithControl(trial: Trial): string {
  const { workload, ms, controlMs, slowdown, wasStopped } = trial;
  const control = `${formatDuration(controlMs)} for ${controlOf(workload)}`;
  return wasStopped
    ? `${keysOf(trial)} were not done after ${formatDuration(ms)}, against ${control}: over ${formatTimes(slowdown)} as long (measured). A second run was stopped too.`
    : `${keysOf(trial)} took ${formatDuration(ms)}, against ${control}: ${formatTimes(slowdown)} as long (measured).`;
}

/** `what` is the subject of the sentence, such as "The time". */
function describeGrowth(what: string, { judgement: { evidence, exponent }, worstTrials }: Search): string {
  if (Number.isNaN(exponent)) return 'How that changes with the size was not measured.';
  const [first, last] = [evidence[0], evidence[evidence.length - 1]];
  if (exponent > MAX_PRINTED_EXPONENT)
    return `${what} rose suddenly above ${keysOf(evidence[evidence.length - 2])}.`;
  const finished = worstTrials.filter(({ wasStopped }) => !wasStopped);
  const lastGrowing = finished.findLast((_, i) => i > 0 && humpGrows(finished.slice(i - 1, i + 1)));
  const levelling = lastGrowing && `stops growing at about ${keysOf(lastGrowing)}`;
  if (exponent < MAX_CACHE_EXPONENT)
    return levelling ? `The slowdown ${levelling}.` : 'The slowdown does not grow with the size.';
  const largest = finished[finished.length - 1];
  const levelsOff = levelling && largest !== lastGrowing && largest !== last && hasHump(largest);
  return `${what} grew as size^${exponent.toFixed(1)} in tables of ${keysOf(first)} and more${levelsOff ? `, and the slowdown ${levelling}` : ''}.`;
}

function explainSlowness(search: Search, trial: Trial): string {
  const { workload, plan, judgement } = search;
  const [times, growth] = [formatTimes(trial.slowdown), describeGrowth('The time', search)];
  if (judgement.isSlowInAnyOrder) {
    const took = judgement.evidence.map((each) => `${formatDuration(each.controlMs)} for ${keysOf(each)}`);
    return `The table is slow in any order. Even without iterating, it took ${took.join(', then ')} (measured). ${growth}`;
  }
  if (plan.cause === 'decay') {
    return `The table decays when keys are deleted and added, as if tombstones were never swept. With ${keysOf(trial)}, a step got ${times} slower while they were all replaced ${plan.rounds} times (measured). ${growth}`;
  }
  if (plan.cause === 'rebuild') {
    return `Just below a resize, the table seems to rebuild itself every few steps. With ${keysOf(trial)}, deleting and adding took ${times} as long as with a quarter fewer (measured). ${growth}`;
  }
  if (WORKLOADS[workload].deletes || trial.wasStopped || trial.hasCoarseClock)
    return sentences(compareWithControl(trial), growth);
  return sentences(
    compareWithControl(trial),
    `In the slowest part of that loop, an insert took ${formatTimes(trial.peakOverControl)} as long as a typical one in random order.`,
    describeGrowth('The time spent in that part', search),
  );
}

function explainInconclusive({ worstTrials, judgement, outOfBudget, skipped }: Search): string {
  const last = judgement.evidence.at(-1);
  const ended = (when: string): string =>
    sentences(
      `${outOfBudget ? 'Time ran out' : 'The search ended'} ${when}`,
      outOfBudget?.message,
      outOfBudget && 'Try a larger budget.',
    );
  if (!last) return ended('before the smallest sizes were timed.');
  if (isTenTimesSlower(last))
    return `${compareWithControl(last)} ${ended('before that could be timed again.')}`;
  if (last.hasCoarseClock) {
    return `Most times were 0, even at ${keysOf(last)}: the clock ticks too seldom to show a hump. The check needs a clock that counts nanoseconds.`;
  }
  if (last.keys < MIN_KEYS_FOR_LINEAR)
    return ended(`at ${keysOf(last)}, and it takes ${formatCount(MIN_KEYS_FOR_LINEAR)} to clear a table.`);
  if (skipped) return `The search reached ${keysOf(last)}.`;
  const warningSign =
    humpGrows(worstTrials) || mayHaveFaintHump(last)
      ? `At ${keysOf(last)}, the slowest steps took ${formatTimes(last.peakOverControl)} the usual time (measured).`
      : `At ${keysOf(last)}, a step took ${formatDuration(last.controlMs / last.steps)} even without iterating (measured).`;
  return `${warningSign} ${ended('before it was clear how that grows.')}`;
}

function explainLinear({ workload, outOfBudget }: Search, last: Trial): string {
  const churn = WORKLOADS[workload].refills
    ? `, nor while the keys of small tables were all replaced ${DECAY_SEARCH.rounds} times`
    : '';
  return sentences(
    `No slowdown kept growing with the size, up to ${keysOf(last)}${churn} (measured).`,
    hasHump(last) &&
      last.slowdown >= MIN_NOTABLE_SLOWDOWN &&
      `It takes a steady ${formatTimes(last.slowdown)} as long as ${controlOf(workload)}.`,
    outOfBudget && 'The budget ended the search there.',
  );
}

function explainSkipped(sizes: number[], { kind, message }: RequestFailure): string {
  const keys = `${formatList(sizes.map(formatCount))} keys`;
  return kind === 'crash' ? `${keys} could not be timed. ${message}` : `The budget had no time for ${keys}.`;
}

export function explainSearch(search: Search, fingerprint: Fingerprint | null): string {
  const { workload, plan, skipped } = search;
  const { verdict, evidence } = search.judgement;
  const last = evidence[evidence.length - 1];
  const seeds = !WORKLOADS[workload].deletes && fingerprint?.seeds;
  return sentences(
    verdict === 'inconclusive' && explainInconclusive(search),
    isSlow(verdict) && explainSlowness(search, last),
    verdict === 'linear' && explainLinear(search, last),
    skipped && explainSkipped(skipped.sizes, skipped.failure),
    seeds &&
      `The loop can be slow only if both tables have the same seed, which happens about 1 time in ${formatCount(seeds)} (estimated).`,
    seeds &&
      plan.attempts > 1 &&
      `So each size was timed with up to ${plan.attempts} pairs of tables, and the slowest counts.`,
  );
}

export function explainBulk(slowdown: number, keys: number): string {
  const took = slowdown < MIN_NOTABLE_SLOWDOWN ? 'took only' : 'is slow too: it took';
  return `The table’s own bulk operation ${took} ${formatTimes(slowdown)} as long as a loop in random order, at ${keysOf({ keys })} (measured).`;
}

export const explainCrash = (keys: number, { message }: Error): string =>
  `The table fails when it is given ${keysOf({ keys })} in another’s iteration order, and takes the same keys in random order. That is how this bug shows in a table that limits its probes. ${message}`;

export function explainHang(request: Request, { message }: Error): string {
  const { deletes, refills } = WORKLOADS[request.workload];
  const writing = refills
    ? 'keys are deleted and added, as when tombstones fill every slot and a probe never ends'
    : `keys are ${deletes ? 'deleted' : 'added in random order'}`;
  const doing = request.arm === 'iterated' ? 'it is iterated' : writing;
  return `With ${keysOf(request)}, the table hangs when ${doing}. It was stopped twice, each time after a hundred times as long as its earlier speed would need. ${message}`;
}

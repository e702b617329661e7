// The grounds for a verdict, in sentences.
import type { Fingerprint } from '../../fingerprint/fingerprint.js';
import { formatCount, formatDuration, formatTimes } from '../../report/format.js';
import type { Crash, Work } from '../subjects/subject.js';
import type { Search } from '../timing/search.js';
import { LONG_CHURN } from '../timing/search-plans.js';
import type { Trial } from '../timing/statistics.js';
import type { Hang } from '../timing/trial.js';
import { ENOUGH_KEYS, GROWING, grows, hasHump, humpGrows, isGrave, mayHideHump } from '../timing/verdict.js';
import { controlOf, WORKLOADS, type Workload } from '../workloads.js';

/** A smaller slowdown of the whole could be noise. */
const MENTIONED_SLOWDOWN = 2;
/** No power of the size is this high: the table has changed its ways. */
const SUDDEN_EXPONENT = 2.6;

const keysOf = ({ keys }: { keys: number }): string => `${formatCount(keys)} keys`;
const sentences = (...parts: unknown[]): string => parts.filter(Boolean).join(' ');

function compare(workload: Workload, trial: Trial): string {
  const { ms, controlMs, slowdown, isCut } = trial;
  const control = `${formatDuration(controlMs)} for ${controlOf(workload)}`;
  return isCut
    ? `${keysOf(trial)} were not done after ${formatDuration(ms)}, against ${control}: over ${formatTimes(slowdown)} as long (measured). A second try was stopped too.`
    : `${keysOf(trial)} took ${formatDuration(ms)}, against ${control}: ${formatTimes(slowdown)} as long (measured).`;
}

function describeGrowth(what: string, { judgement: { climb, exponent }, spans }: Search): string {
  const [first, last] = [climb[0], climb[climb.length - 1]];
  if (first === last) return '';
  if (last.isCut || exponent > SUDDEN_EXPONENT)
    return `That sets in above ${keysOf(climb[climb.length - 2])}.`;
  const end = spans.findLastIndex((_, i) => i > 0 && humpGrows(spans.slice(i - 1, i + 1)));
  const ending = `stops growing at about ${keysOf(spans[end] ?? last)}`;
  if (exponent < GROWING) return end < 0 ? 'That does not grow with the size.' : `${what} ${ending}.`;
  const hasEnded =
    end >= 0 && end < spans.length - 1 && spans.slice(-1).some((top) => top !== last && hasHump(top));
  return `${what} grew as size^${exponent.toFixed(1)} from ${keysOf(first)} on${hasEnded ? `, and ${ending}` : ''}.`;
}

function explainProblem(search: Search, trial: Trial): string {
  const { workload, ladder, judgement } = search;
  const [times, growth] = [formatTimes(trial.slowdown), describeGrowth('The time', search)];
  if (judgement.isAnyOrder) {
    const took = judgement.climb
      .slice(-3)
      .map((span) => `${formatDuration(span.controlMs)} for ${keysOf(span)}`);
    return `The table is slow in any order. Even without iterating, it took ${took.join(', then ')} (measured). ${growth}`;
  }
  if (ladder.cause === 'decay') {
    return `The table decays when keys are deleted and added, as if tombstones were never swept. With ${keysOf(trial)}, a step got ${times} slower while they were all replaced ${ladder.turnovers} times (measured). ${growth}`;
  }
  if (ladder.cause === 'rebuild') {
    return `Just below a resize, the table seems to rebuild itself every few steps. With ${keysOf(trial)}, deleting and adding took ${times} as long as with a quarter fewer (measured). ${growth}`;
  }
  if (WORKLOADS[workload].deletes || trial.isCut || trial.isCoarse)
    return sentences(compare(workload, trial), growth);
  return sentences(
    compare(workload, trial),
    `At the top of the hump, an insert took ${formatTimes(trial.height)} the usual time.`,
    describeGrowth('The time in the hump', search),
  );
}

function explainDoubt({ spans, trials, workload, outOfTime }: Search): string {
  const [last, grave] = [spans.at(-1), trials.find(isGrave)];
  const ending = (before: string): string =>
    sentences(
      `${outOfTime ? 'Time ran out' : 'The search ended'} ${before}`,
      outOfTime?.message,
      outOfTime && 'Try a larger budget.',
    );
  if (grave) return `${compare(workload, grave)} ${ending('before that could be timed again.')}`;
  if (!last) return ending('before the smallest sizes were timed.');
  if (last.isCoarse) {
    return `Most times were 0, even at ${keysOf(last)}: the clock ticks too seldom to show a hump. The check needs a clock that counts nanoseconds.`;
  }
  if (last.keys < ENOUGH_KEYS)
    return ending(`at ${keysOf(last)}, and it takes ${formatCount(ENOUGH_KEYS)} to clear a table.`);
  const sign =
    humpGrows(spans) || mayHideHump(last)
      ? `At ${keysOf(last)}, the slowest steps took ${formatTimes(last.height)} the usual time (measured).`
      : `At ${keysOf(last)}, a step took ${formatDuration(last.controlMs / last.steps)} even without iterating (measured).`;
  return `${sign} ${ending('before it was clear how that grows.')}`;
}

function explainLinear({ workload }: Search, last: Trial): string {
  const churned =
    WORKLOADS[workload].refills &&
    `, nor while the keys of small tables were all replaced ${LONG_CHURN.turnovers} times`;
  return sentences(
    `No slowdown kept growing with the size, up to ${keysOf(last)}${churned || ''} (measured).`,
    hasHump(last) &&
      last.slowdown >= MENTIONED_SLOWDOWN &&
      `It takes a steady ${formatTimes(last.slowdown)} as long as ${controlOf(workload)}.`,
  );
}

export function explainSearch(search: Search, fingerprint: Fingerprint | null): string {
  const { workload, ladder, outOfTime, judgement } = search;
  const { verdict, climb } = judgement;
  const last = climb[climb.length - 1];
  const seeds = !WORKLOADS[workload].deletes && fingerprint?.seeds;
  return sentences(
    verdict === 'inconclusive' && explainDoubt(search),
    grows(verdict) && explainProblem(search, last),
    verdict === 'linear' && explainLinear(search, last),
    verdict === 'linear' && outOfTime && 'The budget ended the search there.',
    seeds &&
      `A hump can come only when two tables share a seed, which any two do about 1 time in ${formatCount(seeds)} (estimated)${ladder.tries > 1 ? `, so each size counts by the worst of up to ${ladder.tries} tries` : ''}.`,
  );
}

export function explainBulk(slowdown: number, keys: number): string {
  const judged = slowdown < MENTIONED_SLOWDOWN ? 'took only' : 'is slow too: it took';
  return `The table’s own bulk operation ${judged} ${formatTimes(slowdown)} as long as a loop in random order, at ${keysOf({ keys })} (measured).`;
}

export const explainCrash = (work: Work, { message }: Crash): string =>
  `The table fails when it is given ${keysOf(work)} in another’s iteration order, and takes the same keys in random order. That is how this bug shows in a table that limits its probes. ${message}`;

const HANGS = 'the table hangs when';

export const tellsOfHang = (reason: string): boolean => reason.includes(HANGS);

export function explainHang({ request, message }: Hang): string {
  const { deletes, refills } = WORKLOADS[request.workload];
  const plain = refills
    ? 'keys are deleted and added, as when tombstones fill every slot and a probe never ends'
    : `keys are ${deletes ? 'deleted' : 'added in random order'}`;
  const doing = request.arm === 'iterated' ? 'it is iterated' : plain;
  return `With ${keysOf(request)}, ${HANGS} ${doing}. It was stopped twice, each time after a hundred times as long as its earlier pace allows. ${message}`;
}

// The first paragraph of a report: whether the table has the bug, and what that costs.
import { greatest, groups, min } from 'd3-array';
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { capitalize, formatCount, formatDuration, formatList, formatTimes } from '../../report/format.js';
import type { Finding } from '../finding.js';
import { isTenTimesSlower, slowdownOf, type TimedPoint } from '../timing/statistics.js';
import { isSlow, MAX_CACHE_EXPONENT } from '../timing/verdict.js';
import { COPY_AND_MERGE, controlOf } from '../workloads.js';

/** A loop with a smaller slowdown is said to cost nothing, since noise is about as large. */
const MIN_COSTLY_SLOWDOWN = 1.2;

export const isProblem = ({ verdict, hasDefect }: Finding): boolean => isSlow(verdict) || hasDefect;
export const isTransfer = ({ workload }: Finding): boolean => COPY_AND_MERGE.includes(workload);
export const showsBug = (finding: Finding): boolean => isTransfer(finding) && finding.cause === 'order';

/** Whether a trial was ten times slower than its control, and the budget had no time to repeat it. */
export const isUnconfirmed = ({ verdict, slowdown }: Finding): boolean =>
  verdict === 'inconclusive' && isTenTimesSlower({ slowdown: slowdown ?? 0 });

/** What both the first sentence and the exit code say. A problem counts even if the check did not finish. */
export function outcomeOf(findings: Finding[], isPartial: boolean): 'problem' | 'unknown' | 'clear' {
  if (findings.some(isProblem)) return 'problem';
  return isPartial || findings.some(({ verdict }) => verdict === 'inconclusive') ? 'unknown' : 'clear';
}

export const verdictOf = ({ verdict, hasDefect }: Finding): string => (hasDefect ? 'broken' : verdict);

/** "39×", or "over 39×" for a trial that was stopped. */
export const formatSlowdown = (point: TimedPoint): string =>
  `${point.wasStopped ? 'over ' : ''}${formatTimes(slowdownOf(point))}`;

export const namesOf = (findings: Finding[]): string => formatList(findings.map(({ workload }) => workload));

/** "copy and merge are quadratic" */
export function stateVerdicts(findings: Finding[]): string {
  const clauses = groups(findings, verdictOf).map(
    ([verdict, alike]) => `${namesOf(alike)} ${alike.length > 1 ? 'are' : 'is'} ${verdict}`,
  );
  return [clauses.slice(0, -1).join(', '), clauses.at(-1)].filter(Boolean).join(', and ');
}

/** One timing of a finding's workload. */
type Cost = TimedPoint & { finding: Finding };

/** The timing with the largest slowdown, among those that `pointsOf` picks from each finding. */
function worstCost(findings: Finding[], pointsOf: (finding: Finding) => TimedPoint[]): Cost | undefined {
  const costs = findings.flatMap((finding) => pointsOf(finding).map((point) => ({ ...point, finding })));
  return greatest(costs, slowdownOf);
}

/** The timing behind the verdict, and those of the sweep. */
const evidenceOf = ({ keys, points, sweep, hasDefect }: Finding): TimedPoint[] =>
  hasDefect ? [] : [...points.filter((point) => point.keys === keys), ...sweep];

/** The finding that the first sentence is about, if it is about one. */
export const costliest = (findings: Finding[]): Finding | undefined =>
  worstCost(findings, evidenceOf)?.finding ?? findings[0];

function describeCost(cost: Cost): string {
  const { workload, cause } = cost.finding;
  const keys = `${formatCount(cost.keys)} keys`;
  const slowdown = formatSlowdown(cost);
  const times = `(${cost.wasStopped ? 'stopped at ' : ''}${formatDuration(cost.ms)} against ${formatDuration(cost.controlMs)}, measured)`;
  if (cause === 'any-order')
    return `even without iterating, the writes for ${keys} took ${formatDuration(cost.controlMs)} (measured)`;
  if (cause === 'decay')
    return `with ${keys}, deleting and adding became ${slowdown} slower over time ${times}`;
  if (cause === 'rebuild')
    return `with ${keys}, deleting and adding took ${slowdown} as long as with a quarter fewer ${times}`;
  if (!isTransfer(cost.finding))
    return `with ${keys}, that took ${slowdown} as long as ${controlOf(workload)} ${times}`;
  const doing = workload === 'merge' ? 'merging' : 'copying';
  return `${doing} ${keys} into it took ${slowdown} as long in another table’s iteration order as in random order ${times}`;
}

function describeGrowth({ exponent }: Finding): string {
  if (exponent === null) return 'How that changes with the size was not measured.';
  return `That ${exponent < MAX_CACHE_EXPONENT ? 'did not get' : 'gets'} worse with the size.`;
}

function describeBug(bugs: Finding[]): string {
  const cost = worstCost(bugs, evidenceOf);
  if (!cost) return 'This table has the bug: it fails when it is filled in another table’s iteration order.';
  if (slowdownOf(cost) >= MIN_COSTLY_SLOWDOWN)
    return `This table has the bug: ${describeCost(cost)}. ${describeGrowth(cost.finding)}`;
  const peak = formatTimes(cost.finding.worstLap ?? 0);
  return `This table has the bug, though it costs nothing yet: ${describeCost(cost)}. But in one part of that loop an insert took ${peak} the usual time, and that grows with the size.`;
}

/** Most tables take ever longer to find their first key, so any other fault in deleting matters more. */
export function mostSerious(deletes: Finding[]): Finding[] {
  const unusual = deletes.filter((finding) => isProblem(finding) && finding.cause !== 'order');
  return unusual.length > 0 ? unusual : deletes;
}

function describeProblem(problems: Finding[]): string {
  if (problems.some(showsBug)) return describeBug(problems.filter(showsBug));
  const inAnyOrder = problems.filter((finding) => isTransfer(finding) && finding.cause === 'any-order');
  const broken = problems.find(({ hasDefect }) => hasDefect);
  const cost = worstCost(inAnyOrder.length > 0 ? inAnyOrder : mostSerious(problems), evidenceOf);
  if (broken || !cost)
    return `This table is broken: it ${broken?.defect === 'hang' ? 'hangs' : 'holds the wrong keys'}.`;
  const fault =
    inAnyOrder.length > 0
      ? 'in any order, which is worse than the bug'
      : `to ${cost.finding.workload}, which is another fault than the bug`;
  return `This table is slow ${fault}: ${describeCost(cost)}. ${describeGrowth(cost.finding)}`;
}

function describeDoubt(findings: Finding[]): string {
  const cost = worstCost(findings.filter(isTransfer).filter(isUnconfirmed), evidenceOf);
  return cost
    ? `This table may have the bug: ${describeCost(cost)}. Time ran out before that could be confirmed, so try a larger --budget.`
    : 'This check cannot tell whether the table is healthy.';
}

function describeHealth(findings: Finding[]): string {
  const transfers = findings.filter(isTransfer);
  if (transfers.length === 0) return `This table is not slow to ${namesOf(findings)}.`;
  const scope = transfers.length < COPY_AND_MERGE.length ? ` in a ${namesOf(transfers)}` : '';
  const cost = worstCost(transfers, evidenceOf);
  return `This table does not have the bug${scope}${cost ? `: ${describeCost(cost)}` : ''}.`;
}

function describeRequestedSizes(findings: Finding[], sizes: readonly number[]): string | undefined {
  const cost = worstCost(findings, ({ points }) => points.filter(({ keys }) => sizes.includes(keys)));
  if (!cost) return undefined;
  const keys = `${formatCount(cost.keys)} keys`;
  const where = sizes.length > 1 ? `Your sizes are worst at ${keys}, where` : `At your size of ${keys},`;
  return `${where} the ${cost.finding.workload} took ${formatSlowdown(cost)} as long.`;
}

/** `requestedSizes` are those of the option `keys`. */
export function answer(
  findings: Finding[],
  fingerprint: Fingerprint | null,
  isPartial: boolean,
  requestedSizes: readonly number[],
): string {
  const outcome = outcomeOf(findings, isPartial);
  const transfers = findings.filter(isTransfer);
  const untimed = COPY_AND_MERGE.filter((name) => findings.every(({ workload }) => workload !== name));
  const cutShort = findings.filter(({ verdict, limitedByBudget }) => verdict === 'linear' && limitedByBudget);
  const reached = min(cutShort, ({ keys }) => keys);
  const pairs = fingerprint?.seeds && `about 1 pair in ${formatCount(fingerprint.seeds)}`;
  return [
    outcome === 'problem' && describeProblem(findings.filter(isProblem)),
    outcome === 'unknown' && describeDoubt(findings),
    outcome === 'clear' && describeHealth(findings),
    describeRequestedSizes(transfers.length > 0 ? transfers : findings, requestedSizes),
    findings.length > 0 && `${capitalize(stateVerdicts(findings))}.`,
    untimed.length > 0 &&
      !isPartial &&
      `${capitalize(formatList(untimed))} ${untimed.length > 1 ? 'were' : 'was'} not timed.`,
    isPartial && 'The check did not finish.',
    reached && `The budget allowed only ${formatCount(reached)} keys.`,
    pairs && findings.some(showsBug) && `It happens only to two tables with the same seed: ${pairs}.`,
    pairs && outcome === 'clear' && `But ${pairs} shares a seed, and such a pair may not have been timed.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The answer of `check --fingerprint`, which times nothing. */
export function answerByOrders(fingerprint: Fingerprint | null): string {
  return fingerprint && isImmune(fingerprint.kind)
    ? `This table is immune to the bug, judging by the iteration orders of tables with up to ${formatCount(fingerprint.keys)} keys.`
    : 'The iteration orders do not show that this table is immune. To time it, run check without --fingerprint.';
}

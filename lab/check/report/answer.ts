// What a check comes to, in words: whether the table has the bug, and why.
import { groups } from 'd3-array';
import { type Fingerprint, isImmune, type Kind } from '../../fingerprint/fingerprint.js';
import { describeFingerprint, KIND_LABELS } from '../../fingerprint/words.js';
import { capitalize, formatCount, formatList } from '../../report/format.js';
import type { Finding } from '../finding.js';
import { isSlow } from '../timing/verdict.js';
import { TRANSFERS } from '../workloads.js';

export const isProblem = ({ verdict, hasDefect }: Finding): boolean => isSlow(verdict) || hasDefect;
export const isTransfer = ({ workload }: Finding): boolean => TRANSFERS.includes(workload);
export const showsBug = (finding: Finding): boolean => isTransfer(finding) && finding.cause === 'order';

/** What both the first sentence and the exit code say. A problem that was found stays found. */
export function outcomeOf(findings: Finding[], isPartial: boolean): 'problem' | 'unknown' | 'clear' {
  if (findings.some(isProblem)) return 'problem';
  return isPartial || findings.some(({ verdict }) => verdict === 'inconclusive') ? 'unknown' : 'clear';
}

export const verdictOf = ({ verdict, hasDefect }: Finding): string => (hasDefect ? 'broken' : verdict);

const namesOf = (findings: Finding[]): string => formatList(findings.map(({ workload }) => workload));

/** "copy and merge are quadratic" */
export function stateVerdicts(findings: Finding[]): string {
  const clauses = groups(findings, verdictOf).map(
    ([state, alike]) => `${namesOf(alike)} ${alike.length > 1 ? 'are' : 'is'} ${state}`,
  );
  return [clauses.slice(0, -1).join(', '), clauses.at(-1)].filter(Boolean).join(', and ');
}

function nameProblem(findings: Finding[]): string {
  const [bugs, problems] = [findings.filter(showsBug), findings.filter(isProblem)];
  if (bugs.length > 0) {
    const harm = bugs.every(({ hasDefect }) => hasDefect) ? 'fails when it is filled' : 'is slow to fill';
    return `This table has the bug: it ${harm} in the order in which another such table iterates.`;
  }
  const broken = problems.find(({ hasDefect }) => hasDefect);
  if (broken)
    return `This table is broken: it ${broken.defect === 'hang' ? 'hangs' : 'holds the wrong keys'}.`;
  if (problems.some(({ cause }) => cause === 'any-order'))
    return 'This table is slow in any order, which is worse than the bug.';
  return `This table is slow to ${namesOf(problems)}, which is another fault than the bug.`;
}

function nameHealth(findings: Finding[]): string {
  const transfers = findings.filter(isTransfer);
  if (transfers.length === 0) return `This table is not slow to ${namesOf(findings)}.`;
  return `This table does not have the bug${transfers.length < TRANSFERS.length ? ` in a ${namesOf(transfers)}` : ''}.`;
}

export function answer(findings: Finding[], fingerprint: Fingerprint | null, isPartial: boolean): string {
  const outcome = outcomeOf(findings, isPartial);
  const opening = {
    problem: nameProblem,
    unknown: () => 'This check cannot tell whether the table is healthy.',
    clear: nameHealth,
  }[outcome](findings);
  const untimed = TRANSFERS.filter((name) => findings.every(({ workload }) => workload !== name));
  const reached = findings
    .filter(({ verdict, limitedByBudget }) => verdict === 'linear' && limitedByBudget)
    .map(({ keys }) => keys);
  const pairs = fingerprint?.seeds && `about 1 pair in ${formatCount(fingerprint.seeds)}`;
  return [
    opening,
    findings.length > 0 && `${capitalize(stateVerdicts(findings))}.`,
    untimed.length > 0 &&
      !isPartial &&
      `${capitalize(formatList(untimed))} ${untimed.length > 1 ? 'were' : 'was'} not timed.`,
    isPartial && 'The check did not finish.',
    reached.length > 0 && `The budget allowed only ${formatCount(Math.min(...reached))} keys.`,
    pairs && findings.some(showsBug) && `It takes two tables with one seed: ${pairs}.`,
    pairs && outcome === 'clear' && `But ${pairs} shares a seed, and such a pair may not have been timed.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The answer of a check that reads only the orders. */
export function answerByOrders(fingerprint: Fingerprint | null): string {
  return fingerprint && isImmune(fingerprint.kind)
    ? `This table is immune to the bug, by the orders of tables of up to ${formatCount(fingerprint.keys)} keys.`
    : 'The orders cannot clear this table, so timing must decide. Run check without --fingerprint.';
}

function whatFollows({ kind, keys }: Fingerprint, findings: Finding[]): string {
  if (findings.some(showsBug)) {
    return isImmune(kind)
      ? `That holds for ${formatCount(keys)} keys, but not for the sizes that were slow.`
      : '';
  }
  if (kind === 'insertion') return 'So the line says nothing about hashes, and no order can crowd a table.';
  if (isImmune(kind)) return 'So no table’s order can crowd another.';
  return 'So the order leaks, and only timing can tell whether that hurts.';
}

export function explainFingerprint(fingerprint: Fingerprint, findings: Finding[]): string {
  return [
    `Fingerprint: ${KIND_LABELS[fingerprint.kind]}.`,
    `${describeFingerprint(fingerprint)} ${whatFollows(fingerprint, findings)}`.trim(),
    'Each dot is a key: across, its place in one table; up, its place in a smaller one.',
  ].join('\n');
}

const SHARING: Partial<Record<Kind, string>> = {
  shared: 'The target hashes keys as the source does',
  'weak-seed': 'The target has a seed of its own, but keeps the source’s neighbours together',
  'per-size': 'Once the target is as large as the source, it hashes keys in the same way',
  'few-seeds': 'If the target has drawn the source’s seed, it hashes keys in the same way',
};

const CROWDING = {
  low: 'A target that is still smaller is swept several times, and the second sweep brings more keys than there is room for.',
  high: 'While the target is still smaller, all the keys so far have their homes at one end of it.',
};

export function explainCause(fingerprint: Fingerprint | null): string {
  const sharing =
    (fingerprint && SHARING[fingerprint.kind]) ?? 'It seems that the target hashes keys as the source does';
  return [
    `When one table, the source, is iterated into another, the target, its keys come in the order of their slots. ${sharing}, so they arrive in one dense sweep over its slots.`,
    fingerprint?.homes && CROWDING[fingerprint.homes],
    'The keys pile up in one cluster, which each insert must cross until the table next grows.',
  ]
    .filter(Boolean)
    .join(' ');
}

// What a check comes to, in words: whether the table has the bug, and why.
import { type Fingerprint, isImmune, type Kind } from '../../fingerprint/fingerprint.js';
import { describeFingerprint, KIND_LABELS } from '../../fingerprint/words.js';
import { capitalize, formatCount } from '../../report/format.js';
import type { Finding } from '../finding.js';
import { grows } from '../timing/trend.js';
import { CHECK_WORKLOADS, WORKLOADS, type Workload } from '../workloads.js';

export const isProblem = ({ verdict, hasDefect }: Finding): boolean => grows(verdict) || hasDefect;

/** Copy and merge, which put the keys of one table into another. */
export const isTransfer = ({ workload }: { workload: Workload }): boolean => !WORKLOADS[workload].deletes;

export const showsBug = (finding: Finding): boolean => isTransfer(finding) && finding.cause === 'order';

export function verdictOf({ verdict, hasDefect, cause }: Finding): string {
  if (!hasDefect) return verdict;
  return cause === 'order' ? 'fails in iteration order' : `${verdict}: wrong keys`;
}

const inWords = new Intl.ListFormat('en-GB');

const namesOf = (findings: { workload: Workload }[]): string =>
  inWords.format(findings.map(({ workload }) => workload));

/** "Copy and merge are quadratic." */
function stateVerdicts(findings: Finding[]): string {
  const stateOf = ({ verdict, hasDefect }: Finding): string => (hasDefect ? 'broken' : verdict);
  const clauses = [...new Set(findings.map(stateOf))].map((state) => {
    const alike = findings.filter((finding) => stateOf(finding) === state);
    return `${namesOf(alike)} ${alike.length > 1 ? 'are' : 'is'} ${state}`;
  });
  return `${capitalize(clauses.join(', and '))}.`;
}

export function answer(findings: Finding[], fingerprint: Fingerprint | null): string {
  const transfers = findings.filter(isTransfer);
  const unknown = 'This check cannot tell whether the table has the bug';
  if (transfers.length === 0) {
    const others = findings.length > 0 ? ` ${stateVerdicts(findings)}` : '';
    return `${unknown}: it timed neither copy nor merge.${others}`;
  }
  const verdicts = stateVerdicts(transfers);
  const pairs = fingerprint?.seeds && `about 1 pair in ${formatCount(fingerprint.seeds)}`;
  const bugs = transfers.filter(showsBug);
  if (bugs.length > 0) {
    const harm = bugs.every(({ hasDefect }) => hasDefect) ? 'fails when it is filled' : 'is slow to fill';
    const when = pairs ? ` It takes two tables with one seed: ${pairs}.` : '';
    return `This table has the bug: it ${harm} in the order in which another such table iterates. ${verdicts}${when}`;
  }
  if (transfers.some(({ hasDefect }) => hasDefect)) return `${unknown}, because it has the wrong keys.`;
  if (transfers.some(isProblem)) return `${unknown}, because it is slow in any order. ${verdicts}`;
  if (transfers.some(({ verdict }) => verdict !== 'linear')) return `${unknown}. ${verdicts}`;
  const untimed = CHECK_WORKLOADS.map((workload) => ({ workload })).filter(
    (other) => isTransfer(other) && transfers.every(({ workload }) => workload !== other.workload),
  );
  const cutShort = transfers.filter(({ limitedByBudget }) => limitedByBudget).map(({ keys }) => keys);
  const unless =
    (cutShort.length > 0 ? ` The budget allowed only ${formatCount(Math.min(...cutShort))} keys.` : '') +
    (pairs ? ` But ${pairs} shares a seed, and such a pair may not have been timed.` : '');
  return untimed.length > 0
    ? `This table does not have the bug in a ${namesOf(transfers)}. ${verdicts} A ${namesOf(untimed)} was not timed.${unless}`
    : `This table does not have the bug. ${verdicts}${unless}`;
}

function whatFollows({ kind }: Fingerprint, findings: Finding[]): string {
  if (kind === 'insertion') return 'So the line says nothing about hashes, and no order can crowd a table.';
  if (isImmune(kind)) return 'So no table’s order can crowd another.';
  if (findings.some(showsBug)) return '';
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

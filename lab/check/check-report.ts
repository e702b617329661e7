// Lays a check out: briefly for the terminal, and in full for the table's maintainer. The answer comes first.
import type { Fingerprint } from '../fingerprint/fingerprint.js';
import { fingerprintChart } from '../fingerprint/fingerprint-chart.js';
import { brailleRows } from '../fingerprint/thumbnail.js';
import { KIND_LABELS } from '../fingerprint/words.js';
import type { Block, Table } from '../report/blocks.js';
import { formatAmount, formatCount, formatDuration } from '../report/format.js';
import type { Report } from '../report/report.js';
import {
  answer,
  explainCause,
  explainFingerprint,
  isProblem,
  isTransfer,
  showsBug,
  verdictOf,
} from './check-answer.js';
import { checkChart } from './check-chart.js';
import type { CheckResult, Finding, Point } from './finding.js';
import type { Remedy } from './remedies.js';

/** What was checked, and where. */
export interface Setting {
  /** A module's path, or a program's command. */
  name: string;
  isProgram: boolean;
  machine: string;
}

const MOST_REMEDIES = 3;
const PICTURE_WIDTH = 400;
/** Under this slowdown of the whole, a failing verdict makes no sense without its worst lap. */
const TELLING_SLOWDOWN = 2;
const RUST_ISSUE = { text: 'rust-lang/rust#36481', url: 'https://github.com/rust-lang/rust/issues/36481' };
const APART = { heading: 'A separate matter: deleting the first key again and again' };

const times = (ratio: number | null): string => (ratio === null ? '–' : `${formatAmount(ratio)}×`);
const when = (condition: unknown, ...blocks: Block[]): Block[] => (condition ? blocks : []);

function verdictTable(findings: Finding[]): Table {
  const hasMild = findings.some(({ worstLap, slowdown }) => worstLap && (slowdown ?? 0) < TELLING_SLOWDOWN);
  const hasBulk = findings.some(({ bulkSlowdown }) => bulkSlowdown !== null);
  return findings.map((finding) => ({
    Workload: finding.workload,
    Verdict: verdictOf(finding),
    Keys: formatCount(finding.keys),
    'Measured slowdown': times(finding.slowdown),
    ...(hasMild && { 'Worst lap': times(finding.worstLap) }),
    ...(hasBulk && { 'Its bulk operation': times(finding.bulkSlowdown) }),
  }));
}

function timingTable(findings: Finding[]): Table {
  const hasBulk = findings.some(({ bulkPoints }) => bulkPoints.length > 0);
  const timed = (point?: Point): string =>
    point ? `${formatDuration(point.ms)} (${times(point.ms / point.controlMs)})` : '–';
  const control = findings.every(isTransfer) ? 'In random order' : 'Deleting known keys';
  const work = findings.every(isTransfer) ? 'In iteration order' : 'Deleting the first key';
  return findings.flatMap(({ workload, peaks, bulkPoints }) =>
    peaks.map((point) => ({
      Workload: workload,
      Keys: formatCount(point.keys),
      [control]: formatDuration(point.controlMs),
      [work]: timed(point),
      ...(hasBulk && { 'Its bulk operation': timed(bulkPoints.find(({ keys }) => keys === point.keys)) }),
    })),
  );
}

function picture(fingerprint: Fingerprint | null, findings: Finding[]): Block[] {
  if (!fingerprint) return [];
  const rows = brailleRows(fingerprint.points);
  const edge = '─'.repeat(rows[0].length);
  return [
    {
      chart: fingerprintChart(fingerprint),
      width: PICTURE_WIDTH,
      characters: [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`],
      summary: explainFingerprint(fingerprint, findings),
    },
  ];
}

/** The best of each finding's remedies, each once. */
function remedies(findings: Finding[]): Block[] {
  const ranked = findings
    .flatMap((finding) => finding.remedies.map((remedy, rank): [number, Remedy] => [rank, remedy]))
    .sort(([a], [b]) => a - b);
  const best = [...new Map(ranked.map(([, remedy]) => [remedy.name, remedy])).values()];
  const steps = best
    .slice(0, MOST_REMEDIES)
    .map((remedy) => `${remedy.name}, for the table’s ${remedy.for}: ${remedy.summary}`);
  return when(steps.length > 0, { heading: 'Remedies, best first' }, { steps });
}

const grounds = (findings: Finding[]): Block[] =>
  when(findings.length > 0, {
    text: findings.map(({ workload, reason }) => `${workload}: ${reason}`).join('\n'),
  });

function reproduction(finding: Finding, { fingerprint }: CheckResult, { name, isProgram }: Setting): Block {
  if (!isProgram) return { code: finding.reproduction, language: 'js' };
  // The templates that give a fingerprint also time a copy or a merge by themselves.
  const standsAlone = fingerprint !== null && isTransfer(finding);
  const command = `${name} ${finding.keys}${finding.workload === 'copy' ? '' : ` ${finding.workload}`}`;
  return { code: standsAlone ? command : finding.reproduction, language: 'sh' };
}

const stepsToRepeat = ({ workload, keys }: Finding): string[] => [
  `Fill a source table with ${formatCount(keys)} different keys. The number matters, since the cost depends on how full the source is.`,
  workload === 'merge' ? 'Fill a target table with as many other keys.' : 'Make an empty target table.',
  'Add the source’s keys to the target one by one, in the order in which the source iterates.',
  'Do the same with the keys in random order, and compare the times.',
];

/** The parts of which both layouts are made. */
function partsOf(result: CheckResult) {
  const { findings, fingerprint, notes } = result;
  const [transfers, deletes] = [findings.filter(isTransfer), findings.filter((one) => !isTransfer(one))];
  const worstOf = (some: Finding[]): Finding | undefined =>
    some.filter(isProblem).sort((a, b) => (b.slowdown ?? 0) - (a.slowdown ?? 0))[0];
  return {
    transfers,
    deletes,
    worst: worstOf(transfers),
    worstDelete: worstOf(deletes),
    opening: { text: answer(findings, fingerprint) },
    cause: { text: `${explainCause(fingerprint)} Rust’s HashMap had this bug in 2016:`, link: RUST_ISSUE },
    notes: notes.map((note) => ({ text: `Note: ${note}` })),
  };
}

function brief(result: CheckResult, setting: Setting): Block[] {
  const { transfers, deletes, worst, worstDelete, opening, cause, notes } = partsOf(result);
  const toRepeat = (finding?: Finding): Block[] =>
    finding ? [{ heading: 'To reproduce it' }, reproduction(finding, result, setting)] : [];
  const unclear = deletes.filter(({ verdict }) => verdict !== 'linear');
  return [
    opening,
    ...picture(result.fingerprint, transfers),
    ...when(transfers.length > 0, { table: verdictTable(transfers) }),
    ...grounds(transfers),
    ...when(transfers.some(showsBug), { heading: 'The cause' }, cause),
    ...remedies(transfers),
    ...toRepeat(worst),
    ...when(deletes.length > 0, APART, { table: verdictTable(deletes) }),
    ...grounds(unclear),
    ...remedies(deletes),
    ...toRepeat(worst ? undefined : worstDelete),
    ...notes,
  ];
}

function full(result: CheckResult, setting: Setting): Block[] {
  const { transfers, deletes, worst, worstDelete, opening, cause, notes } = partsOf(result);
  const { fingerprint, findings } = result;
  const measured = (some: Finding[]): Block[] => {
    const table = timingTable(some);
    return [{ table: table.length > 0 ? table : verdictTable(some) }, ...grounds(some)];
  };
  const toRepeat = (finding?: Finding): Block[] =>
    finding
      ? [
          { heading: `To reproduce the ${finding.workload}` },
          ...when(showsBug(finding), { steps: stepsToRepeat(finding) }),
          {
            text: `This ${setting.isProgram ? 'runs the program that was checked, which' : 'JavaScript'} needs nothing but the table:`,
          },
          reproduction(finding, result, setting),
        ]
      : [];
  return [
    opening,
    ...when(transfers.length > 0, { heading: 'Measured times' }, ...measured(transfers)),
    { chart: checkChart(findings), summary: 'The measured time at each size, beside its control’s.' },
    ...when(transfers.some(showsBug), { heading: 'The cause' }, cause),
    ...(fingerprint
      ? [{ heading: 'The orders of two tables' }, { text: explainFingerprint(fingerprint, transfers) }]
      : []),
    ...picture(fingerprint, transfers),
    ...remedies(transfers),
    ...toRepeat(worst),
    ...when(deletes.length > 0, APART, ...measured(deletes)),
    ...remedies(deletes),
    ...toRepeat(worstDelete),
    { heading: 'The machine' },
    { text: setting.machine },
    ...notes,
  ];
}

export function checkReport(result: CheckResult, setting: Setting): Report {
  const { findings } = result;
  const fingerprint = result.fingerprint as Fingerprint | null;
  return {
    title: `Check of ${setting.name}`,
    summary: [
      answer(findings, fingerprint),
      ...findings.map(({ workload, reason }) => `${workload}: ${reason}`),
    ].join('\n'),
    brief: brief(result, setting),
    full: full(result, setting),
    table: verdictTable(findings),
    chart: checkChart(findings),
    aside: fingerprint
      ? {
          title: `Fingerprint: ${KIND_LABELS[fingerprint.kind]}`,
          chart: fingerprintChart(fingerprint),
          width: PICTURE_WIDTH,
        }
      : undefined,
    rows: findings.map(
      ({ workload, verdict, keys, slowdown, hasDefect, reason, remedies, bulkSlowdown }) => ({
        ...{ workload, verdict, keys, slowdown, hasDefect, reason },
        remedies: remedies.map(({ name }) => name).join(' '),
        bulkSlowdown,
        kind: fingerprint?.kind ?? null,
        homes: fingerprint?.homes ?? null,
      }),
    ),
  };
}

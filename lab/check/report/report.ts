// Lays a check out: briefly for the terminal, and in full for the table's maintainer. The answer comes first.
import { type Fingerprint, isImmune } from '../../fingerprint/fingerprint.js';
import { fingerprintChart } from '../../fingerprint/fingerprint-chart.js';
import { brailleRows } from '../../fingerprint/thumbnail.js';
import { KIND_LABELS } from '../../fingerprint/words.js';
import type { Block, Picture } from '../../report/blocks.js';
import { formatCount } from '../../report/format.js';
import type { Report } from '../../report/report.js';
import type { CheckResult, Finding } from '../finding.js';
import { answer, explainCause, explainFingerprint, isProblem, isTransfer, showsBug } from './answer.js';
import { checkChart } from './charts.js';
import type { Remedy } from './remedies.js';
import { timingTable, verdictTable } from './tables.js';

/** A finished check, with what was checked and where. */
export interface Checked extends CheckResult {
  /** A module's path, or a program's command. */
  name: string;
  isProgram: boolean;
  machine: string;
}

const MOST_REMEDIES = 3;
const PICTURE_SIZE = { width: 400, height: 410 };
const RUST_ISSUE = { text: 'rust-lang/rust#36481', url: 'https://github.com/rust-lang/rust/issues/36481' };
const APART = { heading: 'A separate matter, deleting keys' };
const COMMON = {
  text: 'Most tables are slow to delete their first key again and again, which gives exit code 1 too. To leave it out, use --workload copy,merge.',
};

const RAW_ANSWERS = {
  text: 'The first line that it prints is the control’s. Each has the table’s final size, and then times in nanoseconds.',
};

const when = (condition: unknown, ...blocks: Block[]): Block[] => (condition ? blocks : []);
const isDelete = (finding: Finding): boolean => !isTransfer(finding);
/** Finding the first key takes ever longer. */
const isCommon = (finding: Finding): boolean => isDelete(finding) && finding.cause === 'order';
/** A fault that few tables have matters more than the common one. */
function gravest(deletes: Finding[]): Finding[] {
  const rare = deletes.filter((finding) => isProblem(finding) && !isCommon(finding));
  return rare.length > 0 ? rare : deletes;
}
const reasonsOf = (findings: Finding[]): string[] =>
  findings.map(({ workload, reason }) => `${workload}: ${reason}`);
const grounds = (findings: Finding[]): Block[] => reasonsOf(findings).map((text) => ({ text }));
const worstOf = (findings: Finding[]): Finding[] =>
  findings
    .filter(isProblem)
    .sort((a, b) => (b.slowdown ?? 0) - (a.slowdown ?? 0))
    .slice(0, 1);

function pictureOf(fingerprint: Fingerprint, findings: Finding[]): Picture {
  const rows = brailleRows(fingerprint.points);
  const edge = '─'.repeat(rows[0].length);
  const harmless = isImmune(fingerprint.kind) ? 'good' : 'other';
  return {
    chart: fingerprintChart(fingerprint, findings.some(showsBug) ? 'bad' : harmless),
    size: PICTURE_SIZE,
    characters: [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`],
    summary: explainFingerprint(fingerprint, findings),
  };
}

const cause = ({ findings, fingerprint }: Checked): Block[] =>
  when(
    findings.some(showsBug),
    { heading: 'The cause' },
    { text: `${explainCause(fingerprint)} Rust’s HashMap had this bug in 2016:`, link: RUST_ISSUE },
  );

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

function code(finding: Finding, { fingerprint, name, isProgram }: Checked): Block[] {
  const { workload, keys, reproduction } = finding;
  if (!isProgram) return [{ code: reproduction, language: 'js' }];
  // The templates that give a fingerprint also time a copy or a merge by themselves.
  if (fingerprint === null || isDelete(finding)) return [{ code: reproduction, language: 'sh' }, RAW_ANSWERS];
  return [{ code: `${name} ${keys}${workload === 'copy' ? '' : ` ${workload}`}`, language: 'sh' }];
}

function howToRepeat(finding: Finding, checked: Checked): Block[] {
  const { workload, keys } = finding;
  const tries = checked.fingerprint?.seeds ? ' Repeat this until the two tables share a seed.' : '';
  const steps = [
    `Fill a source table with ${formatCount(keys)} different keys. The number matters, since the cost depends on how full the source is.`,
    workload === 'merge' ? 'Fill a target table with as many other keys.' : 'Make an empty target table.',
    'Add the source’s keys to the target one by one, in the order in which the source iterates.',
    `Do the same with the keys in random order, ${finding.hasDefect ? 'which does not fail' : 'and compare the times'}.${tries}`,
  ];
  const text = checked.isProgram
    ? 'The program that was checked does this by itself, and needs nothing but the table:'
    : 'This JavaScript needs nothing but the table:';
  return [
    { heading: `To reproduce the ${workload}` },
    ...when(showsBug(finding), { steps }),
    { text },
    ...code(finding, checked),
  ];
}

function brief(checked: Checked, picture?: Picture): Block[] {
  const [transfers, deletes] = [isTransfer, isDelete].map((is) => checked.findings.filter(is));
  const isUsual = (finding: Finding): boolean => finding.verdict === 'linear' || isCommon(finding);
  const explained = deletes.filter((finding) => transfers.length === 0 || !isUsual(finding));
  const toRepeat = (findings: Finding[]): Block[] =>
    worstOf(findings).flatMap((worst) => [{ heading: 'To reproduce it' }, ...code(worst, checked)]);
  return [
    ...when(transfers.length > 0, ...(picture ? [picture] : []), { table: verdictTable(transfers) }),
    ...grounds(transfers),
    ...cause(checked),
    ...remedies(transfers),
    ...toRepeat(transfers),
    ...when(deletes.length > 0, ...when(transfers.length > 0, APART), { table: verdictTable(deletes) }),
    ...when(transfers.length > 0 && gravest(deletes).some(isCommon), COMMON),
    ...grounds(explained),
    ...remedies(gravest(deletes)),
    ...toRepeat(transfers.some(isProblem) ? [] : gravest(explained)),
  ];
}

function full(checked: Checked, picture?: Picture): Block[] {
  const { findings, machine } = checked;
  const [transfers, deletes] = [isTransfer, isDelete].map((is) => findings.filter(is));
  const measured = (some: Finding[]): Block[] => {
    // Tombstones are not judged against the usual control, which the timing table's headings name.
    const table = timingTable(some.filter(({ cause }) => cause !== 'decay' && cause !== 'rebuild'));
    return [{ table: table.length > 0 ? table : verdictTable(some) }, ...grounds(some)];
  };
  const advice = (some: Finding[]): Block[] => [
    ...remedies(some),
    ...worstOf(some).flatMap((worst) => howToRepeat(worst, checked)),
  ];
  return [
    ...when(transfers.length > 0, { heading: 'Measured times' }, ...measured(transfers)),
    { chart: checkChart(findings), summary: 'The measured time at each size, beside its control’s.' },
    ...cause(checked),
    ...(picture ? [{ heading: 'The orders of two tables' }, { text: picture.summary }, picture] : []),
    ...advice(transfers),
    ...when(deletes.length > 0, APART, ...measured(deletes)),
    ...advice(gravest(deletes)),
    { heading: 'The machine' },
    { text: machine },
  ];
}

export function checkReport(checked: Checked): Report {
  const { name, findings, fingerprint, notes } = checked;
  const opening = answer(findings, fingerprint);
  const picture = fingerprint ? pictureOf(fingerprint, findings) : undefined;
  const framed = (blocks: Block[]): Block[] => [
    { text: opening },
    ...notes.map((note) => ({ text: `Note: ${note}` })),
    ...blocks,
  ];
  return {
    title: `Check of ${name}`,
    summary: [opening, ...reasonsOf(findings)].join('\n'),
    brief: framed(brief(checked, picture)),
    full: framed(full(checked, picture)),
    table: verdictTable(findings),
    chart: checkChart(findings),
    panels:
      fingerprint && picture
        ? [
            { title: `Check of ${name}`, chart: checkChart(findings), width: 820, height: 410 },
            { title: `Fingerprint: ${KIND_LABELS[fingerprint.kind]}`, chart: picture.chart, ...PICTURE_SIZE },
          ]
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

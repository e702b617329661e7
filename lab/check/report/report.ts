// Lays a check out: briefly for the terminal, and in full for the table's maintainer. The answer comes first.
import { greatest } from 'd3-array';
import type { Block, Picture } from '../../report/blocks.js';
import type { Report, Row } from '../../report/report.js';
import type { CheckResult, Finding, Remedy } from '../finding.js';
import { type KeyType, STRING_PREFIX } from '../subjects/keys.js';
import {
  answer,
  answerByOrders,
  explainCause,
  isProblem,
  isTransfer,
  showsBug,
  stateVerdicts,
} from './answer.js';
import { fingerprintPicture, hasHumpPicture, humpPicture, panelsOf } from './pictures.js';
import { remedyCode } from './remedy-code.js';
import { howToRepeat, RAW_ANSWERS, type Source } from './repeat.js';
import { sizesChart } from './sizes-chart.js';
import { timingTable, verdictTable } from './tables.js';

/** A check that has ended, with what was checked and where. */
export interface Checked extends CheckResult {
  name: string;
  keyType: KeyType;
  isProgram: boolean;
  isPartial: boolean;
  /** Whether only the orders were asked for. */
  isUntimed?: boolean;
  source?: Source;
  machine: string;
  /** Where this tool is published, if that is known. */
  home?: string;
}

const MOST_REMEDIES = 3;
const RUST_ISSUE = { text: 'rust-lang/rust#36481', url: 'https://github.com/rust-lang/rust/issues/36481' };
const APART = { heading: 'A separate matter, deleting keys' };
const STRINGS_NOTE = {
  text: 'Note: The keys were integers. If the table’s hash is meant for strings, check it with --key-type string.',
};
const KEYS: Record<KeyType, string> = {
  int32: 'pseudo-random positive 32-bit integers (int32)',
  string: `strings, each a "${STRING_PREFIX}" and a pseudo-random number`,
};
const WORK: Record<Finding['workload'], string> = {
  copy: 'A copy adds one table’s keys to an empty table one by one, in the order in which the first iterates.',
  merge: 'A merge adds one table’s keys, in that table’s order, to a table that holds as many other keys.',
  drain: 'A drain deletes the first key that iteration yields until none is left.',
  evict: 'To evict is to delete the first key that iteration yields and add a new one, again and again.',
};

const when = (condition: unknown, ...blocks: Block[]): Block[] => (condition ? blocks : []);
const isDelete = (finding: Finding): boolean => !isTransfer(finding);
/** Most tables take ever longer to find their first key, so any other fault matters more. */
function gravest(deletes: Finding[]): Finding[] {
  const rare = deletes.filter((finding) => isProblem(finding) && finding.cause !== 'order');
  return rare.length > 0 ? rare : deletes;
}
const reasonOf = ({ workload, reason }: Finding): string => `${workload}: ${reason}`;
const grounds = (findings: Finding[]): Block[] => findings.map((finding) => ({ text: reasonOf(finding) }));

/** The one finding to show or repeat: the slowest that has a problem, or else the first. */
function slowest(findings: Finding[]): Finding[] {
  const found = greatest(findings.filter(isProblem), ({ slowdown }) => slowdown ?? 0);
  return found ? [found] : findings.slice(0, 1);
}

const cause = ({ findings, fingerprint }: Checked): Block[] =>
  when(
    findings.some(showsBug),
    { heading: 'The cause' },
    { text: `${explainCause(fingerprint)} Rust’s HashMap had this bug in 2016:`, link: RUST_ISSUE },
  );

/** The best of each finding's remedies, each once. */
function bestRemedies(findings: Finding[]): Remedy[] {
  const ranked = findings
    .flatMap((finding) => finding.remedies.map((remedy, rank): [number, Remedy] => [rank, remedy]))
    .sort(([a], [b]) => a - b);
  return [...new Map(ranked.map(([, remedy]) => [remedy.name, remedy])).values()].slice(0, MOST_REMEDIES);
}

function remedies(findings: Finding[]): Block[] {
  const steps = bestRemedies(findings).map(
    (remedy) => `${remedy.name}, for the table’s ${remedy.for}: ${remedy.summary}`,
  );
  return when(steps.length > 0, { heading: 'Remedies, best first' }, { steps });
}

function brief(checked: Checked): Block[] {
  const { findings, fingerprint, isProgram } = checked;
  const [transfers, deletes] = [findings.filter(isTransfer), findings.filter(isDelete)];
  const [repeated] = slowest((transfers.some(isProblem) ? transfers : gravest(deletes)).filter(isProblem));
  return [
    ...slowest(transfers.filter(hasHumpPicture)).map(humpPicture),
    ...when(transfers.length > 0, { table: verdictTable(transfers) }),
    ...grounds(transfers),
    ...(fingerprint ? [fingerprintPicture(fingerprint, findings)] : []),
    ...cause(checked),
    ...remedies(transfers),
    ...when(deletes.length > 0, ...when(transfers.length > 0, APART), { table: verdictTable(deletes) }),
    ...grounds(deletes),
    ...remedies(gravest(deletes)),
    ...when(
      repeated,
      { heading: `To reproduce the ${repeated?.workload}` },
      { code: repeated?.reproduction },
      ...when(isProgram, RAW_ANSWERS),
    ),
  ];
}

function full(checked: Checked): Block[] {
  const { findings, fingerprint, isProgram, source, keyType, machine, home } = checked;
  const [transfers, deletes] = [findings.filter(isTransfer), findings.filter(isDelete)];
  const measured = (some: Finding[]): Block[] => {
    // Tombstones are not judged against the usual control, which the timing table's headings name.
    const table = timingTable(some.filter(({ cause }) => cause !== 'decay' && cause !== 'rebuild'));
    const definitions = some.map(({ workload }) => WORK[workload]).join(' ');
    return [
      { text: `${definitions} The keys are ${KEYS[keyType]}.` },
      { table: table.length > 0 ? table : verdictTable(some) },
      ...grounds(some),
    ];
  };
  const advice = (some: Finding[]): Block[] => [
    ...remedies(some),
    ...bestRemedies(some)
      .slice(0, 1)
      .flatMap(({ name }) => [{ text: 'The first of them, as code:' }, remedyCode(name, !isProgram)]),
    ...slowest(some.filter(isProblem)).flatMap((worst) =>
      howToRepeat(worst, isProgram, source, Boolean(fingerprint?.seeds)),
    ),
  ];
  const captioned = (picture: Picture): Block[] => [{ text: picture.summary }, picture];
  return [
    ...when(transfers.length > 0, { heading: 'Measured times' }, ...measured(transfers)),
    ...transfers.filter(hasHumpPicture).map(humpPicture).flatMap(captioned),
    ...cause(checked),
    ...(fingerprint
      ? [{ heading: 'The orders of two tables' }, ...captioned(fingerprintPicture(fingerprint, findings))]
      : []),
    ...advice(transfers),
    ...when(deletes.length > 0, APART, ...measured(deletes), {
      chart: sizesChart(deletes),
      summary: 'The measured time at each size, beside its control’s.',
    }),
    ...advice(gravest(deletes)),
    { heading: 'The machine' },
    {
      text: home ? `${machine} The tool is at` : machine,
      link: home ? { text: home, url: home } : undefined,
    },
  ];
}

function rowsOf({ findings, fingerprint }: Checked): Row[] {
  const orders = { kind: fingerprint?.kind ?? null, homes: fingerprint?.homes ?? null };
  if (findings.length === 0) return [orders];
  return findings.map(({ workload, verdict, keys, slowdown, hasDefect, reason, remedies, bulkSlowdown }) => ({
    ...{ workload, verdict, keys, slowdown, hasDefect, reason },
    remedies: remedies.map(({ name }) => name).join(' '),
    bulkSlowdown,
    ...orders,
  }));
}

export function checkReport(checked: Checked): Report {
  const { name, findings, fingerprint, notes, isPartial, isUntimed } = checked;
  const opening = isUntimed ? answerByOrders(fingerprint) : answer(findings, fingerprint, isPartial);
  const mayWantStrings =
    !checked.isProgram && checked.keyType === 'int32' && findings.some(({ cause }) => cause === 'any-order');
  const framed = (blocks: Block[]): Block[] => [
    { text: opening },
    ...notes.map((note) => ({ text: `Note: ${note}` })),
    ...when(mayWantStrings, STRINGS_NOTE),
    ...blocks,
  ];
  const panels = panelsOf(findings, fingerprint);
  return {
    title: `${name}: ${stateVerdicts(findings) || (isUntimed ? 'the orders of two tables' : 'no verdict')}${isPartial ? ' (partial)' : ''}`,
    summary: [opening, ...findings.map(reasonOf)].join('\n'),
    brief: framed(brief(checked)),
    full: framed(full(checked)),
    table: verdictTable(findings),
    chart: sizesChart(findings),
    panels: panels.length > 0 ? panels : undefined,
    rows: rowsOf(checked),
  };
}

// Writes the report of a check: briefly for the terminal, and in full for the table's maintainer. Both open with the
// same screen, which has the answer, the harmful sizes and what to do.
import { sort } from 'd3-array';
import type { Block } from '../../report/blocks.js';
import type { CsvRow, Report } from '../../report/report.js';
import type { CheckResult, Finding, Remedy } from '../finding.js';
import { type KeyType, STRING_PREFIX } from '../subjects/keys.js';
import {
  answer,
  answerByOrders,
  costliest,
  isProblem,
  isTransfer,
  mostSerious,
  outcomeOf,
  showsBug,
  stateVerdicts,
} from './answer.js';
import { explainCause, fingerprintPicture } from './cause.js';
import { remedyCode } from './remedies.js';
import { howToRepeat, type SourceFile } from './repeat.js';
import { harmfulRanges, hasSweep, sweepPicture } from './sweep.js';
import { hasProfile, profilePicture, sizesPicture, timesTable, verdictTable } from './timings.js';

/** A check that has ended, with what was checked and where. */
export interface Checked extends CheckResult {
  name: string;
  keyType: KeyType;
  /** The sizes of the option `keys`. */
  requestedSizes: readonly number[];
  isProgram: boolean;
  isPartial: boolean;
  /** Whether only the fingerprint was asked for. */
  isUntimed?: boolean;
  source?: SourceFile;
  machine: string;
  /** Where this tool is published, if that is known. */
  home?: string;
}

const REMEDIES_SHOWN = 3;
const DELETES_HEADING = { heading: 'Deleting keys, which is a separate matter' };
const MODULE_KEYS: Record<KeyType, string> = {
  int32: 'random positive 32-bit integers (int32)',
  string: `strings, each a "${STRING_PREFIX}" and a random number`,
};
const DEFINITIONS: Record<Finding['workload'], string> = {
  copy: 'A copy adds one table’s keys to an empty table one by one, in the order in which the first iterates.',
  merge:
    'A merge adds one table’s keys, in that table’s order, to a second table of the same size that holds different keys.',
  drain: 'A drain deletes the first key that iteration yields until none is left.',
  evict: 'To evict is to delete the first key that iteration yields and add a new one, again and again.',
};

const when = (condition: unknown, ...blocks: Block[]): Block[] => (condition ? blocks : []);
const hasRemedies = ({ remedies }: Finding): boolean => remedies.length > 0;
const reasonsOf = (findings: Finding[]): Block[] =>
  findings.map(({ workload, reason }) => ({ text: `${workload}: ${reason}` }));

/** The blocks that `describe` makes of the finding that costs most, or nothing if there is no finding. */
function ofCostliest(findings: Finding[], describe: (finding: Finding) => Block | Block[]): Block[] {
  const finding = costliest(findings);
  return finding ? [describe(finding)].flat() : [];
}

/** The findings in groups. `advised` are those that the first screen gives remedies for. */
function group(findings: Finding[]): Record<'transfers' | 'deletes' | 'worstDeletes' | 'advised', Finding[]> {
  const transfers = findings.filter(isTransfer);
  const deletes = findings.filter((finding) => !isTransfer(finding));
  const worstDeletes = mostSerious(deletes);
  const advised = transfers.some((finding) => isProblem(finding) || hasRemedies(finding))
    ? transfers
    : worstDeletes;
  return { transfers, deletes, worstDeletes, advised };
}

/** The findings' remedies, each once: all the best ones, then all the second best, and so on. */
function remediesOf(findings: Finding[]): Remedy[] {
  const ranked = sort(
    findings.flatMap(({ remedies }) => [...remedies.entries()]),
    ([rank]) => rank,
  );
  return [...new Map(ranked.map(([, remedy]) => [remedy.name, remedy])).values()];
}

function listRemedies(heading: string, remedies: Remedy[]): Block[] {
  const steps = remedies
    .slice(0, REMEDIES_SHOWN)
    .map(
      (remedy) =>
        `${remedy.name} (if you ${remedy.for === 'user' ? 'use' : 'maintain'} the table): ${remedy.summary}`,
    );
  return when(steps.length > 0, { heading }, { steps });
}

/** The protocol does not say what keys a program makes, so little can be said of them. */
const describeKeys = ({ isProgram, keyType }: Checked): string =>
  isProgram
    ? 'The keys came from the test program, which makes them from random numbers unless it was changed.'
    : `The keys were ${MODULE_KEYS[keyType]}.`;

function adviseOwnKeys(checked: Checked): string {
  const how = checked.isProgram
    ? 'make them in the marked block at the top of the template, or print their hashes'
    : 'print their hashes';
  return `${describeKeys(checked)} Other keys, such as two ranges of ids, can be slow where these are not. To try your own, ${how} and run:\nrobin-hood-lab check --hashes FILE`;
}

function opening(checked: Checked): Block[] {
  const { findings, fingerprint, notes, isPartial, isUntimed, requestedSizes, isProgram, keyType } = checked;
  const noted = notes.map((note) => ({ text: `Note: ${note}` }));
  if (isUntimed) return [{ text: answerByOrders(fingerprint) }, ...noted];

  const { transfers, deletes, advised } = group(findings);
  const mayHaveBug = transfers.some((finding) => hasRemedies(finding) && finding.cause !== 'any-order');
  const mayWantStrings =
    !isProgram && keyType === 'int32' && transfers.some(({ cause }) => cause === 'any-order');
  const requestedTimes = [transfers, deletes].flatMap((some) => {
    const table = timesTable(some, ({ points }) =>
      points.filter(({ keys }) => requestedSizes.includes(keys)),
    );
    return when(table.length > 0, { heading: 'Your sizes (measured)' }, { table });
  });
  const sizesHint =
    requestedSizes.length > 0 ? '' : '\nTo time your own sizes, add a list such as: --keys 600k,2M';
  return [
    { text: answer(findings, fingerprint, isPartial, requestedSizes) },
    ...harmfulRanges(findings),
    ...listRemedies('What to do', remediesOf(advised)),
    ...when(mayHaveBug, {
      text: `For well-known tables, this prints code to paste: robin-hood-lab cure${sizesHint}`,
    }),
    ...when(transfers.length > 0 && outcomeOf(transfers, isPartial) === 'clear', {
      text: adviseOwnKeys(checked),
    }),
    ...when(mayWantStrings, {
      text: 'The keys were integers. If the table’s hash is meant for strings, check it with --key-type string.',
    }),
    ...requestedTimes,
    ...noted,
  ];
}

function causeAndFingerprint({ findings, fingerprint }: Checked): Block[] {
  const hasBug = findings.some(showsBug);
  return [
    ...(hasBug ? explainCause(fingerprint) : when(fingerprint, { heading: 'The iteration orders' })),
    ...(fingerprint ? [fingerprintPicture(fingerprint, hasBug)] : []),
  ];
}

export function terminalReport(checked: Checked, { writesFile = false } = {}): Block[] {
  const { transfers, deletes, worstDeletes, advised } = group(checked.findings);
  return [
    ...opening(checked),
    ...ofCostliest(transfers.filter(hasSweep), sweepPicture),
    ...ofCostliest(transfers.filter(hasProfile), profilePicture),
    { table: verdictTable(transfers) },
    ...reasonsOf(transfers),
    ...causeAndFingerprint(checked),
    ...when(transfers.length > 0 && deletes.length > 0, DELETES_HEADING),
    { table: verdictTable(deletes) },
    ...reasonsOf(deletes),
    ...when(advised === transfers, ...listRemedies('What to do about deleting', remediesOf(worstDeletes))),
    ...when(advised.some(isProblem) && !writesFile, {
      text: 'For a report to send to the table’s maintainer, with code that reproduces this, add: --out report.md',
    }),
  ];
}

function measurements(findings: Finding[], checked: Checked): Block[] {
  const peaks = timesTable(findings, (finding) => finding.peaks);
  const unprofiled = findings.filter((finding) => !hasProfile(finding));
  return [
    { text: [...findings.map(({ workload }) => DEFINITIONS[workload]), describeKeys(checked)].join(' ') },
    { table: peaks.length > 0 ? peaks : verdictTable(findings) },
    ...reasonsOf(findings),
    ...findings.filter(hasProfile).map(profilePicture),
    ...(unprofiled.length > 0 ? [sizesPicture(unprofiled)] : []),
    // An SVG file has only the pictures with a title, and room for one sweep.
    ...findings.filter(hasSweep).map((finding, _, all) => ({
      ...sweepPicture(finding),
      title: finding === costliest(all) ? `Harmful sizes of a ${finding.workload}` : undefined,
    })),
  ];
}

function forMaintainer(findings: Finding[], { isProgram, source, fingerprint }: Checked): Block[] {
  const remedies = remediesOf(findings).filter((remedy) => remedy.for === 'author');
  return [
    ...listRemedies('How to fix the table', remedies),
    ...remedies
      .slice(0, 1)
      .flatMap(({ name }) => [{ text: 'The first of them, as code:' }, remedyCode(name, !isProgram)]),
    ...ofCostliest(findings.filter(isProblem), (finding) =>
      howToRepeat(finding, isProgram, source, Boolean(fingerprint?.seeds)),
    ),
  ];
}

function rowsOf({ findings, fingerprint }: Checked): CsvRow[] {
  const orders = { kind: fingerprint?.kind ?? null, homes: fingerprint?.homes ?? null };
  if (findings.length === 0) return [orders];
  return findings.map(({ workload, verdict, keys, slowdown, hasDefect, reason, remedies, bulkSlowdown }) => ({
    ...{ workload, verdict, keys, slowdown, hasDefect, reason },
    remedies: remedies.map(({ name }) => name).join(' '),
    bulkSlowdown,
    ...orders,
  }));
}

/** The report for a file, which stands alone. */
export function checkReport(checked: Checked): Report {
  const { name, findings, isPartial, isUntimed, machine, home } = checked;
  const { transfers, deletes, worstDeletes } = group(findings);
  const verdicts = stateVerdicts(findings) || (isUntimed ? 'the orders of two tables' : 'no verdict');
  return {
    title: `${name}: ${verdicts}${isPartial ? ' (partial)' : ''}`,
    blocks: [
      ...opening(checked),
      ...when(transfers.length > 0, { heading: 'Measured times' }, ...measurements(transfers, checked)),
      ...causeAndFingerprint(checked),
      ...forMaintainer(transfers, checked),
      ...when(deletes.length > 0, DELETES_HEADING, ...measurements(deletes, checked)),
      ...forMaintainer(worstDeletes, checked),
      { heading: 'The machine' },
      home ? { text: `${machine} The tool is at`, link: { text: home, url: home } } : { text: machine },
    ],
    rows: rowsOf(checked),
  };
}

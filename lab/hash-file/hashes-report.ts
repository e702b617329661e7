import { describeProbes, describeScheme } from '../experiment/lines.js';
import { insertedAxis } from '../experiment/run-chart.js';
import { costLabel } from '../report/cumulative-chart.js';
import { formatAmount, formatCount, formatCounted, formatShort } from '../report/format.js';
import { withFigure } from '../report/report.js';
import type { Sketch } from '../report/text-chart.js';
import { familyOf, SCHEMES } from '../schemes/schemes.js';
import { advise } from './advice.js';
import { usesWholeHash } from './assumptions.js';
import type { HashesFinding, OtherFinding } from './check-hashes.js';
import { ARRIVALS, countedSamples, hashesChart } from './hashes-chart.js';
import { excerpt } from './parser/hash-file-error.js';
import { type Costs, TOLERANCE } from './verdict.js';

/** `label` is the verdict, with how far it holds if not all hashes were counted. */
type OtherWords = Pick<OtherFinding, 'table' | 'verdict'> & { label: string; cost: string };

const FORMAT_LABELS: Record<HashesFinding['file']['format'], string> = {
  lines: 'one a line',
  array: 'from an array',
  objects: 'from the JSON field',
  csv: 'comma-separated',
  tsv: 'tab-separated',
  semicolons: 'semicolon-separated',
  pipes: 'pipe-separated',
  spaces: 'space-separated',
};

const MOST_SKIPPED_SHOWN = 3;

const atLeast = (isLowerBound: boolean): string => (isLowerBound ? 'at least ' : '');

/** Never a bare 1, which would read "1 times". */
const formatRatio = (ratio: number): string => formatAmount(ratio).replace(/^1$/, '1.00');

/** "hashes", or `hashes in column "id"`: a verdict on the wrong column must not pass for one on the right. */
function nameHashes({ keys, file: { format, column, columnName } }: HashesFinding): string {
  const hashes = formatCounted(keys, 'hash', 'hashes');
  const name = columnName === null ? column : excerpt(columnName);
  return name === null
    ? hashes
    : `${hashes} ${format === 'lines' ? 'under' : `in ${format === 'objects' ? 'field' : 'column'}`} ${name}`;
}

function describeCosts(finding: HashesFinding): string {
  const { verdict, probes, randomProbes, stoppedAfter } = finding;
  const start = `${verdict}: for the ${nameHashes(finding)},`;
  if ('probes' in stoppedAfter && probes <= TOLERANCE * randomProbes) {
    return `${start} moving to a larger table took so many probes that the count stopped.`;
  }
  const times = (cost: keyof Costs): string =>
    `${atLeast(cost in stoppedAfter)}${formatRatio(finding[cost] / randomProbes)} times`;
  return `${start} the given order needs ${times('probes')} the probes of random hashes; shuffled, ${times('shuffledProbes')} (counted).`;
}

function describeAssumption(finding: HashesFinding): string {
  const { table, index, bits } = finding;
  const homes = usesWholeHash(table)
    ? ''
    : `, with homes from the ${index === 'high' ? `high bits of ${bits}` : 'low bits'}`;
  const twin = table === 'linear' ? ' Robin Hood counts the same for inserts.' : '';
  return `This assumes ${describeScheme(finding)} (like ${SCHEMES[table].like})${homes}.${twin} ${describeProbes([familyOf(table)])}`;
}

function describeOther(other: OtherFinding, allKeys: number): OtherWords {
  const { table, keys, verdict, probes, slowMissProbes } = other;
  const misses = slowMissProbes === null ? '' : `, and ${formatAmount(slowMissProbes)} for an absent one`;
  return {
    table,
    verdict,
    label: keys < allKeys ? `${verdict} in the first ${formatShort(keys)}` : verdict,
    cost: `${atLeast(other.atLeast)}${formatRatio(probes / keys)} probes a key${misses}`,
  };
}

function describeReading({ keys, file }: HashesFinding): string[] {
  const { format, radix, column, columnName, skipped, comments, repeats } = file;
  const name = columnName === null ? '' : ` ${excerpt(columnName)}`;
  const where =
    column === null ? FORMAT_LABELS[format] + name : `from ${FORMAT_LABELS[format]} column ${column}${name}`;
  const passed = skipped
    .slice(0, MOST_SKIPPED_SHOWN)
    .map(({ line, text }) => `line ${line} ${excerpt(text)}`);
  if (skipped.length > passed.length)
    passed.push(formatCounted(skipped.length - passed.length, 'more title line'));
  if (comments > 0) passed.push(formatCounted(comments, 'comment'));
  return [
    `Read ${formatCounted(keys, `${radix} value`)}, ${where}.`,
    passed.length > 0 ? `Skipped ${passed.join(', ')}.` : '',
    repeats > 0
      ? `${formatCounted(repeats, 'value repeats', 'values repeat')} an earlier one. Each counts as another key with the same hash, so list a key only once.`
      : '',
  ].filter(Boolean);
}

/** The sentences of the report, in parts that a page can lay out. */
export function hashesWords(finding: HashesFinding): {
  headline: string;
  costs: string;
  advice: string[];
  assumed: string;
  others: OtherWords[];
  reading: string[];
} {
  const { advice, hasWarning } = advise(finding);
  const warning = hasWarning && finding.verdict === 'fine' ? ', with a warning' : '';
  return {
    headline: `${finding.verdict}${warning}: ${nameHashes(finding)}`,
    costs: describeCosts(finding),
    advice,
    assumed: describeAssumption(finding),
    others: finding.others.map((other) => describeOther(other, finding.keys)),
    reading: describeReading(finding),
  };
}

export function hashesReport(finding: HashesFinding) {
  const { keys, stoppedAfter } = finding;
  const { headline, costs, advice, assumed, others, reading } = hashesWords(finding);
  const misses = { probes: finding.missProbes, shuffledProbes: null, randomProbes: finding.randomMissProbes };
  const sketch: Sketch = {
    lines: ARRIVALS.map(({ cost, label, tone }) => ({
      label,
      tone,
      valueAt: (at) => countedSamples(finding, cost).find(({ inserted }) => inserted >= at)?.[cost],
    })),
    x: insertedAxis(keys, finding.resizes),
    y: { label: costLabel('probes'), format: formatShort },
  };
  const table = ARRIVALS.map(({ cost, label }) => ({
    Arrival: label,
    'Counted probes': atLeast(cost in stoppedAfter) + formatCount(finding[cost]),
    'Per key': atLeast(cost in stoppedAfter) + formatAmount(finding[cost] / keys),
    'Per absent key': misses[cost] === null ? '–' : formatAmount(misses[cost]),
  }));
  const otherSchemes = [
    'If your table has another scheme, name it with --table. The verdict would be:',
    ...others.map(
      ({ table, label, cost }) => `  ${label} with --table ${table} (like ${SCHEMES[table].like}): ${cost}`,
    ),
  ];
  return withFigure({
    title: `${headline}, ${describeScheme(finding)}`,
    blocks: [
      { summary: [costs, ...advice].join('\n'), chart: hashesChart(finding), sketch },
      { table },
      { text: [assumed, ...otherSchemes].join('\n') },
      { text: reading.join('\n') },
    ],
    rows: finding.samples.map((sample) => ({ ...sample })),
  });
}

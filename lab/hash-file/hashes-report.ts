import { describeProbes, describeScheme } from '../experiment/lines.js';
import { insertedAxis } from '../experiment/run-chart.js';
import type { Chart } from '../report/chart.js';
import { type Curve, type CurvePoint, costLabel, cumulativeChart } from '../report/cumulative-chart.js';
import { formatAmount, formatCount, formatCounted, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import type { Sketch } from '../report/text-chart.js';
import { familyOf, SCHEMES } from '../schemes/schemes.js';
import { advise, type HashesAdvice } from './advice.js';
import { usesWholeHash } from './assumptions.js';
import type { HashesFinding, OtherFinding } from './check-hashes.js';
import { excerpt } from './parser/hash-file-error.js';
import { type Costs, TOLERANCE } from './verdict.js';

/** `label` is the verdict, and says so if only the first hashes were counted. */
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
  const { probes, randomProbes, stoppedAfter } = finding;
  const start = `For the ${nameHashes(finding)},`;
  if ('probes' in stoppedAfter && probes <= TOLERANCE * randomProbes) {
    return `${start} moving to a larger table took so many probes that the count stopped.`;
  }
  const times = (cost: keyof Costs): string =>
    `${atLeast(cost in stoppedAfter)}${formatRatio(finding[cost] / randomProbes)} times`;
  return `${start} the given order needs ${times('probes')} the probes of random hashes, and a shuffled order ${times('shuffledProbes')} (counted).`;
}

function describeAssumption(finding: HashesFinding): string {
  const { table, index, bits } = finding;
  const homes = usesWholeHash(table)
    ? ''
    : `, with homes from the ${index === 'high' ? `high bits of ${bits}` : 'low bits'}`;
  const twin = table === 'linear' ? ' Robin Hood needs the same probes for inserts.' : '';
  return `This assumes ${describeScheme(finding)} (like ${SCHEMES[table].like})${homes}.${twin} ${describeProbes([familyOf(table)])}`;
}

function describeOther(other: OtherFinding, allKeys: number): OtherWords {
  const { table, keys, verdict, probes, slowMissProbes, homeSharers } = other;
  const misses = slowMissProbes === null ? '' : `, and ${formatAmount(slowMissProbes)} for an absent one`;
  const step =
    verdict === 'fine' && homeSharers !== null ? ', but only if the step comes from the whole hash' : '';
  return {
    table,
    verdict,
    label: keys < allKeys ? `${verdict} in the first ${formatShort(keys)}` : verdict,
    cost: `${atLeast(other.atLeast)}${formatRatio(probes / keys)} probes a key${misses}${step}`,
  };
}

function describeReading({ keys, file }: HashesFinding): string[] {
  const { format, radix, column, columnName, skipped, comments, repeats, bits, mayHaveHeader } = file;
  const name = columnName === null ? '' : ` ${excerpt(columnName)}`;
  const where =
    column === null
      ? FORMAT_LABELS[format] + (name && format === 'lines' ? ' under' : '') + name
      : `from ${FORMAT_LABELS[format]} column ${column}${name}`;
  const passed = skipped
    .slice(0, MOST_SKIPPED_SHOWN)
    .map(({ line, text }) => `line ${line} ${excerpt(text)}`);
  if (skipped.length > passed.length)
    passed.push(formatCounted(skipped.length - passed.length, 'more title line'));
  if (comments > 0) passed.push(formatCounted(comments, 'comment'));
  return [
    `Read ${formatCounted(keys, `${radix} value`)}, ${where}. They were taken as ${bits}-bit hashes.`,
    mayHaveHeader
      ? 'The 0 in the first row was read as a hash. If it is a header, as pandas writes over an unnamed column, remove it.'
      : '',
    passed.length > 0 ? `Skipped ${passed.join(', ')}.` : '',
    repeats > 0
      ? `${formatCounted(repeats, 'value repeats', 'values repeat')} an earlier one. Each counts as another key with the same hash, so list a key only once.`
      : '',
  ].filter(Boolean);
}

/** The sentences of the report, in parts that a page can lay out. */
export function hashesWords(finding: HashesFinding): HashesAdvice & {
  headline: string;
  costs: string;
  assumed: string;
  others: OtherWords[];
  reading: string[];
} {
  const advice = advise(finding);
  const warning = advice.warnings.length > 0 && finding.verdict === 'fine' ? ', with a warning' : '';
  return {
    headline: `${finding.verdict}${warning}: ${nameHashes(finding)}`,
    costs: describeCosts(finding),
    ...advice,
    assumed: describeAssumption(finding),
    others: finding.others.map((other) => describeOther(other, finding.keys)),
    reading: describeReading(finding),
  };
}

/** The dashes keep lines apart where they coincide, as they do for good hashes. */
const ARRIVALS: ({ cost: keyof Costs } & Pick<Curve, 'label' | 'tone' | 'sign'>)[] = [
  { cost: 'probes', label: 'as given', tone: 'bad' },
  { cost: 'shuffledProbes', label: 'shuffled', tone: 'good', sign: 'dashed' },
  { cost: 'randomProbes', label: 'random hashes', tone: 'other', sign: 'dotted' },
];

/** A line ends where its count stopped. */
function countedSamples(
  { samples, stoppedAfter }: HashesFinding,
  cost: keyof Costs,
): HashesFinding['samples'] {
  const inserted = stoppedAfter[cost];
  if (inserted === undefined) return samples;
  return [
    ...samples.filter((sample) => sample.inserted < inserted),
    { ...samples[samples.length - 1], inserted },
  ];
}

/** Cumulative probes against keys inserted. */
function hashesChart(finding: HashesFinding): Chart {
  const { keys, resizes, stoppedAfter } = finding;
  const isResize = ([at]: CurvePoint): boolean => resizes.some(({ inserted }) => inserted === at);
  const curves = ARRIVALS.map(({ cost, label, ...look }): Curve => {
    const points = countedSamples(finding, cost).map((sample): CurvePoint => [sample.inserted, sample[cost]]);
    return {
      ...look,
      label: cost in stoppedAfter ? `${label} (stopped)` : label,
      tag: cost,
      points,
      hasArea: cost === 'probes',
      resizes: cost === 'probes' ? points.filter(isResize) : [],
    };
  });
  return cumulativeChart({
    curves,
    keys,
    measure: 'probes',
    signs: [{ label: 'the table doubles', color: 'muted', sign: 'ring' }],
  });
}

export function hashesReport(finding: HashesFinding): Report {
  const { keys, stoppedAfter } = finding;
  const { headline, costs, causes, warnings, cures, assumed, others, reading } = hashesWords(finding);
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
    Hashes: label,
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
  return {
    title: `${headline}, ${describeScheme(finding)}`,
    blocks: [
      { summary: [costs, ...causes, ...warnings, ...cures].join('\n'), chart: hashesChart(finding), sketch },
      { table },
      { text: [assumed, ...otherSchemes].join('\n') },
      { text: reading.join('\n') },
    ],
    rows: finding.samples.map((sample) => ({ ...sample })),
  };
}

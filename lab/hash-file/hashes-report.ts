import { describeProbes, describeScheme } from '../experiment/lines.js';
import { costLabel, insertedAxis } from '../experiment/run-chart.js';
import { formatAmount, formatCount, formatCounted, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import { familyOf, SCHEMES } from '../schemes/schemes.js';
import { advise } from './advice.js';
import { usesWholeHash } from './assumptions.js';
import type { HashesFinding } from './check-hashes.js';
import { ARRIVALS, countedSamples, hashesChart } from './hashes-chart.js';
import { excerpt } from './parser/hash-file-error.js';
import { type Costs, TOLERANCE } from './verdict.js';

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

function describeCosts(finding: HashesFinding): string {
  const { verdict, probes, randomProbes, stoppedAfter } = finding;
  if ('probes' in stoppedAfter && probes <= TOLERANCE * randomProbes) {
    return `${verdict}: moving these to a larger table took so many probes that the count stopped.`;
  }
  const times = (cost: keyof Costs): string =>
    `${atLeast(cost in stoppedAfter)}${formatRatio(finding[cost] / randomProbes)} times`;
  return `${verdict}: in the given order these need ${times('probes')} the probes of random hashes; shuffled, ${times('shuffledProbes')} (counted).`;
}

function describeAssumption(finding: HashesFinding): string {
  const { table } = finding;
  const twin = table === 'linear' ? ' Robin Hood counts the same.' : '';
  return `This assumes ${describeScheme(finding)} (like ${SCHEMES[table].like}).${twin} ${describeProbes([familyOf(table)])}`;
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
  costs: string;
  advice: string[];
  assumed: string;
  others: string[];
  reading: string[];
} {
  return {
    costs: describeCosts(finding),
    advice: advise(finding),
    assumed: describeAssumption(finding),
    others: finding.others.map(({ table, keys, verdict, probes, atLeast: isLowerBound }) => {
      const cost = `${atLeast(isLowerBound)}${formatAmount(probes / keys)} probes a key${keys < finding.keys ? `, in the first ${formatShort(keys)}` : ''}`;
      return `${verdict} with --table ${table} (like ${SCHEMES[table].like}): ${cost}`;
    }),
    reading: describeReading(finding),
  };
}

export function hashesReport(finding: HashesFinding): Report {
  const { table, keys, verdict, index, bits, stoppedAfter } = finding;
  const homes = usesWholeHash(table)
    ? ''
    : ` by the ${index === 'high' ? `high bits of ${bits}` : 'low bits'}`;
  const { costs, advice, assumed, others, reading } = hashesWords(finding);
  return {
    title: `Inserting ${formatCounted(keys, 'hash', 'hashes')}${homes}, ${describeScheme(finding)}: ${verdict}`,
    summary: [
      costs,
      ...advice,
      `\n${assumed}`,
      'If your table has another scheme, name it with --table. The verdict would be:',
      ...others.map((line) => `  ${line}`),
      '',
      ...reading,
    ].join('\n'),
    table: ARRIVALS.map(({ cost, label }) => ({
      Arrival: label,
      'Counted probes': atLeast(cost in stoppedAfter) + formatCount(finding[cost]),
      'Per key': atLeast(cost in stoppedAfter) + formatAmount(finding[cost] / keys),
    })),
    chart: hashesChart(finding),
    rows: finding.samples.map((sample) => ({ ...sample })),
    sketch: {
      lines: ARRIVALS.map(({ cost, label, tone }) => ({
        label,
        tone,
        valueAt: (at) => countedSamples(finding, cost).find(({ inserted }) => inserted >= at)?.[cost],
      })),
      x: insertedAxis(keys, finding.resizes),
      y: { label: costLabel('probes'), format: formatShort },
    },
  };
}

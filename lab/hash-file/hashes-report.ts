import { costLabel, insertedAxis } from '../experiment/run-chart.js';
import { formatAmount, formatCount, formatLimit, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import type { HashesFinding } from './check-hashes.js';
import { ARRIVALS, hashesChart } from './hashes-chart.js';
import { excerpt } from './parser/hash-file-error.js';
import { TOLERANCE } from './verdict.js';

const FORMAT_LABELS: Record<HashesFinding['file']['format'], string> = {
  lines: 'one a line',
  array: 'from an array',
  csv: 'comma-separated',
  tsv: 'tab-separated',
  semicolons: 'semicolon-separated',
  pipes: 'pipe-separated',
  spaces: 'space-separated',
};

/** Below this, even the worst copy may stay within the tolerance. */
const ENOUGH_KEYS = 2000;
const MOST_SKIPPED_SHOWN = 3;

const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

function explain({ verdict, keys, probes, shuffledProbes, randomProbes }: HashesFinding): string[] {
  const [given, shuffled] = [probes, shuffledProbes].map((cost) => formatAmount(cost / randomProbes));
  const costs = `${verdict}: in the given order these need ${given} times the probes of random hashes; shuffled, ${shuffled} times (counted).`;
  const advice = {
    fine: [
      shuffledProbes > TOLERANCE * randomProbes
        ? 'Only this order is fine: the hashes are poorly mixed, and another order would be slow.'
        : `Up to ${TOLERANCE} times is fine.`,
      keys < ENOUGH_KEYS
        ? 'So few keys can hide the bug: try 100,000 or more.'
        : 'The bug shows only at some sizes, so try a third more keys too.',
    ],
    'bad-order': [
      'The order is at fault, as when one table is iterated into another with the same hash function.',
      'Give each table its own seed, or reserve room for every key first.',
    ],
    'bad-hash': [
      'The hashes crowd into too few homes, and another order does not cure that.',
      'Pass them through a mixing step, or use a stronger hash function.',
    ],
  };
  return [costs, ...advice[verdict]];
}

function describeReading({ keys, file }: HashesFinding): string[] {
  const { format, radix, column, columnName, skipped, comments, repeats } = file;
  const name = columnName === null ? '' : ` ${excerpt(columnName)}`;
  const where =
    column === null ? FORMAT_LABELS[format] : `from ${FORMAT_LABELS[format]} column ${column}${name}`;
  const passed = skipped
    .slice(0, MOST_SKIPPED_SHOWN)
    .map(({ line, text }) => `line ${line} ${excerpt(text)}`);
  if (skipped.length > passed.length) passed.push(counted(skipped.length - passed.length, 'more title line'));
  if (comments > 0) passed.push(counted(comments, 'comment'));
  return [
    `Read ${counted(keys, `${radix} value`)}, ${where}.`,
    passed.length > 0 ? `Skipped ${passed.join(', ')}.` : '',
    repeats > 0
      ? `${counted(repeats, 'value repeats', 'values repeat')} an earlier one. Each counts as another key with the same hash, so list a key only once.`
      : '',
  ].filter(Boolean);
}

export function hashesReport(finding: HashesFinding): Report {
  const { keys, verdict, maxLoad, index, bits } = finding;
  const homes = index === 'high' ? `high bits of ${bits}` : 'low bits';
  return {
    title: `Inserting ${counted(keys, 'hash', 'hashes')} by the ${homes}, ${formatLimit(maxLoad)} load limit: ${verdict}`,
    summary: [...explain(finding), ...describeReading(finding)].join('\n'),
    table: ARRIVALS.map(({ cost, label }) => ({
      Arrival: label,
      'Counted probes': formatCount(finding[cost]),
      'Per key': formatAmount(finding[cost] / keys),
    })),
    chart: hashesChart(finding),
    rows: finding.samples.map((sample) => ({ ...sample })),
    sketch: {
      lines: ARRIVALS.map(({ cost, label, tone }) => ({
        label,
        tone,
        valueAt: (at) => finding.samples.find(({ inserted }) => inserted >= at)?.[cost],
      })),
      x: insertedAxis(keys, finding.resizes),
      y: { label: costLabel('probes'), format: formatShort },
    },
  };
}

import { describeResult, SURVEY } from '../../lab/check/survey.js';

const markdown = ([heads, ...rows]: string[][]): string =>
  [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');

/** The part of docs/survey.md that comes from the data. */
export function surveyMarkdown(): string {
  const { machine, workloads, tables } = SURVEY;
  const findings = markdown([
    ['Table', 'Scheme', ...workloads.map((workload) => `\`${workload}\``)],
    ...tables.map(({ name, version, scheme, results }) => [
      `${name} (${version})`,
      scheme,
      ...workloads.map((workload) => describeResult(results[workload])),
    ]),
  ]);
  const advice = markdown([
    ['Table', 'What its user can do'],
    ...tables.filter((table) => table.advice).map((table) => [table.name, table.advice]),
  ]);
  return `${findings}\nMeasured on ${machine}.\n\n## What to do\n\n${advice}`;
}

const HEADLINE_TABLES = ['fastutil', 'boost', 'abseil', 'rust-shared', 'rust', 'java'];

/** The README's few rows. */
export function headlineMarkdown(): string {
  const tables = HEADLINE_TABLES.flatMap((id) => SURVEY.tables.filter((table) => table.id === id));
  return markdown([
    ['Table', 'Copy', 'Merge'],
    ...tables.map(({ name, version, results }) => [
      `${name} (${version})`,
      describeResult(results.copy),
      describeResult(results.merge),
    ]),
  ]);
}

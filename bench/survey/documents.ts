// The parts of the docs that come from the survey's data.
import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { fingerprintGallery } from '../../lab/fingerprint/fingerprint-chart.js';
import { toSvg } from '../../lab/report/report.js';
import {
  DELETE_ADVICE,
  describeAdvice,
  describeBulk,
  describeMap,
  describeResult,
  isAfflicted,
  SURVEY,
  type SurveyedTable,
} from '../../lab/survey/survey.js';

type Columns = Record<string, (table: SurveyedTable) => string>;

function markdown(tables: SurveyedTable[], columns: Columns): string {
  const heads = Object.keys(columns);
  const rows = tables.map((table) => Object.values(columns).map((cellOf) => cellOf(table)));
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

const withIds = (ids: string[]): SurveyedTable[] =>
  ids.flatMap((id) => SURVEY.tables.filter((table) => table.id === id));

const Table = ({ language, name, version }: SurveyedTable): string => `**${language}** ${name} (${version})`;
const Copy = ({ results }: SurveyedTable): string => describeResult(results.copy);
const Merge = ({ results }: SurveyedTable): string => describeResult(results.merge);

const COLUMNS: Columns = {
  Table,
  'Its map': describeMap,
  Fingerprint: ({ fingerprint: { kind, homes } }) => `${kind}${homes === 'high' ? ', high bits' : ''}`,
  Copy,
  Merge,
  'Bulk operation': describeBulk,
  'What to do': describeAdvice,
  Row: ({ id }) => `\`${id}\``,
};

export const rowsMarkdown = (ids: string[]): string => markdown(withIds(ids), COLUMNS);

const byLanguage = (tables: SurveyedTable[]): SurveyedTable[] =>
  tables.toSorted((a, b) => a.language.localeCompare(b.language, 'en'));

function surveyMarkdown(): string {
  const deletes = markdown(byLanguage(SURVEY.tables), {
    Table: ({ language, name }) => `**${language}** ${name}`,
    Drain: ({ results }) => describeResult(results.drain),
    Evict: ({ results }) => describeResult(results.evict),
  });
  return [
    '## Tables that have the bug\n',
    markdown(SURVEY.tables.filter(isAfflicted), COLUMNS),
    '## Tables that do not\n',
    markdown(byLanguage(SURVEY.tables.filter((table) => !isAfflicted(table))), COLUMNS),
    `Measured on ${SURVEY.machine}.\n`,
    '## Deleting the first key\n',
    `This is another matter, and most tables are slow at it. ${DELETE_ADVICE}\n`,
    deletes,
  ].join('\n');
}

const HEADLINE = ['zig', 'nim', 'julia', 'fastutil', 'boost', 'rust-shared', 'abseil-custom'];
const headlineMarkdown = (): string =>
  markdown(withIds(HEADLINE), { Table, 'Its map': describeMap, Copy, Merge, 'Bulk operation': describeBulk });

const PICTURED = {
  zig: 'Zig',
  nim: 'Nim',
  julia: 'Julia',
  boost: 'Boost',
  rust: 'Rust',
  go: 'Go',
  java: 'Java',
};

function picture(): string {
  const portraits = withIds(Object.keys(PICTURED)).map((table) => ({
    label: `${PICTURED[table.id as keyof typeof PICTURED]}\n${table.results.copy.verdict}`,
    points: table.fingerprint.points,
    tone: isAfflicted(table) ? ('bad' as const) : ('good' as const),
  }));
  const figure = {
    title: 'Each key’s place in one table, against its place in a smaller one',
    summary: 'Lines show that two tables share an order, and scattered dots that they do not (measured).',
    chart: fingerprintGallery(portraits),
  };
  return toSvg(figure, parseHTML('<html></html>').document);
}

const between = (path: string, text: string): [string, string] => [
  path,
  readFileSync(path, 'utf8').replace(/(?<=<!-- survey -->\n).*(?=<!-- end -->)/s, () => text),
];

/** Paths from the top of the checkout, each with the text that it should have. */
export const generatedFiles = (): [string, string][] => [
  between('docs/survey.md', surveyMarkdown()),
  between('README.md', headlineMarkdown()),
  ['docs/images/fingerprints.svg', picture()],
];

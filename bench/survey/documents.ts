// The parts of the docs that come from the survey's data.
import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { fingerprintGallery } from '../../lab/fingerprint/fingerprint-chart.js';
import { formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import { type Figure, toSvg } from '../../lab/report/report.js';
import { HUMPS } from '../../lab/survey/profiles.js';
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

const Fingerprint = ({ fingerprint: { kind, homes } }: SurveyedTable): string =>
  `${kind}${homes === 'high' ? ', high bits' : ''}`;
const Row = ({ id }: SurveyedTable): string => `\`${id}\``;

const TIMINGS: Columns = { Table, 'Its map': describeMap, Copy, Merge, 'Bulk operation': describeBulk };
const DELETES: Columns = {
  Drain: ({ results }) => describeResult(results.drain),
  Evict: ({ results }) => describeResult(results.evict),
};

export const rowsMarkdown = (ids: string[]): string => markdown(withIds(ids), { ...TIMINGS, ...DELETES });

const byLanguage = (tables: SurveyedTable[]): SurveyedTable[] =>
  tables.toSorted((a, b) => a.language.localeCompare(b.language, 'en'));

const deletesOtherwise = ({ results: { drain, evict } }: SurveyedTable): boolean =>
  [drain, evict].some(({ verdict, decays }) => verdict !== 'quadratic' || decays);

function surveyMarkdown(): string {
  const healthy = byLanguage(SURVEY.tables.filter((table) => !isAfflicted(table)));
  return [
    '## Tables that have the bug\n',
    'Each has [a cure to paste](cures.md).\n',
    markdown(SURVEY.tables.filter(isAfflicted), { ...TIMINGS, Fingerprint, Row }),
    '## Tables that do not\n',
    markdown(healthy, {
      Table,
      'Its map': describeMap,
      Fingerprint: (table) => [Fingerprint(table), describeAdvice(table)].filter(Boolean).join('. '),
      Row,
    }),
    `Measured on ${SURVEY.machine}.\n`,
    '## Deleting the first key\n',
    `This is another matter. In every row but these, \`drain\` and \`evict\` are both quadratic, because it takes ever longer to find the first key.\n`,
    markdown(byLanguage(SURVEY.tables.filter(deletesOtherwise)), { Row, ...DELETES }),
    `${DELETE_ADVICE}\n`,
  ].join('\n');
}

const HEADLINE = ['zig', 'nim', 'julia', 'fastutil', 'boost', 'rust-shared', 'abseil-custom'];
const HUMPS_SUMMARY =
  'Cumulative time of a copy: humps in iteration order for Zig, Nim and Julia, and none for Rust (measured)';

const headlineMarkdown = (): string =>
  [
    `![${HUMPS_SUMMARY}](docs/images/real-humps.svg)\n`,
    'It does. That is the picture of 2016, measured in today’s standard libraries. The sets and maps of **Zig, Nim and',
    'Julia** have the full quadratic bug, and others have a milder form. Each figure is the time of an insert loop against',
    'the same keys in random order, at the size where `check` became sure. The peaks rise with the size.\n',
    markdown(withIds(HEADLINE), TIMINGS),
  ].join('\n');

const svgOf = (figure: Omit<Figure, 'rows'>): string =>
  toSvg({ ...figure, rows: [] }, parseHTML('<html></html>').document);

function humpsPicture(): string {
  const worst = Math.max(...HUMPS.map(({ table, workload }) => table.results[workload].slowdown ?? 1));
  const panels = HUMPS.map(({ title, table, workload, points }) => ({
    title: `${title}: ${formatTimes(table.results[workload].slowdown ?? 1)}`,
    // A healthy table's axis has room for the worst slowdown, or its resizes would look like humps.
    chart: profileChart(points, {
      highest: isAfflicted(table) ? 0 : worst * (points.at(-1)?.controlMs ?? 0),
    }),
    width: 240,
    height: 290,
  }));
  return svgOf({
    title: 'The hump in standard libraries',
    summary: HUMPS_SUMMARY,
    chart: panels[0].chart,
    panels,
  });
}

const PICTURED = {
  zig: 'Zig',
  nim: 'Nim',
  julia: 'Julia',
  boost: 'Boost',
  rust: 'Rust',
  go: 'Go',
  java: 'Java',
};

function fingerprintsPicture(): string {
  const portraits = withIds(Object.keys(PICTURED)).map((table) => ({
    label: `${PICTURED[table.id as keyof typeof PICTURED]}\n${table.results.copy.verdict}`,
    points: table.fingerprint.points,
    tone: isAfflicted(table) ? ('bad' as const) : ('good' as const),
  }));
  return svgOf({
    title: 'Each key’s place in one table, against its place in a smaller one',
    summary: 'Lines show that two tables share an order, and scattered dots that they do not (measured).',
    chart: fingerprintGallery(portraits),
  });
}

const between = (path: string, text: string): [string, string] => [
  path,
  readFileSync(path, 'utf8').replace(/(?<=<!-- survey -->\n).*?(?=<!-- end -->)/s, () => text),
];

/** Paths from the top of the checkout, each with the text that it should have. */
export const generatedFiles = (): [string, string][] => [
  between('docs/survey.md', surveyMarkdown()),
  between('README.md', headlineMarkdown()),
  ['docs/images/real-humps.svg', humpsPicture()],
  ['docs/images/fingerprints.svg', fingerprintsPicture()],
];

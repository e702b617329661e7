// The parts of the docs that come from the survey's data.
import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { harmfulSizes, peakSlowdown } from '../../lab/check/harmful-sizes.js';
import { fingerprintGallery } from '../../lab/fingerprint/fingerprint-chart.js';
import { formatShort, formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import { type Figure, toSvg } from '../../lab/report/report.js';
import { HUMPS, SWEEPS } from '../../lab/survey/profiles.js';
import {
  DELETE_ADVICE,
  describeAdvice,
  describeBulk,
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

/** The range that was timed, and the next one in which the table has the same loads. */
function describeHarmfulSizes({ id }: SurveyedTable): string {
  if (!SWEEPS[id]) return '';
  const { sweep, growth } = SWEEPS[id];
  const sizes = harmfulSizes(sweep);
  if (!sizes) {
    const [from, to] = [sweep[0], sweep[sweep.length - 1]].map(({ keys }) => formatShort(keys));
    return `None from ${from} to ${to}, where the worst is ${formatTimes(peakSlowdown(sweep))}`;
  }
  if (sizes.isEverySize) return 'Every size';
  return `${[1, growth].map((scale) => `${formatShort(scale * sizes.from)}–${formatShort(scale * sizes.to)}`).join(', ')}, …`;
}

function describeStrings({ strings }: SurveyedTable): string {
  if (!strings) return '';
  return `${strings.name}: ${describeResult(strings)}${strings.workload === 'copy' ? ' in a copy' : ''}`;
}

const TIMINGS: Columns = {
  Table,
  Copy,
  Merge,
  'Merge of maps with string keys': describeStrings,
  'Harmful sizes': describeHarmfulSizes,
};
const BULK: Columns = { 'Bulk operation': describeBulk };
const DELETES: Columns = {
  Drain: ({ results }) => describeResult(results.drain),
  Evict: ({ results }) => describeResult(results.evict),
};

export const rowsMarkdown = (ids: string[]): string =>
  markdown(withIds(ids), { ...TIMINGS, ...BULK, ...DELETES });

const byLanguage = (tables: SurveyedTable[]): SurveyedTable[] =>
  tables.toSorted((a, b) => a.language.localeCompare(b.language, 'en'));

const hasUnusualDeletes = ({ results: { drain, evict } }: SurveyedTable): boolean =>
  [drain, evict].some(({ verdict, decays }) => verdict !== 'quadratic' || decays);

/** One sentence on the maps of these rows, with the rows whose map differs from their set. */
function describeMaps(tables: SurveyedTable[], result: string): string {
  const others = tables.filter(({ map }) => map && !map.holds).map(Row);
  const exceptions =
    others.length > 0 ? `, except in ${others.length > 1 ? 'rows' : 'row'} ${others.join(', ')}` : '';
  return `Where a row is a set, the library’s map ${result} too${exceptions}.`;
}

function surveyMarkdown(): string {
  const afflicted = SURVEY.tables.filter(isAfflicted);
  const healthy = byLanguage(SURVEY.tables.filter((table) => !isAfflicted(table)));
  return [
    '## Tables that have the bug\n',
    `${describeMaps(afflicted, 'has the bug')} Each row has [a cure to paste](cures.md), and some have`,
    '[standard functions that are slow](functions.md).\n',
    markdown(afflicted, { ...TIMINGS, ...BULK, Fingerprint, Row }),
    '## Healthy tables\n',
    `${describeMaps(healthy, 'is healthy')}\n`,
    markdown(healthy, {
      Table,
      Fingerprint: (table) => [Fingerprint(table), describeAdvice(table)].filter(Boolean).join('. '),
      Row,
    }),
    `Measured on ${SURVEY.machine}.\n`,
    '## Deleting the first key\n',
    'This is a different problem from the bug: in most tables it takes ever longer to find the first key, so `drain` and',
    '`evict` are both quadratic. These rows are the exceptions.\n',
    markdown(byLanguage(SURVEY.tables.filter(hasUnusualDeletes)), { Row, ...DELETES }),
    `${DELETE_ADVICE}\n`,
  ].join('\n');
}

const HEADLINE = ['zig', 'nim', 'julia', 'identity', 'fastutil', 'boost', 'rust-multiply'];
const HUMPS_SUMMARY =
  'Cumulative time of a copy: humps in iteration order for Zig, Nim and Julia, and none for Rust (measured)';

const headlineMarkdown = (): string =>
  [
    `![${HUMPS_SUMMARY}](docs/images/real-humps.svg)\n`,
    'It does. The standard sets and maps of **Zig, Nim and Julia** have the full quadratic bug today. So do a few other tables,\nand many more have a milder form.\n',
    '- A _copy_ is a loop that adds one table’s keys to an empty table. A _merge_ adds them to a second table of the same',
    '  size, which holds different keys.',
    '- “20× at 270k” would mean that a loop over 270,000 keys took 20 times as long as with the same keys in random order.',
    '- _Superlinear_ means worse than linear, but not shown to be quadratic.',
    '- The cost depends on how full the table is, so most tables are slow only for some ranges of sizes, the _harmful sizes_.',
    '  Such a range returns after every resize, and is slower each time. The last column gives two of them, for a copy or a merge.\n',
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

// The part of docs/cures.md that comes from the data.
import { readFileSync } from 'node:fs';
import { capitalize, formatList, formatShort, formatTimes } from '../../../lab/report/format.js';
import { CURE_TEXTS, type CureCosts, MEASURED_CURES, type MeasuredCure } from '../../../lab/survey/cures.js';

const PATH = 'docs/cures.md';

const rowsOf = (name: string): string[] =>
  Object.keys(MEASURED_CURES).filter((id) => MEASURED_CURES[id].some(({ cure }) => cure === name));

function cureMarkdown(name: string): string {
  const { title, text, language, code } = CURE_TEXTS[name];
  const heading = language === 'cpp' ? 'C++' : capitalize(language);
  const rows = formatList(rowsOf(name).map((id) => `\`${id}\``));
  return `## ${heading}: ${title}\n\nFor ${rows}. ${text}\n\n\`\`\`${language}\n${code}\`\`\`\n`;
}

type Columns = Record<string, (costs: CureCosts) => string | undefined>;

/** Each cell has the figure for integers, and then the one for strings. */
function costsTable(isShown: (cure: MeasuredCure) => boolean, columns: Columns): string {
  const heads = ['Row', ...Object.keys(columns)];
  const rows = Object.entries(MEASURED_CURES).flatMap(([id, cures]) =>
    cures
      .filter(isShown)
      .map(({ integers, strings }) => [
        `\`${id}\``,
        ...Object.values(columns).map((cellOf) =>
          [integers, strings].flatMap((costs) => cellOf(costs) ?? []).join(', '),
        ),
      ]),
  );
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

const times = (ratio?: number): string | undefined => (ratio === undefined ? undefined : formatTimes(ratio));
const hasSeed = ({ integers }: MeasuredCure): boolean => integers.inserts !== undefined;

const MERGES: Columns = {
  'Cured merge': ({ merge }) => times(merge),
  '2,000 merges': ({ smallMerges }) => times(smallMerges),
};

const costsMarkdown = (): string[] => [
  '## What they cost\n',
  'Each cell has the figure for a set of integers, and then for a map from strings.\n',
  costsTable((cure) => !hasSeed(cure), {
    'Keys, up to': ({ keys }) => formatShort(Number(keys.toPrecision(2))),
    'Plain loop': ({ uncured }) => times(uncured),
    ...MERGES,
  }),
  'With a seed for each table, at the same sizes:\n',
  costsTable(hasSeed, {
    ...MERGES,
    Inserts: ({ inserts }) => times(inserts),
    Lookups: ({ lookups }) => times(lookups?.unseeded),
    'Lookups against SipHash': ({ lookups }) => times(lookups?.sipHash),
  }),
];

/** The manual's path from the top of the checkout, and the text that it should have. */
export function curesDocument(): [string, string] {
  const generated = [...Object.keys(CURE_TEXTS).map(cureMarkdown), ...costsMarkdown()].join('\n');
  return [
    PATH,
    readFileSync(PATH, 'utf8').replace(/(?<=<!-- survey -->\n).*(?=<!-- end -->)/s, () => generated),
  ];
}

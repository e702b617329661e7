// What opens under a chosen row of the survey: the table's hump, its fingerprint and its cure.
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { formatCounted, formatDuration, formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import type { Profile } from '../../lab/survey/profiles.js';
import { describeAdvice, describeCosts, type SurveyedTable } from '../../lab/survey/survey.js';
import { listing } from '../copy.js';
import { create, marked } from '../dom.js';
import { FigureView, type ShownFigure } from '../figure-view.js';
import { fingerprintPicture } from '../fingerprint-picture.js';

export const titleOf = ({ language, name }: SurveyedTable): string => `${language} ${name}`;

export const anchorOf = ({ id }: SurveyedTable): string => `survey-${id}`;

export function describeTrial({ results }: SurveyedTable, { workload }: Profile): string {
  const { keys, slowdown } = results[workload];
  const times = slowdown === null ? '' : ` took ${formatTimes(slowdown)} as long as in random order`;
  return `A ${workload} of ${formatCounted(keys, 'key')}${times} (measured).`;
}

function humpOf(table: SurveyedTable, profile: Profile): ShownFigure {
  const { points } = profile;
  return {
    title: `${titleOf(table)} ${table.version}`,
    summary: describeTrial(table, profile),
    chart: profileChart(points),
    rows: points.map((point) => ({ ...point })),
    readout: {
      xs: points.map(({ inserted }) => inserted),
      describe: (index) => [
        `After ${formatCounted(points[index].inserted, 'key')}`,
        `iteration order: ${formatDuration(points[index].ms)}`,
        `random order: ${formatDuration(points[index].controlMs)}`,
      ],
    },
  };
}

const paragraph = (text: string, className = ''): HTMLElement =>
  create('p', { className }, ...marked(text, 'code'));

function cureOf(table: SurveyedTable, code?: string): HTMLElement[] {
  const { cure } = table;
  if (!cure || !code) return [paragraph(describeAdvice(table) || 'It needs no cure.', 'cure')];
  return [
    create(
      'p',
      { className: 'cure' },
      create('b', {}, 'The cure. '),
      ...marked(`${cure.text} ${cure.onCopy ?? ''}`, 'code'),
    ),
    listing(code, 'the cure'),
    paragraph(describeCosts(cure), 'note'),
  ];
}

export async function panelOf(table: SurveyedTable): Promise<HTMLElement> {
  const [{ PROFILES }, { CURE_CODE }] = await Promise.all([
    import('../../lab/survey/profiles.js'),
    import('../../lab/survey/cures.js'),
  ]);
  const profile = PROFILES[table.id];
  const figure = create('figure', { className: table.results[profile.workload].verdict });
  new FigureView(figure, table.id).show(humpOf(table, profile));
  const fingerprint = create(
    'div',
    {},
    fingerprintPicture(table.fingerprint),
    paragraph(describeFingerprint(table.fingerprint), 'note'),
  );
  return create(
    'td',
    { colSpan: 4 },
    create('div', { className: 'pictures' }, figure, fingerprint),
    ...cureOf(table, CURE_CODE[table.id]?.code),
  );
}

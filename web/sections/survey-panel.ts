// What opens under a chosen row of the survey: the table's hump, its fingerprint and its cure.
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { formatCounted, formatDuration, formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import { PROFILES, type Profile } from '../../lab/survey/profiles.js';
import { describeAdvice, describeMap, isAfflicted, type SurveyedTable } from '../../lab/survey/survey.js';
import { create, paragraph } from '../dom.js';
import { FigureView, type ShownFigure } from '../figure-view.js';
import { fingerprintPicture } from '../fingerprint-picture.js';
import { curesView, functionsView } from './survey-advice.js';
import { titleOf } from './survey-names.js';

function describeTrial({ results }: SurveyedTable, { workload }: Profile): string {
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

export function panelOf(table: SurveyedTable): HTMLElement {
  const { version, scheme, fingerprint } = table;
  const profile = PROFILES[table.id];
  const figure = create('figure', { className: table.results[profile.workload].verdict });
  new FigureView(figure, table.id).show(humpOf(table, profile));
  const picture = create(
    'div',
    {},
    fingerprintPicture(fingerprint),
    paragraph(describeFingerprint(fingerprint), 'note'),
  );
  return create(
    'div',
    {},
    paragraph([version, scheme, describeMap(table)].filter(Boolean).join(' · '), 'note'),
    create('div', { className: 'pictures' }, figure, picture),
    ...(isAfflicted(table)
      ? [...functionsView(table, true), ...curesView(table)]
      : [paragraph(describeAdvice(table) || 'It needs no cure.', 'cure')]),
  );
}

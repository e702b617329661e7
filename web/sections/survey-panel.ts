// What opens under a chosen row of the survey: the table's charts, and what to write instead.
import { sweepPicture } from '../../lab/check/report/sweep.js';
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { formatCounted, formatDuration, formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import { PROFILES, type Profile, type RowSweep, SWEEPS } from '../../lab/survey/profiles.js';
import {
  describeAdvice,
  describeMap,
  describeResult,
  isAfflicted,
  type SurveyedTable,
} from '../../lab/survey/survey.js';
import { create, paragraph } from '../dom.js';
import { FigureView, type ShownFigure } from '../figure-view.js';
import { fingerprintPicture } from '../fingerprint-picture.js';
import { curesView, describeSizes, folded, functionsView } from './survey-advice.js';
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

function sweepOf(table: SurveyedTable, sweep: RowSweep): ShownFigure {
  return {
    title: `${titleOf(table)} ${table.version}, by size`,
    summary: describeSizes(sweep),
    chart: sweepPicture(sweep).chart,
    rows: sweep.sweep.map((point) => ({ ...point })),
  };
}

/** `verdict` gives the chart its colour. */
function figureView(figure: ShownFigure, fileName: string, verdict: string): HTMLElement {
  const root = create('figure', { className: verdict });
  new FigureView(root, fileName).show(figure);
  return root;
}

function describeFacts(table: SurveyedTable): string {
  const { version, scheme, map, strings } = table;
  const stringsName = map && strings?.name !== map.name ? ` (\`${strings?.name}\`)` : '';
  const facts = [
    // A table that has the bug shows these in its row.
    !isAfflicted(table) && `Version ${version}. ${scheme}`,
    describeMap(table),
    strings && `With string keys${stringsName}, a ${strings.workload} is ${describeResult(strings)}`,
  ];
  return facts.flatMap((fact) => (fact ? `${fact}.` : [])).join(' ');
}

export function panelOf(table: SurveyedTable): HTMLElement {
  const { id, fingerprint, results } = table;
  const [profile, sweep] = [PROFILES[id], SWEEPS[id]];
  const hump = figureView(humpOf(table, profile), id, results[profile.workload].verdict);
  const sizes = sweep
    ? figureView(sweepOf(table, sweep), `${id}-sizes`, results[sweep.workload].verdict)
    : '';
  const orders = create(
    'div',
    { className: 'orders' },
    fingerprintPicture(fingerprint),
    paragraph(describeFingerprint(fingerprint), 'note'),
  );
  const details = isAfflicted(table)
    ? [
        create('div', { className: 'pictures' }, sizes, hump),
        ...functionsView(table),
        ...curesView(table),
        folded('Its fingerprint', [orders]),
      ]
    : [
        create('div', { className: 'pictures' }, hump, orders),
        paragraph(describeAdvice(table) || 'It needs no cure.', 'cure'),
      ];
  return create('div', {}, paragraph(describeFacts(table), 'cure'), ...details);
}

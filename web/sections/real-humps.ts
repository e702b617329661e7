// The humps of three standard libraries, beside a healthy one.
import { max } from 'd3-array';
import { drawChart } from '../../lab/report/chart.js';
import { formatDuration, formatTimes } from '../../lab/report/format.js';
import { profileChart } from '../../lab/report/profile-chart.js';
import { formatSize } from '../../lab/survey/survey.js';
import { create, find, onWidth, whenSeen } from '../dom.js';
import { PAGE_PALETTE } from '../figure-view.js';
import { anchorOf } from './survey-names.js';

/** One line of real code that has the bug, with its time. */
async function showSlowCall(line: HTMLElement): Promise<void> {
  const { STRIKING } = await import('../../lab/survey/functions.js');
  const [{ row, language, call, keys, ms, instead, insteadMs }] = STRIKING;
  line.append(
    `Standard functions have the bug too. In ${language}, `,
    create('code', {}, call),
    ' took ',
    create('b', { className: 'quadratic' }, formatDuration(ms)),
    ` for ${formatSize(keys)} keys, where `,
    create('code', {}, instead),
    ' took ',
    create('b', { className: 'linear' }, formatDuration(insteadMs)),
    '. ',
    create('a', { href: `#${anchorOf({ id: row })}` }, 'See its other slow calls'),
    '.',
  );
}

export function startRealHumps(root: HTMLElement): void {
  whenSeen(root, () => showSlowCall(find('#slow-call')));
  const figure = find('figure', root);
  whenSeen(figure, async () => {
    figure.ariaBusy = 'true';
    const { HUMPS } = await import('../../lab/survey/profiles.js');
    const slowest = max(HUMPS, ({ points }) => points.at(-1)?.ms);
    for (const { title, table, ...profile } of HUMPS) {
      const { verdict, slowdown } = table.results[profile.workload];
      const plot = create('div', { className: 'plot' });
      const cost = verdict === 'linear' || slowdown === null ? 'no hump' : `${formatTimes(slowdown)} as long`;
      const link = create('a', { href: `#${anchorOf(table)}` }, title);
      find('.humps', figure).append(
        create('div', { className: verdict }, create('p', {}, link, ' ', create('b', {}, cost)), plot),
      );
      // On an axis of its own, a healthy table's resizes would look like humps.
      const chart = profileChart(profile.points, {
        isBare: true,
        highest: verdict === 'linear' ? slowest : 0,
      });
      onWidth(plot, () => {
        const look = { width: plot.clientWidth, height: plot.clientHeight, palette: PAGE_PALETTE };
        plot.replaceChildren(drawChart(chart, look, `Cumulative insert time in ${title}: ${cost}`, document));
      });
    }
    figure.ariaBusy = 'false';
  });
}

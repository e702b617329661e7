import { readConfig } from '../../lab/experiment/config.js';
import { predictProbes } from '../../lab/experiment/model.js';
import { slopesChart } from '../../lab/experiment/slopes-chart.js';
import { restAt, SECOND_PASS } from '../../lab/lessons/stops.js';
import { type MatrixCell, readRows } from '../../lab/matrix/matrix.js';
import { slopeOfCell } from '../../lab/matrix/matrix-chart.js';
import { capitalize, formatLimit } from '../../lab/report/format.js';
import { FAMILIES, familyOf, SCHEME_NAMES, SCHEMES, type SchemeName } from '../../lab/schemes/schemes.js';
import { button, create, find, power, whenSeen } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';
import { change, INITIAL, settings, watch } from '../settings.js';
import { FROM_EMPTY, MOST_PROBES_TO_TIME } from './hump-settings.js';
import { replayOf, Strips } from './strips.js';

/** A mild hump needs more keys to show in the time. Doubling them keeps the load at its worst. */
const SIZES = [1, 2, 4, 8, 16, 32].map((factor) => factor * INITIAL.keys);

function keysToTime(table: SchemeName): number {
  const isQuick = (keys: number): boolean =>
    (predictProbes(readConfig({ table, keys })) ?? 0) < MOST_PROBES_TO_TIME;
  return SIZES.findLast(isQuick) ?? INITIAL.keys;
}

function startChoice(section: HTMLElement): Map<SchemeName, HTMLElement> {
  const strips = new Strips(find('canvas', section));
  const choices = new Map(
    SCHEME_NAMES.map((table) => [
      table,
      button(capitalize(SCHEMES[table].label), () =>
        change(
          { ...FROM_EMPTY, table, keys: keysToTime(table), seed: 'global', 'cures-table': undefined },
          section,
        ),
      ),
    ]),
  );
  find('.schemes', section).append(...choices.values());
  watch(section, ['table'], () => {
    const { table } = settings;
    const { label, summary, like, probe, defaultMaxLoad } = SCHEMES[table];
    for (const [name, choose] of choices) choose.ariaPressed = String(name === table);
    find('.about', section).replaceChildren(
      create('b', {}, `${capitalize(label)}. `),
      `${summary} `,
      create(
        'small',
        {},
        `Like ${like}. A probe looks at ${probe}, and the load limit is ${formatLimit(defaultMaxLoad)}.`,
      ),
    );
    whenSeen(section, async () => {
      const replay = await replayOf(table, 'global');
      if (table === settings.table) strips.draw(replay, restAt(replay, SECOND_PASS));
    });
  });
  return choices;
}

export function startSchemes(section: HTMLElement): void {
  const root = find('#slopes');
  const view = new FigureView(root, 'schemes');
  const choices = startChoice(section);
  let cells: MatrixCell[] = [];

  const draw = (): void => {
    if (cells.length === 0) return;
    const slopes = cells.map(slopeOfCell);
    view.show({
      title: 'A copy with one shared seed, by scheme, each at its worst load',
      summary:
        'A copy with one shared seed, counted in your browser at each scheme’s worst load. Robin Hood has the same probes as linear probing. A line’s slope is its exponent; the middle two approach 1.5 as the keys grow.',
      chart: slopesChart(slopes, 'Keys copied'),
      command: 'matrix --table all --design global-seed',
      rows: slopes.flatMap(({ table, exponent = null, counted, predicted }) =>
        counted.map(([keys, probes], i) => ({
          table,
          keys,
          probes,
          predictedProbes: predicted?.[i]?.[1] ?? null,
          exponent,
        })),
      ),
      emphasis: `[data-table="${familyOf(settings.table)}"]`,
    });
  };

  const show = (counted: MatrixCell[]): void => {
    if (counted.length <= cells.length) return;
    for (const { table, exponent, verdict } of counted.slice(cells.length)) {
      for (const [name, choose] of choices)
        if (familyOf(name) === table) choose.append(create('b', { className: verdict }, ...power(exponent)));
    }
    cells = counted;
    draw();
  };

  watch(section, ['table'], draw);
  whenSeen(section, () =>
    new Runner(root).start({
      name: 'matrix',
      input: { rows: readRows({ table: FAMILIES, design: 'global-seed' }), workloads: ['copy'] },
      onProgress: (progress) => show(progress.cells),
      onResult: show,
    }),
  );
}

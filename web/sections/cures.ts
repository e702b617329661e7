import { DESIGNS, type DesignName, usedBy, WORKLOADS } from '../../lab/experiment/designs.js';
import { isCounted, type MatrixCell, readRows } from '../../lab/matrix/matrix.js';
import { matrixReport } from '../../lab/matrix/matrix-report.js';
import { capitalize, formatAmount, formatShort } from '../../lab/report/format.js';
import { figureOf } from '../../lab/report/report.js';
import { SCHEMES, type SchemeName } from '../../lab/schemes/schemes.js';
import { bindControls, fillSchemeMenu } from '../controls.js';
import { create, find, power, whenSeen } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { reveal } from '../place.js';
import { Runner } from '../runner.js';
import { change, INITIAL, settings, watch } from '../settings.js';
import { FROM_EMPTY, MOST_PROBES_TO_TIME } from './hump-settings.js';

const chosenScheme = (): SchemeName => settings['cures-table'] ?? settings.table;

/** Sorts the design with the bug first, and then those that cure the most workloads. */
const rankOf = (design: DesignName): number =>
  design === INITIAL.design ? -WORKLOADS.length - 1 : -(DESIGNS[design].cures?.length ?? 0);

function loadIntoFirstChart({ table, design, workload, verdict, points }: MatrixCell): void {
  // A cure is shown at the default size, where the bug is at its worst.
  const worst = points.findLast(({ probes }) => probes < MOST_PROBES_TO_TIME) ?? points[0];
  const { keys } = verdict === 'linear' ? INITIAL : worst;
  const section = find('#the-hump');
  change({ ...FROM_EMPTY, keys, table, workload, design, seed: 'global', 'cures-table': undefined }, section);
  reveal(section, 'start');
  section.focus({ preventScroll: true });
}

function verdictButton(cell: MatrixCell): HTMLElement {
  return create(
    'button',
    { type: 'button', className: `verdict ${cell.verdict}`, onclick: () => loadIntoFirstChart(cell) },
    create('span', { className: 'unseen' }, `${cell.design}, ${cell.workload}: `),
    create('b', {}, cell.verdict),
    create('small', {}, ...power(cell.exponent)),
    create('small', {}, `${formatAmount(cell.probesPerKey)} probes/key`),
  );
}

/** `counted` has the matrix's cells so far. A row that is complete stays as it is, with its focus. */
function drawRow(row: HTMLElement, design: DesignName, table: SchemeName, counted: MatrixCell[]): void {
  const cells = counted.filter((cell) => cell.design === design);
  const isComplete = cells.length === WORKLOADS.length;
  if (row.hasChildNodes() && (!isComplete || row.querySelector('button'))) return;
  const notes = [usedBy(design, table), isComplete && `${formatAmount(cells[0].bytesPerKey)} bytes a key`];
  row.replaceChildren(
    create(
      'th',
      { scope: 'row' },
      create('code', {}, design),
      create('span', {}, DESIGNS[design].summary),
      create('small', {}, notes.filter(Boolean).join(' · ')),
    ),
    ...WORKLOADS.map((_, i) =>
      create('td', {}, isComplete ? verdictButton(cells[i]) : create('span', { className: 'verdict' }, '…')),
    ),
  );
}

function summarize(table: SchemeName, cells: MatrixCell[]): string {
  const sizes = cells.map(({ points }) => points[points.length - 1].keys);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)].map(formatShort);
  return [
    `Counted in your browser. Probes per key are for ${least} to ${most} keys, and a probe looks at ${SCHEMES[table].probe}.`,
    ...readRows({ table })
      .filter((row) => !isCounted(row))
      .map(({ design }) => `${design} is left out, because it needs ${DESIGNS[design].needs}.`),
  ].join('\n');
}

export function startCures(section: HTMLElement): void {
  const root = find('#matrix');
  const [view, runner] = [new FigureView(root, 'designs'), new Runner(root)];
  const menu = find<HTMLSelectElement>('select', section);
  const finished = new Map<SchemeName, MatrixCell[]>();
  let shown: SchemeName | undefined;

  const count = (): void => {
    const table = chosenScheme();
    if (table === shown) return;
    shown = table;
    const rows = readRows({ table })
      .filter(isCounted)
      .sort((a, b) => rankOf(a.design) - rankOf(b.design));
    const elements = rows.map(() => create('tr'));
    const draw = (cells: MatrixCell[]): void => {
      for (const [i, { design }] of rows.entries()) drawRow(elements[i], design, table, cells);
    };
    const finish = (cells: MatrixCell[]): void => {
      finished.set(table, cells);
      draw(cells);
      const command = table === INITIAL.table ? 'matrix' : `matrix --table ${table}`;
      view.show({ ...figureOf(matrixReport(cells)), summary: summarize(table, cells), command });
    };
    find('tbody', root).replaceChildren(...elements);
    find('.immune', section).textContent = SCHEMES[table].formula?.spills
      ? ''
      : `${capitalize(SCHEMES[table].label)} needs no cure: a shared seed does it no harm.`;
    runner.stop();
    const known = finished.get(table);
    draw([]);
    view.show(undefined);
    if (known) finish(known);
    else
      whenSeen(
        section,
        () =>
          elements[0].isConnected &&
          runner.start({
            name: 'matrix',
            input: { rows, workloads: WORKLOADS },
            onProgress: ({ cells }) => draw(cells),
            onResult: finish,
          }),
      );
  };

  find('thead tr', root).append(...WORKLOADS.map((name) => create('th', { scope: 'col' }, capitalize(name))));
  fillSchemeMenu(menu);
  bindControls(find('.menu', section));
  watch(section, ['table', 'cures-table'], () => {
    menu.value = chosenScheme();
    count();
  });
}

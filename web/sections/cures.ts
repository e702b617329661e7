import { DESIGN_NAMES, DESIGNS, usedBy, WORKLOADS } from '../../lab/experiment/designs.js';
import type { MatrixCell } from '../../lab/matrix/matrix.js';
import { matrixReport } from '../../lab/matrix/matrix-report.js';
import { formatAmount } from '../../lab/report/format.js';
import { create, find } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';
import { change, INITIAL } from '../settings.js';
import { FROM_EMPTY } from './hump.js';

/** About a second or two of real inserts. */
const MOST_PROBES_TO_TIME = 400e6;

function loadIntoFirstChart({ design, workload, verdict, points }: MatrixCell): void {
  // A cure is shown at the default size, where the bug is at its worst.
  const worst = points.findLast(({ probes }) => probes < MOST_PROBES_TO_TIME) ?? points[0];
  const { keys } = verdict === 'linear' ? INITIAL : worst;
  const isCure = design === 'per-table-seed';
  change({
    ...FROM_EMPTY,
    keys,
    workload,
    design: isCure ? 'global-seed' : design,
    seed: isCure ? 'per-table' : 'global',
  });
  find('#the-hump').scrollIntoView();
  find('#the-hump').focus({ preventScroll: true });
}

function verdictButton(cell: MatrixCell): HTMLElement {
  return create(
    'button',
    { type: 'button', className: `verdict ${cell.verdict}`, onclick: () => loadIntoFirstChart(cell) },
    create('span', { className: 'unseen' }, `${cell.design}, ${cell.workload}: `),
    create('b', {}, cell.verdict),
    create(
      'small',
      {},
      'n',
      create('span', { className: 'unseen' }, ' to the power '),
      create('sup', {}, cell.exponent.toFixed(2)),
    ),
    create('small', {}, `${formatAmount(cell.probesPerKey)} probes/key`),
  );
}

export function startCures(root: HTMLElement): void {
  const rows = DESIGN_NAMES.map((design) => {
    const { summary } = DESIGNS[design];
    const memory = create('span');
    const about = create(
      'th',
      { scope: 'row' },
      create('code', {}, design),
      create('span', {}, summary),
      create('small', {}, usedBy(design, 'robin-hood').replace(/.$/, '$&.'), memory),
    );
    const places = WORKLOADS.map(() =>
      create('td', {}, create('span', { className: 'verdict' }, 'counting…')),
    );
    find('tbody', root).append(create('tr', {}, about, ...places));
    return { design, memory, places };
  });
  let shown = 0;
  const show = (cells: MatrixCell[]): void => {
    for (const cell of cells.slice(shown)) {
      const { memory, places } = rows[DESIGN_NAMES.indexOf(cell.design)];
      places[WORKLOADS.indexOf(cell.workload)].replaceChildren(verdictButton(cell));
      memory.textContent = ` ${formatAmount(cell.bytesPerKey)} bytes a key.`;
    }
    shown = Math.max(shown, cells.length);
  };
  const view = new FigureView(root, 'designs');
  new Runner(root).start({
    name: 'matrix',
    input: null,
    onProgress: ({ cells }) => show(cells),
    onResult(cells) {
      show(cells);
      view.show({ ...matrixReport(cells), command: 'matrix' });
    },
  });
}

import { groups } from 'd3-array';
import { designLabel } from '../../lab/experiment/lines.js';
import type { Run } from '../../lab/experiment/run.js';
import { readSweep } from '../../lab/experiment/sweep.js';
import { sweepChart } from '../../lab/experiment/sweep-chart.js';
import { sweepReport } from '../../lab/experiment/sweep-report.js';
import { ZEEK, zeekFigure } from '../../lab/lessons/zeek.js';
import { formatAmount, formatCount, formatPercent } from '../../lab/report/format.js';
import { figureOf } from '../../lab/report/report.js';
import type { Readout } from '../chart-cursor.js';
import { find, whenSeen } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';
import { change, preview, settings, watch } from '../settings.js';

const RANGE = { from: 10_000, to: 130_000, steps: 49 };
/** The axis stands still while the slider moves. */
const HIGHEST_COST = 5000;

function readoutOf(runs: Run[]): Readout {
  const sizes = groups(runs, ({ inserted }) => inserted);
  return {
    xs: sizes.map(([keys]) => keys),
    describe(index) {
      const [keys, here] = sizes[index];
      return [
        `${formatCount(keys)} keys, source ${formatPercent(keys / here[0].sourceSlots)} full`,
        ...here.map((run) => `${designLabel(run.config)}: ${formatAmount(run.probes / keys)} probes per key`),
      ];
    },
  };
}

export function startSweep(root: HTMLElement): void {
  const runner = new Runner(root);
  const view = new FigureView(root, 'sweep');
  const slider = find<HTMLInputElement>('#sweep-load');
  slider.oninput = () => preview({ 'sweep-load': slider.valueAsNumber });
  slider.onchange = () => change({ 'sweep-load': slider.valueAsNumber }, slider);

  const count = (): void => {
    const maxLoad = settings['sweep-load'];
    slider.value = String(maxLoad);
    slider.ariaValueText = find('#sweep-load-value').textContent = formatPercent(maxLoad);
    const lists = ['global', 'per-table'].map((seed) => readSweep(RANGE, { seed, maxLoad }));
    const plan = { configs: lists.flat(), highest: HIGHEST_COST };
    const draw = (runs: Run[]): void => {
      const {
        title = 'Cost against size',
        summary = '',
        rows = [],
      } = runs.length === plan.configs.length ? figureOf(sweepReport(runs)) : {};
      const command = `sweep --from ${RANGE.from} --to ${RANGE.to} --steps ${RANGE.steps} --max-load ${maxLoad}`;
      view.show({ title, summary, rows, command, chart: sweepChart(runs, plan), readout: readoutOf(runs) });
    };
    draw([]);
    runner.start({ name: 'sweeps', input: lists, onProgress: ({ runs }) => draw(runs), onResult: draw });
  };
  whenSeen(root.closest('section') ?? root, () => watch(root, ['sweep-load'], count));
}

export function startZeek(root: HTMLElement): void {
  const figure = zeekFigure();
  const { timings, maxLoad } = ZEEK;
  const xs = timings.map(({ keys }) => keys);
  const view = new FigureView(root, 'zeek');
  whenSeen(root, () =>
    view.show({
      ...figure,
      command: `sweep --from ${xs[0]} --to ${xs.at(-1)} --steps ${xs.length} --max-load ${maxLoad} --seed global`,
      readout: {
        xs,
        describe: (index) => [
          `${formatCount(xs[index])} keys`,
          `measured: ${formatAmount(timings[index].seconds)} s`,
          `predicted: ${Number(figure.rows[index].predictedSeconds).toFixed(1)} s`,
        ],
      },
    }),
  );
}

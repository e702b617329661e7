import { DEFAULT_CONFIG, type ExperimentConfig, readConfig } from '../../lab/experiment/config.js';
import { DESIGN_NAMES, DESIGNS } from '../../lab/experiment/designs.js';
import { designLabel } from '../../lab/experiment/lines.js';
import type { Run } from '../../lab/experiment/run.js';
import { runReport } from '../../lab/experiment/run-report.js';
import { formatCount, formatDuration } from '../../lab/report/format.js';
import type { Readout } from '../chart-cursor.js';
import { button, create, find } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { Runner } from '../runner.js';
import {
  bindControls,
  change,
  INITIAL,
  type SettingName,
  type Settings,
  settings,
  watch,
} from '../settings.js';

const BUDGET_MS = 15_000;
const RUN_SETTINGS = [
  'keys',
  'table',
  'presize',
  'max-load',
  'workload',
  'design',
  'count',
] satisfies SettingName[];

export const FROM_EMPTY = Object.fromEntries(
  RUN_SETTINGS.map((name) => [name, INITIAL[name]]),
) as Partial<Settings>;
const PRESETS: Record<string, Partial<Settings>> = {
  'From empty': FROM_EMPTY,
  'Half-size target': { ...FROM_EMPTY, presize: 'half' },
  'Five million keys (counted)': { ...FROM_EMPTY, keys: 4_999_999, 'max-load': 'rust', count: true },
};

/** The chosen design, then the cure at the same load limit. */
function chosenConfigs(): ExperimentConfig[] {
  const { keys, table, presize, workload, count } = settings;
  const design = settings.design === 'per-table-seed' ? 'global-seed' : settings.design;
  const shared = {
    keys,
    table,
    presize,
    workload,
    count,
    maxLoad: DESIGNS[design].maxLoad ?? settings['max-load'],
  };
  return [readConfig({ ...shared, design }), readConfig({ ...shared, seed: 'per-table' })];
}

function commandFor(config: ExperimentConfig): string {
  const flags = { table: 'table', presize: 'presize', maxLoad: 'max-load', workload: 'workload' } as const;
  const words = [`run --keys ${config.keys}`];
  for (const name of Object.keys(flags) as (keyof typeof flags)[]) {
    if (config[name] !== DEFAULT_CONFIG[name]) words.push(`--${flags[name]} ${config[name]}`);
  }
  if (config.design !== DEFAULT_CONFIG.design) words.push(`--design ${config.design},per-table-seed`);
  if (config.count) words.push('--count');
  return words.join(' ');
}

function readoutOf(runs: Run[]): Readout {
  const { samples } = runs.reduce((a, b) => (b.inserted > a.inserted ? b : a));
  return {
    xs: samples.map(({ inserted }) => inserted),
    describe: (index) => [
      `After ${formatCount(samples[index].inserted)} keys`,
      ...runs.flatMap((run) => {
        const sample = run.samples[index];
        if (sample?.inserted !== samples[index].inserted) return [];
        const time = sample.ms === null ? '' : `${formatDuration(sample.ms)}, `;
        return `${designLabel(run.config)}: ${time}${formatCount(sample.probes)} probes`;
      }),
    ],
  };
}

export function startHump(): void {
  const section = find('#the-hump');
  const root = find('#hump');
  const runner = new Runner(root);
  const view = new FigureView(root, 'hump');
  const runButton = find<HTMLButtonElement>('#run', section);
  let runs: Run[] = [];

  const draw = (isRunning = runner.job !== undefined): void => {
    const [chosen] = chosenConfigs();
    const measure = chosen.count || settings.measure === 'probes' ? 'probes' : 'ms';
    const report =
      runs.length > 0
        ? runReport(runs, { measure, scale: settings.scale, formula: settings.formula })
        : undefined;
    const summary = isRunning
      ? `${chosen.count ? 'Counting' : 'Timing real inserts'} in your browser…`
      : report?.summary;
    view.show(
      report
        ? { ...report, summary: summary || '', command: commandFor(chosen), readout: readoutOf(runs) }
        : undefined,
    );
    for (const [i, total] of section.querySelectorAll('.total').entries()) {
      const run = runs.find(({ config }) => (config.seed === 'per-table') === (i === 1));
      const cost =
        run && (measure === 'ms' ? formatDuration(run.ms ?? 0) : `${formatCount(run.probes)} probes`);
      total.textContent = run?.partial && !isRunning ? 'stopped' : (cost ?? '–');
    }
  };

  const run = (budgetMs = BUDGET_MS): void => {
    const configs = chosenConfigs();
    runs = [];
    find('#chosen-design').textContent =
      configs[0].design === 'global-seed' ? 'One global seed' : configs[0].design;
    section.dataset.tone = configs[0].design === 'global-seed' ? 'bad' : 'other';
    runner.start({
      name: 'experiments',
      // The quick one goes first, so that both lines are there while the hump grows.
      input: { configs: configs.toReversed(), budgetMs },
      isTimed: !settings.count,
      onProgress(progress) {
        // Drawing during the warm-up would run into the first timed inserts.
        if (progress.runs[0].inserted === 0) return;
        runs = progress.runs.toReversed();
        draw();
      },
      onResult(result) {
        runs = result.runs.toReversed();
        draw(false);
        if (runs.length > 0) return;
        runner.say(
          `Timing this would take about ${formatDuration(result.predictedMs)} (predicted). A count gives the exact probes in seconds.`,
          button('Count it', () => change({ count: true })),
          button('Time it anyway', () => run(Infinity)),
        );
        // The control that asked for this run may be a screen below the answer.
        if (section.getBoundingClientRect().bottom > 0) root.scrollIntoView({ block: 'nearest' });
      },
    });
    draw();
  };

  runButton.onclick = () => {
    if (!runner.job) return run();
    runner.stop();
    draw();
  };
  new MutationObserver(() => runButton.replaceChildren(runner.job ? 'Stop' : 'Run again')).observe(root, {
    attributeFilter: ['aria-busy'],
  });

  for (const [label, preset] of Object.entries(PRESETS)) {
    const choose = button(label, () => change(preset));
    find('.presets', section).append(choose);
    watch(RUN_SETTINGS, () => {
      choose.ariaPressed = String(RUN_SETTINGS.every((name) => preset[name] === settings[name]));
    });
  }
  const others = DESIGN_NAMES.filter((name) => name !== 'per-table-seed');
  find('[name=design]', section).append(...others.map((name) => create('option', {}, name)));
  for (const form of section.querySelectorAll<HTMLElement>('.controls, .switch')) bindControls(form);

  watch(RUN_SETTINGS, () => run());
  watch(['measure', 'scale', 'formula'], () => draw());
  watch(['seed'], () => {
    section.dataset.shown = settings.seed;
  });
  watch(['count', 'measure', 'design', 'max-load'], () => {
    // A count has no time, and two of the designs have a load limit of their own.
    const [{ count, maxLoad, design }] = chosenConfigs();
    const measure = find<HTMLSelectElement>('[name=measure]', section);
    Object.assign(measure, { disabled: count, value: count ? 'probes' : settings.measure });
    const limit = find<HTMLInputElement>('[name=max-load]', section);
    Object.assign(limit, { disabled: 'maxLoad' in DESIGNS[design], value: String(maxLoad) });
  });
}

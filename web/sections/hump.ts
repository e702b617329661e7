import { DEFAULT_CONFIG, type ExperimentConfig, readConfig } from '../../lab/experiment/config.js';
import { DESIGN_NAMES, DESIGNS, hasMeaning, WORKLOADS } from '../../lab/experiment/designs.js';
import { designLabel } from '../../lab/experiment/lines.js';
import { predictProbes } from '../../lab/experiment/model.js';
import type { Run } from '../../lab/experiment/run.js';
import { describeSetup, runReport, SAME, summarizeRuns } from '../../lab/experiment/run-report.js';
import {
  capitalize,
  formatAmount,
  formatCount,
  formatCounted,
  formatDuration,
} from '../../lab/report/format.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import type { Readout } from '../chart-cursor.js';
import { button, find } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { fillMenu, fillSchemeMenu } from '../menus.js';
import { Runner } from '../runner.js';
import {
  bindControls,
  change,
  INITIAL,
  LINK_KEYS,
  type SettingName,
  type Settings,
  settings,
  watch,
} from '../settings.js';

/** For one round. A longer one is offered as a count. */
const BUDGET_MS = 15_000;
/** As many of them run as fit in the time that jobs.ts allows. */
const MOST_ROUNDS = 15;
/** About half a second of real inserts, which leaves time for several rounds. */
export const MOST_PROBES_TO_TIME = 120e6;
/** From this width on, the settings take little room. */
const WIDE = '(min-width: 48rem)';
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
  'Four times the keys': { ...FROM_EMPTY, keys: 4 * INITIAL.keys },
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
    rounds: MOST_ROUNDS,
    maxLoad: DESIGNS[design].maxLoad ?? settings['max-load'],
  };
  return [readConfig({ ...shared, design }), readConfig({ ...shared, seed: 'per-table' })];
}

const canSkipProbes = (): boolean => SCHEMES[settings.table].createTally !== undefined;

/** An estimate takes time too, which the first visit should not wait for. */
const isSureToBeQuick = (): boolean => settings.keys <= LINK_KEYS || (settings.count && canSkipProbes());

function commandFor(config: ExperimentConfig): string {
  const flags = { table: 'table', presize: 'presize', maxLoad: 'max-load', workload: 'workload' } as const;
  const usual = { ...DEFAULT_CONFIG, maxLoad: SCHEMES[config.table].defaultMaxLoad };
  const words = [`run --keys ${config.keys}`];
  for (const name of Object.keys(flags) as (keyof typeof flags)[]) {
    if (config[name] !== usual[name]) words.push(`--${flags[name]} ${config[name]}`);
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

const hasHump = (probes: number, cureProbes: number): boolean => probes > SAME * cureProbes;

const insertedIn = (runs: Run[]): number => runs.reduce((sum, { inserted }) => sum + inserted, 0);

/** The rounds that both runs have finished. */
const roundsOf = ([one, other]: Run[]): number =>
  Math.min(one?.roundsMs.length ?? 0, other?.roundsMs.length ?? 0);

const describeWork = (runs: Run[], count: boolean): string =>
  count ? 'Counting in your browser…' : `Timing real inserts in your browser, round ${roundsOf(runs) + 1}…`;

/** A finished timing leads with its slowdown, however small. */
function describeResult(runs: Run[], measure: 'ms' | 'probes'): string {
  const [chosen, cure] = runs;
  if (measure === 'probes' || !chosen?.ms || !cure?.ms || chosen.partial) return summarizeRuns(runs, measure);
  const slowdown = chosen.ms / cure.ms;
  if (slowdown > SAME && hasHump(chosen.probes, cure.probes)) return summarizeRuns(runs);
  const rounds = formatCounted(chosen.roundsMs.length, 'round');
  return `It took ${formatAmount(slowdown)} times as long as with per-table seeds (measured over ${rounds}). ${summarizeRuns(runs, 'probes')}`;
}

function startControls(section: HTMLElement): void {
  const menu = (name: SettingName): HTMLSelectElement => find(`[name=${name}]`, section);
  for (const [label, preset] of Object.entries(PRESETS)) {
    const choose = button(label, () => change(preset));
    find('.presets', section).append(choose);
    watch(RUN_SETTINGS, () => {
      choose.ariaPressed = String(RUN_SETTINGS.every((name) => preset[name] === settings[name]));
    });
  }
  const designs = DESIGN_NAMES.filter((name) => name !== 'per-table-seed');
  fillSchemeMenu(menu('table'));
  fillMenu(menu('workload'), WORKLOADS, capitalize);
  fillMenu(menu('design'), designs);
  for (const form of section.querySelectorAll<HTMLElement>('.controls, .switch')) bindControls(form);
  find<HTMLDetailsElement>('#settings').open = matchMedia(WIDE).matches || location.search !== '';

  watch(['count', 'measure', 'design', 'max-load', 'table'], () => {
    // A count has no time, and two of the designs have a load limit of their own.
    const [{ count, maxLoad, design, table }] = chosenConfigs();
    Object.assign(menu('measure'), { disabled: count, value: count ? 'probes' : settings.measure });
    Object.assign(menu('max-load'), { disabled: 'maxLoad' in DESIGNS[design], value: String(maxLoad) });
    for (const [i, name] of designs.entries()) menu('design').options[i].disabled = !hasMeaning(name, table);
  });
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
    const summary = isRunning ? describeWork(runs, chosen.count) : describeResult(runs, measure);
    const setup = describeSetup([{ config: chosen }], formatCount(chosen.keys));
    find('#setup').textContent = setup;
    find('#today .headline').textContent = `${setup}. ${summary}`;
    view.show(
      report ? { ...report, summary, command: commandFor(chosen), readout: readoutOf(runs) } : undefined,
    );
    for (const [i, total] of section.querySelectorAll('.total').entries()) {
      const run = runs.find(({ config }) => (config.seed === 'per-table') === (i === 1));
      const cost =
        run && (measure === 'ms' ? formatDuration(run.ms ?? 0) : `${formatCount(run.probes)} probes`);
      total.textContent = run?.partial && !isRunning ? 'stopped' : (cost ?? '–');
    }
  };

  const run = (budgetMs = isSureToBeQuick() ? Infinity : BUDGET_MS): void => {
    const configs = chosenConfigs();
    runs = [];
    find('#chosen-design').textContent =
      configs[0].design === 'global-seed' ? 'One global seed' : configs[0].design;
    // The formula says beforehand whether there will be a hump. Where there is none, the count says so at the end.
    const [predicted, predictedCure] = configs.map((config) => predictProbes(config));
    section.classList.toggle('harmless', !hasHump(predicted ?? 0, predictedCure ?? 0));
    runner.start({
      name: 'experiments',
      // The quick one goes first, so that both lines are there while the hump grows.
      input: { configs: configs.toReversed(), budgetMs },
      isTimed: !settings.count,
      onProgress(progress) {
        // Drawing slows the timed inserts, and nothing changes during a warm-up or within a later round.
        if (insertedIn(progress.runs) === insertedIn(runs) && roundsOf(progress.runs) === roundsOf(runs))
          return;
        runs = progress.runs.toReversed();
        draw();
      },
      onResult(result) {
        runs = result.runs.toReversed();
        draw(false);
        if (runs.length > 0) {
          section.classList.toggle('harmless', !hasHump(runs[0].probes, runs[1].probes));
          return;
        }
        const canSkip = canSkipProbes();
        runner.say(
          `This would take about ${formatDuration(result.predictedMs)} (predicted).${canSkip ? ' A count gives the exact probes in seconds.' : ''}`,
          ...(canSkip ? [button('Count it', () => change({ count: true }))] : []),
          button(`${settings.count ? 'Count' : 'Time'} it anyway`, () => run(Infinity)),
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

  startControls(section);
  watch(RUN_SETTINGS, () => run());
  watch(['measure', 'scale', 'formula'], () => draw());
  watch(['seed'], () => {
    section.dataset.shown = settings.seed;
  });
}

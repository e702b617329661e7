import { sum } from 'd3-array';
import type { ExperimentConfig } from '../../lab/experiment/config.js';
import { harmfulSizeNear } from '../../lab/experiment/mild-size.js';
import { predictProbes } from '../../lab/experiment/model.js';
import { heldKeys, slotsOf } from '../../lab/experiment/plan.js';
import type { Run } from '../../lab/experiment/run.js';
import { describeSetup, runReport } from '../../lab/experiment/run-report.js';
import { InputError } from '../../lab/input.js';
import {
  formatAmount,
  formatCount,
  formatCounted,
  formatDuration,
  formatPercent,
} from '../../lab/report/format.js';
import { figureOf } from '../../lab/report/report.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import { button, create, find } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { isInView, reveal } from '../place.js';
import { Runner } from '../runner.js';
import { change, linkTo, settings, watch } from '../settings.js';
import { chosenConfigs, commandFor, RUN_SETTINGS, startControls } from './hump-settings.js';
import {
  describeCure,
  describeResult,
  describeWork,
  hasHump,
  hidesHump,
  isTooShortToTime,
  readoutOf,
  roundsOf,
} from './hump-words.js';

/** The page asks before a round takes more time, or a run more memory. */
const BUDGET = { ms: 15_000, bytes: 400e6 };
/** So many keys are within the budget, whatever the other settings. */
const FEW_KEYS = 80_000;

const canSkipProbes = (): boolean => SCHEMES[settings.table].createTally !== undefined;

/** A quick run skips the estimate of its time, which would delay the first chart. */
const isSureToBeQuick = (): boolean => settings.keys <= FEW_KEYS || (settings.count && canSkipProbes());

function predictBytes(config: ExperimentConfig): number {
  const keys = heldKeys(config) + config.keys;
  // While a table doubles, its old slots live beside the new.
  const table = (held: number): number => 1.5 * SCHEMES[config.table].bytes(slotsOf(config, held), held);
  const target = config.count && canSkipProbes() ? 0 : table(keys);
  return Int32Array.BYTES_PER_ELEMENT * keys + table(config.keys) + target;
}

const insertedIn = (runs: Run[]): number => sum(runs, ({ inserted }) => inserted);

/** Where the chosen size hides the bug, a link to a nearby size that shows it. */
function harmfulSizeHint(run: Run, section: HTMLElement): (Node | string)[] {
  const { keys } = harmfulSizeNear(run) ?? {};
  if (!keys) return [];
  const onclick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    section.focus({ preventScroll: true });
    change({ keys }, section);
  };
  return [
    ` This size hides the bug, because it leaves the source ${formatPercent(run.config.keys / run.sourceSlots)} full. `,
    create(
      'a',
      { href: linkTo({ ...settings, keys }, section).href, onclick },
      `Try ${formatCount(keys)} keys`,
    ),
    '.',
  ];
}

export function startHump(section: HTMLElement): void {
  const root = find('#hump');
  const runner = new Runner(root);
  const view = new FigureView(root, 'hump');
  const [runButton, stopButton, probesButton] = ['#run', '#stop', '#show-probes'].map((id) => find(id));
  const cureWords = create('span');
  /** Both are empty if the settings allow no run. */
  let configs: ExperimentConfig[] = [];
  let runs: Run[] = [];

  /** The chart stays as it is, so that the style sheet can fade it. */
  const showSide = (): void => {
    section.dataset.shown = settings.seed;
    cureWords.textContent = settings.seed === 'per-table' && !runner.job ? describeCure(runs) : '';
    find('.summary', root).prepend(cureWords);
  };

  const draw = (): void => {
    const [chosen] = configs;
    const isRunning = runner.job !== undefined;
    const measure =
      settings.count || settings.measure === 'probes' || isTooShortToTime(runs) ? 'probes' : 'ms';
    const summary = isRunning ? describeWork(runs, settings.count) : describeResult(runs, measure);
    const setup = chosen ? describeSetup([{ config: chosen }], formatCount(chosen.keys)) : '';
    find('#setup').textContent = setup;
    find('#today .headline').textContent = setup && `${setup}. ${summary}`;
    const { scale, formula } = settings;
    view.show(
      runs.length > 0
        ? {
            ...figureOf(runReport(runs, { measure, scale, formula })),
            summary,
            command: commandFor(chosen),
            readout: readoutOf(runs),
          }
        : undefined,
    );
    showSide();
    if (!isRunning && runs.length > 0) find('.summary', root).append(...harmfulSizeHint(runs[0], section));
    probesButton.hidden = isRunning || measure === 'probes' || !hidesHump(runs);
    for (const [i, total] of section.querySelectorAll('.total').entries()) {
      const run = runs.find(({ config }) => (config.seed === 'per-table') === (i === 1));
      const cost =
        run && (measure === 'ms' ? formatDuration(run.ms ?? 0) : formatCounted(run.probes, 'probe'));
      total.textContent = run?.partial && !isRunning ? 'stopped' : (cost ?? '–');
    }
  };

  const ask = (question: string, ...answers: HTMLElement[]): void => {
    runner.stop();
    draw();
    runner.say(question, ...answers);
    // The control that asked for this run may be a screen below the question. A reader who is elsewhere stays there.
    if (section.contains(document.activeElement) && isInView(section)) reveal(root);
  };

  const run = (budget = BUDGET): void => {
    // The figure keeps its height while its caption is short, so that the controls below do not move.
    if (runs.length > 0) root.style.setProperty('--held', `${root.offsetHeight}px`);
    [configs, runs] = [[], []];
    find('#chosen-design').textContent =
      settings.design === 'global-seed' ? 'One global seed' : settings.design;
    try {
      configs = chosenConfigs();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      ask(`With this scheme, load limit and workload, ${error.message}.`);
      return;
    }
    // The formula says beforehand whether there will be a hump. Where there is none, the count says so at the end.
    const [predicted, predictedCure] = configs.map((config) => predictProbes(config));
    section.classList.toggle('harmless', !hasHump(predicted ?? 0, predictedCure ?? 0));
    const bytes = predictBytes(configs[0]);
    if (bytes > budget.bytes) {
      ask(
        `This would take about ${formatAmount(Math.round(bytes / 1e8) / 10)} GB of memory (predicted). Fewer keys or a higher load limit take less.`,
        button('Use that much', () => run({ ...budget, bytes: Infinity })),
      );
      return;
    }
    runner.start({
      name: 'experiments',
      // The quick one goes first, so that both lines are there while the hump grows.
      input: { configs: configs.toReversed(), budgetMs: isSureToBeQuick() ? Infinity : budget.ms },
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
        draw();
        if (runs.length > 0) {
          section.classList.toggle('harmless', !hasHump(runs[0].probes, runs[1].probes));
          return;
        }
        const canSkip = canSkipProbes();
        ask(
          `This would take about ${formatDuration(result.predictedMs)} (predicted).${canSkip ? ' A count gives the exact probes in seconds.' : ''}`,
          ...(canSkip ? [button('Count it', () => change({ count: true }, section))] : []),
          button(`${settings.count ? 'Count' : 'Time'} it anyway`, () => run({ ...budget, ms: Infinity })),
        );
      },
    });
    draw();
  };

  // Two buttons, since one that did both could change its meaning between the press and the release.
  runButton.onclick = () => run();
  stopButton.onclick = () => {
    // The style sheet hides the Stop button only once it has lost the focus.
    runButton.focus();
    if (!runner.job) return;
    runner.stop();
    draw();
    if (runs.length === 0) runner.say('Stopped before the first key went in.');
    else if (!runs.some(({ partial }) => partial)) find('.summary', root).append(' Stopped early.');
  };
  probesButton.onclick = () => {
    change({ measure: 'probes' }, section);
    view.plot.focus();
  };

  startControls(section);
  watch(root, RUN_SETTINGS, () => run());
  watch(root, ['measure', 'scale', 'formula'], draw);
  watch(root, ['seed'], showSide);
}

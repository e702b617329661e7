// The commands that run the lab's own experiments: run, sweep, matrix and gallery.
import { type Command, Option } from 'commander';
import { mustBe } from '../../src/errors.js';
import { DEFAULT_CONFIG, readConfig } from '../experiment/config.js';
import { DESIGN_NAMES } from '../experiment/designs.js';
import { experiments, USUAL_ROUNDS } from '../experiment/rounds.js';
import type { Run, SeriesProgress } from '../experiment/run.js';
import { runReport } from '../experiment/run-report.js';
import { DEFAULT_RANGE, readSweep, type SweepRange, sweeps } from '../experiment/sweep.js';
import { sweepReport } from '../experiment/sweep-report.js';
import { CASE_NAMES, gallery } from '../gallery/gallery.js';
import { galleryReport } from '../gallery/gallery-report.js';
import { splitCounts } from '../input.js';
import { type MatrixOptions, matrix, readRows } from '../matrix/matrix.js';
import { matrixReport } from '../matrix/matrix-report.js';
import type { Task } from '../task.js';
import { CommandError } from './exit.js';
import {
  combinations,
  type ExperimentFlags,
  indexFlag,
  listFlag,
  tableFlag,
  withExperimentFlags,
} from './experiment-flags.js';
import { requireTime } from './forecast.js';
import { type JobFlags, runJob, withJobFlags } from './job.js';
import { readBudget } from './supervise.js';

/** Without --rounds, this keeps the whole command under ten seconds. */
const ALLOWANCE_MS = 8500;

async function run(flags: ExperimentFlags, command: Command): Promise<void> {
  if (command.args.length > 0) {
    throw new CommandError(
      `unknown command or argument ${JSON.stringify(command.args[0])}; a command comes before its flags, and --help lists them`,
    );
  }
  const setups = combinations(flags);
  const sizes = splitCounts(flags.keys ?? `${DEFAULT_CONFIG.keys}`).map(
    (keys) => readConfig({ ...setups[0], keys }).keys,
  );
  const configs = [...new Set(sizes)].flatMap((keys) =>
    setups.map((setup) => readConfig({ ...setup, keys })),
  );
  function* task(): Task<Run[], SeriesProgress> {
    const seconds = readBudget(flags.budget);
    yield* requireTime(configs, seconds);
    if (flags.count || flags.rounds !== undefined) return yield* experiments(configs);
    const usual = configs.map((config) => ({ ...config, rounds: USUAL_ROUNDS }));
    return yield* experiments(usual, Math.min(ALLOWANCE_MS, (1000 * seconds) / 2) - performance.now());
  }
  await runJob(flags, { list: 'runs', task, soFar: ({ runs }) => runs, report: runReport });
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run', { isDefault: true })
    .description('fill a table, iterate it into another, and time the inserts (the default)')
    .allowExcessArguments()
    .addOption(listFlag('--keys', 'sizes such as 160000, 160k, 5e6 or 5,000,000 (default: 160000)'))
    .addOption(
      new Option(
        '--rounds <count>',
        `how often to time the inserts (default: up to ${USUAL_ROUNDS}, as many as fit in ${ALLOWANCE_MS / 1000} s)`,
      ).conflicts('count'),
    );
  withJobFlags(withExperimentFlags(command), [
    '--presize half --out hump.svg',
    '--count --keys 100k,200k,400k',
    '--table all --out schemes.svg',
    '--count --keys 4,999,999 --max-load rust',
    '--design per-capacity-seed --workload merge --keys 40k',
  ]).action(run);
}

async function sweep(flags: ExperimentFlags & Partial<Record<keyof SweepRange, string>>): Promise<void> {
  if (flags.keys !== undefined)
    throw new CommandError('--keys is for run; sweep takes --from, --to and --steps');
  const lists = combinations(flags).map((config) => readSweep(flags, config));
  await runJob(flags, {
    list: 'runs',
    *task() {
      yield* requireTime(lists.flat(), readBudget(flags.budget));
      return yield* sweeps(lists);
    },
    soFar: ({ runs }) => runs,
    report: sweepReport,
  });
}

export function addSweepCommand(program: Command): void {
  const { from, to, steps } = DEFAULT_RANGE;
  const command = program
    .command('sweep')
    .description('count the probes at many sizes, beside the formula')
    .option('--from <count>', `the smallest size (default: ${from})`)
    .option('--to <count>', `the largest size (default: ${to}, or twice --from if that is more)`)
    .option('--steps <count>', `how many sizes, both ends included (default: ${steps})`)
    .addOption(new Option('--keys <count>').hideHelp());
  withJobFlags(withExperimentFlags(command), [
    '--out sawtooth.svg',
    '--from 1M --to 2.1M --steps 12 --max-load 0.75',
  ]).action(sweep);
}

async function compareDesigns(flags: JobFlags & MatrixOptions): Promise<void> {
  const rows = readRows(flags);
  await runJob(flags, {
    list: 'cells',
    task: () => matrix(rows),
    soFar: ({ cells }) => cells,
    report: (cells) => matrixReport(cells, rows),
  });
}

export function addMatrixCommand(program: Command): void {
  const command = program
    .command('matrix')
    .description('find which changes to a table cure a slow copy and a slow merge')
    .addOption(tableFlag())
    .addOption(listFlag('--design', `${DESIGN_NAMES.join(', ')} (default: all)`))
    .addOption(indexFlag());
  withJobFlags(command, [
    '',
    '--index high',
    '--table swiss --out designs.html',
    '--table all --design global-seed --out slopes.svg',
  ]).action(compareDesigns);
}

async function showGallery(name: string | undefined, flags: JobFlags): Promise<void> {
  if (name !== undefined && !CASE_NAMES.includes(name)) {
    throw new CommandError(mustBe('NAME', `one of ${CASE_NAMES.join(', ')}`, name));
  }
  const task = () => gallery(name === undefined ? CASE_NAMES : [name]);
  await runJob(flags, { list: 'cases', task, soFar: ({ cases }) => cases, report: galleryReport });
}

export function addGalleryCommand(program: Command): void {
  const command = program
    .command('gallery')
    .description('count the work of nine other accidental quadratics and their fixes')
    .argument('[NAME]', `one case, with its story: ${CASE_NAMES.join(', ')}`);
  withJobFlags(command, ['', 'ruby-reject', '--out gallery.svg']).action(showGallery);
}

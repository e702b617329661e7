import { type Command, Option } from 'commander';
import { DEFAULT_CONFIG, readConfig, readSipKey, type UncheckedConfig } from '../experiment/config.js';
import { DESIGN_NAMES } from '../experiment/designs.js';
import { estimateMs } from '../experiment/estimate.js';
import type { Run } from '../experiment/run.js';
import { runReport } from '../experiment/run-report.js';
import { DEFAULT_RANGE, experiments, readSweep, type SeriesProgress, sweeps } from '../experiment/sweep.js';
import { sweepReport } from '../experiment/sweep-report.js';
import { type MatrixCell, type MatrixProgress, matrix } from '../matrix/matrix.js';
import { matrixReport } from '../matrix/matrix-report.js';
import { formatDuration } from '../report/format.js';
import { toJson } from '../report/report.js';
import { reporting, type Task } from '../task.js';
import { CommandError, EXIT } from './exit.js';
import { type JobFlags, runJob, withJobFlags } from './job.js';
import { humpPicture, sweepPicture } from './pictures.js';
import { readBudget } from './supervise.js';

type TextFlag =
  | 'keys'
  | 'table'
  | 'seed'
  | 'design'
  | 'sipKey'
  | 'maxLoad'
  | 'presize'
  | 'workload'
  | 'from'
  | 'to'
  | 'steps';
type Flags = JobFlags & Partial<Record<TextFlag, string>> & { count?: boolean };

/** A list flag that is given again adds to its list. */
const extendList = (more: string, list?: string): string => (list === undefined ? more : `${list},${more}`);

function withSettings(command: Command): Command {
  return command
    .option('--table <list>', 'robin-hood, linear, or both with a comma (default: robin-hood)', extendList)
    .option('--seed <list>', 'global, per-table, per-capacity (default: global,per-table)', extendList)
    .addOption(
      new Option('--design <list>', `in place of --seed: ${DESIGN_NAMES.join(', ')}`)
        .conflicts('seed')
        .argParser(extendList),
    )
    .option('--sip-key <hex>', 'the source’s SipHash key: 32 hex digits, or random (default: 000102…0f)')
    .option('--max-load <load>', 'such as 0.75, 75% or rust (default: 0.9)')
    .option(
      '--presize <size>',
      'the target starts with: none, half the source’s slots, or full room (default: none)',
    )
    .option('--workload <name>', 'copy, or merge into a target of as many other keys (default: copy)')
    .option('--count', 'count the probes without doing them');
}

/** One config for each combination of the listed values. */
function combinations(flags: Flags): UncheckedConfig[] {
  const list = (text: string): string[] => [...new Set(text.split(',').map((item) => item.trim()))];
  const { keys, maxLoad, presize, workload, count, design, seed = 'global,per-table' } = flags;
  // Drawn once, so that all the runs share a random key.
  const sipKey = readSipKey(flags.sipKey ?? DEFAULT_CONFIG.sipKey);
  const variants =
    design === undefined ? list(seed).map((seed) => ({ seed })) : list(design).map((design) => ({ design }));
  return list(flags.table ?? DEFAULT_CONFIG.table).flatMap((table) =>
    variants.map((variant) => ({ keys, table, sipKey, maxLoad, presize, workload, count, ...variant })),
  );
}

async function run(flags: Flags, command: Command): Promise<void> {
  if (command.args.length > 0) {
    throw new CommandError(
      `unknown command or argument ${JSON.stringify(command.args[0])}; a command comes before its flags, and --help lists them`,
    );
  }
  const configs = combinations(flags).map(readConfig);
  function* task(): Task<Run[], SeriesProgress> {
    const ms = flags.count ? 0 : yield* reporting(estimateMs(configs), () => ({ fraction: 0, runs: [] }));
    if (ms > 1000 * readBudget(flags.budget)) {
      if (flags.json) process.stdout.write(toJson({ json: { partial: true, predictedMs: ms, runs: [] } }));
      throw new CommandError(
        `Not started: this would take about ${formatDuration(ms)} (predicted), and the budget is ${readBudget(flags.budget)} s. ` +
          `Use --count for the exact probes without the wait, or --budget ${Math.ceil((2 * ms) / 1000)} to time it.`,
        EXIT.incomplete,
      );
    }
    return yield* experiments(configs);
  }
  await runJob(flags, {
    list: 'runs',
    task: task(),
    soFar: ({ runs }) => runs,
    report: runReport,
    picture: humpPicture,
  });
}

async function sweep(flags: Flags): Promise<void> {
  if (flags.keys !== undefined)
    throw new CommandError('--keys is for run; sweep takes --from, --to and --steps');
  const task = sweeps(combinations(flags).map((config) => readSweep(flags, config)));
  await runJob(flags, {
    list: 'runs',
    task,
    soFar: ({ runs }) => runs,
    report: sweepReport,
    picture: sweepPicture,
  });
}

async function compareDesigns(flags: Flags): Promise<void> {
  const soFar = ({ cells }: MatrixProgress): MatrixCell[] => cells;
  await runJob(flags, { list: 'cells', task: matrix(), soFar, report: matrixReport });
}

export function addExperimentCommands(program: Command): void {
  const runCommand = program
    .command('run', { isDefault: true })
    .description('fill a table, iterate it into another, and time the inserts (the default)')
    .allowExcessArguments()
    .option('--keys <count>', 'such as 160000, 160k, 5M, 5e6 or 5,000,000 (default: 160000)');
  withJobFlags(withSettings(runCommand), [
    '--presize half --out hump.svg',
    '--table robin-hood,linear --keys 80k',
    '--count --keys 4,999,999 --max-load rust',
    '--design per-capacity-seed --workload merge --keys 40k',
  ]).action(run);

  const sweepCommand = program
    .command('sweep')
    .description('count the probes at many sizes, beside the formula')
    .option('--from <count>', `the smallest size (default: ${DEFAULT_RANGE.from})`)
    .option(
      '--to <count>',
      `the largest size (default: ${DEFAULT_RANGE.to}, or twice --from if that is more)`,
    )
    .option('--steps <count>', `how many sizes, both ends included (default: ${DEFAULT_RANGE.steps})`)
    .addOption(new Option('--keys <count>').hideHelp());
  withJobFlags(withSettings(sweepCommand), [
    '--out sawtooth.svg',
    '--from 1M --to 2.1M --steps 12 --max-load 0.75 --seed global',
  ]).action(sweep);

  const matrixCommand = program.command('matrix').description('count every design against copy and merge');
  withJobFlags(matrixCommand, ['', '--out designs.html']).action(compareDesigns);
}

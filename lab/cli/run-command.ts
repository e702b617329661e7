import type { Command } from 'commander';
import { readConfig } from '../experiment/config.js';
import { estimateMs } from '../experiment/estimate.js';
import { experiments, type Run, type SeriesProgress } from '../experiment/run.js';
import { runReport } from '../experiment/run-report.js';
import { formatDuration } from '../report/format.js';
import { reporting, type Task } from '../task.js';
import { CommandError, EXIT } from './exit.js';
import { combinations, type ExperimentFlags, withExperimentFlags } from './experiment-flags.js';
import { runJob, withJobFlags } from './job.js';
import { readBudget } from './supervise.js';

async function run(flags: ExperimentFlags, command: Command): Promise<void> {
  if (command.args.length > 0) {
    throw new CommandError(
      `unknown command or argument ${JSON.stringify(command.args[0])}; a command comes before its flags, and --help lists them`,
    );
  }
  const configs = combinations(flags).map(readConfig);
  function* task(): Task<Run[], SeriesProgress> {
    const ms = flags.count ? 0 : yield* reporting(estimateMs(configs), () => ({ fraction: 0, runs: [] }));
    if (ms > 1000 * readBudget(flags.budget)) {
      throw new CommandError(
        `Not started: this would take about ${formatDuration(ms)} (predicted), and the budget is ${readBudget(flags.budget)} s. ` +
          `Use --count for the exact probes without the wait, or --budget ${Math.ceil((2 * ms) / 1000)} to time it.`,
        EXIT.incomplete,
        { predictedMs: ms },
      );
    }
    return yield* experiments(configs);
  }
  await runJob(flags, { list: 'runs', task, soFar: ({ runs }) => runs, report: runReport });
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run', { isDefault: true })
    .description('fill a table, iterate it into another, and time the inserts (the default)')
    .allowExcessArguments()
    .option('--keys <count>', 'such as 160000, 160k, 5M, 5e6 or 5,000,000 (default: 160000)');
  withJobFlags(withExperimentFlags(command), [
    '--presize half --out hump.svg',
    '--table robin-hood,linear --keys 80k',
    '--count --keys 4,999,999 --max-load rust',
    '--design per-capacity-seed --workload merge --keys 40k',
  ]).action(run);
}

import { type Command, Option } from 'commander';
import { DEFAULT_RANGE, readSweep, type SweepRange, sweeps } from '../experiment/sweep.js';
import { sweepReport } from '../experiment/sweep-report.js';
import { CommandError } from './exit.js';
import { combinations, type ExperimentFlags, withExperimentFlags } from './experiment-flags.js';
import { requireTime } from './forecast.js';
import { runJob, withJobFlags } from './job.js';
import { readBudget } from './supervise.js';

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

import { type Command, Option } from 'commander';
import { DEFAULT_CONFIG, readConfig } from '../experiment/config.js';
import { experiments, USUAL_ROUNDS } from '../experiment/rounds.js';
import type { Run, SeriesProgress } from '../experiment/run.js';
import { runReport } from '../experiment/run-report.js';
import { splitCounts } from '../input.js';
import type { Task } from '../task.js';
import { CommandError } from './exit.js';
import { combinations, type ExperimentFlags, listFlag, withExperimentFlags } from './experiment-flags.js';
import { requireTime } from './forecast.js';
import { runJob, withJobFlags } from './job.js';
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

import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { CHECK_SECONDS, type CheckProgress, readCheckOptions } from '../check/check.js';
import { checkReport, isProblem } from '../check/check-report.js';
import type { Finding } from '../check/finding.js';
import { HASHES_OPTIONS } from '../hash-file/check-hashes.js';
import { flagOf } from '../input.js';
import { ModuleCheck } from './check-process.js';
import { CommandError, EXIT } from './exit.js';
import { checkHashesFile, type HashesFlags, withHashesFlags } from './hashes-command.js';
import { deliver, type JobFlags, withJobFlags } from './job.js';
import { requireWritable } from './output.js';
import { readBudget, supervise } from './supervise.js';

type ModuleFlags = JobFlags & { workload?: string; keyType?: string };

async function checkModule(file: string, flags: ModuleFlags): Promise<void> {
  const options = readCheckOptions({
    workloads: flags.workload?.split(',').map((name) => name.trim()),
    keyType: flags.keyType,
    budget: readBudget(flags.budget),
  });
  requireWritable(flags, file);
  if (!existsSync(file)) throw new CommandError(`${file} does not exist`);
  if (!statSync(file).isFile()) throw new CommandError(`${file} is not a file`);
  if (/\.(txt|csv|tsv|json)$/i.test(file))
    throw new CommandError(`${file} is no module. For a list of hashes, use --hashes`);

  const check = new ModuleCheck(file, options);
  const { result, stop } = await supervise<Finding[], CheckProgress>(options.budget, (controls) =>
    check.run(controls),
  );
  const { hang } = check;
  const findings = result ?? check.findings;
  await deliver(flags, { list: 'findings', report: (found) => checkReport(file, found) }, findings, stop);

  if (stop?.exitCode === EXIT.interrupted) throw stop;
  // A problem that was found stays found, whatever became of the other workloads.
  const hasProblem = findings.some(isProblem);
  if (stop) throw new CommandError((hang ?? stop).message, hasProblem ? EXIT.problemFound : EXIT.incomplete);
  if (hasProblem) process.exitCode = EXIT.problemFound;
  else if (findings.some(({ verdict }) => verdict === 'inconclusive')) process.exitCode = EXIT.incomplete;
}

async function check(file: string | undefined, flags: ModuleFlags & Partial<HashesFlags>): Promise<void> {
  const { hashes, workload, keyType } = flags;
  if (hashes !== undefined) {
    if ((file ?? workload ?? keyType) === undefined) return checkHashesFile({ ...flags, hashes });
    throw new CommandError('--hashes cannot be used with a module, --workload or --key-type');
  }
  if (file === undefined)
    throw new CommandError('check needs a module, such as ./my-table.mjs, or --hashes FILE');
  const stray = HASHES_OPTIONS.filter((name) => flags[name] !== undefined);
  if (stray.length === 0) return checkModule(file, flags);
  throw new CommandError(`${HASHES_OPTIONS.map(flagOf).join(', ')} are for --hashes, not for a module`);
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('look for the bug in your own hash table')
    .argument(
      '[module]',
      'JavaScript or TypeScript whose default export is a class, or returns an empty table',
    )
    .option('--workload <list>', 'copy, merge, drain, evict (default: all that the table can do)')
    .option('--key-type <type>', 'int32 or string (default: int32)');
  const examples = [
    './my-table.mjs',
    './my-table.ts --workload copy,merge --key-type string',
    '--hashes hashes.txt',
    '--hashes dump.csv --column hash --index high',
  ];
  withJobFlags(withHashesFlags(command), examples, CHECK_SECONDS).action(check);
}

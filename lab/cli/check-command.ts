import { existsSync, statSync } from 'node:fs';
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import type { Command } from 'commander';
import { version } from '../../package.json';
import type { CheckProgress } from '../check/check.js';
import type { CheckResult } from '../check/finding.js';
import { CHECK_SECONDS, type CheckPlan, readCheckOptions } from '../check/options.js';
import { isProblem } from '../check/report/answer.js';
import { type Checked, checkReport } from '../check/report/report.js';
import { KEY_TYPES } from '../check/subjects/keys.js';
import { quoteCommand } from '../check/subjects/program-subject.js';
import { LANGUAGES, TEMPLATES } from '../check/subjects/templates.js';
import { CHECK_WORKLOADS } from '../check/workloads.js';
import { HASHES_OPTIONS } from '../hash-file/check-hashes.js';
import { flagOf, readChoice } from '../input.js';
import type { Controls } from '../task.js';
import { checkModule } from './check-module.js';
import { checkProgram } from './check-program.js';
import { CommandError, EXIT } from './exit.js';
import { checkHashesFile, type HashesFlags, withHashesFlags } from './hashes-command.js';
import { deliver, type JobFlags, withJobFlags } from './job.js';
import { requireWritable } from './output.js';
import { readBudget, supervise } from './supervise.js';
import { print, printError } from './terminal.js';

type CheckFlags = JobFlags &
  Partial<HashesFlags> & { workload?: string; keyType?: string; exec?: boolean; template?: string };

function readPlan({ workload, keyType, budget }: CheckFlags): CheckPlan {
  const workloads = workload?.split(',').map((name) => name.trim());
  return readCheckOptions({ workloads, keyType, budget: readBudget(budget) });
}

function describeMachine(): string {
  const hardware = `${cpus()[0]?.model.trim() || arch()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}; ${type()} ${release()} on ${arch()}. Checked by robin-hood-lab ${version} under Node ${process.versions.node}.`;
}

const NOTHING: CheckResult = { fingerprint: null, notes: [], findings: [] };

/** Reports what a check found, even if it was cut short, and sets the exit code. */
async function report(
  subject: Pick<Checked, 'name' | 'isProgram'>,
  flags: CheckFlags,
  { budget }: CheckPlan,
  work: (controls: Required<Controls<CheckProgress>>) => Promise<CheckResult>,
): Promise<void> {
  const outcome = await supervise(budget, work);
  const { stop } = outcome;
  const { fingerprint, notes, findings } = outcome.stop ? (outcome.progress ?? NOTHING) : outcome.result;
  const shown = {
    fingerprint,
    findings,
    notes: stop ? [...notes, 'The check was stopped, so this report is partial.'] : notes,
  };
  const report = () => checkReport({ ...shown, ...subject, machine: describeMachine() });
  await deliver(flags, { list: 'findings', facts: { fingerprint, notes }, report }, findings, stop);

  if (stop?.exitCode === EXIT.interrupted) throw stop;
  // A problem that was found stays found, whatever became of the other workloads.
  const hasProblem = findings.some(isProblem);
  if (stop) throw new CommandError(stop.message, hasProblem ? EXIT.problemFound : EXIT.incomplete);
  if (hasProblem) process.exitCode = EXIT.problemFound;
  else if (findings.some(({ verdict }) => verdict === 'inconclusive')) process.exitCode = EXIT.incomplete;
}

function checkFile([file, ...others]: string[], flags: CheckFlags): Promise<void> {
  if (file === undefined) {
    throw new CommandError('check needs a module, --exec -- COMMAND, or --hashes FILE');
  }
  if (others.length > 0) throw new CommandError('check takes one module. For a program, use --exec');
  const plan = readPlan(flags);
  requireWritable(flags, file);
  if (!existsSync(file)) throw new CommandError(`${file} does not exist`);
  if (!statSync(file).isFile()) throw new CommandError(`${file} is not a file`);
  if (/\.(txt|csv|tsv|json)$/i.test(file)) {
    throw new CommandError(`${file} is no module. For a list of hashes, use --hashes`);
  }
  if (/\.(rs|c|cpp|cc|java|go|py|zig|nim|jl)$/i.test(file)) {
    throw new CommandError(`${file} is no JavaScript module. For another language, use --exec`);
  }
  return report({ name: file, isProgram: false }, flags, plan, (controls) =>
    checkModule(file, plan, controls),
  );
}

function checkCommand(words: string[], flags: CheckFlags): Promise<void> {
  if (!words[0]) throw new CommandError('--exec needs a command, as in: check --exec -- ./check');
  const late = words.find((word) => /^--(?:workload|budget|json|out)(?:=|$)/.test(word));
  if (late) printError(`note: ${late} goes to the program. The flags of check come before the --.`);
  const plan = readPlan(flags);
  if (plan.keyType !== 'int32') throw new CommandError('--exec has only int32 keys');
  requireWritable(flags);
  return report({ name: quoteCommand(words), isProgram: true }, flags, plan, (controls) =>
    checkProgram(words, plan, controls),
  );
}

async function check(words: string[], flags: CheckFlags): Promise<void> {
  const { hashes, workload, keyType, exec, template } = flags;
  const stray = HASHES_OPTIONS.filter((name) => flags[name] !== undefined);
  if (template !== undefined) {
    if (
      (words[0] ?? hashes ?? workload ?? keyType ?? exec ?? flags.json ?? flags.out ?? stray[0]) !== undefined
    ) {
      throw new CommandError('--template only prints a program. Save it with > and a file name');
    }
    print(TEMPLATES[readChoice('template', LANGUAGES, template)]);
  } else if (hashes !== undefined) {
    if ((words[0] ?? workload ?? keyType ?? exec) === undefined) return checkHashesFile({ ...flags, hashes });
    throw new CommandError('--hashes cannot be used with a module, --exec, --workload or --key-type');
  } else if (stray.length > 0) {
    throw new CommandError(`${stray.map(flagOf).join(', ')} can be used only with --hashes`);
  } else return (exec ? checkCommand : checkFile)(words, flags);
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('look for the bug in your own hash table')
    .usage('[options] <module> | --exec -- <command...> | --hashes <file>')
    .argument(
      '[module...]',
      'JavaScript or TypeScript whose default export is a class, or returns an empty table',
    )
    .option('--exec', 'time a table in any language, through the program after --')
    .option('--template <language>', `print a program for --exec: ${LANGUAGES.join(', ')}`)
    .option('--workload <list>', `${CHECK_WORKLOADS.join(', ')} (default: all that the table can do)`)
    .option('--key-type <type>', `for a module: ${KEY_TYPES.join(' or ')} (default: int32)`);
  const examples = [
    './my-table.mjs',
    './my-table.ts --workload copy,merge --key-type string',
    './my-table.mjs --out report.md',
    '--template rust > check.rs',
    '--workload copy --exec -- ./check',
    '--hashes hashes.txt',
    '--hashes dump.csv --column hash --index high',
  ];
  withJobFlags(withHashesFlags(command), examples, CHECK_SECONDS).action(check);
}

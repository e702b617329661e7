import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { CHECK_SECONDS, type CheckPlan, readCheckOptions } from '../check/options.js';
import type { SourceFile } from '../check/report/repeat.js';
import { KEY_TYPES } from '../check/subjects/keys.js';
import { quoteCommand } from '../check/subjects/program-subject.js';
import { LANGUAGES, templateFor } from '../check/subjects/templates.js';
import { CHECK_WORKLOADS, COPY_AND_MERGE } from '../check/workloads.js';
import { decoderFor } from '../decoder.js';
import { HASHES_OPTIONS } from '../hash-file/check-hashes.js';
import { flagOf, InputError, readChoice, readChoices, splitCounts } from '../input.js';
import { ModuleSubject } from './check-module.js';
import { programSubject } from './check-program.js';
import { type ChildSubject, type RunFlags, runCheck } from './check-run.js';
import { CommandError } from './exit.js';
import { listFlag } from './experiment-flags.js';
import { fileError } from './file-error.js';
import { checkHashesFile, type HashesFlags, withHashesFlags } from './hashes-command.js';
import { type JobFlags, withJobFlags } from './job.js';
import { requireWritable } from './output.js';
import { readBudget } from './supervise.js';
import { print, printError } from './terminal.js';

type CheckFlags = JobFlags &
  RunFlags &
  Partial<HashesFlags> & {
    workload?: string;
    keyType?: string;
    keys?: string;
    exec?: boolean;
    template?: string;
    source?: string;
  };

/** Enough for any source that belongs in a report, and too little for most compiled programs. */
const MAX_SOURCE_BYTES = 2 ** 18;

function readPlan({ workload, keyType, keys, budget }: CheckFlags): CheckPlan {
  const listed = workload === undefined ? undefined : readChoices('workload', CHECK_WORKLOADS, workload);
  // Unlike a list of all four, `all` leaves out what the table cannot do.
  const workloads = workload?.includes('all') ? 'all' : listed;
  const sizes = keys === undefined ? [] : splitCounts(keys);
  return readCheckOptions({ workloads, keyType, keys: sizes, budget: readBudget(budget) });
}

function readSource(file: string): SourceFile {
  const bytes = readFileSync(file);
  return { file: basename(file), text: decoderFor(bytes).decode(bytes) };
}

function readProgramSource(file: string): SourceFile {
  try {
    const source = statSync(file).size <= MAX_SOURCE_BYTES ? readSource(file) : undefined;
    if (source && !source.text.includes('\0')) return source;
  } catch (error) {
    throw fileError('source', 'read', file, error);
  }
  throw new InputError('source', `the program’s text, of up to ${MAX_SOURCE_BYTES / 1024} kB`, file);
}

function checkFile([file, ...others]: string[], flags: CheckFlags): Promise<void> {
  if (file === undefined) {
    throw new CommandError('check needs a module, --exec -- COMMAND, or --hashes FILE');
  }
  if (others.length > 0) throw new CommandError('check takes one module. For a program, use --exec');
  if (flags.source !== undefined)
    throw new CommandError('--source is for --exec. A report has a module’s text anyway');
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
  const connect = (signal: AbortSignal): ChildSubject => new ModuleSubject(file, plan.keyType, signal);
  return runCheck(
    { words: [file], isProgram: false, name: basename(file), source: readSource(file), connect },
    plan,
    flags,
  );
}

function checkCommand(words: string[], flags: CheckFlags): Promise<void> {
  if (!words[0]) throw new CommandError('--exec needs a command, as in: check --exec -- ./check');
  const late = words.find((word) =>
    /^--(?:workload|keys|budget|json|out|fingerprint|name|source)(?:=|$)/.test(word),
  );
  if (late) printError(`note: ${late} goes to the program. The flags of check come before the --.`);
  const plan = readPlan(flags);
  if (plan.keyType !== 'int32')
    throw new CommandError(
      'with --exec, the program makes its own keys. For one with strings, use: check --template LANGUAGE --key-type string',
    );
  requireWritable(flags, flags.source);
  const source = flags.source === undefined ? undefined : readProgramSource(flags.source);
  const connect = (signal: AbortSignal): ChildSubject => programSubject(words, signal);
  return runCheck(
    { words, isProgram: true, name: source?.file ?? quoteCommand(words), source, connect },
    plan,
    flags,
  );
}

async function check(words: string[], flags: CheckFlags): Promise<void> {
  const { hashes, exec, template } = flags;
  if (words.length > 0 && (template ?? hashes) !== undefined) {
    throw new CommandError(
      `${template === undefined ? '--hashes' : '--template'} cannot be used with a module`,
    );
  }
  if (hashes !== undefined) return checkHashesFile({ ...flags, hashes });
  const stray = HASHES_OPTIONS.filter((name) => flags[name] !== undefined);
  if (stray.length > 0)
    throw new CommandError(`${stray.map(flagOf).join(', ')} can be used only with --hashes`);
  if (template === undefined) return (exec ? checkCommand : checkFile)(words, flags);
  print(templateFor(readChoice('template', LANGUAGES, template), readPlan(flags).keyType));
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
    .addOption(
      new Option('--template <language>', `print a program for --exec: ${LANGUAGES.join(', ')}`).conflicts([
        'hashes',
        'json',
        'out',
      ]),
    )
    .addOption(
      new Option(
        '--key-type <type>',
        `for a module or a template: ${KEY_TYPES.join(' or ')} (default: int32)`,
      ).conflicts('hashes'),
    );
  const forTables = [
    new Option('--exec', 'time a table in any language, through the program after --'),
    listFlag('--workload', `${CHECK_WORKLOADS.join(', ')}, or all (default: ${COPY_AND_MERGE})`),
    listFlag('--keys', 'your own numbers of keys to time as well, such as 600k,2M'),
    new Option(
      '--fingerprint',
      'time nothing, and exit with 0 if the iteration orders rule the bug out',
    ).conflicts(['workload', 'keys']),
    new Option('--name <text>', 'what a report calls the table'),
    new Option('--source <file>', 'for --exec: put the program’s source in the report'),
  ];
  for (const option of forTables) command.addOption(option.conflicts(['template', 'hashes']));
  const examples = [
    './my-table.mjs',
    './my-table.ts --workload all --key-type string',
    './my-table.mjs --fingerprint',
    '--template rust > check.rs',
    '--template nim --key-type string > check.nim',
    '--keys 600k,2M --exec -- ./check',
    '--source check.rs --out report.md --exec -- ./check',
    '--hashes hashes.txt',
    '--hashes dump.csv --column hash --index high',
  ];
  withJobFlags(withHashesFlags(command), examples, CHECK_SECONDS).action(check);
}

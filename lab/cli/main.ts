#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { DESIGN_NAMES } from '../experiment/designs.js';
import { HashFileError } from '../hash-file/parser/hash-file-error.js';
import { flagOf, InputError } from '../input.js';
import { addCheckCommand } from './check-command.js';
import { CommandError, EXIT } from './exit.js';
import { addGalleryCommand } from './gallery-command.js';
import { addMatrixCommand } from './matrix-command.js';
import { addRunCommand } from './run-command.js';
import { addServeCommand } from './serve-command.js';
import { addSweepCommand } from './sweep-command.js';
import { printError } from './terminal.js';

const program = new Command('robin-hood-lab')
  .description('Shows why copying one hash table into another can take quadratic time, and what cures it.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => printError(message.trim().replaceAll('\n', ' ')) })
  .addHelpText(
    'after',
    `
Examples:
  robin-hood-lab                              time the bug and its cure
  robin-hood-lab run --count --keys 5M        count a copy too slow to time
  robin-hood-lab matrix --out designs.html    compare ${DESIGN_NAMES.length} designs
  robin-hood-lab check ./my-table.mjs         look for the bug in your table
  robin-hood-lab help run                     the flags of one command

Exit codes: 0 done, 1 check found a problem, 2 bad usage or input,
3 no whole answer within the budget, 130 interrupted.`,
  );

addRunCommand(program);
addSweepCommand(program);
addMatrixCommand(program);
addCheckCommand(program);
addGalleryCommand(program);
addServeCommand(program);

// A reader such as `head` may stop listening, which is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) printError(`error: the output cannot be written (${error.code})`);
    process.exit(EXIT.badUsage);
  });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  if (error instanceof InputError)
    return exitCodeFor(new CommandError(error.renamed(flagOf(error.setting)).message));
  if (error instanceof HashFileError) return exitCodeFor(new CommandError(error.message));
  if (!(error instanceof CommandError)) throw error;
  printError(`${error.exitCode === EXIT.badUsage ? 'error: ' : ''}${error.message}`);
  return error.exitCode;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}

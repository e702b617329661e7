#!/usr/bin/env node
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { DESIGN_NAMES } from '../experiment/designs.js';
import { HashFileError } from '../hash-file/parser/hash-file-error.js';
import { flagOf, InputError } from '../input.js';
import { addCheckCommand } from './check-command.js';
import { addCureCommand } from './cure-command.js';
import { CommandError, EXIT, stopIfOutOfMemory } from './exit.js';
import {
  addGalleryCommand,
  addMatrixCommand,
  addRunCommand,
  addSweepCommand,
} from './experiment-commands.js';
import { addServeCommand } from './serve-command.js';
import { outputError, print, printError } from './terminal.js';

const program = new Command('robin-hood-lab')
  .description('Shows why copying one hash table into another can take quadratic time, and what cures it.')
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: print,
    outputError: (message) => printError(message.trim().replaceAll('\n', ' ')),
  })
  .addHelpText(
    'after',
    `
Examples:
  robin-hood-lab                              time the bug and its cure
  robin-hood-lab run --count --keys 5M        count a copy too slow to time
  robin-hood-lab matrix --out designs.html    compare ${DESIGN_NAMES.length} designs
  robin-hood-lab check ./my-table.mjs         look for the bug in your table
  robin-hood-lab cure zig                     code that cures a known table
  robin-hood-lab help run                     the flags of one command

Exit codes: 0 done, 1 check found a problem, 2 bad usage, input or output,
3 no whole answer within the budget or the memory, 130 interrupted.`,
  );

addRunCommand(program);
addSweepCommand(program);
addMatrixCommand(program);
addCheckCommand(program);
addCureCommand(program);
addGalleryCommand(program);
addServeCommand(program);

// A reader such as `head` may stop listening, which is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(exitCodeFor(outputError(error)));
  });
}

function describe(error: unknown): string {
  if (error instanceof InputError) return error.renamed(flagOf(error.setting)).message;
  if (error instanceof HashFileError || (error instanceof Error && 'syscall' in error)) return error.message;
  return `this is a bug in robin-hood-lab, not in your table. ${inspect(error)}`;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  const { message, exitCode } = error instanceof CommandError ? error : new CommandError(describe(error));
  printError(`${exitCode === EXIT.badUsage ? 'error: ' : ''}${message}`);
  return exitCode;
}

// Node would exit with 1, which here means that `check` found a problem.
process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));

try {
  await program.parseAsync().catch(stopIfOutOfMemory);
} catch (error) {
  process.exitCode = exitCodeFor(error);
}

// `check --hashes`.

import { constants, createReadStream, fstatSync, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, type Readable } from 'node:stream';
import type { Command } from 'commander';
import { DEFAULT_HASHES_TABLE } from '../hash-file/assumptions.js';
import { checkHashes, HASHES_OPTIONS, type HashesOptions } from '../hash-file/check-hashes.js';
import { hashesReport } from '../hash-file/hashes-report.js';
import { requireFileSize } from '../hash-file/parser/limits.js';
import { SCHEME_NAMES } from '../schemes/schemes.js';
import { EXIT } from './exit.js';
import { fileError } from './file-error.js';
import { type JobFlags, runJob } from './job.js';

export type HashesFlags = JobFlags & HashesOptions & { hashes: string };

export function withHashesFlags(command: Command): Command {
  return command
    .option('--hashes <file>', 'a file of hash values in the order of insertion, or - for stdin')
    .option(
      '--table <scheme>',
      `with --hashes: how the table probes: ${SCHEME_NAMES.join(', ')} (default: ${DEFAULT_HASHES_TABLE})`,
    )
    .option(
      '--max-load <load>',
      'with --hashes: the load at which the table grows, such as 0.75, 75% or 2/3 (default: the scheme’s own)',
    )
    .option(
      '--index <end>',
      'with --hashes: whether the home slot comes from the low or the high bits (default: low)',
    )
    .option(
      '--bits <width>',
      'with --hashes: the width of the table’s hashes, 32 or 64 (default: 32 if the values fit)',
    )
    .option(
      '--column <column>',
      'with --hashes: the name of a column or JSON field, or a column’s number from 1',
    );
}

function openInput(file: string): Readable {
  const stats = file === '-' ? fstatSync(0) : statSync(file);
  requireFileSize(stats.size);
  if (file === '-') return process.stdin;
  // Read as a file, a silent pipe would block a thread, and the process could not end at the budget.
  if (!stats.isFIFO()) return createReadStream(file, { highWaterMark: 2 ** 20 });
  return new Socket({ fd: openSync(file, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** Opens the file only when its first chunk is needed, so that a bad option is reported before a bad file. */
async function* chunksOf(file: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(signal, openInput(file));
  } catch (error) {
    signal.throwIfAborted();
    throw (error as NodeJS.ErrnoException).code ? fileError('hashes', 'read', file, error) : error;
  }
}

/** Prints the finding, and sets the exit code if it is a problem. */
export async function checkHashesFile(flags: HashesFlags): Promise<void> {
  const options = Object.fromEntries(HASHES_OPTIONS.map((name) => [name, flags[name]]));
  const [{ verdict }] = await runJob(flags, {
    list: 'findings',
    input: flags.hashes,
    async *task(signal) {
      return [yield* checkHashes(chunksOf(flags.hashes, signal), options)];
    },
    report: ([finding]) => hashesReport(finding),
  });
  if (verdict !== 'fine') process.exitCode = EXIT.problemFound;
}

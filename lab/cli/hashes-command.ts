import { constants, createReadStream, fstatSync, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, type Readable } from 'node:stream';
import type { Command } from 'commander';
import { costLabel } from '../experiment/run-chart.js';
import { checkHashes, type HashesFinding } from '../hash-file/check-hashes.js';
import { ARRIVALS } from '../hash-file/hashes-chart.js';
import { hashesReport } from '../hash-file/hashes-report.js';
import { HashFileError } from '../hash-file/parser/hash-file-error.js';
import { checkFileSize } from '../hash-file/parser/limits.js';
import { InputError } from '../input.js';
import { formatShort } from '../report/format.js';
import { toJson } from '../report/report.js';
import { CommandError, EXIT } from './exit.js';
import type { JobFlags } from './job.js';
import { checkOutput, emit } from './output.js';
import { readBudget, supervise } from './supervise.js';
import { textChart } from './text-chart.js';

export type HashesFlags = JobFlags & { hashes: string } & Partial<
    Record<'maxLoad' | 'index' | 'bits' | 'column', string>
  >;

export function withHashesFlags(command: Command): Command {
  return command
    .option('--hashes <file>', 'hash values in the order of their arrival, or - for stdin')
    .option('--max-load <load>', 'with --hashes: such as 0.75, 75% or rust (default: 0.9)')
    .option('--index <end>', 'with --hashes: the low or the high bits name the home (default: low)')
    .option('--bits <width>', 'with --index high: 32 or 64, where the values do not show it')
    .option('--column <column>', 'with --hashes: the name of a CSV or TSV column, or its number from 1');
}

const UNREADABLE: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it does not exist',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
};

function openInput(file: string): Readable {
  const stats = file === '-' ? fstatSync(0) : statSync(file);
  checkFileSize(stats.size);
  if (file === '-') return process.stdin;
  // Read as a file, a silent pipe would block a thread, and the process could not end at the budget.
  if (!stats.isFIFO()) return createReadStream(file);
  return new Socket({ fd: openSync(file, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** Opens the file only once it is read, which is after the settings are checked. */
async function* chunksOf(file: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(signal, openInput(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code
      ? new InputError('hashes', `a file that can be read (${UNREADABLE[code] ?? code})`, file)
      : error;
  }
}

function picture({ keys, samples, resizes }: HashesFinding): string {
  return textChart({
    lines: ARRIVALS.map(({ cost, label, tone }) => ({
      label,
      tone,
      valueAt: (at) => samples.find(({ inserted }) => inserted >= at)?.[cost],
    })),
    x: {
      label: 'keys inserted (▴ resize)',
      from: 0,
      to: keys,
      marks: resizes.map(({ inserted }) => inserted),
    },
    y: { label: costLabel('probes'), format: formatShort },
  });
}

/** Prints the finding, and sets the exit code if it is a problem. */
export async function checkHashesFile(flags: HashesFlags): Promise<void> {
  const { hashes, maxLoad, index, bits, column } = flags;
  const seconds = readBudget(flags.budget);
  checkOutput(flags, hashes);
  const outcome = await supervise(seconds, (controls) =>
    checkHashes(chunksOf(hashes, controls.signal), { maxLoad, index, bits, column }, controls),
  ).catch((error) => {
    throw error instanceof HashFileError ? new CommandError(error.message) : error;
  });
  if (outcome.stop) {
    if (flags.json) process.stdout.write(toJson({ json: { partial: true, findings: [] } }));
    throw outcome.stop;
  }
  await emit(hashesReport(outcome.result), flags, picture(outcome.result));
  if (outcome.result.verdict !== 'fine') process.exitCode = EXIT.problemFound;
}

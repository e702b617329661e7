import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../input.js';
import { FILE_TYPES, type Report, toCsv, toHtml, toJson, toSvg } from '../report/report.js';
import { textTable } from './text-table.js';

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

export function withOutput(command: Command): Command {
  return command
    .option('--json', 'print JSON instead of text')
    .option('--out <file>', 'also write a .svg, .html, .csv or .json file');
}

const typeOf = (file: string): string => extname(file).slice(1).toLowerCase();
/** The file behind a link, so that replacing it keeps the link. */
const resolved = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
const draftFor = (file: string): string =>
  join(dirname(resolved(file)), `.robin-hood-lab-${process.pid}.tmp`);

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder is a file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

function writing(file: string, work: (draft: string) => void): void {
  const draft = draftFor(file);
  try {
    work(draft);
  } catch (error) {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    throw new InputError('out', `a file that can be written (${CAUSES[code] ?? code})`, file);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Refuses a bad `--out` before any work is done. `input` is a file that the command reads. */
export function checkOutput({ out }: OutputFlags, input?: string): void {
  if (out === undefined) return;
  if (input !== undefined && existsSync(out) && resolved(out) === resolved(input)) {
    throw new InputError('out', 'another file than the input', out);
  }
  if (!FILE_TYPES.some((type) => type === typeOf(out)))
    throw new InputError('out', 'a .svg, .html, .csv or .json file', out);
  writing(out, (draft) => {
    writeFileSync(draft, '');
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (existing) accessSync(out, constants.W_OK);
  });
}

async function render(report: Report, type: string): Promise<string> {
  if (type === 'json') return toJson(report);
  if (type === 'csv') return toCsv(report);
  // Loaded late, since it would double the start-up time of every command.
  const { parseHTML } = await import('linkedom');
  return (type === 'svg' ? toSvg : toHtml)(report, parseHTML('<html></html>').document);
}

/** Prints a report, with `picture` above its table, and writes it to `--out` whole or not at all. */
export async function emit(report: Report, { json, out }: OutputFlags, picture = ''): Promise<void> {
  const text = out === undefined ? '' : await render(report, typeOf(out));
  const parts = [report.title, picture, textTable(report.table), report.summary];
  process.stdout.write(json ? toJson(report) : `${parts.filter(Boolean).join('\n\n')}\n`);
  if (out === undefined) return;
  writing(out, (draft) => {
    writeFileSync(draft, text);
    renameSync(draft, resolved(out));
  });
  if (!json) process.stdout.write(`\nWrote ${out}\n`);
}

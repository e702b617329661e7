import {
  accessSync,
  chmodSync,
  chownSync,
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
import { FILE_TYPES, type Report, toCsv, toHtml, toJson, toMarkdown, toSvg } from '../report/report.js';
import { fileError } from './file-error.js';
import { wrap } from './terminal.js';
import { terminalChart, textBlocks } from './text-blocks.js';
import { textTable } from './text-table.js';

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

export function withOutput(command: Command): Command {
  return command
    .option('--json', 'print JSON instead of text')
    .option('--out <file>', 'also write a .svg, .html, .csv or .json file, or a .md report');
}

const typeOf = (file: string): string => extname(file).slice(1).toLowerCase();
/** The file behind a link, so that replacing it keeps the link. */
const resolved = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
const draftFor = (file: string): string =>
  join(dirname(resolved(file)), `.robin-hood-lab-${process.pid}.tmp`);

function writing(file: string, work: (draft: string) => void): void {
  const draft = draftFor(file);
  try {
    work(draft);
  } catch (error) {
    throw fileError('out', 'written', file, error);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Writes the draft that is to replace `file`, with the mode of that file, and its owner where that is allowed. */
function writeDraft(draft: string, text: string, file: string): void {
  const old = statSync(file, { throwIfNoEntry: false });
  writeFileSync(draft, text, { mode: old?.mode });
  if (!old) return;
  try {
    // The umask has taken bits from the mode.
    chmodSync(draft, old.mode);
    chownSync(draft, old.uid, old.gid);
  } catch {
    // Only root may give a file away, and some file systems have no modes.
  }
}

/** Refuses a bad `--out` before any work is done. `input` is a file that the command reads. */
export function requireWritable({ out }: OutputFlags, input?: string): void {
  if (out === undefined) return;
  if (input !== undefined && existsSync(out) && resolved(out) === resolved(input)) {
    throw new InputError('out', 'another file than the input', out);
  }
  if (!FILE_TYPES.some((type) => type === typeOf(out)))
    throw new InputError('out', 'a .svg, .html, .csv or .json file, or a .md report', out);
  writing(out, (draft) => {
    const existing = statSync(out, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw Object.assign(new Error(), { code: existing.isDirectory() ? 'EISDIR' : 'EFTYPE' });
    if (existing) accessSync(out, constants.W_OK);
    writeFileSync(draft, '');
  });
}

async function render(report: Report, type: string): Promise<string> {
  if (type === 'csv') return toCsv(report);
  if (type === 'md') return toMarkdown(report);
  // Loaded late, since it would double the start-up time of every command.
  const { parseHTML } = await import('linkedom');
  return (type === 'svg' ? toSvg : toHtml)(report, parseHTML('<html></html>').document);
}

function textOf({ brief, title, sketch, table, groupedBy, summary }: Report): string {
  if (brief) return textBlocks(brief);
  const parts = [wrap(title), sketch && terminalChart(sketch), textTable(table, groupedBy), wrap(summary)];
  return parts.filter(Boolean).join('\n\n');
}

export function printJson(json: object): void {
  process.stdout.write(toJson(json));
}

/** Prints a report or its JSON, and writes it to `--out` whole or not at all. */
export async function emit(
  report: Report,
  json: object,
  { json: wantsJson, out }: OutputFlags,
): Promise<void> {
  const text = out && (typeOf(out) === 'json' ? toJson(json) : await render(report, typeOf(out)));
  if (wantsJson) printJson(json);
  else process.stdout.write(`${textOf(report)}\n`);
  if (!out || !text) return;
  writing(out, (draft) => {
    writeDraft(draft, text, out);
    renameSync(draft, resolved(out));
  });
  if (!wantsJson) process.stdout.write(`\nWrote ${out}\n`);
}

import {
  accessSync,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import type { Command } from 'commander';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../input.js';
import type { Block } from '../report/blocks.js';
import {
  FILE_TYPES,
  figureOf,
  type Report,
  toCsv,
  toHtml,
  toJson,
  toMarkdown,
  toSvg,
} from '../report/report.js';
import { fileError } from './file-error.js';
import { print } from './terminal.js';
import { textBlocks } from './text-blocks.js';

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

/** The file behind a link, even one that does not exist yet, so that writing it keeps the link. */
const resolved = (file: string): string =>
  lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolved(resolve(realpathSync(dirname(file)), readlinkSync(file)))
    : file;

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof InputError ? error : fileError('out', 'written', file, error);
  }
}

/** Refuses a bad `--out` before any work is done. `input` is a file that the command reads, or - for stdin. */
export function requireWritable({ out }: OutputFlags, input?: string): void {
  if (out === undefined) return;
  if (!FILE_TYPES.some((type) => type === typeOf(out)))
    throw new InputError('out', 'a .svg, .html, .csv or .json file, or a .md report', out);
  const read = input === '-' ? fstatSync(0) : statSync(input ?? '', { throwIfNoEntry: false });
  writing(out, () => {
    const existing = statSync(out, { throwIfNoEntry: false });
    accessSync(`${dirname(resolved(out))}/`, constants.W_OK);
    if (!existing) return;
    if (existing.ino === read?.ino && existing.dev === read.dev)
      throw new InputError('out', 'another file than the input', out);
    if (!existing.isFile())
      throw Object.assign(new Error(), { code: existing.isDirectory() ? 'EISDIR' : 'EFTYPE' });
    accessSync(out, constants.W_OK);
  });
}

async function render(report: Report, type: string): Promise<string> {
  if (type === 'csv') return toCsv(report);
  if (type === 'md') return toMarkdown(report);
  // Loaded late, since it would double the start-up time of every command.
  const { parseHTML } = await import('linkedom');
  const { document } = parseHTML('<html></html>');
  return type === 'svg' ? toSvg(figureOf(report), document) : toHtml(report, document);
}

export function printJson(json: object): void {
  print(toJson(json));
}

/** Prints a report or its JSON, and writes it to `--out` whole or not at all. */
export async function emit(
  report: Report,
  json: object,
  { json: wantsJson, out }: OutputFlags,
  terminalBlocks: Block[] = [{ text: report.title }, ...report.blocks],
): Promise<void> {
  const text = out && (typeOf(out) === 'json' ? toJson(json) : await render(report, typeOf(out)));
  if (wantsJson) printJson(json);
  else print(`${textBlocks(terminalBlocks)}\n`);
  if (!out || !text) return;
  // We write the temporary file ourselves, because the library would not notice a full disk that took only part of it.
  writing(out, () =>
    writeFileAtomic.sync(resolved(out), '', { tmpfileCreated: (draft) => writeFileSync(draft, text) }),
  );
  if (!wantsJson) print(`\nWrote ${out}\n`);
}

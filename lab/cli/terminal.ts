import { fstatSync, writeFileSync } from 'node:fs';
import wrapAnsi from 'wrap-ansi';
import { CommandError } from './exit.js';
import { causeOf } from './file-error.js';

export const terminalWidth = (): number => process.stdout.columns || 80;

/** Breaks lines between words, with a hanging indent. A line that is indented by four spaces is code, and stays whole. */
export function wrap(text: string, width = terminalWidth()): string {
  return text.replace(/^(?! {4})( *)(.+)$/gm, (line: string, indent: string, words: string) =>
    line.length <= width
      ? line
      : indent + wrapAnsi(words, width - 2 * indent.length).replaceAll('\n', `\n${indent}${indent}`),
  );
}

export const outputError = (error: unknown): CommandError =>
  new CommandError(`the output cannot be written (${causeOf(error as NodeJS.ErrnoException)})`);

/** Writes to stdout. `process.stdout` would not notice that a file had room for only a part. */
export function print(text: string): void {
  try {
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    throw outputError(error);
  }
}

/** Wraps only for a person at a terminal, so that a program that reads the message gets whole lines. */
export function printError(message: string): void {
  console.error(process.stderr.isTTY ? wrap(message, process.stderr.columns || 80) : message);
}

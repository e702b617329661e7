export const terminalWidth = (): number => process.stdout.columns || 80;

/** Breaks lines between words. A line that is indented by four spaces is code, and stays whole. */
export function wrap(text: string, width = terminalWidth()): string {
  return text.replace(/^(?! {4})( *)(.+)$/gm, (line: string, indent: string, words: string) => {
    if (line.length <= width) return line;
    const fitting = new RegExp(`\\S.{0,${Math.max(width - 2 * indent.length, 1) - 1}}(?= |$)|\\S+`, 'g');
    return indent + words.match(fitting)?.join(`\n${indent}${indent}`);
  });
}

/** Wraps only for a person at a terminal, so that a program that reads the message gets whole lines. */
export function printError(message: string): void {
  console.error(process.stderr.isTTY ? wrap(message, process.stderr.columns || 80) : message);
}

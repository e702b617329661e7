export const terminalWidth = (): number => process.stdout.columns || 80;

/** Breaks lines between words. A line that is indented by four spaces is code, and stays whole. */
export function wrap(text: string): string {
  return text.replace(/^(?! {4})( *)(.+)$/gm, (line: string, indent: string, words: string) => {
    if (line.length <= terminalWidth()) return line;
    const fitting = new RegExp(
      `\\S.{0,${Math.max(terminalWidth() - 2 * indent.length, 1) - 1}}(?= |$)|\\S+`,
      'g',
    );
    return indent + words.match(fitting)?.join(`\n${indent}${indent}`);
  });
}

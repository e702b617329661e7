import Table from 'cli-table3';
import { isNumeric, type Report } from '../report/report.js';
import { terminalWidth, wrap } from './terminal.js';

const GAP = '  ';
const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  ['', '-mid', '-left', '-right'].map((corner) => [side + corner, '']),
);

const longest = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));

/** The columns' widths, narrowed between words until they fit the terminal, if they can. */
function fitColumns(columns: string[][]): number[] | undefined {
  const widths = columns.map(longest);
  const narrowest = columns.map((texts) => longest(texts.flatMap((text) => text.split(' '))));
  while (widths.reduce((sum, width) => sum + GAP.length + width) > terminalWidth()) {
    const slacks = widths.map((width, column) => width - narrowest[column]);
    if (Math.max(...slacks) === 0) return undefined;
    widths[slacks.indexOf(Math.max(...slacks))]--;
  }
  return widths;
}

export function textTable(rows: Report['table']): string {
  if (rows.length === 0) return '';
  const head = Object.keys(rows[0]);
  const colWidths = fitColumns(head.map((heading) => [heading, ...rows.map((row) => row[heading])]));
  if (!colWidths) {
    return rows
      .map((row) => wrap(head.map((heading) => `${heading}: ${row[heading]}`).join('\n')))
      .join('\n\n');
  }
  const table = new Table({
    head,
    colWidths,
    wordWrap: true,
    chars: { ...Object.fromEntries(BORDERS), middle: GAP },
    colAligns: head.map((heading) => (isNumeric(rows, heading) ? 'right' : 'left')),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  table.push(...rows.map((row) => Object.values(row)));
  return table.toString().replace(/ +$/gm, '');
}

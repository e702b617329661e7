import Table from 'cli-table3';
import { sum } from 'd3-array';
import { isNumeric, type TextTable } from '../report/blocks.js';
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
  const widestValues = columns.map(([, ...values], column) => Math.max(longest(values), narrowest[column]));
  while (sum(widths) + GAP.length * (widths.length - 1) > terminalWidth()) {
    // Wrapping a heading costs one line, and wrapping a value one for each row.
    const slacksAbove = (floors: number[]): number[] => widths.map((width, column) => width - floors[column]);
    const slacks = [widestValues, narrowest].map(slacksAbove).find((some) => Math.max(...some) > 0);
    if (!slacks) return undefined;
    widths[slacks.indexOf(Math.max(...slacks))]--;
  }
  return widths;
}

export function textTable(rows: TextTable): string {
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

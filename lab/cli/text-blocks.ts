import Table from 'cli-table3';
import { sum } from 'd3-array';
import { type Block, isNumeric, type Picture, type TextTable } from '../report/blocks.js';
import { type Sketch, textChart } from '../report/text-chart.js';
import { terminalWidth, wrap } from './terminal.js';

const NARROWEST_COLUMN = 30;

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

function textTable(rows: TextTable): string {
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

const terminalChart = (sketch: Sketch): string =>
  textChart(sketch, terminalWidth(), process.stdout.isTTY && process.stdout.hasColors());

/** Curves go under their caption. A small drawing has its caption beside it, unless the terminal is too narrow. */
function textPicture({ characters, sketch, summary }: Picture): string {
  if (!characters) return [wrap(summary), sketch && terminalChart(sketch)].filter(Boolean).join('\n\n');
  const width = characters[0].length;
  const room = terminalWidth() - width - GAP.length;
  if (room < NARROWEST_COLUMN) return [...characters, wrap(summary)].join('\n');
  const words = wrap(summary, room).split('\n');
  const row = (_: unknown, i: number): string => (characters[i] ?? '').padEnd(width) + GAP + (words[i] ?? '');
  return Array.from({ length: Math.max(characters.length, words.length) }, row)
    .join('\n')
    .replace(/ +$/gm, '');
}

const textStep = (step: string, i: number): string =>
  `${i + 1}. ${wrap(step, terminalWidth() - 3).replaceAll('\n', '\n   ')}`;

function textBlock(block: Block): string {
  if ('heading' in block) return `${wrap(block.heading)}:\n`;
  if ('steps' in block) return `${block.steps.map(textStep).join('\n')}\n\n`;
  if ('code' in block) return `${block.code.replace(/^/gm, '    ')}\n\n`;
  if ('table' in block) return block.table.length > 0 ? `${textTable(block.table)}\n\n` : '';
  if ('chart' in block) return `${textPicture(block)}\n\n`;
  return `${wrap(block.link ? `${block.text} ${block.link.url}` : block.text)}\n\n`;
}

export const textBlocks = (blocks: Block[]): string => blocks.map(textBlock).join('').trimEnd();

import type { Block, Picture } from '../report/blocks.js';
import { type Sketch, textChart } from '../report/text-chart.js';
import { terminalWidth, wrap } from './terminal.js';
import { textTable } from './text-table.js';

const GAP = '  ';
const NARROWEST_COLUMN = 30;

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

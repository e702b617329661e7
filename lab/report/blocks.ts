// The blocks that a report is made of, and how they are written as HTML and as Markdown. Text stays text in both.
import { groups } from 'd3-array';
import { type Chart, drawChartFile, FILE_PALETTE, FONT } from './chart.js';
import { type Sketch, textChart } from './text-chart.js';

/** Formatted cells. The keys of a row are the column headings. */
export type TextTable = Record<string, string>[];

export interface Picture {
  chart: Chart;
  /** The caption, which every format prints. */
  summary: string;
  /** Heads the chart in an SVG file that has several. */
  title?: string;
  /** The chart for plain text, as lines of equal length or as curves. With neither, only the caption is printed. */
  characters?: string[];
  sketch?: Sketch;
  size?: { width: number; height: number };
}

export type Block =
  | { heading: string }
  | { text: string; link?: { text: string; url: string } }
  | { steps: string[] }
  | { code: string; language?: string }
  | { table: TextTable }
  | Picture;

/** A table for each value of `column`, under that value as a heading. A terminal is too narrow for one more column. */
export const splitTable = (table: TextTable, column: string): Block[] =>
  groups(table, (row) => row[column]).flatMap(([heading, rows]) => [
    { heading: `${column}: ${heading}` },
    { table: rows.map(({ [column]: _, ...cells }) => cells) },
  ]);

/** Whether a column holds numbers, which are aligned to the right. */
export function isNumeric(table: TextTable, heading: string): boolean {
  return table.every((row) => /^(?:at least )?[\d–]/.test(row[heading]));
}

const STYLE = `
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 ${FONT}; color: ${FILE_PALETTE.ink} }
h1 { font-size: 1.4rem } h2 { font-size: 1.15rem; margin-top: 2rem } p { white-space: pre-line }
main, pre { overflow-x: auto } pre { padding: 0.7rem; background: #f6f8fa; font-size: 0.85rem }
table { border-collapse: collapse; margin: 1.5rem 0; font-size: 0.9rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.35rem 0.7rem; border-bottom: 1px solid #d8dee4; text-align: left } .number { text-align: right }
td.number { white-space: nowrap }`;

/** A page that needs no other file. */
export function htmlOf(title: string, blocks: Block[], document: Document): string {
  const element = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const created = document.createElement(tag);
    created.append(...children);
    return created;
  };
  const tableOf = (table: TextTable): HTMLElement => {
    const headings = Object.keys(table[0] ?? {});
    const numeric = headings.filter((heading) => isNumeric(table, heading));
    const line = (tag: string, textOf: (heading: string) => string): HTMLElement => {
      const cells = headings.map((heading) => {
        const cell = element(tag, textOf(heading));
        cell.classList.toggle('number', numeric.includes(heading));
        return cell;
      });
      return element('tr', ...cells);
    };
    return element('table', line('th', String), ...table.map((row) => line('td', (heading) => row[heading])));
  };
  const nodesOf = (block: Block): Node | Node[] => {
    if ('heading' in block) return element('h2', block.heading);
    if ('steps' in block) return element('ol', ...block.steps.map((step) => element('li', step)));
    if ('code' in block) return element('pre', block.code);
    if ('table' in block) return tableOf(block.table);
    if ('chart' in block)
      return [
        element('p', block.summary),
        drawChartFile(block.chart, '', block.summary, document, block.size),
      ];
    if (!block.link) return element('p', block.text);
    const anchor = element('a', block.link.text);
    anchor.setAttribute('href', block.link.url);
    return element('p', `${block.text} `, anchor, '.');
  };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${element('p', title).innerHTML}</title>
<style>${STYLE}</style>
${element('main', element('h1', title), ...blocks.flatMap(nodesOf)).outerHTML}
</html>
`;
}

const MARKDOWN_COLUMNS = 90;

/** Escapes what Markdown would read as markup, and GitHub as a formula. */
const plain = (text: string): string =>
  text
    .replace(/[\\`*_[\]<>|~&$#]/g, '\\$&')
    .replace(/^[ \t]+/gm, '')
    .replace(/^[-+=]|(?<=^\d+)[.)](?= )/gm, '\\$&');

const oneLine = (text: string): string => plain(text.replace(/\s+/g, ' '));

function fenced(code: string, language = 'text'): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

function markdownTable(table: TextTable): string {
  const headings = Object.keys(table[0] ?? {});
  const rule = headings.map((heading) => (isNumeric(table, heading) ? '---:' : '---'));
  const rows = table.map((row) => Object.values(row).map(oneLine));
  return [headings.map(oneLine), rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function markdownBlock(block: Block): string | string[] {
  if ('heading' in block) return `## ${oneLine(block.heading)}`;
  if ('steps' in block) return block.steps.map((step, i) => `${i + 1}. ${oneLine(step)}`).join('\n');
  if ('code' in block) return fenced(block.code, block.language);
  if ('table' in block) return block.table.length > 0 ? markdownTable(block.table) : [];
  if ('chart' in block) {
    const drawing = block.sketch ? textChart(block.sketch, MARKDOWN_COLUMNS) : block.characters?.join('\n');
    return [markdownBlock({ text: block.summary }), drawing ? fenced(drawing) : []].flat();
  }
  const link = block.link ? ` [${block.link.text}](${block.link.url}).` : '';
  return (
    plain(block.text)
      .split(/[\r\n]+/)
      .join('\n\n') + link
  );
}

export const markdownOf = (title: string, blocks: Block[]): string =>
  `${[`# ${oneLine(title)}`, ...blocks.flatMap(markdownBlock)].join('\n\n')}\n`;

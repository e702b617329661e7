import { csvFormat } from 'd3-dsv';
import {
  type Chart,
  drawChartFile,
  FILE_PALETTE,
  FONT,
  SVG_NAMESPACE,
  svgElement,
  type Tone,
} from './chart.js';

export type Row = Record<string, string | number | boolean | null>;

/** A chart with its words and its data. */
export interface Figure {
  title: string;
  /** What was found, in plain sentences. */
  summary: string;
  chart: Chart;
  /** For a CSV file. */
  rows: Row[];
}

/** A chart that is plain enough for a terminal. */
export interface Sketch {
  /** `valueAt` is undefined past the end of a line. */
  lines: { label: string; tone: Tone; valueAt(x: number): number | undefined }[];
  x: { label: string; from: number; to: number; marks?: number[] };
  y: { label: string; format(value: number): string };
}

/** A result in every form that the terminal, a file or the page can show. */
export interface Report extends Figure {
  /** For reading. The keys of a row are the headings. */
  table: Record<string, string>[];
  /** A column that the terminal shows as headings between the rows, to save width. */
  groupedBy?: string;
  sketch?: Sketch;
}

export const FILE_TYPES = ['svg', 'html', 'csv', 'json'] as const;

export function toJson(json: object): string {
  return `${JSON.stringify({ format: 1, ...json }, null, 2)}\n`;
}

export function toCsv({ rows }: Figure): string {
  // A spreadsheet would run text that starts like a formula.
  const defuse = (value: Row[string]): Row[string] =>
    typeof value === 'string' && /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  const safe = rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, defuse(value)])),
  );
  return `${csvFormat(safe)}\n`;
}

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** `outerHTML` writes HTML, which allows what XML does not: `<` in an attribute, `&nbsp;`, control characters. */
export function toSvg({ chart, title, summary }: Figure, document: Document): string {
  const svg = drawChartFile(chart, title, summary, document);
  svg.setAttribute('xmlns', SVG_NAMESPACE);
  svg.removeAttribute('aria-label');
  svg.prepend(svgElement(document, 'title', {}, title), svgElement(document, 'desc', {}, summary));
  return `${svg.outerHTML.replaceAll('&nbsp;', '&#160;').replace(NOT_IN_XML, '\ufffd')}\n`;
}

/** Whether a column holds numbers, which are aligned to the right. */
export function isNumeric(table: Report['table'], heading: string): boolean {
  return table.every((row) => /^(?:at least )?[\d–]/.test(row[heading]));
}

const STYLE = `
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 ${FONT}; color: ${FILE_PALETTE.ink} }
h1 { font-size: 1.4rem } p { white-space: pre-line } main { overflow-x: auto }
table { border-collapse: collapse; margin: 1.5rem 0; font-size: 0.9rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.35rem 0.7rem; border-bottom: 1px solid #d8dee4; text-align: left } .number { text-align: right }`;

/** A page that needs no other file. It is built as DOM, so that text stays text. */
export function toHtml({ title, summary, table, chart }: Report, document: Document): string {
  const element = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const created = document.createElement(tag);
    created.append(...children);
    return created;
  };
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
  const main = element(
    'main',
    element('h1', title),
    element('p', summary),
    drawChartFile(chart, '', summary, document),
    element('table', line('th', String), ...table.map((row) => line('td', (heading) => row[heading]))),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${element('p', title).innerHTML}</title>
<style>${STYLE}</style>
${main.outerHTML}
</html>
`;
}

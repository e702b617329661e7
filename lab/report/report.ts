import { csvFormat } from 'd3-dsv';
import { type Block, htmlOf, markdownOf, type Table } from './blocks.js';
import { type Chart, drawChartFile, SVG_NAMESPACE, svgElement } from './chart.js';
import type { Sketch } from './text-chart.js';

export type Row = Record<string, string | number | boolean | null>;

export interface Panel {
  title: string;
  chart: Chart;
  width: number;
  height: number;
}

/** A chart with its words and its data. */
export interface Figure {
  title: string;
  /** What was found, in plain sentences. */
  summary: string;
  chart: Chart;
  /** Smaller charts, which an SVG file has side by side in place of `chart`. */
  panels?: Panel[];
  /** For a CSV file. */
  rows: Row[];
}

/** A result in every form that the terminal, a file or the page can show. */
export interface Report extends Figure {
  table: Table;
  /** A column that the terminal shows as headings between the rows, to save width. */
  groupedBy?: string;
  sketch?: Sketch;
  /** A report with a layout of its own has one for the terminal, and one for HTML and Markdown. */
  brief?: Block[];
  full?: Block[];
}

export const FILE_TYPES = ['svg', 'html', 'csv', 'json', 'md'] as const;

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

/** Panels of one height, from left to right. */
function drawPanels(panels: Panel[], document: Document): Element {
  const [svg, ...others] = panels.map(({ chart, title, ...size }) =>
    drawChartFile(chart, title, '', document, size),
  );
  for (const right of others) {
    const [left, top, width, height] = String(svg.getAttribute('viewBox')).split(' ').map(Number);
    const whole = width + Number(right.getAttribute('width'));
    svg.append(svgElement(document, 'g', { transform: `translate(${width})` }, ...right.children));
    svg.setAttribute('viewBox', `${left} ${top} ${whole} ${height}`);
    svg.setAttribute('width', String(whole));
  }
  return svg;
}

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** `outerHTML` writes HTML, which allows what XML does not: `<` in an attribute, `&nbsp;`, control characters. */
export function toSvg({ chart, panels, title, summary }: Figure, document: Document): string {
  const svg = panels ? drawPanels(panels, document) : drawChartFile(chart, title, summary, document);
  svg.setAttribute('xmlns', SVG_NAMESPACE);
  svg.removeAttribute('aria-label');
  svg.prepend(svgElement(document, 'title', {}, title), svgElement(document, 'desc', {}, summary));
  return `${svg.outerHTML.replaceAll('&nbsp;', '&#160;').replace(NOT_IN_XML, '\ufffd')}\n`;
}

const blocksOf = ({ full, summary, chart, table }: Report): Block[] =>
  full ?? [{ text: summary }, { chart, summary }, { table }];

export const toHtml = (report: Report, document: Document): string =>
  htmlOf(report.title, blocksOf(report), document);

export const toMarkdown = (report: Report): string => markdownOf(report.title, blocksOf(report));

import { csvFormat } from 'd3-dsv';
import { type Block, htmlOf, markdownOf } from './blocks.js';
import { type Chart, drawChartFile, SVG_NAMESPACE, svgElement } from './chart.js';

export type CsvRow = Record<string, string | number | boolean | null>;

interface Panel {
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
  rows: CsvRow[];
}

/** A result, laid out for the terminal and for files. */
export interface Report {
  title: string;
  blocks: Block[];
  /** For a CSV file. */
  rows: CsvRow[];
}

const PANEL_SIZE = { width: 460, height: 340 };

/** A report's pictures as one figure, for the page or an SVG file. */
export function figureOf({ title, blocks, rows }: Report): Figure {
  const pictures = blocks.filter((block) => 'chart' in block);
  const panels = pictures.flatMap(({ title, chart, size = PANEL_SIZE }) =>
    title ? { title, chart, ...size } : [],
  );
  return {
    title,
    summary: pictures.map(({ summary }) => summary).join('\n'),
    chart: pictures[0]?.chart ?? (() => ({})),
    panels: panels.length > 0 ? panels : undefined,
    rows,
  };
}

export const FILE_TYPES = ['svg', 'html', 'csv', 'json', 'md'] as const;

export function toJson(json: object): string {
  return `${JSON.stringify({ format: 1, ...json }, null, 2)}\n`;
}

export function toCsv({ rows }: Pick<Report, 'rows'>): string {
  // A spreadsheet would run text that starts like a formula.
  const defuse = (value: CsvRow[string]): CsvRow[string] =>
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

export const toHtml = (report: Report, document: Document): string =>
  htmlOf(report.title, report.blocks, document);

export const toMarkdown = (report: Report): string => markdownOf(report.title, report.blocks);

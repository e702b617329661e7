import * as Plot from '@observablehq/plot';
import { sum } from 'd3-array';

/** The colours of a file. Orange for the bug and blue for the cure stay apart under common colour blindness. */
export const FILE_PALETTE = {
  paper: '#ffffff',
  ink: '#1c2128',
  muted: '#57606a',
  bad: '#b84309',
  good: '#0a64ad',
  other: '#7a4fb5',
};

export type Palette = typeof FILE_PALETTE;

export type Tone = 'bad' | 'good' | 'other';

export interface ChartLook {
  width: number;
  height: number;
  palette: Palette;
}

/** A chart of some data, as a function from a size and colours to Plot's options. */
export type Chart = (look: ChartLook) => Plot.PlotOptions;

export type ChartElement = SVGSVGElement & Plot.Plot;

/** A mark, such as a legend, that can move above the frame. */
export interface MovableMark {
  /** Moves it there, and returns the pixels that it needs. */
  moveAbove(): number;
}

export const FONT = 'system-ui, sans-serif';

/** The options that all charts share. */
export function frame({ width, height, palette }: ChartLook): Plot.PlotOptions {
  return {
    width,
    height,
    marginTop: 30,
    marginRight: 16,
    marginBottom: 42,
    marginLeft: 56,
    style: { color: palette.ink, fontFamily: FONT, fontSize: '12px' },
  };
}

/** Puts a data attribute on a mark's group, for styles and tests to find it by. */
export function tagged(name: string, value: string): { render: Plot.RenderFunction } {
  return {
    render(index, scales, values, dimensions, context, next) {
      const group = next?.(index, scales, values, dimensions, context) ?? null;
      group?.setAttribute(`data-${name}`, value);
      return group;
    },
  };
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export function svgElement(
  document: Document,
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Draws a chart as one image to a screen reader, described by `summary`. */
export function drawChart(chart: Chart, look: ChartLook, summary: string, document: Document): ChartElement {
  const options = chart(look);
  const room = sum(options.marks ?? [], (mark) => (mark as Partial<MovableMark> | null)?.moveAbove?.());
  if (room) options.marginTop = (options.marginTop ?? 0) + room;
  const svg = Plot.plot({ ...options, document }) as ChartElement;
  for (const group of svg.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', summary);
  return svg;
}

const FILE_LOOK: ChartLook = { width: 820, height: 410, palette: FILE_PALETTE };
const TITLE_HEIGHT = 40;

/** Draws a chart that stands alone: on white, under its title. */
export function drawChartFile(
  chart: Chart,
  title: string,
  summary: string,
  document: Document,
  size: Partial<ChartLook> = {},
): ChartElement {
  const look = { ...FILE_LOOK, ...size };
  const svg = drawChart(chart, look, summary, document);
  const { palette, width } = look;
  const top = title ? -TITLE_HEIGHT : 0;
  const height = Number(svg.getAttribute('height')) - top;
  const heading = { x: 6, y: top + 24, 'text-anchor': 'start', 'font-size': 15, 'font-weight': 600 };
  svg.setAttribute('viewBox', `0 ${top} ${width} ${height}`);
  svg.setAttribute('height', String(height));
  svg.prepend(
    svgElement(document, 'rect', { y: top, width, height, fill: palette.paper }),
    svgElement(document, 'text', heading, title),
  );
  return svg;
}

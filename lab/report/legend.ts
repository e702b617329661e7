import type * as Plot from '@observablehq/plot';
import { type ChartLook, type MovableMark, svgElement } from './chart.js';

const LINE = { d: 'M0 0h18', 'stroke-width': 2.5 };
const CIRCLE = { d: 'M5.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0', 'stroke-width': 1.5 };

/** These are drawn as shapes, because some fonts lack such characters, and a browser is slow to find a font that has them. */
const SIGNS = {
  line: LINE,
  dashed: { ...LINE, 'stroke-dasharray': '7 4' },
  dotted: { ...LINE, 'stroke-dasharray': '2 3.3' },
  band: { d: 'M0 0h18', 'stroke-width': 9, 'stroke-opacity': 0.35 },
  ring: { ...CIRCLE, fill: 'none' },
  dot: CIRCLE,
  cross: { ...CIRCLE, d: 'M6-3l6 6m0-6l-6 6' },
};

export interface LegendEntry {
  label: string;
  color: string;
  /** A line by default. */
  sign?: keyof typeof SIGNS;
}

const ROW = 18;
/** In a narrower chart, a legend inside the frame would cover the lines. */
const LEAST_WIDTH_INSIDE = 560;

/** No text can be measured in a file, so this allows for a wide font. */
const widthOf = ({ label }: LegendEntry): number => 36 + 7.4 * label.length;

/** Where each entry starts, when they are laid out in rows that wrap. */
function flow(entries: LegendEntry[], width: number): { x: number; row: number }[] {
  let [x, row] = [0, 0];
  return entries.map((entry) => {
    if (x > 0 && x + widthOf(entry) > width + 10) [x, row] = [0, row + 1];
    x += widthOf(entry);
    return { x: x - widthOf(entry), row };
  });
}

/** The pixels at the top of the frame that a legend covers. */
export const legendHeight = ({ length }: LegendEntry[], { width }: ChartLook): number =>
  width < LEAST_WIDTH_INSIDE ? 0 : ROW * length;

/** A legend that is part of a saved SVG: inside the top left of the frame, or above a narrow frame. */
export function legend(
  entries: LegendEntry[],
  { palette, width }: ChartLook,
): Plot.RenderFunction & MovableMark {
  const places = width < LEAST_WIDTH_INSIDE ? flow(entries, width) : [];
  // A legend that is wrapped in another mark is never moved.
  let roomAbove = 0;
  const moveAbove = (): number => {
    roomAbove = ROW * ((places.at(-1)?.row ?? -1) + 1);
    return roomAbove;
  };
  const render: Plot.RenderFunction = (_index, _scales, _values, { marginLeft, marginTop }, { document }) => {
    const placeOf = (i: number): number[] =>
      roomAbove
        ? [places[i].x + 3, marginTop - roomAbove - 2 + ROW * places[i].row]
        : [marginLeft + 10, marginTop + 13 + ROW * i];
    const rows = entries.map(({ label, color, sign = 'line' }, i) =>
      svgElement(
        document,
        'g',
        { transform: `translate(${placeOf(i)})`, fill: color },
        svgElement(document, 'path', { stroke: color, ...SIGNS[sign] }),
        svgElement(
          document,
          'text',
          { x: 24, y: 4, stroke: palette.paper, 'stroke-width': 4, 'stroke-linejoin': 'round' },
          label,
        ),
      ),
    );
    const style = { class: 'legend', 'text-anchor': 'start', 'font-weight': 600, 'paint-order': 'stroke' };
    return svgElement(document, 'g', style, ...rows);
  };
  return Object.assign(render, { moveAbove });
}

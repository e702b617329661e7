import type * as Plot from '@observablehq/plot';
import { type Look, svgElement } from './chart.js';

const LINE = { d: 'M0 0h18', 'stroke-width': 2.5 };
const CIRCLE = { d: 'M5.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0', 'stroke-width': 1.5 };

/** Shapes and not characters, which some fonts lack, and which a browser is slow to find in others. */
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

/** A legend inside the top left of the frame, so that it is part of a saved SVG. */
export function legend(entries: LegendEntry[], { palette }: Look): Plot.RenderFunction {
  return (_index, _scales, _values, { marginLeft, marginTop }, { document }) => {
    const rows = entries.map(({ label, color, sign = 'line' }, row) =>
      svgElement(
        document,
        'g',
        { transform: `translate(${marginLeft + 10},${marginTop + 13 + 18 * row})`, fill: color },
        svgElement(document, 'path', { stroke: color, ...SIGNS[sign] }),
        svgElement(
          document,
          'text',
          { x: 24, y: 4, stroke: palette.paper, 'stroke-width': 4, 'stroke-linejoin': 'round' },
          label,
        ),
      ),
    );
    const style = { 'text-anchor': 'start', 'font-weight': 600, 'paint-order': 'stroke' };
    return svgElement(document, 'g', style, ...rows);
  };
}

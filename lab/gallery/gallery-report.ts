import * as Plot from '@observablehq/plot';
import { type Chart, type ChartLook, frame, tagged } from '../report/chart.js';
import { capitalize, formatCount } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import { logY } from '../report/log-axis.js';
import type { Report } from '../report/report.js';
import type { GalleryResult } from './gallery.js';

const LINES = [
  { version: 'original', tone: 'bad', exponent: 'originalExponent' },
  { version: 'fixed', tone: 'good', exponent: 'fixedExponent' },
] as const;

const COLUMNS = 3;
const PANEL_HEIGHT = 220;
/** Below this width, not every size has room for its label. */
const NARROW = 400;

/** Both versions' work against size on log axes, where the slope of a line is its exponent. */
function growthPlot(results: GalleryResult[], look: ChartLook, panelOf: (index: number) => object) {
  const points = results.flatMap((result, index) =>
    result.points.map((point) => ({ ...point, ...panelOf(index) })),
  );
  const costs = points.flatMap(({ original, fixed }) => [original, fixed]);
  const facets = results.length > 1 ? { fx: 'column', fy: 'row' } : {};
  return {
    ...frame(look),
    x: { type: 'log', ticks: results[0].points.map(({ size }) => size), tickFormat: formatCount, inset: 10 },
    y: logY(costs, look, { legend: keyOf(results[0], look) }),
    marks: LINES.flatMap(({ version, tone }) => {
      const [at, color] = [{ x: 'size', y: version, ...facets }, look.palette[tone]];
      return [
        Plot.line(points, { ...at, stroke: color, strokeWidth: 2, ...tagged('version', version) }),
        Plot.dot(points, { ...at, fill: color, r: 2.5 }),
      ];
    }),
  } satisfies Plot.PlotOptions;
}

const exponentLabel = (result: GalleryResult, { version, exponent }: (typeof LINES)[number]): string =>
  `${version}, exponent ${result[exponent].toFixed(2)}`;

const keyOf = (result: GalleryResult, { palette }: ChartLook): LegendEntry[] =>
  LINES.map((line) => ({ label: exponentLabel(result, line), color: palette[line.tone] }));

export function galleryCaseChart(result: GalleryResult): Chart {
  return (look) => {
    const plot = growthPlot([result], look, () => ({}));
    const fewSizes = plot.x.ticks.filter((_, i) => i % 2 === 1);
    return {
      ...plot,
      marginLeft: 48,
      x: { ...plot.x, label: capitalize(result.sizeUnit), ...(look.width < NARROW && { ticks: fewSizes }) },
      y: { ...plot.y, label: `${capitalize(result.unit)} (counted)` },
      marks: [...plot.marks, legend(keyOf(result, look), look)],
    };
  };
}

/** A panel for each case, on shared axes. */
function galleryChart(results: GalleryResult[]): Chart {
  if (results.length === 1) return galleryCaseChart(results[0]);
  return (look) => {
    const { palette } = look;
    const panelOf = (index: number) => ({ column: index % COLUMNS, row: Math.floor(index / COLUMNS) });
    const plot = growthPlot(results, { ...look, height: PANEL_HEIGHT }, panelOf);
    const panels = results.map((result, index) => ({ ...result, ...panelOf(index) }));
    const caption = (row: number, text: (result: GalleryResult) => string, style: Plot.TextOptions) =>
      Plot.text(panels, {
        fx: 'column',
        fy: 'row',
        text,
        frameAnchor: 'top-left',
        dx: 4,
        dy: 15 * row - 26,
        stroke: palette.paper,
        strokeWidth: 4,
        ...style,
      });
    return {
      ...plot,
      height: 100 + PANEL_HEIGHT * Math.ceil(results.length / COLUMNS),
      marginTop: 60,
      fx: { axis: null },
      fy: { axis: null, padding: 0.22 },
      x: { ...plot.x, label: 'Size' },
      y: { ...plot.y, label: 'Work (counted)' },
      marks: [
        ...plot.marks,
        caption(0, ({ name, sizeUnit }) => `${name}, by ${sizeUnit}`, { fill: palette.ink, fontWeight: 600 }),
        caption(1, ({ unit }) => unit, { fill: palette.muted }),
        ...LINES.map((line, row) =>
          caption(2.2 + row, (result) => exponentLabel(result, line), { fill: palette[line.tone] }),
        ),
      ],
    };
  };
}

export function galleryReport(cases: GalleryResult[]): Report {
  const sizes = cases.flatMap(({ points }) => points.map(({ size }) => size));
  const [smallest, largest] = [Math.min(...sizes), Math.max(...sizes)].map(formatCount);
  const story = ({ who, post, original, fix }: GalleryResult): string =>
    `${who}\nPost: “${post}”, on the blog Accidentally Quadratic.\nOriginal: ${original}\nFix: ${fix}\n`;
  const table = cases.map(({ name, originalExponent, fixedExponent, unit, points }) => ({
    Case: name,
    'Original exponent': originalExponent.toFixed(2),
    'Fixed exponent': fixedExponent.toFixed(2),
    'Original work': formatCount(points[points.length - 1].original),
    'Fixed work': formatCount(points[points.length - 1].fixed),
    Counted: unit,
  }));
  const summary = [
    ...(cases.length === 1 ? cases.map(story) : []),
    `All work is counted, and the table shows it at size ${largest}.`,
    `Exponents are fitted over sizes ${smallest} to ${largest}: 1 is linear, 2 is quadratic.`,
  ].join('\n');
  return {
    title:
      cases.length === 1
        ? `${cases[0].name}: the original and its fix`
        : 'Accidental quadratics and their fixes',
    blocks: [{ summary, chart: galleryChart(cases) }, { table }],
    rows: cases.flatMap(({ name, unit, sizeUnit, originalExponent, fixedExponent, points }) =>
      points.map((point) => ({ name, ...point, unit, sizeUnit, originalExponent, fixedExponent })),
    ),
  };
}

import { formatCount } from '../report/format.js';
import { withFigure } from '../report/report.js';
import type { GalleryResult } from './gallery.js';
import { galleryChart } from './gallery-chart.js';

export function galleryReport(cases: GalleryResult[]) {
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
  return withFigure({
    title:
      cases.length === 1
        ? `${cases[0].name}: the original and its fix`
        : 'Accidental quadratics and their fixes',
    blocks: [{ table }, { summary, chart: galleryChart(cases) }],
    rows: cases.flatMap(({ name, unit, sizeUnit, originalExponent, fixedExponent, points }) =>
      points.map((point) => ({ name, ...point, unit, sizeUnit, originalExponent, fixedExponent })),
    ),
  });
}

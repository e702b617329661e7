import * as asciichart from 'asciichart';
import type { Tone } from './chart.js';
import { formatShort } from './format.js';

/** A chart that is plain enough for a terminal. */
export interface Sketch {
  /** `valueAt` is undefined past the end of a line. */
  lines: { label: string; tone: Tone; valueAt(x: number): number | undefined }[];
  x: { label: string; from: number; to: number; marks?: number[] };
  y: { label: string; format(value: number): string };
}

const ROWS = 12;
const GUTTER = 9;
const COLORS: Record<Tone, string> = {
  bad: asciichart.red,
  good: asciichart.cyan,
  other: asciichart.magenta,
};

/** Lines are labelled at their ends, so the chart reads without colour too. */
export function textChart({ lines, x, y }: Sketch, width: number, hasColors = false): string {
  const longestLabel = Math.max(...lines.map(({ label }) => label.length));
  const columns = Math.min(width - GUTTER - longestLabel - 5, 90);
  if (columns < x.label.length + 10 || x.from === x.to) return '';
  const xs = Array.from(
    { length: columns + 1 },
    (_, column) => x.from + ((x.to - x.from) * column) / columns,
  );
  const drawn = lines
    .map((line) => ({ ...line, values: xs.flatMap((at) => line.valueAt(at) ?? []) }))
    .filter(({ values }) => values.length > 0);
  const top = Math.max(...drawn.flatMap(({ values }) => values));
  if (!(top > 0)) return '';

  const front = drawn.toReversed();
  const rows = asciichart
    .plot(
      front.map(({ values }) => values.map((value) => ROWS * (value / top))),
      {
        min: 0,
        max: ROWS,
        height: ROWS,
        offset: 2,
        colors: hasColors ? front.map(({ tone }) => COLORS[tone]) : [],
        format: (row) => (row % 3 === 0 ? y.format((top * row) / ROWS) : '').padStart(GUTTER),
      },
    )
    .split('\n');
  const labelled = rows.map((row, index) => {
    const ending = drawn.filter(
      ({ values }) => ROWS - Math.round((ROWS * values[values.length - 1]) / top) === index,
    );
    const labels = ending.map(({ label }) => label).join(`\n${' '.repeat(GUTTER)}${'│'.padEnd(columns + 2)}`);
    return `${row}${labels}`.trimEnd();
  });

  const axis = Array<string>(columns).fill('─');
  for (const mark of x.marks ?? []) axis[Math.floor(((mark - x.from) / (x.to - x.from)) * columns)] = '▴';
  const [left, right] = [formatShort(x.from), formatShort(x.to)];
  const middle = x.label.padStart((columns + x.label.length) / 2 - left.length);
  return [
    y.label,
    ...labelled,
    `${' '.repeat(GUTTER)}└${axis.join('')}`,
    `${' '.repeat(GUTTER)}${left}${middle} ${right.padStart(columns - left.length - middle.length)}`,
  ].join('\n');
}

// Log axes for every chart: a domain that holds the values, and as many ticks as there is room for.
import type * as Plot from '@observablehq/plot';
import { extent, range } from 'd3-array';
import type { ChartLook } from './chart.js';
import { formatShort } from './format.js';
import { type LegendEntry, legendHeight } from './legend.js';

type LogAxis = Plot.ScaleOptions & { domain: [low: number, high: number] };

/** About the pixels that the margins take from a chart's width, and from its height. */
const MARGINS = 72;
const PIXELS_PER_TICK = { x: 36, y: 30 };

/** Plot's own ticks would draw a grid line at every digit. */
function logTicks(low: number, high: number, most: number): number[] {
  const ticksAt = (digits: number[], step = 1): number[] =>
    range(Math.floor(Math.log10(low)), Math.log10(high) + 1, step)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((tick) => tick >= low && tick <= high);
  // The longer a log axis, the fewer digits d3 will label, even if we name the ticks.
  const highestLabelled = Math.max(1, 100 / ticksAt(range(1, 10)).length);
  const choices = [[1, 2, 5], [1, 3], [1]]
    .filter((digits) => Math.max(...digits) <= highestLabelled)
    .map((digits) => ticksAt(digits));
  return choices.find(({ length }) => length <= most) ?? ticksAt([1], 2);
}

/** `emptyShare` is the part of the axis, at its high end, that stays free of values. */
function logAxis(values: number[], mostTicks: number, emptyShare = 0): LogAxis {
  const [least = 1, greatest = 10] = extent(values.filter((value) => value > 0));
  const low = least / 1.1;
  const high = low * Math.max(3, (1.1 * greatest) / low) ** (1 / (1 - emptyShare));
  return { type: 'log', domain: [low, high], ticks: logTicks(low, high, mostTicks), tickFormat: formatShort };
}

/** `panels` is the number of such axes that stand side by side. */
export const logX = (values: number[], { width }: ChartLook, { panels = 1 } = {}): LogAxis =>
  logAxis(values, Math.min(8, (width - MARGINS) / panels / PIXELS_PER_TICK.x));

/** The axis reaches far enough above the values that `legend` covers none of them. */
export function logY(
  values: number[],
  look: ChartLook,
  { format = formatShort, legend = [] as LegendEntry[] } = {},
): LogAxis {
  const pixels = look.height - MARGINS;
  const emptyShare = Math.min(0.4, legendHeight(legend, look) / pixels);
  const axis = logAxis(values, Math.min(9, pixels / PIXELS_PER_TICK.y), emptyShare);
  return { ...axis, grid: true, tickFormat: format };
}

import * as Plot from '@observablehq/plot';
import { nextTask } from '../lab/task.js';

const POINTS = [
  [0, 0],
  [1, 1],
];

const SKETCHES: (() => Plot.PlotOptions)[] = [
  () => ({ axis: null, marks: [Plot.line(POINTS)] }),
  () => ({ x: { domain: [0, 1], label: 'x', tickFormat: String } }),
  () => ({ y: { grid: true }, marks: [Plot.areaY(POINTS, { x: '0', y: '1' }), Plot.dot(POINTS)] }),
];

/**
 * Plot's first chart takes several times as long as later ones, enough to stall the page and to disturb a
 * timed run. This spreads that cost over short tasks, on charts that nobody sees, while the worker starts.
 */
export async function rehearseCharts(): Promise<void> {
  for (const sketch of SKETCHES) {
    await nextTask();
    Plot.plot(sketch());
  }
}

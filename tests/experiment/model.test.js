import { expect, test } from 'vitest';
import { predictProbes, runExperiment, runSweep } from '../../dist/lab.js';
import { fitToZeek, ZEEK } from '../../lab/lessons/zeek.js';

const SLOTS = 2 ** 21;
const error = (predicted, counted) => Math.abs(predicted / counted - 1);

async function expectAccuracy(load, settings) {
  const run = await runExperiment({ keys: Math.round(load * SLOTS), count: true, ...settings });
  expect(error(run.predictedProbes, run.probes)).toBeLessThan(0.05);
  const gaps = run.samples.map(({ inserted, probes }) =>
    Math.abs(predictProbes(run.config, inserted) - probes),
  );
  expect(Math.max(...gaps) / run.probes).toBeLessThan(0.05);
}

test.each([
  [0.55, {}],
  [0.55, { table: 'swiss' }],
  [0.55, { table: 'quadratic' }],
  [0.55, { table: 'chained' }],
])('the total and the curve are within a twentieth at load %d with %o', expectAccuracy);

test.each([
  [0.8, {}],
  [0.61, { presize: 'half' }],
  [0.75, { workload: 'merge' }],
  [0.7, { seed: 'per-table' }],
  [0.7, { table: 'swiss', presize: 'half' }],
  [0.62, { table: 'swiss', workload: 'merge' }],
  [0.55, { table: 'swiss', seed: 'per-table' }],
  [0.7, { table: 'quadratic' }],
  [0.55, { table: 'quadratic', workload: 'merge' }],
  [0.55, { table: 'quadratic', seed: 'per-table' }],
])('so they are at load %d with %o', { tags: 'slow' }, expectAccuracy);

test('at 70% load a seventh of the keys are in the hump of a half-size target', async () => {
  const { samples, config } = await runExperiment({
    keys: Math.round(0.7 * SLOTS),
    presize: 'half',
    count: true,
  });
  const costs = samples.slice(1).map(({ probes }, i) => (probes - samples[i].probes) / (config.keys / 500));
  expect(costs.filter((probesPerKey) => probesPerKey > 100).length / 500).toBeCloseTo(1 / 7, 2);
});

test("the counts and the formula follow Zeek's timings", { tags: 'slow' }, async () => {
  const runs = await runSweep({ from: 1e6, to: 2.1e6, steps: 12, maxLoad: ZEEK.maxLoad });
  expect(fitToZeek(runs.map(({ probes }) => probes)).r).toBeGreaterThan(0.97);
  expect(fitToZeek(runs.map(({ predictedProbes }) => predictedProbes)).r).toBeGreaterThan(0.97);
  expect(fitToZeek(runs.map(({ inserted }) => inserted)).r).toBeLessThan(0);
});

test('a design that the model leaves out gets no prediction', () => {
  for (const design of ['grow-early', 'high-bits', 'stride']) expect(predictProbes({ design })).toBeNull();
  for (const table of ['double', 'chained-prime']) expect(predictProbes({ table })).toBeNull();
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { estimateTime, runExperiment, runSweep } from '../../dist/lab.js';
import { summarizeRuns } from '../../lab/experiment/run-report.js';
import { LinearProbingSet } from '../../src/index.js';
import { probesIn, range } from '../table/inspection.js';

test("a merge costs what it costs with the library's classes", async () => {
  const options = { seed: Uint8Array.from(range(16)) };
  const target = new LinearProbingSet(range(5000, 5001), options);
  const keys = [...new LinearProbingSet(range(5000, 1), options)];
  const run = await runExperiment({ keys: 5000, table: 'linear', workload: 'merge' });
  expect(run.probes).toBe(probesIn(() => target.addAll(keys)));
});

test('the five million keys of the post', { tags: 'slow' }, async () => {
  const config = { keys: 4_999_999, maxLoad: 'rust', count: true };
  expect((await runExperiment(config)).probes).toBe(921_084_900_821);
  expect((await runExperiment({ ...config, seed: 'per-table' })).probes).toBe(43_232_930);
});

test('a half-size target is flat, explodes once, and is flat again', async () => {
  const { samples, resizes, probes } = await runExperiment({ keys: 20_000, presize: 'half' });
  const at = (keys) => samples.find(({ inserted }) => inserted >= keys).probes;
  expect(resizes).toEqual([{ inserted: 14_745, slots: 32_768 }]);
  expect(at(9800) + probes - at(14_745)).toBeLessThan(probes / 100);
});

test('a timed run has cumulative times, and a counted one has none', async () => {
  const { samples, ms } = await runExperiment({ keys: 3000 });
  const times = samples.map((sample) => sample.ms);
  expect([times.length, times[0], times.at(-1)]).toEqual([501, 0, ms]);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  const counted = await runExperiment({ keys: 3000, count: true, design: 'grow-early' });
  expect(new Set([counted.ms, ...counted.samples.map((sample) => sample.ms)])).toEqual(new Set([null]));
});

test("a run's config repeats it, also with a random key", async () => {
  const run = await runExperiment({ keys: 999, sipKey: 'random', design: 'load-75', count: true });
  expect(await runExperiment(run.config)).toEqual(run);
  expect((await runExperiment({ keys: 1, sipKey: 'random' })).config.sipKey).not.toBe(run.config.sipKey);
});

test('a run reports progress and stops when aborted', async () => {
  const controller = new AbortController();
  const onProgress = ({ run }) => run.inserted > 0 && run.partial && controller.abort('enough');
  await expect(runExperiment({ keys: 1e6 }, { signal: controller.signal, onProgress })).rejects.toBe(
    'enough',
  );
});

test('an estimate grows as the probes do, and with the rounds', async () => {
  let now = 0;
  vi.stubGlobal('performance', { now: () => now++ });
  onTestFinished(vi.unstubAllGlobals);
  const ratio = async (config) =>
    (await estimateTime({ ...config, keys: 5e7 })) / (await estimateTime({ ...config, keys: 2.5e7 }));
  expect(await ratio({})).toBeCloseTo(4, 0);
  expect(await ratio({ design: 'high-bits' })).toBeCloseTo(4, 0);
  expect(await ratio({ seed: 'per-table' })).toBeCloseTo(2, 1);
  expect((await estimateTime({ rounds: 3 })) / (await estimateTime())).toBeCloseTo(3);
});

test('a sweep takes a list of schemes, each with its own limit', async () => {
  const limits = async (table) =>
    (await runSweep({ from: 9, to: 9, table })).map(({ config }) => config.maxLoad);
  expect(await limits('all')).toEqual([0.9, 0.9, 0.875, 0.75, 0.75, 0.75, 0.75]);
  expect(await limits(['double', 'swiss'])).toEqual([0.75, 0.875]);
});

test('a sweep includes both ends, and equals separate runs', async () => {
  const runs = await runSweep({ from: 1000, to: 4000, steps: 4, design: 'stride' });
  expect(runs.map(({ config }) => config.keys)).toEqual([1000, 2000, 3000, 4000]);
  for (const run of runs) expect(await runExperiment(run.config)).toEqual(run);
});

test.each([
  [runExperiment, { keys: 1e9 }, 'keys must be a whole number from 1 to 100,000,000'],
  [runExperiment, { keys: 5e7, maxLoad: 0.1 }, 'to 26,843,545'],
  [runExperiment, { keys: 2e7, maxLoad: 0.1, workload: 'merge' }, 'to 13,421,772'],
  [runExperiment, { key: 5 }, 'got "key"'],
  [runExperiment, { design: 'load-50', maxLoad: 0.9 }, 'maxLoad must be 0.5, or left out'],
  [runExperiment, { rounds: 101 }, 'rounds must be a whole number from 1 to 100'],
  [runExperiment, { table: 'swiss', design: 'grow-early' }, 'grow-early needs linear probing'],
  [runExperiment, { design: 'stride', seed: 'per-table' }, 'seed must be global, or left out'],
  [runSweep, { table: [] }, 'table must be a list of one name or more'],
  [runSweep, { steps: 1e6 }, 'steps must be a whole number from 2 to 1,000'],
  [runSweep, { from: 9, to: 5 }, 'to must be a whole number from 9'],
])('refuses at once (%#)', async (run, config, message) => {
  await expect(run(config)).rejects.toThrow(message);
});

test('a hump that noise hides in the times is reported by its probes', async () => {
  const timed = async (seed) => ({ ...(await runExperiment({ keys: 2500, seed, count: true })), ms: 3 });
  expect(summarizeRuns([await timed('global'), await timed('per-table')])).toMatch(
    /needs 13.8 times the probes/,
  );
});

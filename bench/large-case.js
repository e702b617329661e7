// One large case. Prints its time and the peak memory of the process as JSON.
import { RobinHoodMap, RobinHoodSet } from '../dist/index.js';
import { runExperiment } from '../dist/lab.js';
import { expectEqual } from './measure.js';

const cases = {
  'map of 20M'() {
    const map = new RobinHoodMap();
    for (let key = 0; key < 2e7; key++) map.set(key, ~key);
    for (let key = 0; key < 2e7; key++) expectEqual(map.get(key), ~key);
  },
  'set of 100M'() {
    const set = new RobinHoodSet();
    for (let key = 0; key < 1e8; key++) set.add(key);
    for (let key = 0; key < 1e8; key++) expectEqual(set.has(key), true);
  },
  'built-in set of 5M'() {
    const set = new Set();
    for (let key = 1; key < 5e6; key++) set.add(key);
    expectEqual(set.size, 4_999_999);
  },
  async 'count of 100M'() {
    for (const seed of ['global', 'per-table']) {
      const { probes, predictedProbes } = await runExperiment({ keys: 1e8, seed, count: true });
      expectEqual(Math.round((100 * probes) / predictedProbes), 100);
    }
  },
};

const start = performance.now();
await cases[process.argv[2]]();
const seconds = Math.round((performance.now() - start) / 10) / 100;
console.log(
  JSON.stringify({ seconds, 'peak MB': Math.round((process.resourceUsage().maxRSS * 1024) / 1e6) }),
);

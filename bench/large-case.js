// One large case. Prints its time and the peak memory of the process as JSON.
import { RobinHoodMap, RobinHoodSet } from '../dist/index.js';
import { runExperiment } from '../dist/lab.js';
import { expectEqual } from './measure.js';

const cases = {
  'set of 100M'() {
    const set = new RobinHoodSet();
    for (let key = 0; key < 1e8; key++) set.add(key);
    for (let key = 0; key < 1e8; key++) expectEqual(set.has(key), true);
  },
  'map of 50M, 53-bit keys to doubles'() {
    const map = new RobinHoodMap();
    for (let i = 0; i < 5e7; i++) map.set(i * 2 ** 26, i + 0.5);
    for (let i = 0; i < 5e7; i++) expectEqual(map.get(i * 2 ** 26), i + 0.5);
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

import { expect, test } from 'vitest';
import { ProgramSubject } from '../../lab/check/subjects/program-subject.js';
import { WORKLOADS } from '../../lab/check/workloads.js';
import { checkCounted } from './clock.js';
import { chainedMap, highBits, openSet, tombstoneSet } from './tables.js';

/** Runs the code of a finding with a console that counts the table's work between `time` and `timeEnd`. */
function reproduce(make, { reproduction }) {
  let work = 0;
  const [counts, logs] = [[], []];
  const console = {
    time: () => counts.push(-work),
    timeEnd: () => counts.push(counts.pop() + work),
    log: (...words) => logs.push(words.join(' ')),
  };
  const spend = (steps) => {
    work += steps;
  };
  new Function('factory', 'console', reproduction)(() => make(spend), console);
  return { slowdown: counts.at(-1) / counts[counts.length / 2 - 1], logs };
}

function withForEach(spend) {
  const { set, entries, delete: remove } = chainedMap({ spend });
  const forEach = (visit) => {
    for (const { value, key } of entries()) visit(value, key);
  };
  return { set, remove, forEach };
}

test.each([
  ['copy', 'int32', (spend) => openSet({ spend, home: highBits })],
  ['merge', 'int32', (spend) => openSet({ spend })],
  ['drain', 'string', withForEach],
  ['evict', 'int32', (spend) => chainedMap({ spend })],
])(
  'the code for %s with %s keys reproduces the slowdown',
  { tags: 'slow' },
  async (workload, keyType, make) => {
    const [finding] = await checkCounted(
      make,
      { workloads: [workload], keyType, budget: 20 },
      WORKLOADS[workload].deletes ? 2e-5 : 1e-5,
    );
    expect(finding.verdict).toBe('quadratic');
    expect(reproduce(make, finding).slowdown / finding.slowdown).toBeCloseTo(1, 0);
  },
);

test('the code for a table that rebuilds itself compares it with one that has room', async () => {
  const make = (spend) => tombstoneSet({ spend, sweeps: true, sweepLoad: 0.5 });
  const [finding] = await checkCounted(make, { workloads: ['evict'], budget: 12 }, 1e-4);
  expect(reproduce(make, finding).slowdown / finding.slowdown).toBeCloseTo(1, 0);
  const work = { workload: 'evict', keys: 400, steps: 800, controlKeys: 300 };
  expect(new ProgramSubject(['./check']).reproduction(work).match(/evict[\w ]+/g)).toEqual([
    'evict plain 300 800 2',
    'evict plain 400 800 2',
  ]);
});

test('the code for a defect shows the missing keys', async () => {
  const make = () => {
    const held = new Set();
    return { add: (key) => held.size < 100 && held.add(key), keys: () => held.keys() };
  };
  const [finding] = await checkCounted(make, { workloads: ['copy'] });
  expect(reproduce(make, finding).logs[0]).toBe(`${finding.keys} keys in the source, which yields 100`);
});

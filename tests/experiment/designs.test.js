import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfig } from '../../lab/experiment/config.js';
import { DESIGN_NAMES, DESIGNS, hasMeaning } from '../../lab/experiment/designs.js';
import { plainRun as oneRound } from '../../lab/experiment/run.js';
import { SCHEME_NAMES } from '../../lab/schemes/schemes.js';
import { perform } from '../../lab/task.js';
import { plainRun } from './plain-run.js';

const sipKey = '00112233445566778899aabbccddeeff';

async function expectPlainResult(config) {
  const expected = plainRun(config);
  for (const count of [true, false]) {
    const run = await perform(oneRound(readConfig({ ...config, count })));
    const resizes = [...new Set(run.resizes.map(({ inserted }) => inserted))];
    expect({ ...run, resizes }, JSON.stringify(run.config)).toMatchObject(expected);
  }
}

test.each(DESIGN_NAMES)(
  '%s, counted and timed, equals a plain simulation on every scheme',
  async (design) => {
    const configs = fc.record({
      keys: fc.integer({ min: 1, max: 120 }),
      presize: fc.constantFrom('none', 'half', 'full'),
      workload: fc.constantFrom('copy', 'merge'),
      sipKey: fc.stringMatching(/^[0-9a-f]{32}$/),
      maxLoad: design.startsWith('load')
        ? fc.constant(undefined)
        : fc.constantFrom(undefined, 'rust', 0.1, 0.6, 0.95),
    });
    for (const table of SCHEME_NAMES.filter((name) => hasMeaning(design, name))) {
      await expectPlainResult({ keys: 300, table, design, sipKey, presize: 'none', workload: 'copy' });
      const indexes = fc.constantFrom('low', hasMeaning(design, table, 'high') ? 'high' : undefined);
      const property = fc.asyncProperty(configs, indexes, (config, index) =>
        expectPlainResult({ ...config, table, design, index }),
      );
      await fc.assert(property, { numRuns: 4 });
    }
  },
);

test.each([
  ['robin-hood', 'copy'],
  ['linear', 'copy'],
  ['robin-hood', 'merge'],
])('grow-early fires where a plain simulation does: %s, %s', async (table, workload) => {
  const config = { keys: 2700, table, design: 'grow-early', sipKey, presize: 'none', workload };
  await expectPlainResult(config);
  expect(plainRun(config).resizes).not.toEqual(plainRun({ ...config, design: 'global-seed' }).resizes);
});

test('grow-early needs a displacement of 128, and half the limit', () => {
  const { growsEarly } = DESIGNS['grow-early'];
  expect([growsEarly(128, 50, 100), growsEarly(127, 99, 100), growsEarly(999, 49, 100)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('reserve-half makes room before a merge once one and a half times the keys do not fit', async () => {
  const merge = (keys) => perform(oneRound(readConfig({ keys, design: 'reserve-half', workload: 'merge' })));
  // 1,024 slots hold 921 keys.
  expect([(await merge(614)).resizes.length, (await merge(615)).resizes.length]).toEqual([1, 0]);
});

test('a stride that equals the number of slots still visits them all', async () => {
  for (let i = 10; i < 42; i++) {
    const config = { keys: 20, table: 'chained-prime', design: 'stride', presize: 'none', workload: 'copy' };
    await expectPlainResult({ ...config, sipKey: String(i).repeat(16) });
  }
});

test('two designs need more than some schemes have', () => {
  const without = (design) => SCHEME_NAMES.filter((table) => !hasMeaning(design, table));
  expect(DESIGN_NAMES.filter((design) => without(design).length > 0)).toEqual(['grow-early', 'high-bits']);
  expect(without('grow-early')).toEqual(['swiss', 'quadratic', 'double', 'chained', 'chained-prime']);
  expect(without('high-bits')).toEqual(['chained-prime']);
});

test('the high bits are the design high-bits, need a power of two of slots, and hurt a half-full table', async () => {
  const count = (config) => perform(oneRound(readConfig({ keys: 12_000, count: true, ...config })));
  const [asked, designed] = [
    await count({ index: 'high' }),
    await count({ design: 'high-bits', index: 'low' }),
  ];
  expect([asked.probes, asked.predictedProbes, designed.config.index]).toEqual([
    designed.probes,
    null,
    'high',
  ]);
  expect((await count({ design: 'load-50' })).probes / 12_000).toBeLessThan(3);
  expect((await count({ design: 'load-50', index: 'high' })).probes / 12_000).toBeGreaterThan(200);
  expect(() => readConfig({ table: 'chained-prime', index: 'high' })).toThrow(/^index .*a power of two/);
  expect(() => readConfig({ index: 'middle' })).toThrow(/^index .*low, high/);
});

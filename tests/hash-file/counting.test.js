/** @module-tag slow */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomHash, trialsFor } from '../../lab/hash-file/trials.js';
import { hasSlowMisses, judge } from '../../lab/hash-file/verdict.js';
import { PlainTable } from '../schemes/plain-table.js';
import { check, inHomeOrder, randomHashes, wordsOf } from './files.js';

test('the count equals the probes of a plain table', async () => {
  const settings = fc.record({
    table: fc.constantFrom('linear', 'swiss', 'quadratic', 'chained', 'chained-prime'),
    maxLoad: fc.constantFrom(0.1, 0.75, 0.95),
    index: fc.constantFrom('low', 'high'),
    bits: fc.constantFrom(32, 64),
  });
  const values = fc.array(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), {
    minLength: 1,
    maxLength: 300,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(values, settings, async (drawn, { table, maxLoad, index, bits }) => {
      fc.pre(table !== 'chained-prime' || index === 'low');
      const hashes = drawn.map((value) => BigInt.asIntN(bits, value));
      const plain = new PlainTable(table, maxLoad, (key, slots) => {
        const hash = BigInt.asUintN(bits, hashes[key]);
        return index === 'low' ? hash : (hash * BigInt(slots)) >> BigInt(bits);
      });
      for (const key of hashes.keys()) plain.add(key);
      const finding = await check(hashes, { table, maxLoad, index, bits });
      expect(finding.probes).toBe(plain.probes);
      expect(finding.file.repeats).toBe(hashes.length - new Set(hashes).size);
    }),
    { numRuns: 40 },
  );
});

test.each(['linear', 'robin-hood', 'swiss', 'quadratic', 'chained', 'chained-prime'])(
  'with %s, a miss costs the mean over all homes of a search in a plain table',
  async (table) => {
    const hashes = randomHashes(110).map((hash) => hash & ~6n);
    const plain = new PlainTable(table, 0.9, (key) => hashes[key]);
    for (const key of hashes.keys()) plain.add(key);
    const { slots } = plain;
    const costs = slots.map((_, home) => {
      // An insert looks where a search does, but Robin Hood's goes on from where the search ends.
      Object.assign(plain, { slots: structuredClone(slots), hashOf: () => BigInt(home) });
      const probes = plain.place('absent');
      return table === 'robin-hood' ? plain.landed + 1 : probes;
    });
    const { missProbes } = await check(hashes, { table, maxLoad: 0.9 });
    expect(missProbes).toBeCloseTo(costs.reduce((sum, cost) => sum + cost) / slots.length, 9);
  },
);

test('consecutive ids are quick to insert, but their one cluster makes a miss slow', async () => {
  const finding = await check(Array.from({ length: 50_000 }, (_, i) => i));
  expect(finding.missProbes / (50_000 ** 2 / 2 / 2 ** 16)).toBeCloseTo(1, 3);
  const { headline, advice, others } = wordsOf(finding);
  expect(headline).toBe('fine, with a warning: 50,000 hashes');
  expect(advice).toMatch(/Warning: Looking up an absent key needs 19,07\d probes.*mixing step/);
  const slow = others.filter(({ cost }) => cost.includes('absent')).map(({ table }) => table);
  expect(slow).toEqual(['swiss', 'quadratic']);
});

test('misses merit a warning above 10 times the probes of random hashes', () => {
  expect([30, 30.1].map((probes) => hasSlowMisses(probes, 3))).toEqual([false, true]);
});

test('far more repeats than chance gives merit a warning, and no mixing step', async () => {
  const axis = Array.from({ length: 21 }, (_, i) => i - 10);
  const cell = (x, y, z) =>
    Math.abs(Math.imul(x, 92837111) ^ Math.imul(y, 689287499) ^ Math.imul(z, 283923481));
  const grid = axis.flatMap((x) => axis.flatMap((y) => axis.map((z) => cell(x, y, z))));
  const { headline, advice } = wordsOf(await check(grid, { table: 'chained' }));
  expect(headline).toMatch(/^fine, with a warning/);
  expect(advice).toMatch(/Warning: \d\d% of the hashes repeat.*replace the hash function[^.]*\.$/);
  // Chance repeats 7% of these.
  const narrow = await check(randomHashes(10_000).map((hash) => hash & 0xffffn));
  expect([narrow.file.repeats > 500, wordsOf(narrow).headline]).toEqual([true, 'fine: 10,000 hashes']);
});

test('the verdict names the column that it is about', async () => {
  const { headline, costs } = wordsOf(await check(['id,name,email', '1,Ann,a@b.c', '5,Bo,b@b.c']));
  expect([headline, costs.slice(0, 31)]).toEqual([
    'fine: 2 hashes in column "id"',
    'For the 2 hashes in column "id"',
  ]);
});

test('random hashes are fine, also few of them in a nearly full table', async () => {
  const keys = fc.oneof(fc.integer({ min: 1, max: 1000 }), fc.constantFrom(30, 60, 121, 243, 486));
  await fc.assert(
    fc.asyncProperty(keys, fc.nat(), fc.constantFrom('0.5', '0.9', '0.95'), async (count, seed, maxLoad) => {
      const finding = await check(randomHashes(count, seed), { maxLoad });
      expect([finding, ...finding.others].map(({ verdict }) => verdict)).toEqual(Array(6).fill('fine'));
      expect([finding.stuckBits, finding.pattern]).toEqual([[], null]);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['a source 61% full', inHomeOrder(randomHashes(2500), 4096), {}, 'bad-order'],
  ['a source 46% full', inHomeOrder(randomHashes(1880), 4096), {}, 'fine'],
  ['a target that grows at one half', inHomeOrder(randomHashes(2500), 4096), { maxLoad: '50%' }, 'fine'],
  [
    'sorted hashes by their high bits',
    new BigUint64Array(randomHashes(2500)).sort(),
    { index: 'high' },
    'bad-order',
  ],
  ['sorted hashes by their low bits', new BigUint64Array(randomHashes(2500)).sort(), {}, 'fine'],
  ['consecutive numbers', Array.from({ length: 2500 }, (_, i) => i), {}, 'fine'],
  ['aligned addresses', Array.from({ length: 2500 }, (_, i) => 4096 * i), {}, 'bad-hash'],
  ['fifty equal hashes', Array(50).fill(7), {}, 'bad-hash'],
])('judges %s', async (_, hashes, settings, verdict) => {
  expect((await check(hashes, settings)).verdict).toBe(verdict);
});

test('two interleaved runs are a bad hash, although shuffling helps', { tags: 'slow' }, async () => {
  const finding = await check(Array.from({ length: 200_000 }, (_, i) => (i >> 1) + (i % 2) * 100_000));
  expect(finding.verdict).toBe('bad-hash');
  expect(finding.probes / finding.keys / 9200).toBeCloseTo(1, 1);
  expect(finding.shuffledProbes / finding.keys / 3000).toBeCloseTo(1, 0);
  expect(finding.randomProbes / finding.keys).toBeCloseTo(7, 0);
});

test('equal hashes are distinct keys, counted without doing their probes', { tags: 'slow' }, async () => {
  const keys = 100_000;
  expect(await check(Array(keys).fill(-1))).toMatchObject({
    probes: (keys * (keys + 1)) / 2,
    file: { repeats: keys - 1 },
  });
});

test.each([
  [400, 400, 'fine'],
  [401, 200, 'bad-order'],
  [401, 201, 'bad-hash'],
  [9000, 400, 'bad-order'],
  [9000, 401, 'bad-hash'],
])(
  'against 100 probes for random hashes, %d as given and %d shuffled are %s',
  (probes, shuffledProbes, verdict) => {
    expect(judge({ probes, shuffledProbes, randomProbes: 100 })).toBe(verdict);
  },
);

const verdicts = (finding) =>
  Object.fromEntries([finding, ...finding.others].map(({ table, verdict }) => [table, verdict]));
const adviceFor = async (...input) => wordsOf(await check(...input)).advice;

test('a copy harms the schemes that spill, whichever one was asked for', { tags: 'slow' }, async () => {
  const hashes = inHomeOrder(randomHashes(78_000), 2 ** 17);
  const expected = {
    linear: 'bad-order',
    swiss: 'bad-order',
    quadratic: 'bad-order',
    double: 'fine',
    chained: 'fine',
    'chained-prime': 'fine',
  };
  const [linear, swiss] = [await check(hashes), await check(hashes, { table: 'swiss' })];
  expect([verdicts(linear), verdicts(swiss)]).toEqual([expected, expected]);
  expect([linear.maxLoad, swiss.maxLoad, linear.others[0].probes]).toEqual([0.9, 0.875, swiss.probes]);
});

test('a packed grid is fine for the schemes that use the whole hash', { tags: 'slow' }, async () => {
  const grid = Array.from(
    { length: 90_000 },
    (_, i) => (BigInt(Math.floor(i / 300)) << 32n) | BigInt(i % 300),
  );
  const finding = await check(grid, { table: 'chained' });
  expect(verdicts(finding)).toMatchObject({ chained: 'bad-hash', 'chained-prime': 'fine', double: 'fine' });
  expect(wordsOf(finding).advice).toContain('through a mixing step');
});

test('mixing is advised only where it would help', async () => {
  const values = randomHashes(256);
  expect(await adviceFor(Array.from({ length: 8192 }, (_, i) => values[i % 256]))).toMatch(
    /only 256 different values.*replace the hash function/,
  );
  expect(await adviceFor([0, ...Array.from({ length: 2500 }, (_, i) => 4096 * i)])).toContain(
    'through a mixing step',
  );
});

test.each([
  [14_500, {}, /even a copy with the bug would be fine .*Try 160,000 or 320,000 keys\.$/],
  [10_000, {}, /another load limit.*Try 160,000 or 320,000 keys too/],
  [6000, { maxLoad: 0.6 }, /even a copy .*Try 144,000 or 288,000/],
  [500, { maxLoad: 0.5 }, /At this load limit, a copy has no hump.*low bits/],
  [500, { maxLoad: 0.5, index: 'high' }, /fine\. With the high bits no load limit makes a copy safe/],
  [500, { table: 'chained', index: 'high' }, /is fine\.$/],
  [500, { table: 'chained' }, /With chaining, a copy has no hump/],
])('a fine at %d keys with %j says what else to try', async (keys, options, advice) => {
  expect(await adviceFor(randomHashes(keys), options)).toMatch(advice);
});

test('a count that does its probes stops once its verdict is certain, in a resize too', {
  tags: 'slow',
}, async () => {
  const equal = await check(Array(60_000).fill(7), { table: 'swiss' });
  expect([equal.verdict, equal.probes < 1.1e8, equal.stoppedAfter.probes < 60_000]).toEqual([
    'bad-hash',
    true,
    true,
  ]);
  expect(equal.missProbes).toBeNull();
  expect(wordsOf(equal).costs).toMatch(/at least [\d,]+ times.*shuffled order at least/);
  // These are well spread until the table has 43,853 slots, and then all have one home.
  const { others } = await check(Array.from({ length: 30_000 }, (_, i) => 43_853 * i));
  expect(others.at(-1)).toMatchObject({ table: 'chained-prime', verdict: 'bad-hash', atLeast: true });
});

test('below 50,000 keys the baseline is the median of seven counts', async () => {
  const counts = Array.from({ length: 7 }, (_, seed) => {
    const plain = new PlainTable('linear', 0.9, (key) => BigInt(randomHash(seed, key) >>> 0));
    for (let key = 0; key < 400; key++) plain.add(key);
    return plain.probes;
  });
  expect((await check(randomHashes(400))).randomProbes).toBe(counts.sort((a, b) => a - b)[3]);
  expect([49_999, 50_000].map(trialsFor)).toEqual([7, 1]);
});

test('the other schemes count the first two million hashes, and say so', { tags: 'slow' }, async () => {
  const { others } = wordsOf(await check(Array.from({ length: 2_000_001 }, (_, i) => randomHash(9, i))));
  expect(others.map(({ label }) => label)).toEqual(Array(5).fill('fine in the first 2M'));
});

test('where the width of the hashes matters and was guessed, the report says what 64 bits would mean', async () => {
  const unsigned = randomHashes(1000).map((hash) => hash >> 32n);
  const signed = unsigned.map((hash) => BigInt.asIntN(32, hash));
  expect(await adviceFor(unsigned, { table: 'swiss' })).toMatch(/32 bits wide.*--bits 64: the tag/);
  expect(await adviceFor(unsigned, { index: 'high' })).toMatch(/32 bits wide.*--bits 64: .*same home/);
  for (const options of [{ table: 'swiss', bits: 32 }, { table: 'linear' }])
    expect(await adviceFor(unsigned, options)).not.toMatch(/--bits|Warning/);
  expect(await adviceFor(unsigned, { table: 'swiss', bits: 64 })).toMatch(/Warning: .*tag.* 128 times/);
  // A sign fills the top bits with ones or zeros, so no bit is stuck, but there are only two tags.
  expect(await adviceFor(signed, { table: 'swiss', bits: 64 })).toMatch(/Warning: .*tag.* 64 times/);
});

test('double hashing warns of shared homes, whether or not a bit is stuck', async () => {
  const aligned = Array.from({ length: 5000 }, (_, i) => 1024 * i);
  for (const hashes of [aligned, [1023, ...aligned]]) {
    const { headline, advice } = wordsOf(await check(hashes, { table: 'double' }));
    expect(headline).toMatch(/^fine, with a warning/);
    expect(advice).toMatch(/Warning: .*shares its home with 624 others.*about 313 probes.*mixing step/);
  }
  const { others } = wordsOf(await check(aligned));
  expect(others.find(({ table }) => table === 'double').cost).toContain('only if the step');
  expect(await adviceFor(randomHashes(5000), { table: 'double' })).not.toContain('Warning');
});

test('a 0 that may be pandas’ header is pointed out', async () => {
  const readingOf = async (hashes) => wordsOf(await check(hashes)).reading.join(' ');
  expect(await readingOf([0, ...randomHashes(5)])).toContain('If it is a header');
  expect(await readingOf([0, 1, 2, 3])).not.toContain('header');
});

test('a finding is plain data, and the same every time', async () => {
  const hashes = randomHashes(500);
  expect(structuredClone(await check(hashes))).toStrictEqual(await check(hashes));
});

test.each([
  [[1, 2 ** 32], 64],
  [[1, -(2 ** 31) - 1], 64],
  [[1, -(2 ** 31)], 32],
  [[1, 2 ** 30], 32],
  [['0x00000001', '0x00000002'], 32],
  [['000000000000001a', '000000000000002b'], 64],
  [['100000000', '1a', '2b'], 64],
])('tells the bits of %j', async (hashes, bits) => {
  expect((await check(hashes, { index: 'high' })).bits).toBe(bits);
});

test('asks for the bits where the values do not show them, or contradict them', async () => {
  await expect(check([1, -(2 ** 30), 2 ** 30 - 1], { index: 'high' })).rejects.toThrow(/--bits/);
  await expect(check([1, 2 ** 32], { bits: '32' })).rejects.toThrow(/^Line 2: .*32 bits/);
});

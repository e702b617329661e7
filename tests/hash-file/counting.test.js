import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, inHomeOrder, randomHashes } from './files.js';

/** Does every probe. */
function probeSlotBySlot(hashes, maxLoad, homeOf) {
  let full = Array(32).fill(false);
  const insert = (hash) => {
    let probes = 1;
    let slot = homeOf(hash, Math.log2(full.length));
    for (; full[slot]; probes++) slot = (slot + 1) % full.length;
    full[slot] = true;
    return probes;
  };
  return hashes.reduce((probes, hash, held) => {
    if (held === Math.floor(maxLoad * full.length)) {
      full = Array(2 * full.length).fill(false);
      hashes.slice(0, held).forEach(insert);
    }
    return probes + insert(hash);
  }, 0);
}

test('the count equals the probes of a plain table', async () => {
  const settings = fc.record({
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
    fc.asyncProperty(values, settings, async (drawn, { maxLoad, index, bits }) => {
      const hashes = drawn.map((value) => BigInt.asIntN(bits, value));
      const homeOf = (hash, log) =>
        Number(BigInt.asUintN(log, index === 'low' ? hash : hash >> BigInt(bits - log)));
      const finding = await check(hashes, { maxLoad, index, bits });
      expect(finding.probes).toBe(probeSlotBySlot(hashes, maxLoad, homeOf));
      expect(finding.file.repeats).toBe(hashes.length - new Set(hashes).size);
    }),
    { numRuns: 40 },
  );
});

test('random hashes are fine, also few of them in a nearly full table', async () => {
  const keys = fc.oneof(fc.integer({ min: 1, max: 1000 }), fc.constantFrom(30, 60, 121, 243, 486));
  await fc.assert(
    fc.asyncProperty(keys, fc.nat(), fc.constantFrom('0.5', '0.9', '0.95'), async (count, seed, maxLoad) => {
      expect((await check(randomHashes(count, seed), { maxLoad })).verdict).toBe('fine');
    }),
    { numRuns: 100 },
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

test('two interleaved runs are a bad hash, although shuffling helps', async () => {
  const finding = await check(Array.from({ length: 200_000 }, (_, i) => (i >> 1) + (i % 2) * 100_000));
  expect(finding.verdict).toBe('bad-hash');
  expect(finding.probes / finding.keys / 9200).toBeCloseTo(1, 1);
  expect(finding.shuffledProbes / finding.keys / 3000).toBeCloseTo(1, 0);
  expect(finding.randomProbes / finding.keys).toBeCloseTo(7, 0);
});

test('equal hashes are distinct keys, counted without doing their probes', async () => {
  const keys = 100_000;
  expect(await check(Array(keys).fill(-1))).toMatchObject({
    probes: (keys * (keys + 1)) / 2,
    file: { repeats: keys - 1 },
  });
});

test('a finding is plain data, and the same every time', async () => {
  const hashes = randomHashes(500);
  expect(structuredClone(await check(hashes))).toStrictEqual(await check(hashes));
});

test.each([
  [[1, 2 ** 32], 64],
  [[1, -(2 ** 31) - 1], 64],
  [[1, -(2 ** 31)], 32],
  [['0x00000001', '0x00000002'], 32],
  [['000000000000001a', '000000000000002b'], 64],
  [['100000000', '1a', '2b'], 64],
])('tells the bits of %j', async (hashes, bits) => {
  expect((await check(hashes, { index: 'high' })).bits).toBe(bits);
});

test('asks for the bits where the values do not show them, or contradict them', async () => {
  await expect(check([1, -2, 3], { index: 'high' })).rejects.toThrow(/--bits/);
  await expect(check([1, 2 ** 32], { bits: '32' })).rejects.toThrow(/^Line 2: .*32 bits/);
});

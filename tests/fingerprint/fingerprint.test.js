import { describe, expect, test } from 'vitest';
import { DESIGN_NAMES, hasMeaning } from '../../lab/experiment/designs.js';
import { BadOrder } from '../../lab/fingerprint/fingerprint.js';
import { fingerprintOfSample } from '../../lab/fingerprint/read-order.js';
import { samplePoints } from '../../lab/fingerprint/relation.js';
import { brailleRows, thumbnailPath } from '../../lab/fingerprint/thumbnail.js';
import { describeFingerprint } from '../../lab/fingerprint/words.js';
import { highBitsFirst, mix } from '../../lab/schemes/bits.js';
import { SCHEME_NAMES } from '../../lab/schemes/schemes.js';
import { fingerprintOf, keysOf, seededHash, tablesOf } from './lab-tables.js';

function truthOf(table, design) {
  if (design === 'per-table-seed') return { kind: 'unrelated', homes: null };
  if (design === 'insertion-order') return { kind: 'insertion', homes: null };
  if (design === 'per-capacity-seed') return { kind: 'per-size', homes: null };
  // Its eight steps give eight orders, and some two of them are faintly related.
  if (design === 'stride') return { kind: expect.stringMatching(/few-seeds|weak-seed/), homes: null };
  const differs = design === 'weak-seed' || design === 'random-start';
  if (table === 'chained-prime') return { kind: differs ? 'weak-seed' : 'per-size', homes: null };
  // Double hashing leaves too few keys at home to prove that there is one sweep.
  const high = table === 'double' ? null : 'high';
  return { kind: differs ? 'weak-seed' : 'shared', homes: design === 'high-bits' ? high : 'low' };
}

const sampleOf = (orderOf, keys) =>
  [keysOf(keys), orderOf(keys), orderOf(keys), orderOf(keys / 4)].map((line) => Array.from(line, String));

for (const design of DESIGN_NAMES) {
  const isHeavy = ['per-table-seed', 'insertion-order', 'high-bits'].includes(design);
  for (const table of SCHEME_NAMES.filter((name) => hasMeaning(design, name))) {
    test(
      `${design} on ${table} shows its true kind`,
      isHeavy && table !== 'swiss' ? { tags: 'slow' } : {},
      () => {
        const orderOf = tablesOf(table, design);
        expect(fingerprintOf(orderOf)).toMatchObject(truthOf(table, design));
        if (design === 'stride') return;
        expect(fingerprintOfSample(...sampleOf(orderOf, 800))).toMatchObject(truthOf(table, design));
      },
    );
  }
}

const hashedBy = (hashingOf) => tablesOf('swiss', 'global-seed', hashingOf);
const seededBy = (seedOf) =>
  hashedBy((instance) => {
    const hash = seededHash(seedOf(instance));
    return () => hash;
  });

test.each([
  ['low', (hash) => hash],
  ['high', highBitsFirst],
])('a seed that is XORed into the finished hash is weak, and shows homes from the %s bits', (homes, turn) => {
  const orderOf = hashedBy((instance) => (slots) => (key) => turn(mix(key) ^ mix(instance), slots));
  expect(fingerprintOf(orderOf)).toMatchObject({ kind: 'weak-seed', homes });
});

test.each([
  ['a counter', 256, (instance) => instance % 256],
  ['chance', 256, (instance) => mix(instance) & 255],
  ['chance', 32, (instance) => mix(instance) & 31],
  ['a counter', 2, (instance) => instance % 2],
])('seeds from %s are found to be about %i', (_, count, seedOf) => {
  const fingerprint = fingerprintOf(seededBy(seedOf));
  expect(fingerprint.kind).toBe('few-seeds');
  expect(Math.abs(fingerprint.seeds / count - 1)).toBeLessThan(0.1);
  expect(describeFingerprint(fingerprint)).toContain(`1 time in ${fingerprint.seeds}`);
});

test.each([
  ['insertion-order', 'global-seed', 'shared'],
  ['per-table-seed', 'global-seed', 'shared'],
  ['insertion-order', 'per-table-seed', 'unrelated'],
])('a table with %s while small and %s when large is %s', { tags: 'slow' }, (small, large, kind) => {
  const orderOf = [small, large].map((design) => tablesOf('linear', design));
  expect(fingerprintOf((count) => orderOf[count > 40_000 ? 1 : 0](count))).toMatchObject({
    kind,
    keys: 200_000,
  });
});

test('few seeds are seen although iteration starts anywhere', () => {
  const seeded = seededBy((instance) => mix(instance) & 31);
  let tables = 0;
  const orderOf = (count) => {
    const [order, start] = [[...seeded(count)], (mix(++tables) >>> 0) % count];
    return [...order.slice(start), ...order.slice(0, start)];
  };
  expect(fingerprintOf(orderOf)).toMatchObject({ kind: 'few-seeds', seeds: 32 });
});

test('tables that always have the same slots show nothing about the bits of their homes', () => {
  const orderOf = (count) => keysOf(count).sort((a, b) => (mix(a) & 1023) - (mix(b) & 1023) || a - b);
  expect(fingerprintOf(orderOf)).toMatchObject({ kind: 'shared', homes: null });
});

test('the reverse of insertion order is insertion order', () => {
  const lines = sampleOf((count) => keysOf(count).reverse(), 200);
  expect(fingerprintOfSample(...lines).kind).toBe('insertion');
});

test('a table that starts large is not taken for one with homes from the high bits', () => {
  const orderOf = (count) => {
    const mask = count > 30_000 ? 2 ** 19 - 1 : 2 ** 16 - 1;
    return keysOf(count).sort((a, b) => (mix(a) & mask) - (mix(b) & mask));
  };
  expect(fingerprintOf(orderOf)).toMatchObject({ kind: 'shared', homes: 'low' });
});

test.each([
  ['too few keys', (answer) => answer.slice(1), /800 keys in all yielded 799/],
  ['too many', (answer) => [...answer, ...answer], /yielded 1,600/],
  ['a foreign key', (answer) => answer.with(5, -1), /source’s order has "-1", which is not among/],
  ['a repeated key', (answer) => answer.with(-1, answer.at(-2)), /target’s order has "\d+" twice/],
  ['the tables swapped', (answer) => answer.toReversed(), /twice|not among/],
])('an answer with %s gives no kind', (_, spoil, message) => {
  const take = () => fingerprintOf(tablesOf('linear', 'global-seed'), spoil);
  expect(take).toThrow(BadOrder);
  expect(take).toThrow(message);
});

describe('a pasted sample', () => {
  const lines = sampleOf(tablesOf('linear', 'global-seed'), 200);
  test.each([
    [0, (line) => line.slice(0, 5), 'Line 1 has 5 keys. It takes at least 100.'],
    [0, (line) => line.with(9, '1'), 'Line 1 has "1" twice.'],
    [1, (line) => line.slice(1), 'Line 2 has 199 keys, and not 200.'],
    [2, (line) => line.with(0, 'x'.repeat(99)), `Line 3 has "${'x'.repeat(24)}…", which is not among`],
    [3, () => lines[2], 'Line 4 has 200 keys, and a quarter of line 1 is 50.'],
    [3, (line) => line.slice(0, -3), 'which is not among the first 47 keys'],
  ])('names the fault in line %i + 1', (index, spoil, message) => {
    expect(() => fingerprintOfSample(...lines.with(index, spoil(lines[index])))).toThrow(message);
  });

  test('of well seeded tables is never called related', () => {
    const orderOf = tablesOf('swiss', 'per-table-seed');
    const kinds = Array.from({ length: 300 }, () => fingerprintOfSample(...sampleOf(orderOf, 100)).kind);
    expect(new Set(kinds)).toEqual(new Set(['unrelated']));
  });
});

test('the picture of one order against itself is a rising line, in every form', () => {
  expect(samplePoints([0, 1, 2, 3])).toEqual([0, 250, 500, 750]);
  expect(thumbnailPath([0, 500])).toBe('M0 99h0M50 49h0');
  const rows = brailleRows(samplePoints([...keysOf(1000).keys()]));
  const firstDots = rows.map((row) => row.search(/[^\u2800]/));
  expect(firstDots).toEqual([17, 14, 11, 8, 5, 2, 0]);
});

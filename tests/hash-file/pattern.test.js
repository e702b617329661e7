import { expect, test } from 'vitest';
import { examineBits } from '../../lab/hash-file/pattern.js';
import { perform } from '../../lab/task.js';
import { check, inHomeOrder, randomHashes, wordsOf } from './files.js';

const RANDOM = randomHashes(1500);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const counting = (toValue) => range(0, 1499).map(toValue);
const sorted = (hashes) => [...new BigUint64Array(hashes).sort()];
/** Random hashes that have `value` in `count` bits from bit `from` up. */
const partition = (from, count, value, hashes = RANDOM) =>
  hashes.map(
    (hash) => (hash & ~((2n ** BigInt(count) - 1n) << BigInt(from))) | (BigInt(value) << BigInt(from)),
  );
const fnv1a = (text) =>
  Buffer.from(text).reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 0x811c9dc5);
const ORDER = inHomeOrder(randomHashes(5000), 8192);

const examine = (hashes, width = 64, index = 'low') =>
  perform(examineBits(BigInt64Array.from(hashes, BigInt), width, index));

test.each([
  ['random hashes', null, [], RANDOM],
  ['a whole order', null, [], ORDER],
  ['31 ids', null, [], range(0, 30)],
  ['equal hashes', null, range(0, 31), Array(32).fill(7), 32],
  ['hash % 8192 == 5', 'partition', range(0, 12), partition(0, 13, 5)],
  [
    'the same in Java’s ints',
    'partition',
    range(0, 12),
    partition(0, 13, 5).map((h) => BigInt.asIntN(32, h)),
    32,
  ],
  [
    'the same with no sign',
    'partition',
    [...range(0, 12), 31],
    partition(0, 13, 5).map((h) => h % 2n ** 31n),
    32,
  ],
  ['the same with each key thrice', 'partition', range(0, 12), partition(0, 13, 5).flatMap((h) => [h, h, h])],
  ['hash % 200 == 5', 'partition', [0, 1, 2], RANDOM.map((h) => h - (h % 200n) + 5n)],
  [
    'an even partition of 32 bits in 64',
    'partition',
    [...range(0, 7), ...range(32, 63)],
    partition(0, 8, 6, partition(32, 32, 0)),
  ],
  ['a partition in its table’s order', 'partition', [0, 1], inHomeOrder(partition(0, 2, 1), 2048)],
  ['a partition by middle bits', 'partition', [29, 30, 31], partition(29, 3, 5)],
  ['the sixth of 8,192 by the top of 32 bits', 'partition', range(19, 31), partition(19, 45, 5), 32],
  ['a sorted shard', 'partition', range(57, 63), sorted(partition(57, 7, 37))],
  ['the sixth of twelve ranges', 'partition', [61, 62, 63], RANDOM.map((h) => (h + (5n << 64n)) / 12n)],
  ['hash % 8192 == 0', 'first-partition', range(0, 12), partition(0, 13, 0)],
  ['shard 0', 'first-partition', range(57, 63), partition(57, 7, 0)],
  ['hashes with no sign', 'narrow', [63], partition(63, 1, 0)],
  ['FNV-1a with no sign', 'narrow', [31], counting((i) => fnv1a(`key${i}`) & 0x7fffffff), 32],
  ['few of them', 'narrow', [31], range(0, 299).map((i) => fnv1a(`key${i}`) & 0x7fffffff), 32],
  ['32 bits in 64', 'narrow', range(32, 63), partition(32, 32, 0)],
  ['ids', 'small', range(11, 31), counting((i) => i), 32],
  ['all ids of ten bits', 'small', range(10, 31), range(0, 1023), 32],
  ['ids from 2³⁰', 'small', range(11, 31), counting((i) => 2 ** 30 + i), 32],
  [
    'ids that lack only one of eleven bits’ values',
    'small',
    range(11, 31),
    range(2 ** 30 + 1, 2 ** 30 + 2047),
    32,
  ],
  [
    'multiples of a golden ratio, which are too even',
    'aligned',
    [0, 1],
    counting((i) => Math.imul(4 * i, 0x9e3779b9)),
    32,
  ],
  ['random ids', 'small', range(20, 31), RANDOM.map((h) => h >> 44n), 32],
  ['ids with a step', 'aligned', range(0, 20), range(0, 2047).map((i) => 2 ** 21 * i + 5), 32],
  [
    'random pointers',
    'aligned',
    [...range(0, 3), ...range(36, 63)],
    RANDOM.map((h) => (0x7fn << 40n) + 16n * (h >> 32n)),
  ],
  [
    'a packed grid',
    'uneven',
    [...range(5, 31), ...range(38, 63)],
    counting((i) => (i >> 5) * 2 ** 32 + (i % 32)),
  ],
  [
    'a shard of ids that were only multiplied',
    'uneven',
    range(61, 63),
    counting((i) => BigInt.asUintN(64, BigInt(i) * 0x517cc1b727220a95n)).filter((h) => h >> 61n === 5n),
  ],
  ['the start of an order', 'part-of-order', [12], ORDER.slice(0, 1600)],
  ['most of an order', 'part-of-order', [], ORDER.slice(0, 3500)],
  ['the end of an order, backwards', 'part-of-order', [11, 12], ORDER.slice(-1000).reverse()],
  ['the start of an order by the high bits', 'part-of-order', [63], sorted(RANDOM).slice(0, 500), 64, 'high'],
])('%s: %s', async (_, pattern, stuckBits, ...input) => {
  expect(await examine(...input)).toMatchObject({ pattern, stuckBits });
});

test('a partition that has used up most of its values is still one', async () => {
  const hashes = partition(0, 22, 5).map((hash) => hash % 2n ** 32n);
  expect(await examine(hashes, 32)).toMatchObject({
    pattern: 'partition',
    repeats: 1500 - new Set(hashes).size,
  });
});

const CURE = /another seed than the partition.*other bits[^.]*\.$/;

test.each([
  [
    'the low bits',
    partition(0, 13, 5),
    {},
    'bad-hash',
    /bits 0 to 12 are stuck.*one slot in 2,048.*need [\d.]+ times/,
  ],
  ['two low bits', partition(0, 2, 1), {}, 'fine, with a warning', /Warning: .*one slot in 4 /],
  [
    'middle bits',
    partition(29, 3, 5),
    {},
    'fine',
    /no home yet.*beyond 536,870,912 slots, at about 483M keys/,
  ],
  ['middle bits, from the top', partition(40, 3, 5), { index: 'high' }, 'fine', /beyond 2,097,152 slots/],
  [
    'the tag',
    partition(57, 7, 37),
    { table: 'swiss' },
    'fine, with a warning',
    /Warning: .*57 to 63 in its tag.*128 times/,
  ],
  [
    'Boost’s tag',
    partition(0, 3, 5),
    { table: 'swiss', index: 'high' },
    'fine, with a warning',
    /tag.* 8 times/,
  ],
  ['the low bits, under primes', partition(0, 13, 5), { table: 'chained-prime' }, 'fine', /costs nothing/],
])('a partition by %s gets its cost and its cure', async (_, hashes, options, verdict, cost) => {
  const { headline, advice } = wordsOf(await check(hashes.slice(0, 1000), options));
  expect(headline).toBe(`${verdict}: 1,000 hashes`);
  for (const words of [/look partitioned or sharded/, cost, CURE]) expect(advice).toMatch(words);
  expect(advice).not.toMatch(/stronger|mixing/);
});

test('a partition’s rows, which repeat their keys, get its cure too', async () => {
  const rows = partition(0, 8, 5, RANDOM.slice(0, 100)).flatMap((hash) => Array(40).fill(hash));
  const advice = wordsOf(await check(rows)).advice;
  for (const words of [/only 100 different values/, /If no key is listed twice, replace/, CURE])
    expect(advice).toMatch(words);
});

test.each([
  [/small ids/, counting((i) => i), /partition|shard/],
  [/aligned pointers.*mixing step/, counting((i) => 0x7f00_0000_0000 + 4096 * i), /partition|shard/],
  [/part of a table’s iteration order.*own seed/, ORDER.slice(0, 1600), /partition|shard|stronger|mixing/],
])('other stuck bits get their own words: %s', async (words, hashes, falsehood) => {
  const advice = wordsOf(await check(hashes)).advice;
  expect(advice).toMatch(words);
  expect(advice).not.toMatch(falsehood);
});

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { checkHashes } from '../../lab/hash-file/check-hashes.js';
import { HashFileError } from '../../lab/hash-file/parser/hash-file-error.js';
import { HashList } from '../../lab/hash-file/parser/hash-list.js';
import { perform } from '../../lab/task.js';
import { check, randomHashes, read } from './files.js';

const SPARSE_IDS = Array.from({ length: 10 }, (_, row) => 5000 + row ** 2);

test.each([
  ['10\n1.2E+18\n30', /^Line 2: "1.2E\+18" .*spreadsheet/],
  ['1.2E+18\n20\n30', /^Line 1: .*spreadsheet/],
  ['key,h\n1,1.2E+18\n2,3.4E+18', /^Line 1: several columns/],
  ['key;hash\n1;1,2E+18\n2;3,4E+18', /^Line 2: .*spreadsheet/],
  ['10\n#NUM!\n30', /^Line 2: "#NUM!"/],
  ['10\n1.5\n30', /^Line 2: .*fraction/],
  ['key,h\nx,8328174870434978933.0', /^Line 2: .*fraction/],
  ['10\n12e3\n30', /^Line 2: .*hex or scientific/],
  ['10\n20\nface\n30', /^Line 3: .*only be hex/],
  ['10\n20\n0x30', /^Line 3: .*look decimal/],
  ['0x10\n20\n0x30', /^Line 2: .*decimal or hex/],
  ['00000010\n00000020', /^Line 1: .*padded like hex/],
  ['1\n18446744073709551616', /^Line 2: .*64 bits/],
  ['1\n-9223372036854775809', /^Line 2: .*64 bits/],
  ['1c\n2d\n12345678901234567', /^Line 3: .*64 bits/],
  ['NaN\n10\n20', /^Line 1: "NaN"/],
  ['O12345\n10\n20', /^Line 1: "O12345"/],
  ['deadbeeg\n1c\n2d', /^Line 1: "deadbeeg"/],
  ['hash\noops\n10\n20', /^Line 2: "oops"/],
  ['key,h\napple,oops\npear,10\nplum,20', /^Line 2: "oops"/],
  ['apple,12x45\npear,10\nplum,20', /^Line 1: "12x45"/],
  ['apple,\npear,10\nplum,20', /^Line 1: the hash is missing/],
  ['apple,about 1234567\npear,10\nplum,20', /^Line 1: "about 1234567"/],
  ['apple,１２３\npear,10\nplum,20', /^Line 1: "１２３"/],
  ['hash\n10\n""\n20', /^Line 3: the hash is missing/],
  ['10\n20\nhash\n30', /^Line 3: "hash"/],
  ['face\n12ab34cd\n5ef6789', /^Line 1: .*header or a hash/],
  ['id,h\n1,10\n2,20', /^Line 1: several columns .*--column.* 1 "id", 2 "h"/],
  ...[
    '7, hash=65536',
    '7 (65536)',
    '7 65536n',
    '7 #65536',
    '7 #hash=65536',
    '7,NaN',
    '7\tAAE4AA==',
    'user7,65536',
  ].map((row) => [`${row}\n${row.replace('7', '19')}`, /^Line 1: several columns .*--column/]),
  ['id,h\n7,\n19,', /several columns/],
  ['id,hash_a,hash_b\n7,x,y\n19,x,y', /several columns/],
  ['hash_id,value\n7,10\n19,20', /several columns/],
  ['hash,\n7,10\n19,20', /several columns/],
  ['FNV hash, Monday\n7,10\n19,20', /several columns/],
  ['"hash"\n"7",10\n"19",20', /several columns/],
  ['"hash"\n"7",10\n"19",20', /no column "hash"/, 'hash'],
  ['id,key_hash\n7,<hidden>\n19,<hidden>', /^Line 2: "<hidden>" is not a whole number/],
  ['hash dump\n1 65536\n2 131072', /number the rows/],
  ['1,[object Object]\n2,[object Object]', /^Column 1 seems to number the rows.*--column/],
  ['{"id": 1, "h": "none yet"}\n{"id": 2, "h": "none yet"}', /^Column "id" seems to number the rows/],
  ...[SPARSE_IDS, SPARSE_IDS.toReversed()].flatMap((ids) =>
    [
      `hash dump\n${ids.map((id) => `${id} 65536`).join('\n')}`,
      ids.map((id) => `${id},AAABAA==`).join('\n'),
      ids.map((id, row) => `{"id": ${id}, "h": ${row === 0 ? '"pending"' : 65536}}`).join('\n'),
    ].map((file) => [file, /seems to number the rows.*--column/]),
  ),
  ['19,-\n7,-\n12,65536', /several columns/],
  ...['"(65536)"', 'null', '{"low": 65536}'].map((value) => [`{"id": 7, "h": ${value}}`, /several fields/]),
  ['Set(10, 20, 30, 40)', /in one row/],
  ['Set(10, 20, 30, 40)', /in one row/, '2'],
  ['UInt32[0x10, 0x20, 0x30]', /no columns/, '2'],
  ['hash,old_hash\n1,10\n2,20', /^Line 1: several columns/],
  ['id,h\n1,10', /^Line 1: there is no column "hsh".* 2 "h"/, 'hsh'],
  ['1,10\n2,20', /no column "3"/, '3'],
  ['h,h\n1,10', /several columns are called "h"/, 'h'],
  ['key,hash\nx,10\ny,\nz,30', /^Line 3: the hash is missing/],
  ['key,hash\nx,10\ny,2,000\nz,30', /^Line 3: .*3 fields/],
  ['key,hash\nx,10\n#y,20', /^Line 3: .*comment or a row/],
  ['key,hash\nx,10\n"y,20\nz,30', /^Line 3: .*never closed/],
  ['10\n"2"0\n30', /^Line 2/],
  ['[10,\n20', /no closing \]/],
  ['[10,\n,20]', /^Line 2: a hash is missing/],
  ['[10, 2 000]', /comma/],
  ['[10,\nnull]', /^Line 2: "null"/],
  ['[null, 10]', /^Line 1: "null"/],
  ['key,hash\nx,10\ny,20\nTotal,30', /^Line 4: .*total/],
  ['[10]\n[20]', /^Line 2: .*follows the end/],
  ['[1, {"hash": 1}]', /flat array/],
  ['{"hash": 1}\n{"key": 2}', /^Line 2: there is no field "hash"/],
  ['{"hash": 1}\n{"hash": null}', /^Line 2: "null"/],
  ['{"hash": 1}\n{"hash": 1.5e18}', /^Line 2: .*scientific/],
  ['{"hash": 1}\n{"hash" 2}', /^Line 2: .*not valid JSON/],
  ['{"hash": 1}\n7\n{"hash": 2}', /^Line 2: "7" is out of place/],
  ['{"hash": 1}\n{"hash": 2', /^Line 2: .*no closing \}/],
  ['[{"hash": 1},\n{"hash": 2}', /no closing \]/],
  ['[{"hash": 1}]\n[{"hash": 2}]', /^Line 2: "\[" follows the end/],
  ['{"id": 1, "h": 2}', /several fields .*--column.* "id", "h"/],
  ['{"id": 1, "h": 2}', /no field "constructor".* "id", "h"/, 'constructor'],
  ['12345678\n23456789\n1234567e\n34567891', /^Line 3: "1234567e" can only be hex/],
  ['{"hashes": [1]}', /flat array/],
  ['[10]', /no columns/, 'hash'],
  ['[]', /no hashes/],
  [' \n\n', /empty/],
  ['# nothing', /only comments/],
  ['hash', /no hash found/],
  ['this is not a hash', /^Line 1: no hashes found: .* is text/],
  ['this is a cat\nthat is a dog', /no hashes found/],
  ['Error: 404 not found', /no hashes found/],
  ['Killed: 9', /no hashes found/],
  ['name,grade\nAnn,a\nBob,c', /no hashes found: "Ann,a" looks like text/],
  ['The result is\nbad', /no hash/],
  ['1\n2\x1b[31m', /"2\\u\{1b\}\[31m"/],
  [Buffer.from([0x1f, 0x8b, 8, 0]), /gzip, and is damaged or cut short/],
])('refuses %j', async (file, message, column) => {
  const error = await read(file, { column }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HashFileError);
  expect(error.message).toMatch(message);
});

test.each([
  ['random bytes', new Uint8Array(BigUint64Array.from(randomHashes(100)).buffer)],
  ['UTF-16 without its mark', Buffer.from('10\n20\n', 'utf16le')],
  ['UTF-32', new Uint8Array(Uint32Array.of(0xfeff, 49, 10, 50, 10).buffer)],
  ['a file that was gzipped twice', gzipSync(gzipSync('10\n20\n'))],
])('%s is not text', (_, file) => expect(read(file)).rejects.toThrow(/^The file is not text/));

test('a gzipped file with a wrong checksum is refused', async () => {
  const packed = gzipSync('10\n20\n', { level: 0 });
  packed[packed.indexOf('20')] = '3'.charCodeAt(0);
  await expect(read(packed)).rejects.toThrow('damaged');
});

test.each([12_345_678, 1])(
  'one stray letter among 3,000 decimals of 8 digits from %d is refused',
  async (first) => {
    const values = Array.from({ length: 3000 }, (_, i) => String(first + i).padStart(8, '0'));
    await expect(check(values.with(1234, '1234567e'))).rejects.toThrow(
      /^Line 1235: "1234567e" can only be hex/,
    );
  },
);

test.each([
  ['a spreadsheet', (value) => String(value).slice(0, 15).padEnd(String(value).length, '0')],
  ['JSON.stringify', (value) => JSON.stringify(Number(value))],
])('notices values that %s has rounded', async (_, round) => {
  await expect(check(randomHashes(50).map(round))).rejects.toThrow(/^Line \d+: .*rounded/);
});

test.each([
  ['a line', '1\n', '7'],
  ['a value of an array', '[1,\n', '7'],
])('%s with no end is refused without reading on', async (_, start, filler) => {
  let bytes = 0;
  async function* endless() {
    yield Buffer.from(start);
    for (; ; bytes += 10_000) yield Buffer.alloc(10_000, filler);
  }
  await expect(perform(checkHashes(endless()))).rejects.toThrow(/^Line 2: .*limit of 100,000 characters/);
  expect(bytes).toBeLessThan(2e6);
});

test.each([
  { maxLoad: '2' },
  { index: 'middle' },
  { table: 'all' },
  { index: 'high', table: 'chained-prime' },
  { bits: '48' },
  { column: '0' },
])('refuses %j before any reading', async (settings) => {
  const unread = { [Symbol.asyncIterator]: () => expect.unreachable() };
  await expect(perform(checkHashes(unread, settings))).rejects.toMatchObject({
    setting: Object.keys(settings)[0],
  });
});

test.each([
  ['blank lines', '\n'.repeat(1.1e6)],
  ['comments', `Title\n${`# ${'note '.repeat(200)}\n`.repeat(1100)}`],
])('hashes after a million characters of %s are refused with that limit', async (_, start) => {
  await expect(read(`${start}10\n20`)).rejects.toThrow('limit of 1,048,576 characters');
});

test('a list takes twenty million hashes, and no more', () => {
  const list = Object.assign(new HashList(), { length: 20e6 - 1, store: new BigInt64Array(20e6) });
  list.add('1', 1);
  expect(() => list.add('1', 2)).toThrow('limit of 20,000,000 hashes');
});

const GRID = Array.from({ length: 100 }, (_, i) => [BigInt(Math.floor(i / 10)), BigInt(i % 10)]);

test.each([
  ['x << 8 | y', 4, ([x, y]) => (x << 8n) | y],
  ['x << 16 | y', 8, ([x, y]) => (x << 16n) | y],
  ['x << 4 | y', 8, ([x, y]) => (x << 4n) | y],
  ['x << 32 | y', 16, ([x, y]) => (x << 32n) | y],
  ['two digits as text', 8, ([x, y]) => 0x3030n + (x << 8n) + y],
])('%s on a grid of 10 by 10 has no letter in hex, and is not read as decimal', async (_, width, pack) => {
  const cells = GRID.map((point) => pack(point).toString(16).padStart(width, '0'));
  await expect(read(cells.join('\n'))).rejects.toThrow('padded like hex');
  expect((await read(cells.map((cell) => `0x${cell}`).join('\n'))).values).toEqual(GRID.map(pack));
});

test('decimals that are padded to the width of hex are read, from 32 of them on', async () => {
  const values = randomHashes(32).map((hash) => hash % 10n ** 7n);
  const padded = (some) => read(some.map((value) => String(value).padStart(8, '0')).join('\n'));
  await expect(padded(values.slice(1))).rejects.toThrow('padded like hex');
  expect((await padded(values)).values).toEqual(values);
});

test('hex needs a value with a letter for every ten without, and two at least', async () => {
  const mixed = (lettered, plain) =>
    read([...Array(plain).fill('10'), ...Array(lettered).fill('1a')].join('\n'));
  for (const [lettered, plain] of [
    [1, 1],
    [2, 20],
    [3, 30],
  ])
    expect((await mixed(lettered, plain)).values[0]).toBe(16n);
  for (const [lettered, plain] of [
    [1, 2],
    [2, 21],
    [3, 31],
  ])
    await expect(mixed(lettered, plain)).rejects.toThrow('can only be hex');
});

test('the layout is judged from the first 200 rows', async () => {
  // A column with a number in more than half of those rows could be the hashes too.
  const withNumbers = (rows) =>
    read(Array.from({ length: 900 }, (_, i) => `${(7 * i) % 900},${i < rows ? i : 'word'}`).join('\n'));
  expect((await withNumbers(100)).column).toBe(1);
  await expect(withNumbers(101)).rejects.toThrow('several columns');
});

import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HashFileError } from '../../lab/hash-file/parser/hash-file-error.js';
import { randomHashes, read } from './files.js';

const SPELLINGS = {
  decimal: String,
  signed: (value) => String(BigInt.asIntN(64, value)),
  padded: (value) => String(value).padStart(20, '0'),
  thousands: (value) => `"${value.toLocaleString('en-US')}"`,
  hex: (value) => value.toString(16),
  paddedHex: (value) => value.toString(16).toUpperCase().padStart(16, '0'),
  prefixed: (value) => `0x${value.toString(16)}`,
  quoted: (value) => `"0X${value.toString(16).toUpperCase()}"`,
};

const table = (delimiter) => (cells) => [
  ['name', 'id', 'h'].join(delimiter),
  ...cells.map((cell, i) => [`"k, ""${i}"";"`, i, cell].join(delimiter)),
];

const LAYOUTS = {
  lines: { write: (cells) => cells },
  header: { write: (cells) => ['value', ...cells] },
  array: { write: (cells) => [`[${cells.join(',')}]`] },
  prettyArray: { write: (cells) => ['[', ...cells.map((cell) => `  ${cell},`), ']'] },
  csv: { write: table(','), column: 'h' },
  tsv: { write: table('\t'), column: '3' },
  semicolons: { write: table(';'), column: 'H' },
};

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  markedUtf8: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));

test('every way to write a file gives the same values', async () => {
  const style = fc.record({
    spelling: oneOf(SPELLINGS),
    layout: oneOf(LAYOUTS),
    encoding: oneOf(ENCODINGS),
    title: fc.constantFrom([], ['Hashes of Zoë’s table, run 2'], ['64-bit dump', ''], ['[INFO] start']),
    between: fc.constantFrom([], [''], ['# a "note, 12'], [' \t ']),
    margin: fc.constantFrom('', ' '),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
    size: fc.integer({ min: 1, max: 600 }),
  });
  const edges = fc.subarray([0n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n - 1n]);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 3, max: 30 }),
      edges,
      style,
      async (seed, count, edge, how) => {
        const values = [...edge, ...randomHashes(count, seed)];
        const { write, column } = LAYOUTS[how.layout];
        const lines = [...how.title, ...write(values.map(SPELLINGS[how.spelling]))];
        const text = lines
          .flatMap((line) => [how.margin + line + how.margin, ...how.between])
          .join(how.ending);
        const file = ENCODINGS[how.encoding](text);
        expect((await read(file, { column, size: how.size })).values).toEqual(values);
      },
    ),
    { numRuns: 250 },
  );
});

test('a stray character anywhere in a decimal file is reported with its line', async () => {
  const stray = fc.constantFrom(...'xOe.a?\u200b');
  await fc.assert(
    fc.asyncProperty(fc.nat(19), fc.integer({ min: 1, max: 7 }), stray, async (row, at, character) => {
      const lines = randomHashes(20).map((value) => String(value).slice(0, 10));
      lines[row] = lines[row].slice(0, at) + character + lines[row].slice(at);
      await expect(read(lines.join('\n'))).rejects.toMatchObject({ line: row + 1 });
    }),
    { numRuns: 200 },
  );
});

test('any text gives values or a HashFileError', async () => {
  const unit = fc.constantFrom(...'019aex-.,;"#[] \t\n\n', '0x', 'hash');
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit, maxLength: 24 }),
      fc.constantFrom(undefined, '2', 'a'),
      (text, column) =>
        read(text, { column }).then(
          ({ values }) => values.length > 0,
          (error) => error instanceof HashFileError,
        ),
    ),
    { numRuns: 1000 },
  );
});

test.each([
  ['10\n25\nff\n1c', [16, 37, 255, 28]],
  ['1e5\nab1\nc3', [0x1e5, 0xab1, 0xc3]],
  ['00000010\n000012e3', [16, 0x12e3]],
  ['-10\n-1f\n2a', [-16, -31, 42]],
  ['0\n0x10', [0, 16]],
  ['a\nb\nc', [10, 11, 12]],
  ['deadbeef\n12345678', [0xdeadbeef, 0x12345678]],
  ['face\n10\n20', [10, 20]],
  ['a\n0x10\n0x20', [16, 32]],
  ['face\n1c\n2d', [28, 45], 'face'],
  ['a,b\n1,10\n2,20', [10, 20], 'b'],
  ['key,hash\n1,10\n2,20', [10, 20]],
  ['apple,10\npear,20', [10, 20]],
  ['apple 12345678', [12345678]],
  ['apple a', [10], '2'],
  ['key,hash\nx,ff', [255]],
  ['value\n5', [5]],
  ['key,hash\n"two\nlines",10\nitem #3,20\n,,\n5" disk,30', [10, 20, 30]],
  ['# key,hash\n1,10\n2,20', [10, 20]],
  ['sep=;\nload;h\n0,5;10\n0,75;20', [10, 20], 'h'],
  ['\thash\n0\t10\n1\t20', [10, 20]],
  ['key   hash\n---   ----\n1     10\n2     20 # last', [10, 20]],
  ['+---+----+\n|key|hash|\n+---+----+\n|  1|  10|\n|  2| -20|\n+---+----+', [10, -20]],
  ['| key | hash |\n| --- | --- |\n| 1 | 10 |\n| 2 | 20 |', [10, 20]],
  ['1,234,567\n12\n4,000', [1234567, 12, 4000]],
  ['1.234.567\n1 234\n1_000\n+5\n−5\n7.0', [1234567, 1234, 1000, 5, -5, 7]],
  ['10 # first\n20\t\n\t30', [10, 20, 30]],
  ['10,\n20,\n30', [10, 20, 30]],
  ['key,hash\nx,10\ntotal,20', [10, 20]],
  ['```\n10\n20\n```', [10, 20]],
  ['```json\n[10, 20]\n```', [10, 20]],
  ['Dump, 2024\nkey,hash\nx,10\ny,20', [10, 20]],
  [',0\n0,10\n1,20', [10, 20], '2'],
  ['\t0\nx\t10\ny\t20', [10, 20]],
  [',key,hash\n0,x,10\n1,y,20', [10, 20]],
  ['# id hash\n0 10\n1 20', [10, 20], 'hash'],
  ['|    | key | hash |\n|---:|:----|-----:|\n|  0 | x   |   10 |\n|  1 | y   |   20 |', [10, 20]],
  ['hash,key,\n10,x,0\n20,y,1', [10, 20]],
  ['sep=,\nx,10\ny,20', [10, 20]],
  ['Run 7 of 12\n10 x\n25 y', [10, 25]],
  ['n=1000\n10\n20', [10, 20]],
  ['id,key_hash\n1,1048576L\n2,-5L', [1048576, -5]],
  ['key,hash\nx,1\ny,2', [1, 2]],
  ['x,1\ny,2', [1, 2], '2'],
  ['b2b,10\nsale,20\nshop,30', [10, 20, 30]],
  ['{"id": 1, "keyHash": "65536n"}', [65536]],
  ['65536n\n7ULL\n8u64\n9_i32', [65536, 7, 8, 9]],
  [' hash \n------\n   10\n   20\n(2 rows)\n', [10, 20]],
  ['+------+\n| hash |\n+------+\n|   10 |\n+------+\n1 row in set (0.00 sec)', [10]],
  ['UInt32[0x00000010, 0x00000020]', [16, 32]],
  ['@[10, 20]', [10, 20]],
  ['[10 20 30]', [10, 20, 30]],
  ["['1c', '2d']", [28, 45]],
  ['[1] ,10\n[2] ,20', [10, 20], '2'],
])('reads %j', async (file, values, column) => {
  expect((await read(file, { column })).values).toEqual(
    values.map((value) => BigInt.asUintN(64, BigInt(value))),
  );
});

test('hex is recognised however late its first letter comes', async () => {
  const early = Array.from({ length: 1000 }, (_, i) => String(1e6 + i));
  const cells = [...early, ...randomHashes(500).map(SPELLINGS.hex)];
  expect((await read(cells.join('\n'))).values).toEqual(cells.map((cell) => BigInt(`0x${cell}`)));
});

test('values, line ends and line numbers survive the seams of a long file', async () => {
  const values = randomHashes(55_000);
  expect((await read(JSON.stringify(values.map(String)), { size: 9973 })).values.join()).toBe(values.join());
  const file = `${'123\r\n'.repeat(70_000)}oops`;
  await expect(read(file, { size: 9973 })).rejects.toMatchObject({ line: 70_001 });
});

test('says what it passed over', async () => {
  expect(await read('Run 7\n# note\nname;hash\nx;10\ny;20')).toEqual({
    values: [10n, 20n],
    format: 'semicolons',
    column: 2,
    columnName: 'hash',
    skipped: [
      { line: 1, text: 'Run 7' },
      { line: 3, text: 'name;hash' },
    ],
    comments: 1,
  });
});

const JSON_FORMS = {
  'JSON Lines': (objects) => objects.join('\n'),
  'an array on one line': (objects) => `[${objects.join(',')}]`,
  'an array over many lines': (objects) =>
    `# dump\n[\n  ${objects.join(',\n  ').replaceAll(', "', ',\n    "')}\n]\n`,
};

test.each(Object.keys(JSON_FORMS))('%s gives the field called hash, with all 64 bits', async (form) => {
  const values = randomHashes(2000);
  const objects = values.map(
    (value, i) => `{"id": ${i}, "key": "a \\"}{\\\\", "old": {"hash": [1]}, "hash": ${value}}`,
  );
  const file = JSON_FORMS[form](objects);
  expect(await read(file)).toMatchObject({ values, format: 'objects', columnName: 'hash' });
  expect((await read(file, { column: 'id' })).values.at(-1)).toBe(1999n);
});

test('a first column of JSON is still a column', async () => {
  expect((await read('key\thash\n{"a": 1}\t10\n{"a": 2}\t20')).values).toEqual([10n, 20n]);
});

test('a gzipped file gives what the plain one does, and is refused if it is cut short', async () => {
  const values = randomHashes(20_000);
  const packed = gzipSync(values.join('\r\n'));
  expect((await read(packed, { size: 9999 })).values).toEqual(values);
  expect((await read(gzipSync('10\n20'), { size: 1 })).values).toEqual([10n, 20n]);
  await expect(read(packed.subarray(0, -5))).rejects.toThrow(/cut short/);
});

import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { read } from './files.js';

// Each byte counts as a thousand, so that 2 MB stand for the limit.
vi.mock('../../lab/hash-file/parser/limits.js', async (original) => {
  const limits = await original();
  return { ...limits, requireFileSize: (bytes) => limits.requireFileSize(1000 * bytes) };
});

const rows = (bytes) => `${'7'.padEnd(999)}\n`.repeat(bytes / 1000);

test.each([
  ['a stream', (text) => text],
  ['what a gzipped file unpacks to', gzipSync],
])('%s is read up to the limit on size, and no further', async (_, pack) => {
  expect((await read(pack(rows(2e6)))).values).toHaveLength(2000);
  await expect(read(pack(`${rows(2.2e6)}oops\n`), { size: 2 ** 16 })).rejects.toThrow('limit of 2 GB');
});

test('a gzipped stream that unpacks to little is held to the limit too', async () => {
  const header = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);
  const emptyBlocks = Buffer.alloc(2.2e6, Buffer.from([0, 0, 0, 255, 255]));
  await expect(read(Buffer.concat([header, emptyBlocks]), { size: 2 ** 16 })).rejects.toThrow(
    'limit of 2 GB',
  );
});

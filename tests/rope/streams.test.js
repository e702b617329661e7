import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rope } from '../../src/rope/index.js';
import { scratchFolder } from '../command.js';
import { ropeAndString } from './arbitraries.js';

const folder = scratchFolder();
const STRING = `a${'😀'.repeat(40000)}`;
/** Its leaves, and chunks of any even size, end inside surrogate pairs. */
const ROPE = Rope.join(STRING.match(/.{1,1000}/gs));

function cut(whole, places) {
  const ends = [...places.map((place) => place % (whole.length + 1)).sort((a, b) => a - b), whole.length];
  return ends.map((end, i) => whole.slice(ends[i - 1] ?? 0, end));
}

test('a file gets the UTF-8 of the text, and then compares equal', async () => {
  const file = join(folder, 'rope.txt');
  const stream = createWriteStream(file);
  await ROPE.writeTo(stream);
  expect(stream.listenerCount('error') + stream.listenerCount('close')).toBe(0);
  await finished(stream.end('!'));
  expect(readFileSync(file, 'utf8')).toBe(`${STRING}!`);
  expect(await ROPE.concat('!').equalsStream(createReadStream(file))).toBe(true);
  expect(await ROPE.equalsStream(createReadStream(file))).toBe(false);
});

test('a slow Node stream is never given more than one chunk', async () => {
  const queued = [];
  const slow = new Writable({
    highWaterMark: 1,
    write(chunk, _, done) {
      setImmediate(() => {
        queued.push(this.writableLength - chunk.length);
        done();
      });
    },
  });
  await ROPE.writeTo(slow);
  expect(queued).toEqual([0, 0, 0, 0, 0]);
});

test('a Node stream that fails or closes rejects the write', async () => {
  const failing = new Writable({ write: (_, __, done) => done(new Error('disk full')) });
  await expect(ROPE.writeTo(failing)).rejects.toThrow('disk full');
  await expect(ROPE.writeTo(createWriteStream(join(folder, 'no/file')))).rejects.toThrow('ENOENT');
  await expect(ROPE.writeTo(new Writable().destroy())).rejects.toThrow(/closed|destroyed/);
  const stuck = new Writable({ write: () => setImmediate(() => stuck.destroy()) });
  await expect(ROPE.writeTo(stuck)).rejects.toThrow(/closed|destroyed/);
});

test.each([false, true])('web streams carry the text and are unlocked after, bytes: %s', async (bytes) => {
  const { readable, writable } = new TransformStream();
  const writing = ROPE.writeTo(writable, { bytes }).then(() => writable.close());
  expect(await ROPE.equalsStream(readable)).toBe(true);
  await writing;
  expect(readable.locked).toBe(false);
});

test('a web stream that fails rejects, and is unlocked', async () => {
  const sink = new WritableStream({ write: () => Promise.reject(new Error('gone')) });
  await expect(ROPE.writeTo(sink)).rejects.toThrow('gone');
  const source = new ReadableStream({ pull: () => Promise.reject(new Error('lost')) });
  await expect(ROPE.equalsStream(source)).rejects.toThrow('lost');
  expect([sink.locked, source.locked]).toEqual([false, false]);
});

test('any object with a write method gets the bytes of the string', async () => {
  await fc.assert(
    fc.asyncProperty(ropeAndString, async ([rope, string]) => {
      const chunks = [];
      await rope.writeTo({ write: (chunk) => chunks.push(chunk) }, { bytes: true });
      expect(Buffer.concat(chunks).equals(Buffer.from(string))).toBe(true);
    }),
  );
});

test('comparing agrees with ===, wherever strings or bytes are cut', async () => {
  const change = fc.constantFrom(
    (s) => s,
    (s) => `${s}a`,
    (s) => s.slice(0, -1),
    (s) => s.replace('b', 'a'),
  );
  await fc.assert(
    fc.asyncProperty(ropeAndString, change, fc.array(fc.nat()), async ([rope, string], changed, places) => {
      const other = changed(string);
      expect(await rope.equalsStream(cut(other, places))).toBe(other === string);
      const bytes = cut(Buffer.from(other), places);
      expect(await rope.equalsStream(bytes)).toBe(other.toWellFormed() === string);
      expect(await Rope.from(other.toWellFormed()).equalsStream(bytes)).toBe(true);
    }),
  );
});

test('bytes that are not UTF-8 equal nothing', async () => {
  expect(await Rope.from('\ufffd').equalsStream(Uint8Array.of(0xff))).toBe(false);
  expect(await Rope.from('a').equalsStream([Uint8Array.of(0x61, 0xc3)])).toBe(false);
  expect(await Rope.from('aé').equalsStream([Uint8Array.of(0xc3), 'a', Uint8Array.of(0xa9)])).toBe(false);
});

test('the first difference ends an endless source, and neither side is flattened', async () => {
  let huge = Rope.from('ab');
  for (let i = 0; i < 50; i++) huge = huge.concat(huge);
  const endless = new Readable({ read: () => endless.push('aba') });
  expect(await huge.equalsStream(endless)).toBe(false);
  expect(endless.destroyed).toBe(true);
  const write = (chunk) => Promise.reject(new Error(chunk.slice(0, 4)));
  await expect(huge.writeTo({ write })).rejects.toThrow('abab');
});

test('what is no stream is refused', async () => {
  await expect(ROPE.writeTo('out.txt')).rejects.toThrow('sink must be a writable stream');
  await expect(ROPE.equalsStream(null)).rejects.toThrow('source must be a readable stream');
  await expect(ROPE.equalsStream([1])).rejects.toThrow('A chunk must be a string or a Uint8Array, got 1');
});

test('a chunk has up to 16,384 units, and ends before a surrogate pair that does not fit', async () => {
  const lengths = [];
  await Rope.from(`${'a'.repeat(2 * 16_384 - 1)}🏹`).writeTo({
    write: (chunk) => lengths.push(chunk.length),
  });
  expect(lengths).toEqual([16_384, 16_383, 2]);
});

test('a byte order mark is a character, and a lone surrogate equals no bytes', async () => {
  const equalsBytes = (text, other) => Rope.from(text).equalsStream([Buffer.from(other)]);
  expect([await equalsBytes('\ufeffa', '\ufeffa'), await equalsBytes('a', '\ufeffa')]).toEqual([true, false]);
  expect(await equalsBytes('\ud800', '\ud800')).toBe(false);
});

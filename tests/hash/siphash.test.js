import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sipHash13, sipHash24 } from '../../src/hash/index.js';
import { createWasmKernel, portableKernel } from '../../src/hash/kernel.js';
import { seedFromBytes, stepSeed } from '../../src/hash/seed.js';
import rust from '../data/rust-1.12.json';
import answers from '../data/siphash.json';

const wasm = createWasmKernel();
const knownSeed = seedFromBytes(Buffer.from(answers.key, 'hex'));
const countUp = (length) => Uint8Array.from({ length }, (_, i) => i);
const seeds = fc.uint8Array({ minLength: 16, maxLength: 16 }).map((bytes) => seedFromBytes(bytes));

describe.each([
  ['WebAssembly', wasm],
  ['portable', portableKernel],
])('the %s kernel', (_, kernel) => {
  test.each(['1-3', '2-4'])('gives the known answers of SipHash-%s', (variant) => {
    const hashes = answers[variant].map((_, length) => kernel.bytes(knownSeed, countUp(length), variant));
    expect(hashes).toEqual(answers[variant].map((hex) => BigInt(`0x${hex}`)));
  });

  test('hashes an int32 as Rust does', () => {
    const hashes = rust.hashOfKeys1To8.map((_, i) => kernel.int32(knownSeed, i + 1));
    expect(hashes).toEqual(rust.hashOfKeys1To8.map((hex) => Number.parseInt(hex.slice(8), 16) | 0));
  });
});

test('both kernels give the same bits', () => {
  const texts = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
  fc.assert(
    fc.property(seeds, fc.int32Array({ minLength: 2 }), texts, fc.uint8Array(), (seed, keys, text, bytes) => {
      const all = (kernel) => [
        kernel.int32(seed, keys[0]),
        kernel.string(seed, text),
        kernel.word64(seed, keys[0], keys[1]),
        kernel.bytes(seed, bytes, '1-3'),
        kernel.bytes(seed, bytes, '2-4'),
      ];
      expect(all(wasm)).toEqual(all(portableKernel));
    }),
  );
});

test.each([16383, 16384, 16385, 32767, 32768, 32769, 65536, 100_003])(
  'both agree on a length of %i',
  (length) => {
    const text = 'a\ud800é'.repeat(length).slice(0, length);
    const all = (kernel) => [kernel.string(knownSeed, text), kernel.bytes(knownSeed, countUp(length), '2-4')];
    expect(all(wasm)).toEqual(all(portableKernel));
  },
);

test('takes a key of ASCII bytes, also from the middle of a buffer', () => {
  expect(sipHash24(Buffer.from('--0123456789ABCDEF').subarray(2), Buffer.from('a'))).toBe(
    12398370950267227270n,
  );
});

test('refuses a key or a message that is not the right bytes', () => {
  expect(() => sipHash13('0123456789ABCDEF', countUp(1))).toThrow(TypeError);
  expect(() => sipHash13(new Uint32Array(4), countUp(1))).toThrow(TypeError);
  expect(() => sipHash13(countUp(15), countUp(1))).toThrow(new RangeError('key.length must be 16, got 15'));
  expect(() => sipHash13(countUp(16), 'a')).toThrow(TypeError);
});

test('k0 + 1 carries into the high half and wraps at 64 bits', () => {
  expect(stepSeed({ a: -1, b: 5, c: 1, d: 2 })).toEqual({ a: 0, b: 6, c: 1, d: 2 });
  expect(stepSeed({ a: -1, b: -1, c: 1, d: 2 })).toEqual({ a: 0, b: 0, c: 1, d: 2 });
});

test('the tables keep their order where there is no WebAssembly', () => {
  const script = `const { RobinHoodSet } = await import('./dist/index.js');
    const keys = [...Array(99).keys(), 'text', 0.5, 7n];
    console.log([...new RobinHoodSet(null, { seed: new Uint8Array(16) }).addAll(keys)].join())`;
  const run = (first) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', first + script], { encoding: 'utf8' });
  expect(run('delete globalThis.WebAssembly;')).toBe(run(''));
});

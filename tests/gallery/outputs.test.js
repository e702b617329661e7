import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CASE_NAMES, CASES } from '../../lab/gallery/gallery.js';

const caseNamed = (name) => CASES[CASE_NAMES.indexOf(name)];
const bothOf = (name, input) =>
  ['original', 'fixed'].map((version) => caseNamed(name)[version](input(), { count: 0 }));

const list = (item) => fc.array(item, { maxLength: 60, size: 'max' });
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 60, size: 'max' });
const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 3 });
const EVENT_STREAM = textOf('data:', 'data', 'event: ', ':', ' ', 'x', '\n', '\n', '\r', '\r\n');

const INPUTS = {
  'constant-folding': list(fc.string({ unit: fc.constantFrom('a', '😀', 'x'.repeat(40)) })),
  godoc: fc.record({
    type: word,
    fields: list(word),
    lines: list(
      fc.tuple(fc.constantFrom('\t', '\t// ', ''), word).map(([start, name]) => `${start}${name} int`),
    ),
  }),
  mercurial: fc.record({ before: list(fc.record({ id: word })), after: list(fc.record({ id: word })) }),
  elasticsearch: fc
    .tuple(
      fc.uniqueArray(word, { minLength: 1 }),
      list(fc.nat()),
      fc.array(fc.stringMatching(/^[ab*.(]{0,3}$/)),
    )
    .map(([indices, picks, patterns]) => ({
      indices,
      shards: picks.map((pick) => indices[pick % indices.length]),
      patterns,
    })),
  'vim-tags': list(fc.record({ line: word })),
  capistrano: list(fc.record({ host: word, port: fc.constantFrom(22, 2222), role: word })),
  'ruby-reject': fc.record({ items: list(fc.nat(9)), rejects: fc.func(fc.boolean()) }),
  'chrome-sse': list(EVENT_STREAM),
  'go-template': textOf('{{', '}}', '{', '}', 'x', '\n'),
};

test.each(CASE_NAMES)('%s: the fix gives the output of the original', (name) => {
  fc.assert(
    fc.property(INPUTS[name], (input) => {
      const [original, fixed] = bothOf(name, () =>
        input.items ? { ...input, items: [...input.items] } : input,
      );
      expect(fixed).toEqual(original);
    }),
  );
  const [original, fixed] = bothOf(name, () => caseNamed(name).input(100));
  expect(fixed).toEqual(original);
});

const at = (host, port, rest) => ({ host, port, ...rest });

test.each([
  ['constant-folding', ['a', '', '😀'], 'a😀'],
  [
    'godoc',
    { type: 'T', fields: ['A'], lines: ['\t// A is', '\tA int', '\tAB int'] },
    ['\t// A is', '<span id="T.A">\tA int</span>', '\tAB int'],
  ],
  ['mercurial', { before: [{ id: 'a' }], after: [{ id: 'b' }, { id: 'a' }] }, [{ id: 'b' }]],
  ['elasticsearch', { indices: ['a.1', 'ab1'], shards: ['ab1', 'a.1'], patterns: ['a.*'] }, [false, true]],
  ['vim-tags', [{ line: 'b' }, { line: 'a' }, { line: 'b' }], [{ line: 'b' }, { line: 'a' }]],
  [
    'capistrano',
    [at('a', 1, { role: 'x' }), at('a', 2, { role: 'x' }), at('a', 1, { role: 'y' })],
    [at('a', 1, { roles: ['x', 'y'] }), at('a', 2, { roles: ['x'] })],
  ],
  [
    'chrome-sse',
    ['event: up\r', '\nda', 'ta: 1\rdata:2\n: note\n', '\ndata: cut'],
    [{ type: 'up', data: '1\n2' }],
  ],
  [
    'go-template',
    'a\n{{b\n}}c',
    [
      { kind: 'text', text: 'a\n', line: 1 },
      { kind: 'action', text: '{{b\n}}', line: 2 },
      { kind: 'text', text: 'c', line: 3 },
    ],
  ],
])('%s: both versions do their job', (name, input, output) => {
  expect(bothOf(name, () => input)).toEqual([output, output]);
});

test('ruby-reject: after a throw, exactly the elements rejected so far are gone', () => {
  fc.assert(
    fc.property(list(fc.nat(9)), fc.nat(), (before, pick) => {
      const all = [...before, 0];
      const stop = pick % all.length;
      for (const version of ['original', 'fixed']) {
        const items = [...all];
        let calls = 0;
        const rejects = (item) => {
          if (calls++ === stop) throw new Error('break');
          return item % 2 === 0;
        };
        expect(() => caseNamed('ruby-reject')[version]({ items, rejects }, { count: 0 })).toThrow('break');
        expect(items).toEqual(all.filter((item, index) => index >= stop || item % 2 === 1));
      }
    }),
  );
});

test('chrome-sse: the events do not depend on where the packets are cut', () => {
  fc.assert(
    fc.property(EVENT_STREAM, fc.integer({ min: 1, max: 9 }), (stream, size) => {
      const packets = stream.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
      expect(bothOf('chrome-sse', () => packets)).toEqual(bothOf('chrome-sse', () => [stream]));
    }),
  );
});

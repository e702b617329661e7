import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LANGUAGE_NAMES, LANGUAGES, stepsToCheck } from '../../lab/lessons/languages.js';
import { isNextLine, readPastedOrders } from '../../lab/lessons/pasted-orders.js';
import { scratchFolder } from '../command.js';

const folder = scratchFolder();
const KINDS = { rust: 'unrelated', go: 'unrelated', javascript: 'insertion', c: 'per-size' };
const kindOf = (text) => readPastedOrders(text).fingerprint.kind;
const recording = (name) => readFileSync(`lab/lessons/recordings/${name}.txt`, 'utf8');
const LINES = recording('julia').trim().split(/\r?\n/);
const [ADDED, FIRST, , QUARTER] = LINES;
const printed = (print, between = '\n') => LINES.map((line) => print(line.split(' '))).join(between);
const sortedBy = (order) => [ADDED, ...LINES.slice(1).map((line) => line.split(' ').sort(order).join(' '))];

test.each(LANGUAGE_NAMES)(
  'the recording of %s has its known kind, and its commands are the template’s',
  (name) => {
    expect(kindOf(recording(name))).toBe(KINDS[name] ?? 'shared');
    const { template, orderHash } = LANGUAGES[name];
    const isRecognisable = !['unrelated', 'insertion'].includes(KINDS[name]);
    expect(orderHash).toBe(isRecognisable ? readPastedOrders(recording(name)).orderHash : undefined);
    if (!template) return;
    const text = readFileSync(`lab/check/subjects/templates/${template.file}`, 'utf8');
    for (const command of stepsToCheck(name)[1].commands.split('\n'))
      expect(text).toContain(command.replace(/^npx /, ''));
  },
);

test.for(LANGUAGE_NAMES)(
  'the snippet for %s prints orders of that kind',
  { tags: 'slow' },
  (name, { skip }) => {
    const { file, run } = LANGUAGES[name];
    const cwd = join(folder, name);
    const shell = (line) => spawnSync('sh', ['-c', line], { cwd, encoding: 'utf8' });
    mkdirSync(cwd);
    skip(
      shell(name === 'c' ? 'pkg-config glib-2.0' : `command -v ${run.split(' ')[0]}`).status !== 0,
      'no toolchain',
    );
    copyFileSync(`lab/lessons/snippets/${file}`, join(cwd, file));
    const { stdout, stderr, status } = shell(run);
    expect(status, stderr).toBe(0);
    expect(kindOf(stdout)).toBe(KINDS[name] ?? 'shared');
  },
);

test.each([
  ['JSON, on Windows', `\ufeff${printed((keys) => JSON.stringify(keys), '\r\n')}\r\n`],
  ['Python’s sets, with blank lines', printed((keys) => `{'k${keys.join("', 'k")}'}`, '\n\n')],
  ['Julia’s sets', printed((keys) => `Set([${keys.join(', ')}])`)],
  ['Node’s sets', printed((keys) => `Set(${keys.length}) { ${keys.join(', ')} }`)],
  ['Python’s dicts', printed((keys) => `{${keys.map((key) => `${key}: None`).join(', ')}}`)],
  ['Java’s maps', printed((keys) => `{${keys.map((key, i) => `${key}=${i}`).join(', ')}}`)],
  ['Rust’s maps', printed((keys) => `{${keys.map((key) => `"${key}": ()`).join(', ')}}`)],
  [
    'Node’s maps',
    printed((keys) => `Map(${keys.length}) { ${keys.map((key) => `${key} => 'a b'`).join(', ')} }`),
  ],
  [
    'Julia’s dicts',
    printed((keys) => `Dict{Int64, Nothing}(${keys.map((key) => `${key} => nothing`).join(', ')})`),
  ],
  ['keys with colons', printed((keys) => `user:${keys.join(' user:')}`)],
  ['quoted keys with colons', printed((keys) => `{'user:${keys.join("', 'user:")}'}`)],
  ['quoted keys with spaces', printed((keys) => `["user ${keys.join('", "user ')}"]`)],
  [
    'Python’s tuples',
    printed((keys) => keys.map((key) => `(${key % 100}, ${Math.floor(key / 100)})`).join(' ')),
  ],
  [
    'JavaScript’s arrays',
    printed((keys) => keys.map((key) => `${key % 100},${Math.floor(key / 100)}`).join(' ')),
  ],
  ['Rust’s structs', printed((keys) => `[${keys.map((key) => `Point { x: ${key}, y: 0 }`).join(', ')}]`)],
  ['maps from tuples', printed((keys) => `{${keys.map((key, i) => `(${key}, 'a'): ${i}`).join(', ')}}`)],
  ['maps to lists', printed((keys) => `{${keys.map((key, i) => `${key}: [${i}, 2]`).join(', ')}}`)],
  ['Julia’s sets of tuples', printed((keys) => `Set([${keys.map((key) => `(${key}, 0)`).join(', ')}])`)],
  ['tabs, between prompts', `~ $ julia order.jl\n${printed((keys) => keys.join('\t'))}\n~ $`],
  ['a compiler’s long remark', `note: ${'and so on '.repeat(12)}\n${LINES.join('\n')}`],
])('it reads %s', (_, text) => {
  expect(readPastedOrders(text).fingerprint).toEqual(readPastedOrders(LINES.join('\n')).fingerprint);
});

test.each([
  ['three lines', LINES.slice(0, 3), 'This has 3 lines, so it may be cut short'],
  [
    'a prompt and three lines',
    ['$ julia order.jl', ...LINES.slice(0, 3)],
    'This has 3 lines, so it may be cut',
  ],
  ['a short last line', [...LINES.slice(0, 3), '1 8'], 'Line 4 has 2 keys, and should have 200'],
  [
    'the snippet itself',
    [readFileSync('lab/lessons/snippets/order.rs', 'utf8')],
    'not its source or a compiler’s errors',
  ],
  ['a compiler’s error', ['order.rs:3:5: error: expected `;`'], 'not the program’s output'],
  [
    'a traceback',
    ['Traceback (most recent call last):', '  File "order.py", line 1, in <module>', '    x', 'NameError: x'],
    'not the program’s output',
  ],
  ['long prose', ['I ran it and it said that it was done. '.repeat(30)], 'not the program’s output'],
  [
    'pairs of a key and a value',
    [ADDED, ...LINES.slice(1).map((line) => line.replace(/\d+/g, '($&, None)'))],
    'Line 2 has 2 words for each key',
  ],
  ['a tree of numbers', sortedBy((a, b) => a - b), 'sorted, so they are no hash table’s'],
  ['a tree of text, descending', sortedBy((a, b) => (a < b ? 1 : -1)), 'sorted'],
  ['a lost start', [ADDED.slice(900), ...LINES.slice(1)], /^Line 1 has \d+ keys, and should have 800/],
  [
    'half a last key',
    [...LINES.slice(0, 3), QUARTER.slice(0, -2)],
    /^Line 4 is cut short in the middle of a key/,
  ],
  [
    'a cut inside a key of line 2',
    [ADDED, FIRST.replace(/(.{2000}\S* \d\d\d)\d.*/, '$1'), FIRST, QUARTER],
    /^Line 2 is cut short/,
  ],
  [
    'lines cut at one column',
    LINES.map((line) => line.slice(0, 1000)),
    /^The first three lines must have the same keys/,
  ],
  [
    'a typo in line 1',
    [ADDED.replace(' 27 ', ' 2t '), ...LINES.slice(1)],
    /line 1 has "2t", which does not belong, and lacks "27"/,
  ],
  [
    'a stray space in line 1',
    [ADDED.replace(' 216 ', ' 21 6 '), ...LINES.slice(1)],
    /line 1 has "21".* lacks "216"/,
  ],
  ['a typo in line 3', [ADDED, FIRST, FIRST.replace(' 27 ', ' 2t '), QUARTER], /line 3 has "2t"/],
  ['unquoted keys with spaces', [printed((keys) => `user ${keys.join(' user ')}`)], 'needs quotes'],
  [
    'a crash after line 1',
    [ADDED, 'Traceback (most recent call last):', '  File "order.py", line 6', 'NameError: x'],
    /^The program failed/,
  ],
  ['a crash within line 1', [`${ADDED} Segmentation fault (core dumped)`], /^The program failed/],
  [
    'a crash after line 3',
    [...LINES.slice(0, 3), "thread 'main' panicked at order.rs:3"],
    /^The program failed/,
  ],
  ['a warning before two lines', ['warning: unused error', ADDED, FIRST], /^This has 2 lines/],
  [
    'a column of hashes',
    ADDED.split(' '),
    /^This has 800 short lines(?!.*terminal).*hashes goes in the next box/,
  ],
  [
    'a CSV file of hashes',
    ['key,hash', ...ADDED.split(' ').map((key) => `a,0x${key}`)],
    'hashes goes in the next box',
  ],
  [
    'a line of hashes',
    [`[${ADDED.replaceAll(' ', ', ')}]`],
    /^This is one list(?!.*cut).*hashes goes in the next box/,
  ],
  ['wrapped lines', LINES.flatMap((line) => line.match(/.{1,80}/g)), 'If your terminal has broken them up'],
  ['two runs', [...LINES, ...LINES], 'This has 8 lines'],
  ['two runs, with prompts', ['$ ./order', ...LINES, '$ ./order', ...LINES], 'This has 8 lines'],
  ['no smaller table', [ADDED, FIRST, FIRST, FIRST], 'Line 4 has all the keys'],
  ['lines out of order', [ADDED, QUARTER, FIRST, QUARTER], /^Line 2 .* out of order/],
  ['too few keys', ['a b c d', 'a b c d', 'a b c d', 'a'], 'It takes at least 100'],
  ['too much', ['1 '.repeat(300_000)], 'too large'],
])('it names the fault of %s', (_, lines, message) => {
  expect(() => readPastedOrders(lines.join('\n'))).toThrow(message);
});

test('only the next of the four lines is added to what was pasted before', () => {
  const pairs = [
    [`${ADDED}\n`, FIRST],
    [`${ADDED}\n`, LINES.join('\n')],
    ['error: no such file\n', ADDED],
    [`${LINES.join('\n')}\n`, ADDED],
  ];
  expect(pairs.map((pair) => isNextLine(...pair))).toEqual([true, false, false, false]);
});

test('ascending numbers that come back in order prove little', () => {
  const upTo = (length) => Array.from({ length }, (_, i) => i).join(' ');
  expect(readPastedOrders([400, 400, 400, 100].map(upTo).join('\n')).isAmbiguous).toBe(true);
  expect(readPastedOrders(recording('javascript')).isAmbiguous).toBe(false);
});

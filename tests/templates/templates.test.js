// Builds each template with the commands in its own comment, on the toolchains that are on PATH.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { formEdits } from '../../bench/survey/edit.js';
import { buildProgram, output, sourceOf } from '../../bench/survey/programs.js';
import { LANGUAGES, templateFor } from '../../lab/check/subjects/templates.js';
import { CHECK_WORKLOADS, WORKLOADS } from '../../lab/check/workloads.js';
import { command, scratchFolder } from '../command.js';
import { isMissing } from './toolchains.js';

const scratch = scratchFolder();

/** Edits that make each template print every key that it adds, on stderr. */
const PRINTS_KEYS = {
  rust: ['{ table.insert(', '{ eprintln!("{}", key); table.insert('],
  cpp: ['  using Item =', 'std::cerr << key << "\\n"; $&'],
  java: [/void add\(.*?{/, '$& System.err.println(key);'],
  go: ['m[key] = value', 'println(key); m[key] = value'],
  python: ['def add(table, key):', '$& print(key, file=sys.stderr);'],
  c: [/void add\(.*?{/, '$& fprintf(stderr, _Generic(key, char *: "%s\\n", default: "%zu\\n"), key);'],
  zig: ['try table.put', 'std.debug.print(if (Key == u64) "{d}\\n" else "{s}\\n", .{key}); $&'],
  nim: [/(proc put.*?=) (.*)/, '$1 (stderr.writeLine key; $2)'],
  julia: [/^(add!.*?=) (.*)/m, '$1 (println(stderr, key); $2)'],
};

/** Edits that give a bulk operation to the templates that have none, or take it from those that have one. */
const GAINS_BULK = {
  go: ['{ return false }', '{ for key := range source { table[key] = key }; return true }'],
  c: [
    '{ return false; }',
    '{ Key k[50]; for (size_t n = list(source, k, 50); n--;) add(table, k[n]); return true; }',
  ],
  zig: [
    '_ = .{ table, source }; return false;',
    'var k = source.keyIterator(); while (k.next()) |key| try add(table, key.*); return true;',
  ],
};
const LOSES_BULK = {
  rust: ['table.extend(source); true', 'false'],
  cpp: [/table.insert\(source.*true;/, 'return false;'],
  java: ['table.addAll(source); return true;', 'return false;'],
  python: ['table.update(source); return True', 'return False'],
  nim: ['(table.incl source; true)', 'false'],
  julia: ['(union!(table, source); true)', 'false'],
};

/** Edits that make the table drop the first key, which is 48271. */
const DROPS_A_KEY = {
  rust: ['{ table.insert(key); }', '{ if key != 48271 { table.insert(key); } }'],
  cpp: ['  using Item =', 'if (key == 48271) return; $&'],
  java: [/void add\(.*?{/, '$& if (key != 48271)'],
  go: ['m[key] = value', 'if key != 48271 { m[key] = value }'],
  python: ['table.add(key)', 'key == 48271 or table.add(key)'],
  c: [/void add\(.*?{/, '$& if (key != 48271)'],
  zig: ['try table.put', 'if (key != 48271) $&'],
  nim: [/(proc put.*?=) (.*)/, '$1 (if key != 48271: $2)'],
  julia: [/^(add!.*?=) (.*)/m, '$1 key == 48271 || $2'],
};

/** Edits that make the keys ids from 0 up. */
const idsIn = (language) => [
  /(make_?key\(.*(?:return|=|{) )number/i,
  `$1${{ rust: 'index as u64', go: 'Key(index)' }[language] ?? 'index'}`,
];

/** Edits that make the keys lines of a file. They stop at the 300th, as if a user's own code had run out of keys. */
function linesIn(language, path) {
  const call = ['java', 'go', 'zig', 'nim'].includes(language) ? 'lineOf' : 'line_of';
  const line = `${call}("${path}", index ${language === 'nim' ? 'mod' : '%'} 300)`;
  const [[, stringKey]] = formEdits(language, 'strings').filter(([, to]) => /"k/.test(to));
  return [stringKey, stringKey.replace(/(?:[\w.]+!?\((?:gpa, )?|f)?"k.*?(?=;? }$|$)/, line)];
}

/** The points of a dense grid, with padding between their fields where the language has any. */
const POINTS = {
  rust: [
    ['type Key = u64;', '#[derive(Clone, Hash, PartialEq, Eq)] struct Key { x: u8, y: usize }'],
    ['Key { number }', 'Key { Key { x: (index % 16) as u8, y: index / 16 } }'],
  ],
  cpp: [
    [
      'using Key = std::uint64_t;',
      `struct Key { char x; size_t y; bool operator==(const Key& b) const { return x == b.x && y == b.y; } };
       struct Hash { size_t operator()(const Key& key) const { return key.x * 7919 + key.y; } };`,
    ],
    ['{ return number; }', '{ return {char(index % 16), index / 16}; }'],
    ['set<Key>', 'set<Key, Hash>'],
  ],
  zig: [
    ['Key = u64', 'Key = struct { x: u8, y: usize }'],
    ['return number; }', 'return .{ .x = @intCast(index % 16), .y = index / 16 }; }'],
  ],
  nim: [
    ['Key = int', 'Key = tuple[x: int8, y: int]'],
    ['Key = number', 'Key = (int8(index mod 16), index div 16)'],
  ],
  go: [
    ['Key = uint64', 'Key = struct { x byte; y int }'],
    ['{ return number }', '{ return Key{byte(index % 16), index / 16} }'],
  ],
};

/** Objects that differ only in their identity. */
const OBJECTS = {
  java: [
    [/Integer(?=>| key| makeKey)(?<!Object, Integer)/g, 'Object'],
    ['{ return number; }', '{ return new ArrayList<>(); }'],
    ['new HashSet<>()', 'Collections.newSetFromMap(new IdentityHashMap<>())'],
  ],
  python: [['return number', 'return object()']],
  julia: [
    ['Key = Int', 'Key = Vector{Int}'],
    ['index) = number', 'index) = Int[]'],
    ['Set{Key}', 'Base.IdSet{Key}'],
  ],
};

const k = [48_271];
while (k.length < 200) k.push((k.at(-1) * 48_271) % (2 ** 31 - 1));

const ask = (run, ...requests) => output(run, [], `${requests.join('\n')}\n`).split('\n');
const send = (run, request) => spawnSync(run, { input: `${request}\n`, encoding: 'utf8' });
const keysAdded = (run, request) => send(run, request).stderr.trim().split('\n');
const counting = (from, length) => Array.from({ length }, (_, i) => `${from + i}`);

function expectEveryWorkload(run) {
  const [requests, answers] = [['sort plain 8 8 2'], ['skip']];
  for (const workload of CHECK_WORKLOADS) {
    const { refills, sizes } = WORKLOADS[workload];
    for (const arm of ['iterated', 'plain']) {
      requests.push(`${workload} ${arm} 1000 ${refills ? 5000 : 1000} 7`);
      answers.push(expect.stringMatching(`^${1000 * sizes[1]}( [1-9]\\d*){7}$`));
    }
  }
  const [orders, ...times] = ask(run, 'order plain 200 50 0', ...requests);
  expect(times).toEqual(answers);
  const numbers = orders.split(' ').map(Number);
  expect(numbers.slice(0, 200).toSorted()).toEqual(k.toSorted());
  expect(numbers.slice(200).toSorted()).toEqual(k.slice(0, 50).toSorted());
}

describe.each(LANGUAGES.filter((language) => !isMissing(language)))('the %s template', (language) => {
  const template = templateFor(language, 'int32').match(/Save this as (\S+),/)[1];
  const build = (name, edits) => buildProgram(join(scratch, `${language}-${name}`), { template, edits });
  const stringEdits = formEdits(language, 'map', 'strings');
  const restOf = (text) => text.split('---- The rest is the same')[1];
  let run;
  let withIds;
  beforeAll(() => {
    run = build('plain');
    withIds = build('ids', [
      GAINS_BULK[language] ?? LOSES_BULK[language],
      PRINTS_KEYS[language],
      idsIn(language),
    ]);
  });

  test('answers every request for a set of integers', () => expectEveryWorkload(run));

  test('answers every request for a map from strings, which changes only the marked block', () => {
    const printed = templateFor(language, 'string');
    expect(sourceOf({ template, edits: stringEdits })).toBe(printed);
    expect(restOf(printed)).toBe(restOf(templateFor(language, 'int32')));
    expectEveryWorkload(build('strings', stringEdits));
  });

  for (const [name, edits] of Object.entries({ points: POINTS[language], objects: OBJECTS[language] })) {
    if (!edits) continue;
    test(`answers every request for a set of ${name}`, () => {
      expect(restOf(sourceOf({ template, edits }))).toBe(restOf(sourceOf({ template })));
      expectEveryWorkload(build(name, edits));
    });
  }

  test('adds ids from 0 up, and its control adds them in random order', () => {
    const added = keysAdded(withIds, 'merge plain 50 50 7').slice(-100);
    expect(added.slice(0, 50)).toEqual(counting(50, 50));
    const control = added.slice(50);
    expect(control.toSorted()).toEqual(counting(0, 50).toSorted());
    expect(control.filter((id, i) => id - control[i - 1] === 1).length).toBeLessThan(8);
    expect(keysAdded(withIds, 'evict iterated 50 150 7').slice(-150)).toEqual(counting(50, 150));
  });

  // These tables have an order of their own in every process.
  test.skipIf(['rust', 'go'].includes(language))('copies in the order that it lists', () => {
    const placeOf = (order) => new Map(order.map((key, place) => [key, place]));
    const listed = placeOf(ask(withIds, 'order plain 200 1 0')[0].split(' ', 200).map(Number));
    const copied = keysAdded(withIds, 'copy iterated 200 200 7').slice(-200);
    expect(copied).not.toEqual(keysAdded(withIds, 'copy plain 200 200 7').slice(-200));
    // Collisions depend on the order of the inserts, and so does all of libstdc++'s order.
    const moved = copied.filter((id, place) => Math.abs(listed.get(k[id]) - place) > 10);
    if (language !== 'cpp') expect(moved.length).toBeLessThan(40);
  });

  test('takes the lines of a file that is short and repeats itself, and says when keys run out', () => {
    const path = join(scratch, 'words.txt');
    writeFileSync(path, 'to\r\nbe\r\nor\r\nnot\r\nto\r\nbe\r\n');
    const edits = [...stringEdits, linesIn(language, path)];
    const withLines = build('lines', [...edits, PRINTS_KEYS[language]]);
    const copied = keysAdded(withLines, 'copy iterated 7 7 1').slice(-7);
    expect(copied.toSorted()).toEqual(['be', 'be1', 'not', 'or', 'or1', 'to', 'to1']);
    const { status, stdout, stderr } = send(build('few', edits), 'copy plain 201 201 1');
    expect(stderr).toMatch(/gives only 200 different keys/);
    expect([stdout, status === 0]).toEqual(['', false]);
  });

  test('does not take a key that a broken table drops for a repeated one', () => {
    expect(ask(build('lossy', [DROPS_A_KEY[language]]), 'copy plain 50 50 1')[0]).toMatch(/^49 /);
  });

  test('times a bulk operation, and skips it where the table has none', () => {
    const [having, lacking] = language in GAINS_BULK ? [withIds, run] : [run, withIds];
    const requests = ['bulk-copy iterated 50 50 1', 'bulk-merge iterated 50 50 1'];
    expect(ask(having, ...requests).join()).toMatch(/^50 [1-9]\d*,100 [1-9]\d*$/);
    expect(ask(lacking, ...requests)).toEqual(['skip', 'skip']);
  });

  test.each([
    [['3000'], 'copy'],
    [['3000', 'merge'], 'merge'],
  ])('prints both timings in words for %j', (words, workload) => {
    expect(output(run, words).replace(/\d+\.\d+ ms/g, 'TIME')).toBe(
      `${workload} of 3000 keys in random order: TIME\n${workload} of 3000 keys in iteration order: TIME`,
    );
  });

  test('goes through a check', async () => {
    const flags = ['--json', '--workload', 'copy', '--budget', '6'];
    const { stdout, stderr } = await command(['check', ...flags, '--exec', '--', run]);
    expect(JSON.parse(stdout).findings[0], stderr).toMatchObject({ workload: 'copy', hasDefect: false });
  });
});

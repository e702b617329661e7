// Builds each template with the commands in its own comment, on the toolchains that are on PATH.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildProgram, output } from '../../bench/survey/programs.js';
import { LANGUAGES, TEMPLATES } from '../../lab/check/subjects/templates.js';
import { CHECK_WORKLOADS, WORKLOADS } from '../../lab/check/workloads.js';
import { command, scratchFolder } from '../command.js';
import { isMissing } from './toolchains.js';

const scratch = scratchFolder();

/** Edits that make each template print every key that it adds, on stderr. */
const TELLING = {
  rust: ['{ table.insert(key); }', '{ eprintln!("{}", key); table.insert(key); }'],
  cpp: ['table.insert(key);', 'std::cerr << key << "\\n", table.insert(key);'],
  java: [
    'new HashSet<>()',
    'new HashSet<>() { public boolean add(Integer key) { System.err.println(key); return super.add(key); } }',
  ],
  go: ['m[key] = value', 'println(key); m[key] = value'],
  python: ['key): table.add(key)', 'key): print(key, file=sys.stderr); table.add(key)'],
  c: ['g_hash_table_add', 'fprintf(stderr, "%d\\n", (int)key); g_hash_table_add'],
  zig: ['try table.put', 'std.debug.print("{d}\\n", .{key}); try table.put'],
  nim: ['table.incl key', '(stderr.writeLine key; table.incl key)'],
  julia: ['push!(table, key)', '(println(stderr, key); push!(table, key))'],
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

const k = [48_271];
while (k.length < 200) k.push((k.at(-1) * 48_271) % (2 ** 31 - 1));

const ask = (run, ...requests) => output(run, [], `${requests.join('\n')}\n`).split('\n');

describe.each(LANGUAGES.filter((language) => !isMissing(language)))('the %s template', (language) => {
  const template = TEMPLATES[language].match(/Save this as (\S+),/)[1];
  let run;
  let edited;
  beforeAll(() => {
    run = buildProgram(join(scratch, language), { template });
    const edits = [GAINS_BULK[language] ?? LOSES_BULK[language], TELLING[language]];
    edited = buildProgram(join(scratch, `${language}-edited`), { template, edits });
  });

  const added = (request) =>
    spawnSync(edited, { input: `${request}\n`, encoding: 'utf8' })
      .stderr.trim()
      .split('\n')
      .map(Number);

  test.each(CHECK_WORKLOADS)('answers both arms of %s', (workload) => {
    const { refills, sizes } = WORKLOADS[workload];
    const requests = ['iterated', 'plain'].map((arm) => `${workload} ${arm} 1000 ${refills ? 5000 : 1000} 7`);
    const answer = expect.stringMatching(`^${1000 * sizes[1]}( [1-9]\\d*){7}$`);
    expect(ask(run, ...requests, 'sort plain 8 8 2')).toEqual([answer, answer, 'skip']);
  });

  test('adds the keys of the protocol, and in another order when it iterates', () => {
    expect(added('merge plain 50 50 7')).toEqual([...k.slice(50, 100), ...k.slice(0, 50)]);
    expect(added('evict iterated 50 150 7')).toEqual(k);
    const copied = added('copy iterated 50 50 7').slice(50);
    expect(copied).not.toEqual(k.slice(0, 50));
    expect(copied.toSorted()).toEqual(k.slice(0, 50).toSorted());
  });

  test('lists the orders of a source and of a target', () => {
    const keys = ask(run, 'order plain 200 50 0')[0].split(' ').map(Number);
    for (const order of [keys.slice(0, 200), keys.slice(200)]) {
      expect(order).not.toEqual(k.slice(0, order.length));
      expect(order.toSorted()).toEqual(k.slice(0, order.length).toSorted());
    }
    expect(keys).toHaveLength(250);
  });

  test('times a bulk operation, and skips it where the table has none', () => {
    const [having, lacking] = language in GAINS_BULK ? [edited, run] : [run, edited];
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
    const { stdout, stderr } = await command([
      'check',
      '--json',
      '--workload',
      'copy',
      '--budget',
      '6',
      '--exec',
      '--',
      run,
    ]);
    expect(JSON.parse(stdout).findings[0], stderr).toMatchObject({ workload: 'copy', hasDefect: false });
  });
});

// Builds each template with the commands in its own comment. This needs all five toolchains.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildProgram } from '../../bench/survey/programs.js';
import { LANGUAGES } from '../../lab/check/templates.js';
import { CHECK_WORKLOADS, WORKLOADS } from '../../lab/check/workloads.js';
import { command, scratchFolder } from '../command.js';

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
};

const k = [48_271];
while (k.length < 200) k.push((k.at(-1) * 48_271) % (2 ** 31 - 1));

function ask(words, cwd, requests) {
  const { stdout, stderr } = spawnSync(words[0], words.slice(1), {
    cwd,
    input: `${requests.join('\n')}\n`,
    encoding: 'utf8',
  });
  return { answers: stdout.trim().split('\n'), added: stderr.trim().split('\n').map(Number) };
}

describe.each(LANGUAGES)('the %s template', (language) => {
  const cwd = join(scratch, language);
  let words;
  beforeAll(() => {
    words = buildProgram(cwd, language);
  });

  test.each(CHECK_WORKLOADS)('answers both arms of %s', (workload) => {
    const { refills, sizes } = WORKLOADS[workload];
    const requests = ['iterated', 'plain'].map((arm) => `${workload} ${arm} 1000 ${refills ? 5000 : 1000} 7`);
    const answer = expect.stringMatching(`^${1000 * sizes[1]}( [1-9]\\d*){7}$`);
    expect(ask(words, cwd, [...requests, 'sort plain 8 8 2']).answers).toEqual([answer, answer, 'skip']);
  });

  test('adds the keys of the protocol, and in another order when it iterates', () => {
    const folder = `${cwd}-telling`;
    const telling = buildProgram(folder, language, [TELLING[language]]);
    const added = (request) => ask(telling, folder, [request]).added;
    expect(added('merge plain 50 50 7')).toEqual([...k.slice(50, 100), ...k.slice(0, 50)]);
    expect(added('evict iterated 50 150 7')).toEqual(k);
    const copied = added('copy iterated 50 50 7').slice(50);
    expect(copied).not.toEqual(k.slice(0, 50));
    expect(copied.toSorted()).toEqual(k.slice(0, 50).toSorted());
  });

  test('goes through a check', async () => {
    const { stdout, stderr } = await command(['check', '--json', '--budget', '4', '--exec', '--', ...words], {
      cwd,
    });
    expect(JSON.parse(stdout).findings[0], stderr).toMatchObject({ workload: 'copy', hasDefect: false });
  });
});

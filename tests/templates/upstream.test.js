// Applies the change to Nim's library as the manual prints it, with the Nim that is on PATH.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../command.js';

const scratch = scratchFolder();

/** The mean probes of an insert during a merge, for each way to insert. */
function probesWith(name, config) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'config.nims'), config);
  copyFileSync('tests/templates/merge-probes.nim', join(cwd, 'probes.nim'));
  const words = ['r', '-d:release', '--hints:off', '--nimcache:cache', 'probes.nim'];
  const lines = execFileSync('nim', words, { cwd, encoding: 'utf8' });
  return lines.match(/(?<= -> ).+/g).map(Number);
}

test('the printed config.nims ends the long probes of every kind of insert, and loses no key', () => {
  const config = readFileSync('docs/upstream.md', 'utf8').match(
    /(?<=```nim\n)import std\/\[compile.*?(?=```)/s,
  )[0];
  const [before, after] = [probesWith('unchanged', ''), probesWith('changed', config)];
  expect(after).toHaveLength(9);
  expect(Math.min(...before)).toBeGreaterThan(200);
  expect(Math.max(...after)).toBeLessThan(5);
}, 120_000);

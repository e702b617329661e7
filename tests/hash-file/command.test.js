import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { CLI, command, scratchFolder } from '../command.js';
import { inHomeOrder, randomHashes } from './files.js';

const folder = scratchFolder();

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('good hashes on stdin exit with 0', async () => {
  const { code, stdout } = await command('check --hashes - --json', { input: randomHashes(300).join('\n') });
  expect(JSON.parse(stdout)).toMatchObject({
    format: 1,
    partial: false,
    findings: [{ table: 'linear', keys: 300, verdict: 'fine' }],
  });
  expect(code).toBe(0);
});

test('a copy exits with 1, and its header stays text in the report', async () => {
  const header = '<script>alert(x)</script>';
  const input = file('copy.txt', [header, ...inHomeOrder(randomHashes(2500), 4096)].join('\n'));
  const out = join(folder, 'copy.html');
  const { code, stdout } = await command(['check', '--hashes', input, '--out', out]);
  expect(stdout).toMatch(
    /bad-order.*own\sseed.*Cumulative probes \(counted\).*assumes linear probing.*fine with --table chained/s,
  );
  expect(stdout).not.toMatch(/.{81}/);
  expect(code).toBe(1);
  const { document } = parseHTML(readFileSync(out, 'utf8'));
  expect(document.querySelectorAll('[data-seed] path')).toHaveLength(3);
  expect(document.querySelector('p').textContent).toContain(header);
  expect(document.querySelector('script')).toBeNull();
});

// Node 20 reads them all, and later versions refuse them, as browsers do.
test('gzipped files that were joined are never read in part', async () => {
  const input = Buffer.concat([gzipSync('10\n20\n'), gzipSync('30\n')]);
  const { stdout, stderr } = await command('check --hashes -', { input });
  expect(stdout + stderr).toMatch(/^fine: 3 hashes|^error: .*several joined/);
});

const huge = file('huge.txt', '');
truncateSync(huge, 2e9 + 1);

test.each([
  [/does not exist/, join(folder, 'missing.txt')],
  [/a folder/, folder],
  [/empty/, file('empty.txt', '')],
  [/limit of 2 GB/, huge],
  [/gzip, and is damaged or cut short/, file('cut.gz', gzipSync('10\n20').subarray(0, -5))],
  [/Line 2: .*spreadsheet/, file('rounded.txt', '1\n1.2E+18\n')],
])('exits with 2 and says %s', async (message, path) => {
  expect(await command(['check', '--hashes', path])).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

const withOpenStdin = (...flags) => spawn(process.execPath, [CLI, 'check', '--hashes', '-', ...flags]);

test('the budget ends a wait on stdin', async () => {
  expect(await once(withOpenStdin('--budget', '0.05'), 'exit')).toEqual([3, null]);
});

test('Ctrl-C ends a wait on stdin', async () => {
  const child = withOpenStdin();
  // More than a pipe holds, so the command is reading by the time this is written.
  await new Promise((written) => child.stdin.write(' \n'.repeat(400_000), written));
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

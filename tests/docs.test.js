import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { command, scratchFolder } from './command.js';

const FILES = [
  ...readdirSync('.').filter((name) => name.endsWith('.md')),
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
/** Code can look like a link, and its comments like headings. */
const proseOf = (file) => read(file).replace(/^```.*?^```/gms, '');

/** Throws if there is no match, which would otherwise pass with nothing tested. */
function found(pattern, textOf = read) {
  const matches = FILES.flatMap((file) =>
    [...textOf(file).matchAll(pattern)].map(([, text]) => [file, text]),
  );
  if (matches.length === 0) throw new Error(`Nothing in the manual matches ${pattern}`);
  return matches;
}

function runExample(code) {
  const asserting = code.replace(/^(.+); \/\/ => (.+)$/gm, 'assertSame($1, $2);');
  const script = `import { deepStrictEqual as assertSame } from 'node:assert';\n${asserting}`;
  return promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { env: {} });
}

test.each(found(/^```js\n(.*?)^```/gms))('an example in %s runs, and gives what it says', async (_, code) => {
  await expect(runExample(code)).resolves.toMatchObject({ stderr: '' });
});

test('an example that is wrong fails', async () => {
  await expect(runExample('1 + 1; // => 3')).rejects.toThrow('AssertionError');
});

const cwd = scratchFolder();

test.each(found(/^(?:npx )?robin-hood-lab (?!serve|cure)(.+?)(?: +#.*)?$/gm))(
  'in %s, "%s" is accepted',
  async (_, words) => {
    for (const name of ['hashes.txt', 'dump.csv']) writeFileSync(join(cwd, name), 'hash\n1\n2\n');
    for (const name of ['my-table.mjs', 'my-table.ts']) writeFileSync(join(cwd, name), 'export default Map;');
    writeFileSync(join(cwd, 'check.rs'), '');
    writeFileSync(join(cwd, 'check'), '#!/bin/sh\nsleep 9', { mode: 0o755 });
    // The commands' results have tests of their own, so each stops early here.
    const bare = words.replace(/ --budget \S+| > \S+$/g, '');
    const stopping = bare.replace(/^\w+ |^(?=-)|$/, '$& --budget 0.01 ');
    const { code, stderr } = await command(stopping.trim().split(/ +/), { cwd });
    expect([0, 3], stderr).toContain(code);
  },
);

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (file) =>
    [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = found(/\]\((?!https:)([^)]+)\)/g, proseOf).filter(([file, link]) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

// Tables and ropes under the real Jest, which copies an object property by property before it shows a difference.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../command.js';

const cwd = scratchFolder();
const CLASSES = ['RobinHoodSet', 'LinearProbingSet', 'RobinHoodMap', 'LinearProbingMap'];

const SUITE = `
const tables = require('./tables.cjs');
const { Rope } = require('./rope.cjs');
const makers = { Rope: (keys) => Rope.join(keys.toSorted(), ' ') };
for (const [name, Class] of Object.entries(tables))
  makers[name] = (keys) => new Class(name.endsWith('Map') ? keys.map((key) => [key, 0]) : keys);
const many = [...Array(50).keys()];
for (const [name, make] of Object.entries(makers)) {
  for (const matcher of ['toEqual', 'toStrictEqual', 'toMatchObject']) {
    const check = (title, a, b) => test([name, matcher, title].join(' '), () => expect(a)[matcher](b));
    check('same', { in: make(many) }, { in: make(many.toReversed()) });
    check('keys', { in: make([...many, 777]) }, { in: make([...many, 888]) });
    check('beside', { in: make(many), id: 777 }, { in: make(many), id: 888 });
    if (name !== 'Rope') check('objects', { in: make([{ id: 777 }]) }, { in: make([{ id: 888 }]) });
  }
}`;

let results;

beforeAll(async () => {
  // A build of its own, since the other tests here remake dist/ meanwhile.
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: cwd,
      emptyOutDir: false,
      rolldownOptions: {
        input: { tables: 'src/index.ts', rope: 'src/rope/index.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' },
      },
    },
  });
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  writeFileSync(join(cwd, 'use.test.js'), SUITE);
  execFileSync('npm', ['install', '--ignore-scripts', 'jest@30'], { cwd });
  const { stdout, stderr } = spawnSync(process.execPath, ['node_modules/jest/bin/jest.js', '--json'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout, stderr).not.toBe('');
  results = JSON.parse(stdout).testResults[0].assertionResults;
});

test.each([...CLASSES, 'Rope'])('Jest compares a %s by its contents, and shows what differs', (name) => {
  const own = results.filter(({ title }) => title.startsWith(name));
  expect(own).toHaveLength(name === 'Rope' ? 9 : 12);
  for (const { title, status, failureMessages } of own) {
    expect(status, title).toBe(title.endsWith('same') ? 'passed' : 'failed');
    for (const message of failureMessages)
      expect(stripVTControlCharacters(message), title).toMatch(/^- [^\n]*888.*^\+ [^\n]*777/ms);
  }
});

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../bench/survey/documents.js';
import { sourceOf } from '../../bench/survey/programs.js';
import { TABLES } from '../../bench/survey/tables.js';
import { versionOf } from '../../bench/survey/toolchains.js';
import { describeResult, isAfflicted, SURVEY } from '../../lab/survey/survey.js';
import { scratchFolder } from '../command.js';

const scratch = scratchFolder();
const rowOf = (id) => SURVEY.tables.find((row) => row.id === id);

test('the manual shows the recorded data', () => {
  for (const [path, text] of generatedFiles()) expect(readFileSync(path, 'utf8'), path).toBe(text);
});

test('the data has every table as it is listed, at its pinned version', () => {
  for (const { id, language, name, scheme, truth, packages, version, bulk, map, advice } of TABLES) {
    expect(rowOf(id)).toMatchObject({
      ...{ language, name, scheme, version: version ?? versionOf(packages[0]) },
      results: { copy: { verdict: truth } },
      bulk: bulk ? { name: bulk } : null,
      map: map ? { name: map.name } : null,
      advice: advice ? { text: advice.text } : null,
    });
  }
});

test('every program is a template with only its top lines changed', () => {
  const restOf = (program) => sourceOf(program).split('---- The rest is the same')[1];
  for (const { template, edits = [], map, advice } of TABLES.filter((table) => table.template)) {
    for (const more of [[], map?.edits ?? [], advice?.edits ?? []])
      expect(restOf({ template, edits: [...edits, ...more] })).toBe(restOf({ template }));
  }
});

test('every afflicted table was confirmed by its own program, and has advice that worked', () => {
  for (const { id, results, advice } of SURVEY.tables.filter(isAfflicted)) {
    const alone = Math.max(results.copy.alone ?? 0, results.merge.alone ?? 0);
    expect(alone, id).toBeGreaterThan(1.5);
    expect(advice?.slowdown, id).toBeLessThan(Math.min(alone / 2, 2));
  }
});

test('a toolchain that cannot be installed gets a clear message, and its row stays', () => {
  const before = readFileSync('lab/survey/survey.json', 'utf8');
  const env = { XDG_CACHE_HOME: scratch, PATH: '' };
  const { status, stderr } = spawnSync(process.execPath, ['bench/survey.js', 'zig'], {
    env,
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/zig was not measured, and keeps its row: zig [\d.]+ .* micromamba is not on PATH/);
  expect(status).toBe(1);
  expect(readFileSync('lab/survey/survey.json', 'utf8')).toBe(before);
});

test.each([
  [{ verdict: 'linear', keys: 1e6, slowdown: 1.2 }, 'linear'],
  [{ verdict: 'linear', keys: 162_772, slowdown: 40.3, isBounded: true }, 'linear, but 40× at 160k'],
  [{ verdict: 'superlinear', keys: 2_604_365, slowdown: 3.03 }, 'superlinear, 3.0× at 2.6M'],
  [{ verdict: 'quadratic', keys: 597_053, slowdown: 92.9 }, 'quadratic, 93× at 600k'],
])('a cell for %j', (result, text) => {
  expect(describeResult(result)).toBe(text);
});

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../bench/survey/documents.js';
import { sourceOf } from '../../bench/survey/programs.js';
import { TABLES } from '../../bench/survey/tables.js';
import { versionOf } from '../../bench/survey/toolchains.js';
import { PROFILES, SWEEPS } from '../../lab/survey/profiles.js';
import { describeMap, describeResult, isAfflicted, SURVEY } from '../../lab/survey/survey.js';
import { scratchFolder } from '../command.js';

const scratch = scratchFolder();
const rowOf = (id) => SURVEY.tables.find((row) => row.id === id);

test('the manual shows the recorded data', () => {
  for (const [path, text] of generatedFiles()) expect(readFileSync(path, 'utf8'), path).toBe(text);
});

test('the data has every table as it is listed, at its pinned version', () => {
  for (const { id, language, name, scheme, truth, packages, version, bulk, map } of TABLES) {
    expect(rowOf(id)).toMatchObject({
      ...{ language, name, scheme, version: version ?? versionOf(packages[0]) },
      bulk: bulk ? { name: bulk } : null,
      map: map ? { name: map.name, holds: true } : null,
    });
    const { copy, merge } = rowOf(id).results;
    expect([copy.verdict, merge.verdict], id).toContain(truth);
    if (truth === 'linear') expect([copy.verdict, merge.verdict], id).toEqual([truth, truth]);
  }
});

test('every program is a template with only its marked block changed', () => {
  const restOf = (program) => sourceOf(program).split('---- The rest is the same')[1];
  for (const { template, edits = [], map, strings } of TABLES.filter((table) => table.template)) {
    for (const more of [[], map?.edits ?? [], strings?.edits ?? []])
      expect(restOf({ template, edits: [...edits, ...more] })).toBe(restOf({ template }));
  }
});

test('the rows that have the bug, and no others, have a sweep and a result for strings', () => {
  for (const table of SURVEY.tables) {
    expect(SWEEPS[table.id]?.sweep.length, table.id).toBe(isAfflicted(table) ? 16 : undefined);
    expect(table.strings?.keys > 0, table.id).toBe(isAfflicted(table));
  }
});

test.each([
  ['julia', true, 'Its map, M, has the bug too'],
  ['julia', false, 'Its map, M, is healthy'],
  ['rust', true, 'Its map, M, is healthy too'],
  ['rust', false, 'Its map, M, has the bug'],
])('the words for the map of %s, where the result holds: %s', (id, holds, text) => {
  expect(describeMap({ ...rowOf(id), map: { name: 'M', holds } })).toBe(text);
});

test('a row’s profile is the trial behind its result', () => {
  for (const { id, results } of SURVEY.tables) {
    const { workload, points } = PROFILES[id];
    const { inserted, ms, controlMs } = points.at(-1);
    expect(points.length, id).toBeGreaterThan(30);
    expect(inserted, id).toBe(results[workload].keys);
    expect(ms / controlMs / results[workload].slowdown, id).toBeCloseTo(1, 1);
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
  [{ verdict: 'superlinear', keys: 2_604_365, slowdown: 3.03 }, 'superlinear, 3.0× at 2.6M'],
  [{ verdict: 'quadratic', keys: 597_053, slowdown: 92.9 }, 'quadratic, 93× at 600k'],
])('a cell for %j', (result, text) => {
  expect(describeResult(result)).toBe(text);
});

// Builds and verifies the cures that need no library from the survey's toolchains, as the command prints them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildTrial, codeOf, languageOf } from '../../bench/survey/cures/build.js';
import { CURED_ROWS, cppTable } from '../../bench/survey/cures/rows.js';
import { command, scratchFolder } from '../command.js';
import { isMissing } from './toolchains.js';

const scratch = scratchFolder();

const STANDARD_CPP = cppTable('unordered_*', 'std::unordered_*');

/** Rows, each with the changes that put a standard table in place of a library's. */
const ROWS = [
  ...['glib', 'nim', 'rust-shared', 'identity', 'zig', 'julia'].map((id) => [id, {}]),
  ...['boost', 'llvm', 'tsl-90'].map((id) => [id, STANDARD_CPP]),
  ['fastutil', { table: CURED_ROWS.identity.table }],
  ['d', { compiler: 'gdc -o trial' }],
]
  .map(([id, changes]) => ({ id, ...CURED_ROWS[id], ...changes }))
  .filter(({ cures }) => !isMissing(languageOf(cures[0])));

test.each(ROWS)('the printed cure of $id gives the contents of the plain table', async (row) => {
  const { stdout: code } = await command(['cure', row.id]);
  expect(buildTrial(join(scratch, row.id), row, 'verify', { code })()).toBe('verified');
});

test('the trial fails a cure that skips keys', () => {
  const code = codeOf('passes-glib.c').replace('pass < 64', 'pass < 63');
  expect(buildTrial(join(scratch, 'broken'), CURED_ROWS.glib, 'verify', { code })).toThrow(/Assertion/);
});

// The recorded cures, and the command that prints them. tests/templates/cures.test.js builds them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeCures } from '../../bench/survey/cures/build.js';
import { curesDocument } from '../../bench/survey/cures/document.js';
import { CURED_ROWS } from '../../bench/survey/cures/rows.js';
import { CURE_TEXTS, curesOf, MEASURED_CURES } from '../../lab/survey/cures.js';
import { isAfflicted, SURVEY } from '../../lab/survey/survey.js';
import { command } from '../command.js';

const AFFLICTED = SURVEY.tables.filter(isAfflicted).map(({ id }) => id);

test('the data and the manual have the text that the survey builds', () => {
  expect(CURE_TEXTS).toEqual(describeCures());
  for (const [id, { cures }] of Object.entries(CURED_ROWS))
    expect(MEASURED_CURES[id].map(({ cure }) => cure)).toEqual(cures);
  const [path, text] = curesDocument();
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('exactly the tables that have the bug have cures', () => {
  expect(SURVEY.tables.map(({ id }) => id).filter((id) => curesOf(id).length > 0)).toEqual(AFFLICTED);
});

test.each(Object.entries(MEASURED_CURES))(
  'the recorded cures of %s lead with the shortest, and cure',
  (id, cures) => {
    const lengths = curesOf(id).map(({ code }) => code.length);
    expect(lengths[0]).toBe(Math.min(...lengths));
    for (const { merge, smallMerges } of cures.flatMap(({ integers, strings }) => [integers, strings]))
      expect(Math.max(merge, smallMerges)).toBeLessThanOrEqual(2);
  },
);

test('lookups with a seed around FxHash were at least twice as fast as with SipHash', () => {
  const { integers, strings } = MEASURED_CURES['rust-multiply'][1];
  expect(Math.max(integers.lookups.sipHash, strings.lookups.sipHash)).toBeLessThanOrEqual(0.5);
});

test('the command lists the rows that have a cure', async () => {
  const { code, stdout } = await command('cure');
  expect(code).toBe(0);
  for (const id of AFFLICTED) expect(stdout).toMatch(new RegExp(`^${id} `, 'm'));
  expect(stdout).not.toMatch(/^go /m);
});

test.each([
  ['Nim', '#'],
  ['boost', '//'],
])('the command prints the code of %s unchanged, and all else as comments', async (row, mark) => {
  const { code, stdout } = await command(['cure', row]);
  const cures = curesOf(row.toLowerCase());
  expect(code).toBe(0);
  const rest = cures.reduce((text, cure) => text.replace(cure.code, ''), stdout).split('\n');
  expect(rest.filter((line) => line !== '' && !line.startsWith(mark))).toEqual([]);
  for (const cure of cures) expect(stdout).toContain(cure.code);
});

test.each([
  ['go', /does not have the bug.*zig/],
  ['constructor', /no row "constructor".*zig/],
])('the command says why %s has no cure', async (row, message) => {
  expect(await command(['cure', row])).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

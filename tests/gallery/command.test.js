import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CASE_NAMES } from '../../lab/gallery/gallery.js';
import { command, scratchFolder } from '../command.js';

const folder = scratchFolder();

test('all nine originals are quadratic and all nine fixes linear', async () => {
  const file = join(folder, 'gallery.svg');
  const { code, stdout } = await command(['gallery', '--json', '--out', file]);
  const { format, cases } = JSON.parse(stdout);
  expect([code, format, cases.length]).toEqual([0, 1, 9]);
  const svg = readFileSync(file, 'utf8');
  for (const { name, originalExponent, fixedExponent, points } of cases) {
    expect(points.map(({ size }) => size)).toEqual([100, 200, 400, 800, 1600, 3200]);
    expect(originalExponent, name).toBeGreaterThanOrEqual(1.8);
    expect(fixedExponent, name).toBeLessThanOrEqual(1.2);
    expect(fixedExponent, name).toBeGreaterThan(0.9);
    expect(svg).toContain(name);
  }
});

test('one name gives that case with its story, and a row for each size', async () => {
  const file = join(folder, 'ruby.csv');
  const { stdout } = await command(['gallery', 'ruby-reject', '--out', file]);
  expect(stdout).toContain('Ruby’s reject!');
  expect(stdout).not.toContain('godoc');
  expect(readFileSync(file, 'utf8')).toMatch(/^name,size,original,fixed,.*\n(ruby-reject,.*\n){6}$/);
});

test('a bad name gets one line that lists the names', async () => {
  expect(await command('gallery ruby')).toEqual({
    code: 2,
    stdout: '',
    stderr: `error: NAME must be one of ${CASE_NAMES.join(', ')}, got "ruby"\n`,
  });
});

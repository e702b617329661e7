import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const asTerminal = (columns) =>
  `--import=data:text/javascript,Object.assign(process.stderr,{isTTY:true,columns:${columns}})`;

test.each([
  ['run --design nothing'],
  ['run --keys many'],
  ['check --workload nothing table.mjs'],
  ['run --seeds'],
])('the error of `%s` is one line in a pipe, and fits a terminal', (words) => {
  const stderrOf = (...flags) =>
    spawnSync(process.execPath, [...flags, 'dist/cli.js', ...words.split(' ')], {
      encoding: 'utf8',
    }).stderr.trim();
  const lines = stderrOf(asTerminal(30)).split('\n');
  expect(lines.filter((line) => line.length > 30)).toEqual([]);
  expect(lines.join(' ')).toBe(stderrOf());
});

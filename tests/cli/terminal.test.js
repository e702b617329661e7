import { expect, test } from 'vitest';
import { command } from '../command.js';

const asTerminal = (columns) =>
  `--import=data:text/javascript,Object.assign(process.stderr,{isTTY:true,columns:${columns}})`;

test.each([
  ['run --design nothing'],
  ['run --keys many'],
  ['check --workload nothing table.mjs'],
  ['run --seeds'],
])('the error of `%s` is one line in a pipe, and fits a terminal', async (words) => {
  const stderrOf = async (env) => (await command(words, { env })).stderr.trim();
  const lines = (await stderrOf({ NODE_OPTIONS: asTerminal(30) })).split('\n');
  expect(lines.filter((line) => line.length > 30)).toEqual([]);
  expect(lines.join(' ')).toBe(await stderrOf());
});

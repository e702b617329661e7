// Builds and runs the cures that need no library from the survey's toolchains.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { codeOf, cureTrials } from '../../bench/survey/cures.js';
import { buildProgram, output } from '../../bench/survey/programs.js';
import { TABLES } from '../../bench/survey/tables.js';
import { scratchFolder } from '../command.js';
import { isMissing } from './toolchains.js';

const scratch = scratchFolder();
const rowOf = (id) => TABLES.find((table) => table.id === id);

const ROWS = [
  ...['glib', 'nim', 'rust-shared', 'rust-multiply', 'zig', 'julia'].map(rowOf),
  // The cure of six C++ libraries suits the standard one too.
  {
    ...rowOf('libstdc++'),
    cure: { ...rowOf('boost').cure, edits: [['boost::unordered_flat_set', 'std::unordered_set']] },
  },
].filter(({ cure }) => !isMissing(codeOf(cure).language));

describe.each(ROWS)('the cure of $id', ({ id, template, edits = [], cure }) => {
  const trials = cureTrials(cure);
  const runs = {};
  beforeAll(() => {
    for (const [name, more] of Object.entries(trials))
      runs[name] = buildProgram(join(scratch, `${id}-${name}`), { template, edits: [...edits, ...more] });
  });
  const ask = (trial, request) => output(runs[trial], [], `${request}\n`).split(' ').map(Number);

  test('loses no key in a copy, a merge or many small merges', () => {
    expect(ask('once', 'bulk-copy iterated 0 0 1')[0]).toBe(0);
    expect(ask('once', 'bulk-copy iterated 5000 5000 1')[0]).toBe(5000);
    expect(ask('once', 'bulk-merge iterated 5000 5000 1')[0]).toBe(10_000);
    expect(ask('often', 'bulk-copy iterated 5000 5000 1')[0]).toBe(5000);
  });

  if (!trials.copies) return;

  test.each([
    ['new tables', 'once'],
    ['copies of one table', 'copies'],
  ])('gives two %s unrelated orders', (_, trial) => {
    const keys = ask(trial, 'order plain 1000 1000 0');
    const [source, target] = [keys.slice(0, 1000), keys.slice(1000)];
    const neighbours = source.filter((key, at) => target[target.indexOf(key) + 1] === source[at + 1]);
    expect(target.toSorted()).toEqual(source.toSorted());
    expect(neighbours.length).toBeLessThan(500);
  });

  test('makes a copy that finds its keys', () => {
    expect(ask('copies', 'bulk-copy iterated 5000 5000 1')[0]).toBe(5000);
  });
});

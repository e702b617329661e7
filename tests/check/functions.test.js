// The recorded functions and library changes agree with their definitions and with the docs.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CALLS, callsOf } from '../../bench/survey/functions/calls.js';
import { compareContents } from '../../bench/survey/functions.js';
import { functionsFiles } from '../../bench/survey/functions-documents.ts';
import { CHANGES } from '../../bench/survey/upstream/changes.js';
import { FUNCTIONS, STRIKING } from '../../lab/survey/functions.ts';
import { SURVEY } from '../../lab/survey/survey.ts';
import { UPSTREAM } from '../../lab/survey/upstream.ts';

const namesOf = (calls) => calls.map(({ type, call, instead }) => [type, call, instead].join(' ')).sort();
const slowdownOf = ({ ms, controlMs }) => ms / controlMs;

test.each(functionsFiles())('%s shows the recorded figures', (path, text) => {
  expect(readFileSync(path, 'utf8')).toBe(text);
});

test('every definition has been measured, and the README has its three calls', () => {
  expect(Object.keys(FUNCTIONS).sort()).toEqual(Object.keys(CALLS).sort());
  expect(Object.keys(UPSTREAM).sort()).toEqual(Object.keys(CHANGES).sort());
  expect(SURVEY.tables.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(CALLS)));
  expect(STRIKING).toHaveLength(3);
});

describe.each(Object.entries(FUNCTIONS))('the functions of %s', (id, { operands, slow, healthy }) => {
  test('are recorded as they are defined', () => {
    expect(operands).toBe(CALLS[id].operands);
    expect(namesOf([...slow, ...healthy])).toEqual(namesOf(CALLS[id].programs.flatMap(callsOf)));
  });

  test('are called slow or healthy as their recorded times show', () => {
    expect(Math.min(...slow.map(slowdownOf))).toBeGreaterThan(Math.max(1, ...healthy.map(slowdownOf)));
    expect(slow.filter(({ ms, insteadMs }) => ms < 2 * insteadMs)).toEqual([]);
  });
});

describe.each(Object.entries(UPSTREAM))('the change to %s', (id, { version, verdicts, calls }) => {
  const { slow, healthy } = FUNCTIONS[id];
  const listed = [...slow, ...healthy];

  test('was measured on the survey’s version, with every listed function at its listed size', () => {
    const sizesOf = (list) => list.map(({ type, call, keys }) => `${type} ${call} ${keys}`).sort();
    expect(version).toBe(SURVEY.tables.find((table) => table.id === id).version);
    expect(sizesOf(calls)).toEqual(sizesOf(listed));
  });

  test('left no slow loop or function in its recording', () => {
    const slowdownNow = ({ type, call, ms }) =>
      ms / listed.find((each) => each.type === type && each.call === call).controlMs;
    expect(verdicts).toEqual({ copy: 'linear', merge: 'linear' });
    // This union inserts the keys of both tables, and its control those of one.
    const worstAllowed = ({ call }) => (call === 'union(collect(a), b)' ? 5 : 3);
    expect(calls.filter((each) => slowdownNow(each) > 3 || each.worstSlowdown > worstAllowed(each))).toEqual(
      [],
    );
  });
});

test('a replacement with other contents, or a result that is empty, is refused', () => {
  const calls = [{ call: 'slow', instead: 'quick' }];
  const keys = Array.from({ length: 10_000 }, (_, at) => `${at}`);
  const compare =
    (...results) =>
    () =>
      compareContents({ contents: () => results }, calls);
  expect(compare(keys, [...keys])).not.toThrow();
  expect(compare(keys, keys.slice(1))).toThrow('quick does not give the contents of slow');
  expect(compare([], [])).toThrow();
});

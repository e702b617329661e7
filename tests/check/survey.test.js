import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { headlineMarkdown, surveyMarkdown } from '../../bench/survey/markdown.js';
import { TABLES } from '../../bench/survey/tables.js';
import { describeResult, SURVEY } from '../../lab/check/survey.js';

test('the manual shows the recorded data', () => {
  expect(readFileSync('docs/survey.md', 'utf8')).toContain(surveyMarkdown());
  expect(readFileSync('README.md', 'utf8')).toContain(headlineMarkdown());
});

test('the data has every table as the benchmark describes it', () => {
  expect(SURVEY.tables).toMatchObject(
    TABLES.map(({ id, name, scheme, advice = '' }) => ({ id, name, scheme, advice })),
  );
});

test('every affected table comes with advice', () => {
  const isAffected = ({ results }) => Object.values(results).some(({ verdict }) => verdict !== 'linear');
  expect(SURVEY.tables.filter((table) => isAffected(table) && !table.advice)).toEqual([]);
});

test.each([
  [{ verdict: 'linear', keys: 1e6, slowdown: 1.2 }, 'linear'],
  [{ verdict: 'superlinear', keys: 2_604_365, slowdown: 3.03 }, 'superlinear, 3.0× at 2.6M'],
  [{ verdict: 'quadratic', keys: 597_053, slowdown: 92.9 }, 'quadratic, 93× at 600k'],
])('a cell for %j', (result, text) => {
  expect(describeResult(result)).toBe(text);
});

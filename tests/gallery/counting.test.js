import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { countedKeys } from '../../lab/gallery/case.js';
import { countCase, gallery } from '../../lab/gallery/gallery.js';
import { galleryCaseChart } from '../../lab/gallery/gallery-report.js';
import { rubyReject } from '../../lab/gallery/ruby-reject.js';
import { drawChart, FILE_PALETTE } from '../../lab/report/chart.js';
import { perform } from '../../lab/task.js';
import { RobinHoodSet } from '../../src/index.js';

test('a fix that fixes nothing is found quadratic', async () => {
  const { fixedExponent } = await perform(countCase({ ...rubyReject, fixed: rubyReject.original }));
  expect(fixedExponent).toBeGreaterThan(1.8);
});

test('the count of a table shows its collisions', () => {
  const workOf = (textOf) => {
    const work = { count: 0 };
    const keys = Array.from({ length: 100 }, (_, id) => ({ id }));
    new RobinHoodSet(
      keys,
      countedKeys(work, textOf, (a, b) => a.id === b.id),
    );
    return work.count;
  };
  expect([workOf(({ id }) => String(id)), workOf(() => '')]).toEqual([100, 100 + 4950]);
});

test('progress only rises, and carries the finished cases', () => {
  const steps = [...gallery(['ruby-reject', 'capistrano'])];
  const fractions = steps.map(({ fraction }) => fraction);
  expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  expect(structuredClone(steps.at(-1).cases)).toMatchObject([{ name: 'ruby-reject' }]);
  expect(() => gallery(['ruby']).next()).toThrow('name must be one of constant-folding');
});

test('the chart of a case has a line for each version', async () => {
  const [result] = await perform(gallery(['ruby-reject']));
  const look = { width: 320, height: 220, palette: FILE_PALETTE };
  const svg = drawChart(galleryCaseChart(result), look, '', parseHTML('<html></html>').document);
  const topOf = (version) =>
    Number(svg.querySelector(`[data-version="${version}"] path`).getAttribute('d').split(',').at(-1));
  expect(topOf('original')).toBeLessThan(topOf('fixed'));
  expect(svg.textContent).toContain('Elements tested or moved (counted)');
});

import { expect, test } from 'vitest';
import { measureSpreads } from '../../lab/lessons/spreads.js';
import { displacementFigure } from '../../lab/lessons/spreads-figure.js';
import { zeekFigure } from '../../lab/lessons/zeek.js';
import { perform } from '../../lab/task.js';

test('Robin Hood has the mean displacement of linear probing, and a far smaller largest one', async () => {
  const { title, summary, rows } = displacementFigure(await perform(measureSpreads()));
  const [[, linearMean, linearMax], [, mean, max]] = summary.matchAll(/is ([\d.]+) and the largest (\d+)/g);
  expect(title).toContain('58,982 keys at 90% load');
  expect(mean).toBe(linearMean);
  // Knuth's mean at this load is 4.5.
  expect(Math.abs(mean - 4.5)).toBeLessThan(0.5);
  expect(Number(linearMax)).toBeGreaterThan(10 * max);
  expect(rows.reduce((sum, { keys }) => sum + keys, 0)).toBe(2 * 58_982);
  const [low, high] = rows
    .findLast(({ keys }) => keys > 0)
    .displacement.split('–')
    .map(Number);
  expect([low <= max && max <= high, high]).toEqual([true, 2 * low - 1]);
});

test('the formula follows Zeek’s timings', () => {
  const { summary, rows } = zeekFigure();
  expect(summary).toContain('correlation of 0.99');
  expect(rows[3].predictedSeconds / rows[3].measuredSeconds).toBeCloseTo(1, 0.7);
});

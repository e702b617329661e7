import { expect, test } from 'vitest';
import { spreadOut } from '../../lab/experiment/slopes-chart.js';

test('crowded labels stand around their lines, in their order and above the axis', () => {
  expect(spreadOut([1000, 16, 16, 16], 2, 1)).toEqual([1000, 8, 16, 32]);
  expect(spreadOut([16, 16, 16], 2, 12)).toEqual([12, 24, 48]);
});

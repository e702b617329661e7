import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { slopesChart } from '../../lab/experiment/slopes-chart.js';
import { drawChart, FILE_PALETTE, frame } from '../../lab/report/chart.js';
import { logY } from '../../lab/report/log-axis.js';
import { SCHEME_NAMES, SCHEMES } from '../../lab/schemes/schemes.js';

const { document } = parseHTML('<html></html>');
const LOOK = { width: 820, height: 410, palette: FILE_PALETTE };

test('every tick of a log axis has a label, however long the axis is', () => {
  for (let highest = 1; highest < 1e13; highest *= 3) {
    const y = logY([1, highest], LOOK);
    const svg = Plot.plot({ ...frame(LOOK), y, document });
    const labels = [...svg.querySelectorAll('[aria-label="y-axis tick label"] text')].filter(
      (text) => text.textContent,
    );
    expect([highest, labels.length]).toEqual([highest, y.ticks.length]);
    expect(labels.length).toBeGreaterThan(1);
  }
});

test('the labels of lines that end at one point do not overlap', () => {
  const counted = [
    [100, 100],
    [1000, 1e5],
  ];
  const svg = drawChart(slopesChart(SCHEME_NAMES.map((table) => ({ table, counted }))), LOOK, '', document);
  const heights = SCHEME_NAMES.map((table) => {
    const label = [...svg.querySelectorAll('text')].find((text) => text.textContent === SCHEMES[table].label);
    return Number.parseFloat(label.getAttribute('transform').split(',')[1]);
  }).sort((a, b) => a - b);
  for (const [i, height] of heights.slice(1).entries()) expect(height - heights[i]).toBeGreaterThan(12);
});

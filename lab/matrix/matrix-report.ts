import { formatAmount, formatPercent, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import type { MatrixCell } from './matrix.js';
import { matrixChart } from './matrix-chart.js';

export function matrixReport(cells: MatrixCell[]): Report {
  const linearIn = (workload: MatrixCell['workload']): string[] =>
    cells
      .filter((cell) => cell.workload === workload && cell.verdict === 'linear')
      .map(({ design }) => design);
  const merged = cells.filter(({ workload }) => workload === 'merge').map(({ design }) => design as string);
  const [copies, merges] = [linearIn('copy'), linearIn('merge')];
  const list = (designs: string[]): string => designs.join(', ') || 'none';
  const sizes = cells.map(({ points }) => points[points.length - 1].keys);
  return {
    title: 'Every design against copy and merge, each at its worst load',
    summary: [
      `Linear in both: ${list(copies.filter((design) => merges.includes(design)))}.`,
      `Linear in a copy but not in a merge: ${list(copies.filter((design) => merged.includes(design) && !merges.includes(design)))}.`,
      `All figures are counted. Probes per key are at ${formatShort(Math.min(...sizes))} to ${formatShort(Math.max(...sizes))} keys.`,
      '\nUsed by:',
      ...new Set(cells.map(({ design, usedBy }) => `  ${design}: ${usedBy}`)),
    ].join('\n'),
    table: cells.map((cell) => ({
      Design: cell.design,
      Workload: cell.workload,
      Verdict: cell.verdict,
      Exponent: cell.exponent.toFixed(2),
      Load: formatPercent(cell.load),
      'Probes/key': formatAmount(cell.probesPerKey),
      'Bytes/key': formatAmount(cell.bytesPerKey),
    })),
    chart: matrixChart(cells),
    rows: cells.map(({ points, ...cell }) => ({ ...cell, keys: points[points.length - 1].keys })),
  };
}

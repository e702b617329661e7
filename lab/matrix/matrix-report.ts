import {
  DESIGN_NAMES,
  DESIGNS,
  type DesignName,
  missingTrait,
  type Workload,
} from '../experiment/designs.js';
import { describeIndex, describeProbes, describeScheme } from '../experiment/lines.js';
import { slopesChart } from '../experiment/slopes-chart.js';
import { splitTable } from '../report/blocks.js';
import type { Chart } from '../report/chart.js';
import { formatAmount, formatPercent, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import { familyOf, SCHEMES, type SchemeName } from '../schemes/schemes.js';
import { isCounted, type MatrixCell, type MatrixRow } from './matrix.js';
import { exponentsChart, matrixChart, slopeOfCell } from './matrix-chart.js';

const schemeOf = (table: SchemeName): string =>
  describeScheme({ table, maxLoad: SCHEMES[table].defaultMaxLoad });

/** What was found for one scheme. */
function summarize(cells: MatrixCell[]): string[] {
  const designs = (workload: Workload, isLinear: boolean): string[] =>
    cells
      .filter((cell) => cell.workload === workload && (cell.verdict === 'linear') === isLinear)
      .map(({ design }) => design);
  const linearCopies = (isLinearInMerge: boolean): string =>
    designs('copy', true)
      .filter((design) => designs('merge', isLinearInMerge).includes(design))
      .join(', ');
  return [
    cells.length > 4 && cells.every(({ verdict }) => verdict === 'linear')
      ? 'Every design is linear in both.'
      : `Linear in both a copy and a merge: ${linearCopies(true) || 'none'}.`,
    linearCopies(false) && `Linear in a copy but not in a merge: ${linearCopies(false)}.`,
  ].filter(Boolean);
}

function titleOf(tables: SchemeName[], designs: DesignName[]): string {
  if (designs.length === 1 && tables.length > 1)
    return `How probes grow under ${designs[0]}, each scheme at its worst load`;
  const some = designs.length === 1 ? `The design ${designs[0]}` : `${designs.length} designs`;
  return `${designs.length === DESIGN_NAMES.length ? 'Every design' : some} in a copy and a merge, each at its worst load`;
}

function chartOf(cells: MatrixCell[], schemes: number, designs: number): Chart {
  if (schemes === 1) return matrixChart(cells);
  if (designs > 1) return exponentsChart(cells);
  return slopesChart(cells.filter(({ workload }) => workload === 'copy').map(slopeOfCell), 'Keys copied');
}

/** @param rows those that were asked for */
export function matrixReport(cells: MatrixCell[], rows: MatrixRow[] = cells): Report {
  const tables = [...new Set(rows.map(({ table }) => table))];
  const designs = [...new Set(rows.map(({ design }) => design))];
  const sizes = cells.map(({ points }) => points[points.length - 1].keys);
  const findings = tables.flatMap((name) => {
    const own = cells.filter(({ table }) => table === name);
    const leftOut = rows.filter((row) => row.table === name && !isCounted(row));
    const verdicts = [...new Set(own.map(({ verdict }) => verdict))].join(' and ');
    if (own.length === 0 && leftOut.length > 1 && leftOut[0].index === 'high') {
      return `With ${SCHEMES[name].label}, nothing is counted: homes from the high bits need a power of two of slots.`;
    }
    const needs = leftOut.map(
      ({ design, index }) => `${design} is left out, because it needs ${missingTrait(design, name, index)}.`,
    );
    if (own.length === 0) return needs.map((why) => `With ${SCHEMES[name].label}, ${why}`);
    return designs.length === 1
      ? `With ${schemeOf(name)}: ${verdicts}.`
      : [`With ${schemeOf(name)}:`, ...summarize(own), ...needs, ''];
  });
  const users = new Set(
    cells
      .filter(({ usedBy }) => usedBy)
      .map(
        ({ design, table, usedBy }) =>
          `  ${design}${tables.length > 1 && !DESIGNS[design].usedBy.any ? `, ${familyOf(table)}` : ''}: ${usedBy}`,
      ),
  );
  const table = cells.map((cell) => ({
    ...(tables.length > 1 && { Table: cell.table }),
    ...((tables.length === 1 || designs.length > 1) && { Design: cell.design }),
    Workload: cell.workload,
    Verdict: cell.verdict,
    Exponent: cell.exponent.toFixed(2),
    Load: formatPercent(cell.load),
    'Probes/key': formatAmount(cell.probesPerKey),
    'Bytes/key': formatAmount(cell.bytesPerKey),
  }));
  const summary = [
    ...findings,
    `All figures are counted. Probes per key are at ${formatShort(Math.min(...sizes))} to ${formatShort(Math.max(...sizes))} keys.`,
    describeProbes([...new Set(cells.map(({ table }) => table))]),
  ].join('\n');
  return {
    title: titleOf(tables, designs) + describeIndex(rows),
    blocks: [
      ...(tables.length > 1 && designs.length > 1 ? splitTable(table, 'Table') : [{ table }]),
      { summary, chart: chartOf(cells, tables.length, designs.length) },
      ...(users.size > 0 ? [{ heading: 'Used by' }, { text: [...users].join('\n') }] : []),
    ],
    rows: cells.map(({ points, table, index, ...cell }) => ({
      ...cell,
      keys: points[points.length - 1].keys,
      table,
      index,
    })),
  };
}

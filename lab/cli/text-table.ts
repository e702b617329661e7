import Table from 'cli-table3';
import { isNumeric, type Report } from '../report/report.js';

const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  ['', '-mid', '-left', '-right'].map((corner) => [side + corner, '']),
);

export function textTable(rows: Report['table']): string {
  if (rows.length === 0) return '';
  const head = Object.keys(rows[0]);
  const table = new Table({
    head,
    chars: { ...Object.fromEntries(BORDERS), middle: '  ' },
    colAligns: head.map((heading) => (isNumeric(rows, heading) ? 'right' : 'left')),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  table.push(...rows.map((row) => Object.values(row)));
  return table.toString().replace(/ +$/gm, '');
}

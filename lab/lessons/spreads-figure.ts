import * as Plot from '@observablehq/plot';
import { TABLE_LABELS } from '../experiment/lines.js';
import { frame, tagged } from '../report/chart.js';
import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import type { Figure } from '../report/report.js';
import type { Spread } from './spreads.js';

/** Bins double in width: 0, 1, 2–3, 4–7 and so on. */
const binOf = (displacement: number): number => 32 - Math.clz32(displacement);
const binLabel = (bin: number): string => (bin < 2 ? String(bin) : `${2 ** (bin - 1)}–${2 ** bin - 1}`);

/** The displacement histograms of the two strategies, side by side. */
export function displacementFigure(spreads: Spread[]): Figure {
  const bins = 1 + Math.max(...spreads.map(({ displacement }) => binOf(displacement.max)));
  const rows = spreads.flatMap(({ table, displacement: { histogram } }) =>
    Array.from({ length: bins }, (_, bin) => ({
      table: TABLE_LABELS[table],
      displacement: binLabel(bin),
      keys: histogram.reduce((sum, keys, displacement) => sum + (binOf(displacement) === bin ? keys : 0), 0),
    })),
  );
  const sentences = spreads.map(
    ({ table, displacement: { mean, max } }) =>
      `With ${TABLE_LABELS[table]} the mean displacement is ${formatAmount(mean)} and the largest ${formatCount(max)}.`,
  );
  const at = { x: 'keys', y: 'displacement', fx: 'table' };
  return {
    title: `Displacements of the same ${formatCount(spreads[0].keys)} keys at ${formatPercent(spreads[0].load)} load (counted)`,
    summary: sentences.join(' '),
    rows,
    chart: (look) => ({
      ...frame(look),
      marginLeft: 76,
      marginBottom: 8,
      fx: { label: null, axis: 'top', domain: rows.map(({ table }) => table) },
      x: {
        axis: null,
        domain: [0, (look.width < 500 ? 1.6 : 1.2) * Math.max(...rows.map(({ keys }) => keys))],
      },
      y: { label: null, domain: rows.map(({ displacement }) => displacement), tickSize: 0 },
      marks: [
        Plot.barX(rows, { ...at, fill: look.palette.other, ...tagged('bars', '') }),
        Plot.ruleX([0], { strokeOpacity: 0.4 }),
        Plot.text(rows, {
          ...at,
          text: ({ keys }) => (keys ? formatCount(keys) : ''),
          textAnchor: 'start',
          dx: 5,
        }),
      ],
    }),
  };
}

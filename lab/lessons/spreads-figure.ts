import * as Plot from '@observablehq/plot';
import { max, mean } from 'd3-array';
import { frame } from '../report/chart.js';
import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import type { Figure } from '../report/report.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { Spread } from './spreads.js';

/** Bins double in width: 0, 1, 2–3, 4–7 and so on. */
const binOf = (displacement: number): number => 32 - Math.clz32(displacement);
const binLabel = (bin: number): string => (bin < 2 ? String(bin) : `${2 ** (bin - 1)}–${2 ** bin - 1}`);

/** The displacement histograms of the two strategies, side by side. */
export function displacementFigure(spreads: Spread[]): Figure {
  const largest = ({ displacements }: Spread): number => max(displacements) ?? 0;
  const bins = 1 + binOf(Math.max(...spreads.map(largest)));
  const rows = spreads.flatMap(({ table, displacements }) => {
    const counts = Array<number>(bins).fill(0);
    for (const displacement of displacements) counts[binOf(displacement)]++;
    return counts.map((keys, bin) => ({ table: SCHEMES[table].label, displacement: binLabel(bin), keys }));
  });
  const held = spreads[0].displacements.length;
  const sentences = spreads.map(
    (spread) =>
      `With ${SCHEMES[spread.table].label} the mean displacement is ${formatAmount(mean(spread.displacements) ?? 0)} and the largest ${formatCount(largest(spread))}.`,
  );
  const at = { x: 'keys', y: 'displacement', fx: 'table' };
  return {
    title: `Displacements of the same ${formatCount(held)} keys at ${formatPercent(spreads[0].load)} load (counted)`,
    summary: sentences.join(' '),
    rows,
    chart: (look) => ({
      ...frame(look),
      marginLeft: 76,
      marginBottom: 8,
      fx: { label: null, axis: 'top', domain: rows.map(({ table }) => table) },
      x: {
        axis: null,
        domain: [0, (look.width < 500 ? 1.9 : 1.2) * Math.max(...rows.map(({ keys }) => keys))],
      },
      y: { label: null, domain: rows.map(({ displacement }) => displacement), tickSize: 0 },
      marks: [
        Plot.barX(rows, { ...at, fill: look.palette.muted }),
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

import { splitTable } from '../report/blocks.js';
import { formatAmount, formatCount, formatPercent, formatShort } from '../report/format.js';
import type { Report } from '../report/report.js';
import type { Sketch } from '../report/text-chart.js';
import { describeProbes, describeScheme, designLabel, tablesOf, toLines } from './lines.js';
import type { Run } from './run.js';
import { configColumns, describeSetup } from './run-report.js';
import { sweepChart } from './sweep-chart.js';

/** In a terminal, more lines than this would cover each other. */
const MOST_SKETCHED_LINES = 4;

const perKey = ({ probes, inserted }: Run): number => probes / inserted;

export function sweepReport(runs: Run[]): Report {
  const lines = toLines(runs);
  const tables = tablesOf(runs);
  const sizes = lines[0].runs;
  const at = (run: Run): string => `${formatAmount(perKey(run))} at ${formatCount(run.inserted)} keys`;
  const sentences = lines.map(({ label, runs: ofLine }) => {
    const sorted = ofLine.toSorted((a, b) => perKey(a) - perKey(b));
    return `Counted probes per key, ${label}: from ${at(sorted[0])} to ${at(sorted[sorted.length - 1])}.`;
  });
  const [from, to] = [sizes[0].inserted, sizes[sizes.length - 1].inserted];
  const table = runs.map((run) => ({
    ...(tables.length > 1 && { Table: describeScheme(run.config) }),
    Design: designLabel(run.config),
    Keys: formatCount(run.inserted),
    Load: formatPercent(run.inserted / run.sourceSlots),
    'Counted probes': formatCount(run.probes),
    'Per key': formatAmount(perKey(run)),
    Predicted: run.predictedProbes === null ? '–' : formatAmount(run.predictedProbes / run.inserted),
  }));
  const sketch: Sketch = {
    lines: lines.map(({ label, tone, runs: ofLine }) => ({
      label,
      tone,
      valueAt(keys) {
        const nearest = ofLine[Math.round(((keys - from) / (to - from)) * (sizes.length - 1))];
        return nearest && perKey(nearest);
      },
    })),
    x: { label: 'keys in the source', from, to },
    y: { label: 'Probes per key (counted)', format: formatShort },
  };
  return {
    title: describeSetup(runs, `${formatCount(from)} to ${formatCount(to)}`),
    // The table is long, so it comes first, and the summary and the chart stay on the screen.
    blocks: [
      ...(tables.length > 1 ? splitTable(table, 'Table') : [{ table }]),
      {
        summary: [...sentences, describeProbes(tables)].join('\n'),
        chart: sweepChart(runs),
        sketch: lines.length <= MOST_SKETCHED_LINES ? sketch : undefined,
      },
    ],
    rows: runs.map((run) => {
      const { sourceSlots, probes, predictedProbes, config } = run;
      return { ...configColumns(run), sourceSlots, probes, predictedProbes, index: config.index ?? 'low' };
    }),
  };
}

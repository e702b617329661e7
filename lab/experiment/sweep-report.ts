import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import type { Report } from '../report/report.js';
import { toSeries } from './lines.js';
import type { Run } from './run.js';
import { configColumns, describeSetup } from './run-report.js';
import { sweepChart } from './sweep-chart.js';

const perKey = ({ probes, inserted }: Run): number => probes / inserted;

export function sweepReport(runs: Run[]): Report {
  const series = toSeries(runs);
  const sizes = series[0].runs;
  const at = (run: Run): string => `${formatAmount(perKey(run))} at ${formatCount(run.inserted)} keys`;
  const sentences = series.map(({ label, runs: ofSeries }) => {
    const sorted = ofSeries.toSorted((a, b) => perKey(a) - perKey(b));
    return `Counted probes per key, ${label}: from ${at(sorted[0])} to ${at(sorted[sorted.length - 1])}.`;
  });
  const range = `${formatCount(sizes[0].inserted)} to ${formatCount(sizes[sizes.length - 1].inserted)}`;
  return {
    title: describeSetup(runs[0].config, range),
    summary: sentences.join('\n'),
    table: runs.map((run) => ({
      Design: series.find((one) => one.runs.includes(run))?.label ?? '',
      Keys: formatCount(run.inserted),
      Load: formatPercent(run.inserted / run.sourceSlots),
      'Counted probes': formatCount(run.probes),
      'Per key': formatAmount(perKey(run)),
      Predicted: run.predictedProbes === null ? '–' : formatAmount(run.predictedProbes / run.inserted),
    })),
    chart: sweepChart(runs),
    rows: runs.map((run) => {
      const { sourceSlots, probes, predictedProbes } = run;
      return { ...configColumns(run), sourceSlots, probes, predictedProbes };
    }),
    json: { runs },
  };
}

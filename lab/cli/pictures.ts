// The terminal's versions of the charts.

import { toSeries, valueAt } from '../experiment/lines.js';
import type { Run } from '../experiment/run.js';
import { costLabel } from '../experiment/run-chart.js';
import { SWEEP_COST_LABEL } from '../experiment/sweep-chart.js';
import { formatDuration, formatShort } from '../report/format.js';
import { textChart } from './text-chart.js';

export function humpPicture(runs: Run[]): string {
  const [{ config, resizes }] = runs;
  const measure = config.count ? 'probes' : 'ms';
  return textChart({
    lines: toSeries(runs).map(({ label, tone, runs: [run] }) => ({
      label,
      tone,
      valueAt: (inserted) => (inserted <= run.inserted ? valueAt(run, measure, inserted) : undefined),
    })),
    x: {
      label: 'keys inserted (▴ resize)',
      from: 0,
      to: config.keys,
      marks: resizes.map(({ inserted }) => inserted),
    },
    y: { label: costLabel(measure), format: config.count ? formatShort : formatDuration },
  });
}

export function sweepPicture(runs: Run[]): string {
  const series = toSeries(runs);
  const sizes = series[0].runs.map(({ inserted }) => inserted);
  const [from, to] = [sizes[0], sizes[sizes.length - 1]];
  if (from === to) return '';
  return textChart({
    lines: series.map(({ label, tone, runs: ofSeries }) => ({
      label,
      tone,
      valueAt(keys) {
        const nearest = ofSeries[Math.round(((keys - from) / (to - from)) * (sizes.length - 1))];
        return nearest && nearest.probes / nearest.inserted;
      },
    })),
    x: { label: 'keys in the source', from, to },
    y: { label: `${SWEEP_COST_LABEL} (counted)`, format: formatShort },
  });
}

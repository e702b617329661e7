import * as Plot from '@observablehq/plot';
import { type Chart, frame, tagged } from '../report/chart.js';
import { formatShort } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import { logY } from '../report/log-axis.js';
import { spansFamilies } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import { designLabel, tablesOf, toLines } from './lines.js';
import { predictProbes } from './model.js';
import type { Run } from './run.js';

const MODEL_POINTS = 300;

/** The predicted probes of `config` at sizes from `from` to `to`, as [keys, probes]. */
export function modelCurve(config: ExperimentConfig, from: number, to: number): [number, number][] {
  if (predictProbes(config) === null) return [];
  return Array.from({ length: MODEL_POINTS + 1 }, (_, i) => {
    const keys = Math.round(from + ((to - from) * i) / MODEL_POINTS);
    return [keys, predictProbes({ ...config, keys }) ?? 0];
  });
}

/**
 * Cost against size: the counts as points, the model as a line.
 * With `plan`, the lines and the axes can be drawn before the points are counted.
 */
export function sweepChart(runs: Run[], plan?: { configs: ExperimentConfig[]; highest: number }): Chart {
  return (look) => {
    const configs = plan?.configs ?? runs.map(({ config }) => config);
    const [from, to] = [Math.min, Math.max].map((end) => end(...configs.map(({ keys }) => keys)));
    const highest = plan?.highest ?? Math.max(10, ...runs.map(({ probes, inserted }) => probes / inserted));
    const lines = toLines(configs.map((config) => ({ config }))).map(({ runs: [{ config }], ...rest }) => ({
      ...rest,
      config,
      model: modelCurve(config, from, to).map(([keys, probes]) => [keys, probes / keys]),
      counts: runs
        .filter((run) => run.config.design === config.design && run.config.table === config.table)
        .map(({ inserted, probes }) => [inserted, probes / inserted]),
    }));
    const { palette } = look;
    const tables = tablesOf(lines);
    // Schemes that differ get a panel each, since colours already stand for designs.
    const hasPanels = spansFamilies(tables);
    const key: LegendEntry[] = lines
      .filter(({ config }) => !hasPanels || config.table === tables[0])
      .map(({ label, tone, isDashed, config }) => ({
        label: `${hasPanels ? designLabel(config) : label} (counted)`,
        color: palette[tone],
        sign: isDashed ? 'ring' : 'dot',
      }));
    const panel = ({ table }: ExperimentConfig): Plot.MarkOptions => (hasPanels ? { fx: () => table } : {});
    if (lines.some(({ model }) => model.length > 0)) {
      key.push({ label: 'formula (predicted)', color: palette.muted, sign: 'line' });
    }
    return {
      ...frame(look),
      ...(hasPanels && { marginTop: 48, fx: { domain: tables, label: null, axis: 'top' } }),
      x: {
        label: 'Keys in the source',
        domain: [from, to],
        tickFormat: formatShort,
        ticks: look.width / (hasPanels ? 60 * tables.length : 90),
        inset: 6,
      },
      y: { ...logY([1, highest], look, { legend: key }), label: 'Probes per key' },
      marks: [
        ...lines.flatMap(({ tone, isDashed, config, model, counts }) => [
          Plot.line(model, {
            ...panel(config),
            stroke: palette[tone],
            strokeOpacity: 0.55,
            ...tagged('formula', config.seed),
          }),
          Plot.dot(counts, {
            ...panel(config),
            r: (isDashed ? 2 : 0) + (look.width < 500 || hasPanels ? 2.25 : 3),
            [isDashed ? 'stroke' : 'fill']: palette[tone],
            ...tagged('counts', config.seed),
          }),
        ]),
        hasPanels ? Plot.frame({ facet: 'super', render: legend(key, look) }) : legend(key, look),
      ],
    };
  };
}

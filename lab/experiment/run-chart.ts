import * as Plot from '@observablehq/plot';
import { type Chart, frame, powersOfTen, tagged } from '../report/chart.js';
import { formatDuration, formatShort } from '../report/format.js';
import { type LegendEntry, legend } from '../report/legend.js';
import type { Sketch } from '../report/report.js';
import { SCHEMES } from '../schemes/schemes.js';
import { toLines, valueAt } from './lines.js';
import { predictProbes } from './model.js';
import type { Run } from './run.js';

export interface HumpView {
  measure: 'ms' | 'probes';
  scale: 'linear' | 'log';
  formula: boolean;
}

type Point = [inserted: number, value: number];

const FORMULA_POINTS = 200;

/** The model counts probes. To lie over a time curve, it is scaled by that run's measured time a probe. */
function formulaCurve(run: Run, measure: HumpView['measure']): Point[] {
  if (run.predictedProbes === null || run.probes === 0) return [];
  const scale = measure === 'ms' ? (run.ms ?? 0) / run.probes : 1;
  const steps = Array.from({ length: FORMULA_POINTS }, (_, i) =>
    Math.ceil(((i + 1) * run.config.keys) / FORMULA_POINTS),
  );
  return steps.map((inserted) => [inserted, scale * (predictProbes(run.config, inserted) ?? 0)]);
}

export function costLabel(measure: HumpView['measure']): string {
  return measure === 'ms' ? 'Cumulative insert time (measured)' : 'Cumulative probes (counted)';
}

export const insertedAxis = (keys: number, resizes: Run['resizes']): Sketch['x'] => ({
  label: 'keys inserted (▴ resize)',
  from: 0,
  to: keys,
  marks: resizes.map(({ inserted }) => inserted),
});

/** Cumulative cost against keys inserted. The first run is drawn in front. */
export function humpChart(runs: Run[], { measure, scale, formula }: HumpView): Chart {
  return (look) => {
    const { palette } = look;
    const series = toLines(runs);
    const firstCosts = runs.map(
      ({ samples }) => samples.find((sample) => sample[measure])?.[measure] ?? Infinity,
    );
    const least = Math.min(...firstCosts);
    const floor = scale === 'log' ? (least < Infinity ? least : 1) : 0;
    const drawable = (points: Point[]): Point[] => points.filter(([, value]) => value >= floor);
    const predicted = formula ? (measure === 'ms' ? runs.slice(0, 1) : runs) : [];
    const formulas = predicted
      .map((run) => ({ seed: run.config.seed, points: drawable(formulaCurve(run, measure)) }))
      .filter(({ points }) => points.length > 0);
    const lines = series.toReversed().flatMap(({ tone, isDashed, runs: [run] }) => {
      const points = drawable(run.samples.map((sample) => [sample.inserted, sample[measure] ?? 0]));
      const resizes = drawable(
        run.resizes.map(({ inserted }) => [inserted, valueAt(run, measure, inserted)]),
      );
      const [color, { seed }] = [palette[tone], run.config];
      const band = run.samples.filter(({ msLow = -1 }) => measure === 'ms' && msLow >= floor);
      return [
        band.length > 0 &&
          Plot.areaY(band, {
            x: 'inserted',
            y1: 'msLow',
            y2: 'msHigh',
            fill: color,
            fillOpacity: 0.3,
            ...tagged('band', seed),
          }),
        scale === 'linear' &&
          Plot.areaY(points, { x: '0', y: '1', fill: color, fillOpacity: 0.08, ...tagged('area', seed) }),
        Plot.line(points, {
          stroke: color,
          strokeWidth: 2.5,
          strokeDasharray: isDashed ? '7 5' : undefined,
          ...tagged('seed', seed),
        }),
        Plot.dot(resizes, { r: 3.5, stroke: color, fill: palette.paper, ...tagged('resizes', seed) }),
      ];
    });
    const key: LegendEntry[] = [
      ...series.map(
        ({ label, tone, isDashed, runs: [run] }): LegendEntry => ({
          label: run.partial ? `${label} (partial)` : label,
          color: palette[tone],
          sign: isDashed ? 'dashed' : 'line',
        }),
      ),
      { label: 'the target doubles', color: palette.muted, sign: 'ring' },
    ];
    const rounds = Math.min(...runs.map(({ roundsMs }) => roundsMs.length));
    if (measure === 'ms' && rounds > 1) {
      key.push({ label: `spread, ${rounds} rounds`, color: palette.muted, sign: 'band' });
    }
    const unmodelled = predicted.find((run) => run.predictedProbes === null);
    if (unmodelled) {
      key.push({
        label: `the formula leaves out ${SCHEMES[unmodelled.config.table].formula ? unmodelled.config.design : unmodelled.config.table}`,
        color: palette.muted,
        sign: 'cross',
      });
    }
    if (formulas.length > 0) {
      const label = measure === 'ms' ? 'formula (predicted, scaled)' : 'formula (predicted)';
      key.push({ label, color: palette.ink, sign: 'dotted' });
    }
    const highest =
      Math.max(
        ...runs.map((run) => (measure === 'ms' ? (run.msHigh ?? run.ms ?? 0) : run.probes)),
        ...formulas.flatMap(({ points }) => points).map(([, value]) => value),
      ) || 1;
    const lowest = Math.min(floor, highest / 10);
    // On a log axis the lines soon reach the top, where the legend needs room.
    const domain: Point = scale === 'log' ? [lowest, highest * (highest / lowest) ** 0.15] : [0, highest];
    const format = measure === 'ms' ? formatDuration : formatShort;
    return {
      ...frame(look),
      x: {
        label: 'Keys inserted',
        domain: [0, runs[0]?.config.keys ?? 1],
        tickFormat: (keys: number) => (Number.isInteger(keys) ? formatShort(keys) : ''),
        ticks: look.width / 90,
      },
      y: {
        label: costLabel(measure),
        type: scale,
        grid: true,
        nice: scale === 'linear',
        ticks: scale === 'log' ? powersOfTen(...domain) : 5,
        tickFormat: (value: number) => (value === 0 ? '0' : format(value)),
        domain,
      },
      marks: [
        ...lines.filter((mark) => mark !== false),
        ...formulas.map(({ seed, points }) =>
          Plot.line(points, {
            stroke: palette.ink,
            strokeWidth: 1.25,
            strokeDasharray: '3 4',
            ...tagged('formula', seed),
          }),
        ),
        legend(key, look),
      ],
    };
  };
}

export function humpSketch(runs: Run[]): Sketch {
  const [{ config, resizes }] = runs;
  const measure = config.count ? 'probes' : 'ms';
  return {
    lines: toLines(runs).map(({ label, tone, runs: [run] }) => ({
      label,
      tone,
      valueAt: (inserted) => (inserted <= run.inserted ? valueAt(run, measure, inserted) : undefined),
    })),
    x: insertedAxis(config.keys, resizes),
    y: { label: costLabel(measure), format: config.count ? formatShort : formatDuration },
  };
}

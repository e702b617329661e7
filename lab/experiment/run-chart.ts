import type { Chart } from '../report/chart.js';
import {
  type Curve,
  type CurvePoint,
  costFormat,
  costLabel,
  cumulativeChart,
  type Drawing,
  type Measure,
} from '../report/cumulative-chart.js';
import type { Sketch } from '../report/text-chart.js';
import { SCHEMES } from '../schemes/schemes.js';
import { type Series, toLines, valueAt } from './lines.js';
import { predictProbes } from './model.js';
import type { Run } from './run.js';

export interface HumpView {
  measure: Measure;
  scale: 'linear' | 'log';
  formula: boolean;
}

const FORMULA_POINTS = 200;

/** The model counts probes. To lie over a time curve, it is scaled by that run's measured time a probe. */
function formulaCurve(run: Run, measure: Measure): CurvePoint[] {
  if (run.predictedProbes === null || run.probes === 0) return [];
  const scale = measure === 'ms' ? (run.ms ?? 0) / run.probes : 1;
  const steps = Array.from({ length: FORMULA_POINTS }, (_, i) =>
    Math.ceil(((i + 1) * run.config.keys) / FORMULA_POINTS),
  );
  return steps.map((inserted) => [inserted, scale * (predictProbes(run.config, inserted) ?? 0)]);
}

export const insertedAxis = (keys: number, resizes: Run['resizes']): Sketch['x'] => ({
  label: 'keys inserted (▴ resize)',
  from: 0,
  to: keys,
  marks: resizes.map(({ inserted }) => inserted),
});

function curveOf({ label, tone, isDashed, runs: [run] }: Series<Run>, measure: Measure): Curve {
  return {
    label: run.partial ? `${label} (partial)` : label,
    tone,
    sign: isDashed ? 'dashed' : 'line',
    tag: run.config.seed,
    points: run.samples.map((sample) => [sample.inserted, sample[measure] ?? 0]),
    resizes: run.resizes.map(({ inserted }) => [inserted, valueAt(run, measure, inserted)]),
    spread: run.samples.flatMap(({ inserted, msLow, msHigh = 0 }) =>
      measure === 'ms' && msLow !== undefined ? [[inserted, msLow, msHigh]] : [],
    ),
  };
}

/** The first run is drawn in front. */
export function humpChart(runs: Run[], { measure, scale, formula }: HumpView): Chart {
  const predicted = formula ? (measure === 'ms' ? runs.slice(0, 1) : runs) : [];
  const formulas = predicted
    .map((run) => ({ tag: run.config.seed, points: formulaCurve(run, measure) }))
    .filter(({ points }) => points.length > 0);
  const signs: Drawing['signs'] = [{ label: 'the target doubles', color: 'muted', sign: 'ring' }];
  const rounds = Math.min(...runs.map(({ roundsMs }) => roundsMs.length));
  if (measure === 'ms' && rounds > 1)
    signs.push({ label: `spread, ${rounds} rounds`, color: 'muted', sign: 'band' });
  const unmodelled = predicted.find((run) => run.predictedProbes === null)?.config;
  if (unmodelled) {
    const leftOut = SCHEMES[unmodelled.table].formula ? unmodelled.design : unmodelled.table;
    signs.push({ label: `the formula leaves out ${leftOut}`, color: 'muted', sign: 'cross' });
  }
  if (formulas.length > 0) {
    const label = measure === 'ms' ? 'formula (predicted, scaled)' : 'formula (predicted)';
    signs.push({ label, color: 'ink', sign: 'dotted' });
  }
  const curves = toLines(runs).map((line) => curveOf(line, measure));
  return cumulativeChart({ curves, keys: runs[0]?.config.keys ?? 1, measure, scale, formulas, signs });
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
    y: { label: costLabel(measure), format: costFormat(measure) },
  };
}

// The hump depends on how full the source is, so a large size can hide a bug that a smaller one shows.
import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import { predictProbes } from './model.js';
import type { Run } from './run.js';

/** A size is mild if the shared seed needs fewer than this many times the probes of per-table seeds. */
const MILD_RATIO = 10;
/** Another size is worth suggesting if its ratio is this many times as high. */
const WORTH_SUGGESTING = 4;
const SIZES_TRIED = 40;

function predictedRatio(config: ExperimentConfig, keys: number): number {
  const cured = predictProbes({ ...config, keys, seed: 'per-table' });
  return cured ? (predictProbes({ ...config, keys }) ?? 0) / cured : 0;
}

/** If a run's size is mild, the worst size down to half of it. That range has every load of the source. */
export function harmfulSizeNear({ config, partial }: Run): { keys: number; ratio: number } | undefined {
  const own = predictedRatio(config, config.keys);
  if (partial || own === 0 || own >= MILD_RATIO) return undefined;
  const [worst] = Array.from(
    { length: SIZES_TRIED },
    (_, step) => config.keys * 0.5 ** ((step + 1) / SIZES_TRIED),
  )
    .map((size) => Math.round(Number(size.toPrecision(2))))
    .map((keys) => ({ keys, ratio: predictedRatio(config, keys) }))
    .sort((a, b) => b.ratio - a.ratio);
  return worst.ratio < WORTH_SUGGESTING * own ? undefined : worst;
}

export function describeMildSize(run: Run): string | undefined {
  const { config, sourceSlots } = run;
  const worst = harmfulSizeNear(run);
  if (!worst) return undefined;
  return `This size is mild, because it leaves the source ${formatPercent(config.keys / sourceSlots)} full. Try ${formatCount(worst.keys)} keys, where ${SCHEMES[config.table].label} needs ${formatAmount(worst.ratio)} times the probes of per-table seeds (predicted).`;
}

// The hump depends on how full the source is, so a large size can hide a bug that a smaller one shows.
import { formatAmount, formatCount, formatPercent } from '../report/format.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import { predictProbes } from './model.js';
import type { Run } from './run.js';

/** A size is mild if the shared seed costs under this many times the probes… */
const MILD = 10;
/** …and a nearby size is this many times worse. */
const WORSE = 4;
const STEPS = 40;

function predictedRatio(config: ExperimentConfig, keys: number): number {
  const cured = predictProbes({ ...config, keys, seed: 'per-table' });
  return cured ? (predictProbes({ ...config, keys }) ?? 0) / cured : 0;
}

/** Names a bad size if this one is mild. The source takes every load between half of its keys and all. */
export function describeMildSize({ config, sourceSlots, partial }: Run): string | undefined {
  const own = predictedRatio(config, config.keys);
  if (partial || own === 0 || own >= MILD) return undefined;
  const [worst] = Array.from({ length: STEPS }, (_, step) => config.keys * 0.5 ** ((step + 1) / STEPS))
    .map((size) => Math.round(Number(size.toPrecision(2))))
    .map((keys) => ({ keys, ratio: predictedRatio(config, keys) }))
    .sort((a, b) => b.ratio - a.ratio);
  if (worst.ratio < WORSE * own) return undefined;
  return `This size is mild, because it leaves the source ${formatPercent(config.keys / sourceSlots)} full. Try ${formatCount(worst.keys)} keys, where ${SCHEMES[config.table].label} needs ${formatAmount(worst.ratio)} times the probes of per-table seeds (predicted).`;
}

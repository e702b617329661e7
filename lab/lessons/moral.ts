// The conclusion that “Why” draws from its small copy, for each scheme.
import { predictProbes } from '../experiment/model.js';
import type { Run } from '../experiment/run.js';
import type { Growth } from '../growth-fit.js';
import { formatAmount, formatCount } from '../report/format.js';
import { SCHEMES, type SchemeName } from '../schemes/schemes.js';

/** A power of two, so that the larger source is as full as the small one. */
const ENLARGEMENT = 1024;

export function growthUnderOneSeed(table: SchemeName): Growth {
  const { formula, traits } = SCHEMES[table];
  if (!formula?.spills) return 'linear';
  return traits.includes('linear probing') ? 'quadratic' : 'superlinear';
}

const GROWTH: Record<Growth, string> = {
  quadratic:
    'The climb before the resize is the *hump*. In a table twice as large, twice as many keys cross a cluster twice as long: four times the work. A target that starts small goes through a hump before every doubling, and those are the climbs in the first chart.',
  superlinear:
    'The climb before the resize is the *hump*. This scheme gets past the cluster in ever longer jumps, so in a small table the hump is slight. In one four times as large, four times as many keys make twice as many jumps: eight times the work.',
  linear:
    'This scheme has no *hump*, no steep climb before the resize. Keys that meet at a home do not crowd the homes ahead, so twice as many keys take twice the work, in any order.',
};

/** For each side of the switch. */
const REMEDY = {
  global: 'Choose “A seed per table”, and the source’s order no longer predicts the homes in the target.',
  'per-table':
    'Now that each table has its own, the source’s order does not predict the homes in the target, and the hump is gone.',
};

/** A new term stands between asterisks. */
export function moralOf(
  shared: Run,
  cure: Run,
  shown: keyof typeof REMEDY = 'global',
): { cost: string; growth: string; remedy: string } {
  const kind = growthUnderOneSeed(shared.config.table);
  const times = (probes: number | null, cureProbes: number | null): string => {
    const ratio = (probes ?? 0) / (cureProbes ?? 1);
    return ratio < 10 ? ratio.toFixed(2) : formatAmount(ratio);
  };
  const cost = `The global seed needs ${times(shared.probes, cure.probes)} times the probes of per-table seeds (counted).`;
  const growth = GROWTH[kind];
  if (kind === 'linear')
    return { cost, growth, remedy: 'This scheme is no faster here with a seed for each table.' };
  const keys = ENLARGEMENT * shared.config.keys;
  const [large, largeCure] = [shared, cure].map(({ config }) => predictProbes({ ...config, keys }));
  return {
    cost: `${cost} With ${formatCount(keys)} keys it would need ${times(large, largeCure)} times (predicted).`,
    growth,
    remedy: REMEDY[shown],
  };
}

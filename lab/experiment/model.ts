// The cost model. docs/model.md derives it.
import { type Formula, keyLimit } from '../schemes/scheme.js';
import { SCHEMES } from '../schemes/schemes.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';
import { heldKeys, presizedSlots, slotsOf } from './plan.js';

/** The probes of putting the first `inserted` source keys into a target that has `slots` slots throughout. */
function withoutResize(formula: Formula, config: ExperimentConfig, slots: number, inserted: number): number {
  const { meanProbes, secondPass } = formula;
  const held = heldKeys(config);
  const sourceSlots = slotsOf(config);
  const load = config.keys / sourceSlots;
  const sharesHash = config.seed === 'global' || (config.seed === 'per-capacity' && slots === sourceSlots);
  if (!sharesHash || DESIGNS[config.design].order === 'insertion') {
    return (held + inserted) * meanProbes((held + inserted) / slots) - held * meanProbes(held / slots);
  }
  if (held === 0) {
    const firstPass = Math.min(inserted, load * slots);
    return firstPass * meanProbes(load) + secondPass(inserted - firstPass, load);
  }
  if (slots === sourceSlots) return secondPass(inserted, load);
  return inserted * (2 * meanProbes((2 * held) / slots) - meanProbes(held / slots));
}

/** The predicted probes of the first `inserted` source keys, or null where the model does not apply. */
export function predictProbes(config: ExperimentConfig, inserted = config.keys): number | null {
  const { formula, sizes } = SCHEMES[config.table];
  const { unmodelled, order } = DESIGNS[config.design];
  // The humps are derived for the low bits. Where the orders are unrelated, the bits make no difference.
  const sharesHighBits = config.index === 'high' && config.seed !== 'per-table' && order !== 'insertion';
  if (!formula || unmodelled || sharesHighBits) return null;
  const held = heldKeys(config);
  const first = Math.max(presizedSlots(config, slotsOf(config)), slotsOf(config, held));
  let probes = 0;
  for (let from = 0, size = sizes.indexOf(first); from < inserted; size++) {
    const slots = sizes[size];
    const to = Math.min(inserted, keyLimit(slots, config.maxLoad) - held);
    probes += withoutResize(formula, config, slots, to) - withoutResize(formula, config, slots, from);
    from = to;
  }
  return Math.round(probes);
}

// The cost model. docs/model.md derives it.
import { keyLimit, slotsFor } from '../../src/table/growth.js';
import type { ExperimentConfig } from './config.js';
import { DESIGNS } from './designs.js';
import { heldKeys, presizedSlots } from './plan.js';

const INTEGRATION_STEPS = 32;

/** Knuth: the mean probes of all the inserts that brought a table to this load. */
const meanProbes = (load: number): number => (1 + 1 / (1 - load)) / 2;

/** The probes of the first `keys` inserts of a sweep over slots that an earlier sweep left at `load`. */
function secondSweep(keys: number, load: number): number {
  let backlogs = 0;
  for (let step = 0.5; step < INTEGRATION_STEPS; step++) {
    const cursor = (keys * step) / INTEGRATION_STEPS / load;
    const surplus = (2 * load - 1) * cursor;
    // The root adds the backlog that chance alone builds, which matters near a load of one half.
    backlogs += (surplus + Math.sqrt(surplus ** 2 + 4 * load * cursor)) / 2;
  }
  return keys * (meanProbes(load) + backlogs / INTEGRATION_STEPS / (1 - load));
}

/** The probes of putting the first `inserted` source keys into a target that has `slots` slots throughout. */
function withoutResize(config: ExperimentConfig, slots: number, inserted: number): number {
  const held = heldKeys(config);
  const sourceSlots = slotsFor(config.keys, config.maxLoad);
  const load = config.keys / sourceSlots;
  const sharesHash = config.seed === 'global' || (config.seed === 'per-capacity' && slots === sourceSlots);
  if (!sharesHash || DESIGNS[config.design].order === 'insertion') {
    return (held + inserted) * meanProbes((held + inserted) / slots) - held * meanProbes(held / slots);
  }
  if (held === 0) {
    const firstSweep = Math.min(inserted, load * slots);
    return firstSweep * meanProbes(load) + secondSweep(inserted - firstSweep, load);
  }
  if (slots === sourceSlots) return secondSweep(inserted, load);
  return inserted * (2 * meanProbes((2 * held) / slots) - meanProbes(held / slots));
}

/** The predicted probes of the first `inserted` source keys, or null for a design that the model leaves out. */
export function predictProbes(config: ExperimentConfig, inserted = config.keys): number | null {
  if (DESIGNS[config.design].unmodelled) return null;
  const held = heldKeys(config);
  let slots = Math.max(
    presizedSlots(config, slotsFor(config.keys, config.maxLoad)),
    slotsFor(held, config.maxLoad),
  );
  let probes = 0;
  for (let from = 0; from < inserted; slots *= 2) {
    const to = Math.min(inserted, keyLimit(slots, config.maxLoad) - held);
    probes += withoutResize(config, slots, to) - withoutResize(config, slots, from);
    from = to;
  }
  return Math.round(probes);
}

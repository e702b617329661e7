import type { Formula } from './scheme.js';

const INTEGRATION_STEPS = 32;

/**
 * The formula of a scheme whose keys spill ahead of their homes. docs/model.md derives the hump.
 * @param probesToCross the probes that it takes to get past so many full slots
 */
export function spillFormula(
  meanProbes: Formula['meanProbes'],
  probesToCross: (distance: number) => number,
): Formula {
  return {
    spills: true,
    meanProbes,
    secondPass(keys, load) {
      let probes = 0;
      for (let step = 0.5; step < INTEGRATION_STEPS; step++) {
        const cursor = (keys * step) / INTEGRATION_STEPS / load;
        const surplus = (2 * load - 1) * cursor;
        // The square root adds the backlog that builds up by chance, which matters near a load of one half.
        const backlog = (surplus + Math.sqrt(surplus ** 2 + 4 * load * cursor)) / 2;
        probes += probesToCross(backlog / (1 - load));
      }
      return keys * (meanProbes(load) + probes / INTEGRATION_STEPS);
    },
  };
}

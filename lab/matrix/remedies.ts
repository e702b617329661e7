import { DESIGN_NAMES, DESIGNS, type DesignName, type Workload } from '../experiment/designs.js';

/** The designs that the matrix finds linear in a workload, those that cure the most first. */
export function curesFor(workload: Workload): DesignName[] {
  const cured = (name: DesignName): readonly Workload[] => DESIGNS[name].cures ?? [];
  return DESIGN_NAMES.filter((name) => cured(name).includes(workload)).sort(
    (a, b) => cured(b).length - cured(a).length,
  );
}

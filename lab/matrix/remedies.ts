import { DESIGN_NAMES, DESIGNS, type DesignName, type Index, type Workload } from '../experiment/designs.js';

/** The designs that the matrix finds linear in a workload, and in a copy, with homes from that end of the hash. */
export function curesFor(workload: Workload, index: Index = 'low'): DesignName[] {
  return DESIGN_NAMES.filter((name) => {
    const { cures, needsLowBits } = DESIGNS[name];
    return cures?.includes(workload) && (index === 'low' || !needsLowBits);
  });
}

import { DESIGN_NAMES, DESIGNS, type DesignName, type Index, WORKLOADS } from '../experiment/designs.js';

/** The designs that the matrix finds linear in every workload, with homes from that end of the hash. */
export const curesWith = (index: Index): DesignName[] =>
  DESIGN_NAMES.filter((name) => {
    const { cures, needsLowBits } = DESIGNS[name];
    return cures?.length === WORKLOADS.length && (index === 'low' || !needsLowBits);
  });

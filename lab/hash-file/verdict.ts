export type HashesVerdict = 'fine' | 'bad-order' | 'bad-hash';

/** Probes in the file's order, in a shuffled one, and for as many random hashes. */
export interface Costs {
  probes: number;
  shuffledProbes: number;
  randomProbes: number;
}

/** Hashes are fine up to this many times the probes of random ones, which chance alone does not reach. */
export const TOLERANCE = 4;
/** The order is blamed only if shuffling divides the probes by this. */
const LEAST_GAIN_FROM_SHUFFLING = 2;

export function judge({ probes, shuffledProbes, randomProbes }: Costs): HashesVerdict {
  const threshold = TOLERANCE * randomProbes;
  if (probes <= threshold) return 'fine';
  return shuffledProbes <= threshold && probes > LEAST_GAIN_FROM_SHUFFLING * shuffledProbes
    ? 'bad-order'
    : 'bad-hash';
}

/** Misses vary far more by chance than inserts do, since one long cluster sets their mean. */
const MISS_TOLERANCE = 10;

export const hasSlowMisses = (missProbes: number | null, randomMissProbes: number): boolean =>
  (missProbes ?? 0) > MISS_TOLERANCE * randomMissProbes;

/** How a cost grows with size. `between` is an older name for `superlinear`, and is never reported. */
export type Growth = 'linear' | 'superlinear' | 'between' | 'quadratic';

/** The least-squares slope of log(cost) against log(size): 1 for linear growth, 2 for quadratic. */
export function growthExponent(points: readonly (readonly [size: number, cost: number])[]): number {
  const meanX = points.reduce((sum, [size]) => sum + Math.log(size), 0) / points.length;
  let [covariance, variance] = [0, 0];
  for (const [size, cost] of points) {
    const x = Math.log(size) - meanX;
    covariance += x * Math.log(cost);
    variance += x * x;
  }
  return covariance / variance;
}

export function growthOf(exponent: number): Growth {
  if (exponent <= 1.2) return 'linear';
  return exponent >= 1.8 ? 'quadratic' : 'superlinear';
}

export const toneOfGrowth = (growth: Growth): 'good' | 'bad' | 'other' =>
  growth === 'linear' ? 'good' : growth === 'quadratic' ? 'bad' : 'other';

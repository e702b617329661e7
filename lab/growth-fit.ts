import { sum } from 'd3-array';

/** How a cost grows with size. */
export type Growth = 'linear' | 'superlinear' | 'quadratic';

/** The least-squares slope of log(cost) against log(size): 1 for linear growth, 2 for quadratic. */
export function growthExponent(points: readonly (readonly [size: number, cost: number])[]): number {
  const meanX = sum(points, ([size]) => Math.log(size)) / points.length;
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

import { mean, sum } from 'd3-array';

/** Seconds per copy of Zeek's Robin Hood table, as its developers measured them in zeek/zeek#2387. */
export const ZEEK = {
  maxLoad: 0.75,
  timings: [0.91, 50.99, 101.76, 105.52, 68.35, 18.79, 9.91, 1.37, 1.48, 1.59, 1.78, 10.34].map(
    (seconds, i) => ({
      keys: 1_000_000 + 100_000 * i,
      seconds,
    }),
  ),
};

/** Fits seconds = scale × probes to Zeek's timings, given the probes at each of its sizes. `r` is Pearson's. */
export function fitToZeek(probes: number[]): { scale: number; r: number } {
  const seconds = ZEEK.timings.map((timing) => timing.seconds);
  const dot = (a: number[], b: number[]): number => sum(a, (value, i) => value * b[i]);
  const centred = (values: number[]): number[] => values.map((value) => value - (mean(values) ?? 0));
  const [x, y] = [centred(probes), centred(seconds)];
  return {
    scale: dot(probes, seconds) / dot(probes, probes),
    r: dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)),
  };
}

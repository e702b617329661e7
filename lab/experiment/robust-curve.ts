// One curve from several timings of the same inserts.
import { min, sum } from 'd3-array';

/** The same work takes about the same time. A step that takes this many times the fastest one was paused. */
const PAUSED = 1.5;

export interface Band {
  ms: number;
  msLow: number;
  msHigh: number;
}

/**
 * Replaces each paused step with the mean of that step in the unpaused rounds, and then gives
 * the median and the quartiles of the rounds at each sample.
 * @param rounds for each round, the cumulative times at the same samples, from 0
 */
export function robustCurve(rounds: number[][]): Band[] {
  const stepsBySample = rounds[0].map((_, at) => rounds.map((times) => times[at] - (times[at - 1] ?? 0)));
  // A coarse clock gives the same work no tick in one round, and one in the next. That is no pause.
  const tick = min(stepsBySample.flat().filter((ms) => ms > 1e-9)) ?? Infinity;
  // Of two middle rounds the faster counts, since noise only adds time.
  const [median, quartile] = [(rounds.length - 1) >> 1, (rounds.length - 1) >> 2];
  let totals = rounds.map(() => 0);
  return stepsBySample.map((steps) => {
    const longest = PAUSED * (Math.min(...steps) + tick);
    const unpaused = steps.filter((ms) => ms <= longest);
    const usual = sum(unpaused) / unpaused.length;
    totals = totals.map((total, round) => total + (steps[round] <= longest ? steps[round] : usual));
    const ranked = totals.toSorted((a, b) => a - b);
    return { ms: ranked[median], msLow: ranked[quartile], msHigh: ranked[ranked.length - 1 - quartile] };
  });
}

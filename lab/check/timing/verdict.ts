// What the spans of a search come to. Each span is given by its most harmful trial, the smallest first.
import { greatest, sum } from 'd3-array';
import { growthExponent } from '../../growth-fit.js';
import { GRAVE, type Trial } from './statistics.js';

export type Verdict = 'linear' | 'superlinear' | 'quadratic' | 'inconclusive';

/**
 * Why a table can be slow: iteration order hurts it, any order does, long churn wears it out, or churn just
 * below a resize makes it rebuild itself every few steps.
 */
export type Cause = 'order' | 'any-order' | 'decay' | 'rebuild';

/** A hump counts from this height and this harm on, and grows if it has also risen by this factor. */
const [LEAST_HEIGHT, LEAST_HARM, LEAST_RISE] = [2.5, 0.15, 1.25];
/** A hump that is not grave must still grow here. */
export const MILLION = 2 ** 20;
/** The caches alone give an exponent of up to 1.3, and a SwissTable's hump one of 1.4 to 1.6. */
export const [GROWING, ROOT, SQUARE] = [1.3, 1.5, 1.75];
/** A SwissTable's hump never gets this tall, so from here on a lower exponent shows a square. */
const [TALL, TALL_SQUARE] = [60, 1.6];
/** The caches can double the control's step from one span to the next twice, but cannot make it this dear. */
const [CACHE_RISES, DEAREST_MISS_MS] = [2, 0.002];
/** A search that ends below this has seen too little to clear a table. */
export const ENOUGH_KEYS = 50_000;

export interface Judgement {
  verdict: Verdict;
  /** The spans that the verdict rests on. The last one shows the problem. */
  climb: Trial[];
  /** Of the time along them. It is NaN unless there are two. */
  exponent: number;
  isAnyOrder?: boolean;
}

const RANKS: Verdict[] = ['linear', 'superlinear', 'quadratic'];

export const grows = (verdict: Verdict): boolean => verdict === 'superlinear' || verdict === 'quadratic';
export const isGrave = ({ slowdown }: Trial): boolean => slowdown >= GRAVE;
export const hasHump = ({ height, harm }: Trial): boolean => height >= LEAST_HEIGHT && harm >= LEAST_HARM;

/** The last spans that have a hump: four at most, and two at least. */
function climbOf(spans: Trial[]): Trial[] {
  const first = spans.findLastIndex((span) => !hasHump(span)) + 1;
  return spans.slice(Math.min(first - spans.length, -2)).slice(-4);
}

/** The fit over four spans evens out noise, but a step's constant cost flattens it. So the last three count too. */
export function humpExponent(spans: Trial[]): number {
  const steps = climbOf(spans).map(({ keys, slowestMs }): [number, number] => [keys, slowestMs]);
  return 1 + Math.max(growthExponent(steps), growthExponent(steps.slice(-3)));
}

/** A steady slowdown gets dearer with the caches too, but no higher than the control or the steps beside it. */
export function humpGrows(spans: Trial[]): boolean {
  const [first, last] = [climbOf(spans)[0], spans.at(-1)];
  if (!last || !hasHump(last)) return false;
  const rise = Math.max(last.height / first.height, last.contrast / first.contrast);
  return rise > LEAST_RISE && humpExponent(spans) >= GROWING;
}

/** Where every step is slow, a hump stays low until the table is large. It is still dearer than a cache miss. */
export const mayHideHump = ({ keys, slowestMs, contrast, harm }: Trial): boolean =>
  keys < MILLION && harm >= LEAST_HARM / 3 && slowestMs * (1 - 1 / contrast) > DEAREST_MISS_MS;

const controlExponent = (spans: Trial[]): number =>
  growthExponent(spans.slice(-2).map(({ keys, controlMs }) => [keys, controlMs]));

/** How many times running the control's step has more than doubled with four times the keys, up to the last span. */
export const controlRises = (spans: Trial[]): number =>
  controlExponent(spans) > ROOT ? 1 + controlRises(spans.slice(0, -1)) : 0;

/** Above 1, the control's step has become too dear for the caches to explain. The more rises, the less it takes. */
const dearness = (spans: Trial[]): number =>
  sum(spans.slice(-1), ({ controlMs, steps }) => (controlRises(spans) * controlMs) / steps / DEAREST_MISS_MS);

const isSlowInAnyOrder = (spans: Trial[]): boolean =>
  controlExponent(spans) >= SQUARE && (controlRises(spans) > CACHE_RISES || dearness(spans) > 1);

/** Whether the control would show that, if it rose on as it has for the next span or two. */
export const mayBeAnyOrder = (spans: Trial[]): boolean =>
  controlRises(spans) >= CACHE_RISES ||
  dearness(spans) > (spans.some(({ keys }) => keys > MILLION) ? 1 / 4 : 1 / 8);

function judgeLast(spans: Trial[], cause: Cause): Judgement {
  // The controls of churn depend too much on the load to be compared.
  if (cause === 'order' && isSlowInAnyOrder(spans)) {
    const climb = spans.slice(-1 - controlRises(spans));
    return { verdict: 'quadratic', climb, exponent: controlExponent(spans), isAnyOrder: true };
  }
  const [last, climb, exponent] = [spans[spans.length - 1], climbOf(spans), humpExponent(spans)];
  // A cold cache or a collector can raise a hump at one size, or a slight one at two.
  const keepsGrowing = humpGrows(spans) && climb.filter(hasHump).length > (last.harm < 1 ? 2 : 1);
  const isSlow = isGrave(last) || last.harm >= GRAVE || (keepsGrowing && last.keys > MILLION);
  const isSquare =
    last.isCut ||
    (keepsGrowing && last.height >= TALL && exponent >= TALL_SQUARE) ||
    // Leaving the caches can make a mild hump look square at a million keys, so it must still do so at two.
    (isSlow && exponent >= SQUARE && (isGrave(last) || last.keys > 2 * MILLION));
  return { verdict: isSquare ? 'quadratic' : isSlow ? 'superlinear' : 'linear', climb, exponent };
}

/** The worst that any span shows, so that a longer search never takes a verdict back. */
export function judge(spans: Trial[], trials: Trial[], cause: Cause): Judgement {
  const largestFirst = spans.map((_, i) => judgeLast(spans.slice(0, spans.length - i), cause));
  const worst = greatest(largestFirst, ({ verdict }) => RANKS.indexOf(verdict));
  if (worst && grows(worst.verdict)) return worst;
  const climb = spans.slice(-1);
  const hasSeenEnough = climb.some(({ keys, isCoarse }) => keys >= ENOUGH_KEYS && !isCoarse);
  // A span that the budget cut short clears nothing, but can raise a doubt.
  const seen = [...spans, ...trials.slice(-1).filter(({ keys }) => keys > 2 * (climb[0]?.keys ?? 0))];
  const isClear =
    hasSeenEnough &&
    !trials.some(isGrave) &&
    !climb.some(mayHideHump) &&
    ![spans, seen].some((some) => humpGrows(some) || mayBeAnyOrder(some));
  return { verdict: isClear ? 'linear' : 'inconclusive', climb, exponent: Number.NaN };
}

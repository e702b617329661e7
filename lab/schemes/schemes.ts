import { chained, chainedPrime } from './chained.js';
import { double } from './double.js';
import { linear, robinHood } from './linear-probing/linear-probing.js';
import { quadratic } from './quadratic.js';
import type { Scheme } from './scheme.js';
import { swiss } from './swiss.js';

const schemes = {
  'robin-hood': robinHood,
  linear,
  swiss,
  quadratic,
  double,
  chained,
  'chained-prime': chainedPrime,
} satisfies Record<string, Scheme>;

/** A value of `--table`. */
export type SchemeName = keyof typeof schemes;
export const SCHEMES: Record<SchemeName, Scheme> = schemes;
export const SCHEME_NAMES = Object.keys(schemes) as SchemeName[];

/** Robin Hood fills the same slots as linear probing, and so has the same counts. */
export type Family = Exclude<SchemeName, 'robin-hood'>;
export const familyOf = (name: SchemeName): Family => (name === 'robin-hood' ? 'linear' : name);
export const FAMILIES = [...new Set(SCHEME_NAMES.map(familyOf))];

/** Whether some of these schemes differ in their counts. */
export const spansFamilies = (names: SchemeName[]): boolean => new Set(names.map(familyOf)).size > 1;

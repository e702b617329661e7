import { linear, robinHood } from './linear-probing/linear-probing.js';
import type { Scheme } from './scheme.js';

const schemes = { 'robin-hood': robinHood, linear } satisfies Record<string, Scheme>;

/** A value of `--table`. */
export type SchemeName = keyof typeof schemes;
export const SCHEMES: Record<SchemeName, Scheme> = schemes;
export const SCHEME_NAMES = Object.keys(schemes) as SchemeName[];

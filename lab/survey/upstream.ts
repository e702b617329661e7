// What a change to a language's standard library does, as measured by `npm run survey`.
import type { TimedFunction } from './functions.js';
import recorded from './upstream.json' with { type: 'json' };

/** What a change costs a table that is filled in random order, as ratios to the unchanged library. */
export interface ChangeCost {
  type: string;
  /** The figures are sums over eight sizes in this range. */
  fromKeys: number;
  toKeys: number;
  /** Counted in slots. */
  memory: number;
  inserts: number;
}

export interface LibraryChange {
  version: string;
  /** Each line that the short example prints, without and with the change. */
  example: { keys: number; ms: number; changedMs: number }[];
  /** The verdicts of `check` with the change. */
  verdicts: { copy: string; merge: string };
  /** Each listed function with the change, at its listed size. A slow one also has its worst slowdown between two powers of two. */
  calls: (Omit<TimedFunction, 'controlMs'> & { worstSlowdown?: number })[];
  costs: ChangeCost[];
}

/** By the id of a survey row. */
export const UPSTREAM: Record<string, LibraryChange> = recorded;

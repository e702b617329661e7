// The cures of the survey's rows. `npm run survey` takes their code from the files in cures/, and verifies and times it.
import { formatShort, formatTimes } from '../report/format.js';
import recorded from './cures.json' with { type: 'json' };

/** Code to paste. Its sentences have code between backticks. */
export interface Cure {
  title: string;
  text: string;
  /** As a Markdown fence names it. */
  language: string;
  code: string;
  /** What was measured, in sentences. */
  costs: string;
}

/** For one type of key. A slowdown is a time over that of adding the same keys in random order. */
export interface CureCosts {
  /** The keys in the largest source. */
  keys: number;
  /** The worst slowdown of the plain loop, where the cure replaces that loop. */
  uncured?: number;
  /** The worst slowdown of one copy and of merges at three sizes. */
  merge: number;
  /** The slowdown of 2,000 merges of 100 keys into one table. */
  smallMerges: number;
  /** The time of inserts with a seed, over their time without. */
  inserts?: number;
  /** The time of lookups with a seed, over their time without and over their time with Rust's default hasher. */
  lookups?: { unseeded: number; sipHash: number };
}

export interface MeasuredCure {
  /** Its name in `CURE_TEXTS`. */
  cure: string;
  integers: CureCosts;
  strings: CureCosts;
}

/** Rows that share a cure share its text. */
export const CURE_TEXTS: Record<string, Omit<Cure, 'costs'>> = recorded.cures;

/** By a row's id, the shortest cure first. */
export const MEASURED_CURES: Record<string, MeasuredCure[]> = recorded.rows;

function describeCosts({ integers, strings }: MeasuredCure): string {
  const worse = (figure: (costs: CureCosts) => number | undefined): string =>
    formatTimes(Math.max(figure(integers) ?? 0, figure(strings) ?? 0));
  const [numbers, texts] = [integers, strings].map(({ keys }) => formatShort(Number(keys.toPrecision(2))));
  const merges = `Measured on up to ${numbers} integers and ${texts} strings, a cured merge took at most ${worse(({ merge }) => merge)} the time of adding the same keys in random order.`;
  return integers.inserts
    ? `${merges} Other inserts took up to ${worse(({ inserts }) => inserts)} their time without the seed.`
    : `${merges} The plain loop took up to ${worse(({ uncured }) => uncured)}.`;
}

/** The cures of a row, the shortest first. A healthy table has none. */
export const curesOf = (id: string): Cure[] =>
  (Object.hasOwn(MEASURED_CURES, id) ? MEASURED_CURES[id] : []).map((measured) => ({
    ...CURE_TEXTS[measured.cure],
    costs: describeCosts(measured),
  }));

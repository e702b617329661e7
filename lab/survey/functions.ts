// The standard functions that fill a table from another, as measured by `npm run survey`.
import recorded from './functions.json' with { type: 'json' };

/** A function at its slowest size between two powers of two. */
export interface TimedFunction {
  /** The type of its operands, such as "Set". */
  type: string;
  /** One line of code. */
  call: string;
  keys: number;
  ms: number;
  /** The time of a loop that adds as many keys in random order. */
  controlMs: number;
}

export interface SlowFunction extends TimedFunction {
  /** One line of code that gives the same contents. */
  instead: string;
  insteadMs: number;
}

export interface RowFunctions {
  /** What the names in the calls stand for, with code between backticks. */
  operands: string;
  /** The slowest first. */
  slow: SlowFunction[];
  healthy: TimedFunction[];
}

const isSlow = (timed: TimedFunction): timed is SlowFunction => 'instead' in timed;

/** By the id of a survey row. */
export const FUNCTIONS: Record<string, RowFunctions> = Object.fromEntries(
  Object.entries<{ operands: string; calls: TimedFunction[] }>(recorded).map(([id, { operands, calls }]) => [
    id,
    {
      operands,
      slow: calls.filter(isSlow).sort((a, b) => b.ms - a.ms),
      healthy: calls.filter((timed) => !isSlow(timed)),
    },
  ]),
);

const HEADLINES = [
  { row: 'julia', language: 'Julia', call: 'filter(f, set)' },
  { row: 'julia', language: 'Julia', call: 'symdiff(a, b)' },
  { row: 'nim', language: 'Nim', call: 'a + b' },
];

/** The everyday calls that the README shows. */
export const STRIKING: (SlowFunction & { row: string; language: string })[] = HEADLINES.flatMap((headline) =>
  FUNCTIONS[headline.row].slow
    .filter(({ call }) => call === headline.call)
    .map((slow) => ({ ...slow, ...headline })),
);

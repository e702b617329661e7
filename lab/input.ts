// Reads settings as programs give them and as people type them, for the library, the flags and the page alike.
import { mustBe } from '../src/errors.js';
import { formatCount } from './report/format.js';
import { isMaxLoad, type MaxLoad } from './schemes/scheme.js';

/** A setting that cannot be used. The message names it, what it accepts and what came. */
export class InputError extends RangeError {
  constructor(
    readonly setting: string,
    private readonly expected: string,
    private readonly value: unknown,
  ) {
    super(mustBe(setting, expected, value));
  }

  /** The same error under another name for the setting, such as its flag. */
  renamed(setting: string): InputError {
    return new InputError(setting, this.expected, this.value);
  }
}

export function readChoice<T extends string>(setting: string, choices: readonly T[], value: unknown): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(setting, `one of ${choices.join(', ')}`, value);
}

/** Takes a name, a list of names, the same with commas between, or `all`. */
export function readChoices<T extends string>(setting: string, choices: readonly T[], value: unknown): T[] {
  const list = typeof value === 'string' ? value.split(',').map((item) => item.trim()) : [value].flat();
  if (list.length === 0) throw new InputError(setting, 'a list of one name or more', value);
  const names = list.map((item) => readChoice(setting, [...choices, 'all'], item));
  return [...new Set(names.flatMap((name) => (name === 'all' ? choices : [name as T])))];
}

const COUNT = /^((?:\d+|\d{1,3}(?:,\d{3})+|\d+(?:_\d+)+)(?:\.\d+)?)(?:e\+?(\d+)|([km]))?$/i;

/** Takes 5000000, 5,000,000, 5_000_000, 5e6, 5M and 160k. */
export function readCount(setting: string, value: unknown, least: number, most: number): number {
  let count = value;
  if (typeof value === 'string') {
    const [, digits, exponent = 0, suffix] = COUNT.exec(value.trim()) ?? [];
    count = Number(`${digits?.replace(/[,_]/g, '')}e${suffix ? (/k/i.test(suffix) ? 3 : 6) : exponent}`);
  }
  if (typeof count === 'number' && Number.isInteger(count) && count >= least && count <= most) return count;
  const example = least <= 1 && most >= 5e6 ? ' (such as 160000, 160k or 5M)' : '';
  throw new InputError(
    setting,
    `a whole number from ${formatCount(least)} to ${formatCount(most)}${example}`,
    value,
  );
}

/** The items of a list of counts. A comma before exactly three digits is part of a number, as in 160,000. */
export const splitCounts = (list: string): string[] =>
  list.match(/(?<![^,]) *\d{1,3}(?:,\d{3})+ *(?![^,])|[^,]+/g) ?? [list];

const LOAD = /^(\d*\.?\d+)\s*(?:(%)|\/\s*(\d+))?$/;

export function readMaxLoad(value: unknown): MaxLoad {
  const [, digits, percent, divisor = 1] = (typeof value === 'string' && LOAD.exec(value.trim())) || [];
  const load = digits ? Number(percent ? `${digits}e-2` : digits) / Number(divisor) : value;
  if (isMaxLoad(load)) return load;
  throw new InputError(
    'maxLoad',
    'from 0.1 to 0.95, from 10% to 95%, a fraction such as 2/3, or rust',
    value,
  );
}

/** Catches a misspelt setting, which would otherwise silently get its default. */
export function rejectUnknown(input: object, names: readonly string[]): void {
  if (typeof input !== 'object' || input === null) throw new InputError('The settings', 'an object', input);
  for (const name of Object.keys(input)) readChoice('A setting', names, name);
}

/** `--max-load` for `maxLoad`. */
export const flagOf = (setting: string): string => `--${setting.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

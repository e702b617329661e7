// The keys that a reader types into the walkthrough, and the homes that they get.
import { DEFAULT_SIP_KEY, textHash } from '../experiment/sip-hash.js';
import { InputError } from '../input.js';

/** Under `modulo` a whole number is its own hash, so that a reader can work out its home. */
export const HOME_RULES = ['modulo', 'hashed'] as const;
export type HomeRule = (typeof HOME_RULES)[number];

const LONGEST_KEY = 24;
/** Examples use keys from here up, since a smaller key would equal the number of its slot. */
const FIRST_NUMBER = 32;
const WHOLE = /^-?\d+$/;
const RANGE = /^(\d+)[-–](\d+)$/;
/** 12,345 may be one key or two. 1,33,650 cannot be one number. */
const THOUSANDS = /(?<!\w,?)\d{1,3}(,\d{3})+(?!,?\w)/;

/** Text in straight or curly quotes, or a word between spaces, commas and brackets. */
const ITEM = /["“”„«](.+?)["“”»]|['‘’](.+?)['‘’](?!\w)|[^\s,;()[\]{}]+/g;

const sipHash = textHash(DEFAULT_SIP_KEY);

export const isOwnHash = (key: string, rule: HomeRule): boolean => rule === 'modulo' && WHOLE.test(key);

export const hashOf = (key: string, rule: HomeRule): number =>
  isOwnHash(key, rule) ? Number(BigInt.asIntN(32, BigInt(key))) : sipHash(key);

/** Reads `1, 33, 65`, `[1 33 65]`, `1-10`, `cat dog` or `"a cat"`, as at most `most` distinct keys. */
export function readKeys(text: string, most: number): string[] {
  const refuse = (expected: string): never => {
    throw new InputError('Keys', expected, text);
  };
  if (THOUSANDS.test(text)) refuse('written with no comma inside a number, and a space between two numbers');
  const items = Array.from(
    text.replace(/(\d) +([-–]) +(?=\d)/g, '$1$2').matchAll(ITEM),
    ([item, doubleQuoted, singleQuoted]) => doubleQuoted ?? singleQuoted ?? item,
  );
  const found = new Set<string>();
  for (const item of items) {
    const range = RANGE.exec(item);
    if (range) {
      const [from, to] = range.slice(1).map(BigInt);
      const step = from > to ? -1n : 1n;
      for (let key = from; key !== to + step && found.size <= most; key += step) found.add(String(key));
    } else found.add(WHOLE.test(item) ? String(BigInt(item)) : item);
  }
  const keys = [...found];
  if (keys.length === 0) refuse('a number, a word, a list such as 1, 33, 65, or a range such as 1-10');
  if (keys.length > most) refuse(`at most ${most} at a time`);
  if (keys.some(({ length }) => length > LONGEST_KEY)) refuse(`at most ${LONGEST_KEY} characters each`);
  return keys;
}

/** The first key that passes the test: of the numbers from 32 up, or of "a" to "z", "aa" to "zz" and so on. */
export function firstKey(rule: HomeRule, passes: (key: string) => boolean): string {
  const wordOf = (n: number): string =>
    (n < 26 ? '' : wordOf(Math.floor(n / 26) - 1)) + String.fromCharCode(97 + (n % 26));
  const keyOf = rule === 'modulo' ? (n: number) => String(FIRST_NUMBER + n) : wordOf;
  for (let n = 0; ; n++) if (passes(keyOf(n))) return keyOf(n);
}

// The keys that a reader types into the walkthrough, and the homes that they get.
import { DEFAULT_SIP_KEY, textHash } from '../experiment/sip-hash.js';
import { InputError } from '../input.js';

/** Under `modulo` a whole number is its own hash, so that a reader can work out its home. */
export const HOME_RULES = ['modulo', 'hashed'] as const;
export type HomeRule = (typeof HOME_RULES)[number];

const LONGEST_KEY = 24;
/** A smaller key would look like the number of its slot. */
const FIRST_NUMBER = 32;
const WHOLE = /^-?\d+$/;
const RANGE = /^(\d+)[-–](\d+)$/;
/** No list has a key such as the 000 of 1,000. */
const THOUSANDS = /\d,0\d\d\b/;

/** Text in quotes, or a word between spaces, commas and brackets. */
const ITEM = /(["'])(.+?)\1|[^\s,;()[\]{}]+/g;

const sipHash = textHash(DEFAULT_SIP_KEY);

export const isOwnHash = (key: string, rule: HomeRule): boolean => rule === 'modulo' && WHOLE.test(key);

export const hashOf = (key: string, rule: HomeRule): number =>
  isOwnHash(key, rule) ? Number(BigInt.asIntN(32, BigInt(key))) : sipHash(key);

/** Reads `1, 33, 65`, `[1 33 65]`, `1-10`, `cat dog` or `"a cat"`, as at most `most` keys. */
export function readKeys(text: string, most: number): string[] {
  const refuse = (expected: string): never => {
    throw new InputError('Keys', expected, text);
  };
  if (THOUSANDS.test(text)) refuse('written without commas in a number, since a comma parts two keys');
  const items = Array.from(
    text.replace(/(\d) +([-–]) +(?=\d)/g, '$1$2').matchAll(ITEM),
    ([item, , quoted]) => quoted ?? item,
  );
  const keys: string[] = [];
  for (const item of items) {
    const range = RANGE.exec(item);
    if (range) {
      const [from, to] = range.slice(1).map(BigInt);
      const step = from > to ? -1n : 1n;
      for (let key = from; key !== to + step && keys.length <= most; key += step) keys.push(String(key));
    } else keys.push(WHOLE.test(item) ? String(BigInt(item)) : item);
  }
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

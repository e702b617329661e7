import { formatCount } from '../../report/format.js';
import type { Task } from '../../task.js';
import { excerpt, HashFileError } from './hash-file-error.js';
import { MOST_HASHES } from './limits.js';
import { KEEP_DIGITS, plainSpelling, whyNotHash } from './spelling.js';

export type Radix = 'decimal' | 'hex';

/** How often a kind of value came, and the first of them, for a message to point at. */
class Occurrences {
  count = 0;
  private text = '';
  private line = 0;

  note(text: string, line: number): void {
    if (this.count++ > 0) return;
    this.text = text;
    this.line = line;
  }

  error(cause: string): HashFileError {
    return new HashFileError(`${excerpt(this.text)} ${cause}`, this.line);
  }
}

const DIGITS = /^\d+$/;
const EXPONENT = /^\d+e\d{1,2}$/i;
/** Fewer hex values than this may have no letter, or just one, by chance. */
const FEW_VALUES = 32;
const HEX_WIDTHS = [4, 8, 12, 16];
/** Hex that has no letter comes from small packed fields, or packed text. Neither has three high digits in a row. */
const DECIMAL_RUN = /[4-9]{3}/;
const STEP_VALUES = 2 ** 13;

/**
 * The values of a file, in 64 bits each. They are read as decimal until one can only be hex.
 * `settle` then judges the file as a whole, and reads the earlier ones again.
 */
export class HashList {
  length = 0;
  /** The digits of every value, if they all have as many; otherwise 0. */
  width = 0;
  private store = new BigInt64Array(1024);
  private hexFrom: number | undefined;
  private readonly prefixed = new Occurrences();
  private readonly lettered = new Occurrences();
  /** Such as 12e3, which is hex or a damaged decimal. */
  private readonly exponents = new Occurrences();
  /** No letter and no 0x, and from 10 up, where the radix matters. */
  private readonly digitsOnly = new Occurrences();
  private readonly padded = new Occurrences();
  private readonly tooLongForHex = new Occurrences();
  private readonly rounded = new Occurrences();
  private hasUnrounded = false;
  private hasDecimalRun = false;
  private readonly over32Bits = { decimal: new Occurrences(), hex: new Occurrences() };

  get values(): BigInt64Array {
    return this.store.subarray(0, this.length);
  }

  get radix(): Radix {
    return this.hexFrom === undefined ? 'decimal' : 'hex';
  }

  /** The values that do not fit in 32 bits, signed or unsigned. */
  get wide(): Occurrences {
    return this.over32Bits[this.radix];
  }

  add(text: string, line: number): void {
    const plain = plainSpelling(text);
    if (plain === undefined) throw new HashFileError(whyNotHash(text), line);
    const sign = plain[0] === '-' ? 1 : 0;
    const hasPrefix = plain[sign + 1] === 'x' || plain[sign + 1] === 'X';
    const digits = plain.slice(hasPrefix ? sign + 2 : sign);
    const significant = digits[0] === '0' ? digits.replace(/^0+/, '') : digits;
    const isDecimal = !hasPrefix && DIGITS.test(digits);
    if (isDecimal) this.noteDigits(text, line, digits, significant);
    else {
      this.hexFrom ??= this.length;
      (hasPrefix ? this.prefixed : EXPONENT.test(digits) ? this.exponents : this.lettered).note(text, line);
    }

    const isHex = !isDecimal || (this.hexFrom !== undefined && significant.length <= 16);
    const magnitude = BigInt(isHex ? `0x${digits}` : digits);
    if (magnitude > (sign ? 0x8000_0000_0000_0000n : 0xffff_ffff_ffff_ffffn)) {
      const cause = isDecimal || hasPrefix ? 'does not fit in' : 'is not decimal, and as hex it is over';
      throw new HashFileError(`${excerpt(text)} ${cause} 64 bits.`, line);
    }
    if (magnitude > (sign ? 0x8000_0000n : 0xffff_ffffn)) this.wide.note(text, line);
    if (!isHex && significant.length > 8) this.over32Bits.hex.note(text, line);
    this.width = this.length === 0 || this.width === digits.length ? digits.length : 0;
    if (this.length === this.store.length) this.grow(line);
    this.store[this.length++] = sign ? -magnitude : magnitude;
  }

  /** Call once, after the last value. */
  *settle(): Task<void, undefined> {
    if (this.hexFrom === undefined) return this.requireDecimal();
    this.requireHex();
    for (let i = 0; i < this.hexFrom; i++) {
      const value = this.store[i];
      this.store[i] = value < 0n ? -BigInt(`0x${-value}`) : BigInt(`0x${value}`);
      if (i % STEP_VALUES === 0) yield;
    }
  }

  private noteDigits(text: string, line: number, digits: string, significant: string): void {
    if (significant.length < 2) return;
    this.digitsOnly.note(text, line);
    this.hasDecimalRun ||= DECIMAL_RUN.test(digits);
    if (digits !== significant) this.padded.note(text, line);
    if (significant.length > 16) this.tooLongForHex.note(text, line);
    if (significant.length < 18 || this.hasUnrounded) return;
    // Fewer than one in ten real hashes of this length print the same after a trip through a float, so one that does
    // suggests rounding. A round number such as 10¹⁸ always does, and is no evidence.
    if (String(Number(significant)) !== significant) this.hasUnrounded = true;
    else if (/[1-9]/.test(significant.slice(12))) this.rounded.note(text, line);
  }

  private get hasHexWidth(): boolean {
    return this.width === 8 || this.width === 16;
  }

  private requireDecimal(): void {
    if (!this.hasUnrounded && this.rounded.count >= 2) {
      throw this.rounded.error(
        `ends in zeros, like every long value here: a spreadsheet or a float has rounded them. ${KEEP_DIGITS}`,
      );
    }
    const isTooFew = this.hasHexWidth && this.length < FEW_VALUES;
    const couldBeHex = isTooFew || (HEX_WIDTHS.includes(this.width) && !this.hasDecimalRun);
    if (this.padded.count > 0 && couldBeHex) {
      throw this.padded.error(
        'is padded like hex, but no value has a letter. Write 0x before hex, or decimal without leading zeros.',
      );
    }
  }

  /** A stray letter must not turn a decimal file into a hex one. */
  private requireHex(): void {
    const { prefixed, lettered, exponents, digitsOnly, tooLongForHex } = this;
    const areLettersUsual =
      lettered.count >= Math.max(digitsOnly.count, 1) || lettered.count >= Math.max(digitsOnly.count / 10, 2);
    // A few small values that are padded to the width of a hash may well have a single letter.
    const isShortAndPadded =
      this.hasHexWidth && this.length < FEW_VALUES && digitsOnly.count - this.padded.count <= 1;
    if (areLettersUsual || isShortAndPadded || prefixed.count === this.length) {
      if (tooLongForHex.count > 0)
        throw tooLongForHex.error('is over 64 bits as hex, which the other values are.');
    } else if (exponents.count > 0 && lettered.count === 0) {
      throw exponents.error(
        'may be hex or scientific notation. Write decimal in full, or 0x before every hex value.',
      );
    } else if (lettered.count > 0) {
      throw lettered.error(
        `can only be hex, but ${formatCount(digitsOnly.count)} other values look decimal. Mend it, or write 0x before every hex value.`,
      );
    } else if (digitsOnly.count > 0) {
      const fix = 'Write all of them the same way.';
      throw prefixed.count < digitsOnly.count
        ? prefixed.error(`is hex, but most values look decimal. ${fix}`)
        : digitsOnly.error(`may be decimal or hex, as other values start with 0x. ${fix}`);
    }
  }

  private grow(line: number): void {
    if (this.length === MOST_HASHES) {
      throw new HashFileError(
        `the file has more than the limit of ${formatCount(MOST_HASHES)} hashes.`,
        line,
      );
    }
    const larger = new BigInt64Array(Math.min(4 * this.length, MOST_HASHES));
    larger.set(this.store);
    this.store = larger;
  }
}

/** The position of the lowest bit that is set. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** A set of the numbers below a bound, which finds its next member in a few steps however far off that is. */
export class BitSet {
  private readonly words: Int32Array;
  /** The indexes of the words that are not 0, if there are several words. */
  private readonly usedWords: BitSet | undefined;

  constructor(bound: number) {
    this.words = new Int32Array(Math.ceil(bound / 32));
    this.usedWords = bound > 32 ? new BitSet(this.words.length) : undefined;
  }

  add(member: number): void {
    this.addWord(member >> 5, 1 << (member & 31));
  }

  /** Adds the numbers from 32 × `index` on whose bits are set. */
  addWord(index: number, bits: number): void {
    if (this.words[index] === 0 && bits !== 0) this.usedWords?.add(index);
    this.words[index] |= bits;
  }

  delete(member: number): void {
    const index = member >> 5;
    this.words[index] &= ~(1 << (member & 31));
    if (this.words[index] === 0) this.usedWords?.delete(index);
  }

  /** The members after this number, as bits from the lowest up, as far as its word goes. */
  bitsAfter(number: number): number {
    return (this.words[number >> 5] >>> (number & 31)) >>> 1;
  }

  /** The least member that is `from` or more, or else -1. */
  next(from: number): number {
    const index = from >> 5;
    if (index >= this.words.length) return -1;
    const rest = this.words[index] >>> (from & 31);
    if (rest !== 0) return from + lowestBit(rest);
    const later = this.usedWords?.next(index + 1) ?? -1;
    return later < 0 ? -1 : 32 * later + lowestBit(this.words[later]);
  }
}

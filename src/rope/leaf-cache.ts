import { wrongType, wrongValue } from '../errors.js';

/** Longer texts seldom repeat, and looking one up would cost its length. */
const LONGEST_CACHED = 1024;
/** The most entries that V8's Map holds. */
const MOST_LEAVES = 2 ** 24;

/** Gives equal texts one leaf. When full it starts afresh, which needs no bookkeeping on a hit. */
export class LeafCache<Leaf> {
  private readonly leaves = new Map<string, Leaf>();

  constructor(
    private readonly capacity: number,
    private readonly create: (text: string) => Leaf,
  ) {
    if (Number.isInteger(capacity) && capacity >= 1 && capacity <= MOST_LEAVES) return;
    const reject = typeof capacity === 'number' ? wrongValue : wrongType;
    throw reject('capacity', `a whole number from 1 to ${MOST_LEAVES}`, capacity);
  }

  leafFor(text: string): Leaf {
    if (text.length > LONGEST_CACHED) return this.create(text);
    let leaf = this.leaves.get(text);
    if (leaf === undefined) {
      if (this.leaves.size === this.capacity) this.leaves.clear();
      leaf = this.create(text);
      this.leaves.set(text, leaf);
    }
    return leaf;
  }
}

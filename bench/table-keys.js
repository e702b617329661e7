// The kinds of key that the tables are timed on. They are drawn afresh in each run, so no code can be tuned to them.
const below = (bound) => Math.floor(Math.random() * bound);

/** Keys that differ, since each is drawn from a stretch of its own. They come in random order. */
function spread(count, least, most) {
  const step = (most - least) / count;
  return shuffled(Array.from({ length: count }, (_, i) => least + Math.floor(i * step) + below(step - 1)));
}

export function shuffled(keys) {
  const copy = keys.slice();
  for (let i = copy.length - 1; i > 0; i--) {
    const j = below(i + 1);
    const key = copy[i];
    copy[i] = copy[j];
    copy[j] = key;
  }
  return copy;
}

const int32s = (count) => spread(count, -(2 ** 31), 2 ** 31);
const address = (number) => `${number.toString(36)}@example.org`;
const SINGLE_CALLS = ['add', 'has'];

/** `members` are those of a Set that a kind is timed on, if not all. */
export const KINDS = {
  int32: { keysOf: int32s, List: Int32Array },
  '53-bit': { keysOf: (count) => spread(count, 2 ** 32, 2 ** 53), List: Float64Array },
  // They pass through JSON so that they are flat, as strings from a file are.
  strings: { keysOf: (count) => JSON.parse(JSON.stringify(spread(count, 0, 2 ** 40).map(address))) },
  'ids from 0': { keysOf: (count) => [...Array(count).keys()], List: Int32Array, members: SINGLE_CALLS },
  bigints: {
    keysOf: (count) => spread(count, 0, 2 ** 53).map((key) => BigInt(key) << 11n),
    List: BigUint64Array,
    members: SINGLE_CALLS,
  },
  objects: { keysOf: (count) => Array.from({ length: count }, () => ({})), members: SINGLE_CALLS },
  'int32 in order': {
    keysOf: int32s,
    List: Int32Array,
    members: SINGLE_CALLS,
    options: { order: 'insertion' },
  },
};

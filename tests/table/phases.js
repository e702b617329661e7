// Whole phases of use, from which programs are made up. Each makes at most a few times `n` operations.
import { put } from './forms.js';
import { range } from './inspection.js';

const PLAIN_KEYS = {
  int32: (i) => i,
  double: (i) => i * 2 ** 32 + 0.5,
  bigint: (i) => BigInt(i) << 40n,
  string: (i) => `key ${i}`,
  object: () => ({}),
  symbol: () => Symbol(),
};
const MIXED = Object.values(PLAIN_KEYS);

/** For each kind of key, how to make the i-th one, and the options that it needs. */
export const KINDS = {
  ...Object.fromEntries(Object.entries(PLAIN_KEYS).map(([name, keyOf]) => [name, [keyOf]])),
  mixed: [(i) => MIXED[i % MIXED.length](i)],
  'hashed to a string': [(i) => [i, 7], { hash: ([x, y]) => `${x},${y}` }],
  'hashed to 53 bits': [(i) => [i, 7], { hash: ([x, y]) => x * 2 ** 32 + y }],
  'hashed to a bigint': [(i) => [i, 7], { hash: ([x, y]) => (BigInt(x) << 64n) + BigInt(y) }],
};

function putEach(table, keys) {
  for (const key of keys) put(table, key);
}

function keyAt(table, position) {
  const keys = table.keys();
  for (let i = 0; i < Math.min(position, table.size - 1); i++) keys.next();
  return keys.next().value;
}

/** Cuts the iteration order into parts, and deletes those whose digit in `pattern` is 1. */
const deleteParts = (pattern) => (state) => {
  state.oldOrder = [...state.table.keys()];
  state.oldOrder.forEach((key, i, { length }) => {
    if (pattern[Math.floor((i * pattern.length) / length)] === '1') state.table.delete(key);
  });
};

const evictAt =
  (position) =>
  ({ table, fresh, n }) => {
    for (const key of fresh(n)) put(table, key).delete(keyAt(table, position));
  };

export const PHASES = {
  fill: ({ table, fresh, n }) => putEach(table, fresh(n - table.size)),
  'add two keys': ({ table, fresh }) => putEach(table, fresh(2)),
  'fill in bulk'({ table, fresh, n }) {
    const keys = fresh(n - table.size);
    table.addAll ? table.addAll(keys) : table.setAll(keys, keys);
  },
  'refill in the old order': ({ table, oldOrder }) => putEach(table, oldOrder),
  'delete the first half': deleteParts('10'),
  'delete every other quarter': deleteParts('0101'),
  'delete all but stripes': deleteParts('0111111111'.repeat(8)),
  'delete all but the end': deleteParts('1111111111111110'),
  'delete all': deleteParts('1'),
  'delete while iterating'({ table }) {
    let left = table.size * 0.9;
    for (const key of table.keys()) if (left-- > 0) table.delete(key);
  },
  drain({ table }) {
    while (table.size > 0) table.delete(keyAt(table, 0));
  },
  clear(state) {
    state.oldOrder = [...state.table.keys()];
    state.table.clear();
  },
  shrink: ({ table }) => table.shrinkToFit(),
  reserve: ({ table, n }) => table.reserve(4 * n),
  'reserve, add and delete the first key'({ table, fresh, n }) {
    for (const key of fresh(n / 4)) put(table.reserve(n), key).delete(keyAt(table, 0));
  },
  clone(state) {
    state.other = state.table;
    state.table = state.table.clone();
  },
  copy(state) {
    state.other = state.table;
    state.table = state.make();
    putEach(state.table, state.other.keys());
  },
  merge: ({ table, other }) => putEach(table, other.keys()),
  'set algebra'(state) {
    const { table, other } = state;
    for (const name of ['intersection', 'difference', 'symmetricDifference', 'union'])
      state.table = table[name]?.(other) ?? table;
  },
  'evict the first key': evictAt(0),
  'evict the second key': evictAt(1),
  'slide a window'({ table, fresh, n }) {
    const keys = [...table.keys(), ...fresh(n)];
    for (const i of range(n)) put(table, keys[keys.length - n + i]).delete(keys[i]);
  },
  'hit one key'({ table, fresh, n }) {
    const [key] = fresh(1);
    for (const _ of range(n)) put(table, key).delete(key);
  },
  'hit one key and shrink'({ table, fresh, n }) {
    const [key] = fresh(1);
    put(table, key);
    for (const _ of range(n)) put(table.delete(key) && table, key).shrinkToFit();
  },
  'look up absent keys'({ table, fresh, n }) {
    for (const key of fresh(n)) table.has(key);
  },
  peek({ table, n }) {
    for (const _ of range(n / 8)) keyAt(table, 1);
  },
};

/** The work of a phase, for each of its n keys. Most take under 100, and a quadratic one takes thousands. */
export const MOST_WORK = 500;

/** Fills a table, runs the phases on it, and returns the most work of any, divided by `n`. */
export function runProgram(library, { name, order, kind, n, phases, options }) {
  const [keyOf, keyOptions] = KINDS[kind];
  let made = 0;
  const fresh = (count) => range(Math.max(count, 0)).map(() => keyOf(made++));
  const make = () => new library[name](null, { order, ...keyOptions, ...options });
  const state = { n, fresh, make, table: make(), other: make(), oldOrder: [] };
  let worst = 0;
  for (const phase of ['fill', ...phases]) {
    worst = Math.max(worst, library.workOf(() => PHASES[phase](state), MOST_WORK * n) / n);
    if (worst > MOST_WORK) break;
  }
  return worst;
}

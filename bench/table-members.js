// The work that is timed for each public member of a table. Each contender imports a copy of this module, so that
// no loop is compiled for both. Where a built-in lacks the member, it runs the loop that its users would write.

/**
 * What a case is given:
 *   Table    the class
 *   keys     n keys in an array; `list` is the same as a typed array, where they are numbers
 *   sought   the same in another order, as `list` is
 *   pairs    the keys, each with the value 1; `ones` is those values
 *   repeats  n keys, drawn from a quarter of `keys`
 *   full     a table of `keys`; `same` has them too, `half` has half of them, and `apart` none. All have n keys.
 * A case returns a number, which has to be the same for both contenders. One that spoils its table gets a `spare`.
 */
const spoiling = (work) => Object.assign(work, { needsSpare: true });

function addEach(set, keys) {
  for (let i = 0; i < keys.length; i++) set.add(keys[i]);
  return set.size;
}

function setEach(map, keys) {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], 1);
  return map.size;
}

function deleteEach(table, keys) {
  let deleted = 0;
  for (let i = 0; i < keys.length; i++) if (table.delete(keys[i])) deleted++;
  return deleted;
}

function hasEach(table, keys) {
  const found = new Uint8Array(keys.length);
  for (let i = 0; i < keys.length; i++) found[i] = table.has(keys[i]) ? 1 : 0;
  return found;
}

function getEach(map, keys) {
  const values = new Array(keys.length);
  for (let i = 0; i < keys.length; i++) values[i] = map.get(keys[i]);
  return values;
}

function countEach(map, keys) {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], (map.get(keys[i]) ?? 0) + 1);
  return map.size;
}

function addCounts(map, counts) {
  for (const [key, count] of counts) map.set(key, (map.get(key) ?? 0) + count);
  return map.size;
}

function incrementEach(map, keys) {
  for (let i = 0; i < keys.length; i++) map.increment(keys[i]);
  return map.size;
}

const BOTH = {
  'new, from a table': ({ Table, full }) => new Table(full).size,
  clone: ({ Table, full }) => (full.clone?.() ?? new Table(full)).size,
  has: ({ full, sought }) => hasEach(full, sought).indexOf(0),
  hasAll: ({ full, sought }) => (full.hasAll?.(sought) ?? hasEach(full, sought)).indexOf(0),
  delete: spoiling(({ sought }, spare) => deleteEach(spare, sought)),
  deleteAll: spoiling(({ sought }, spare) => spare.deleteAll?.(sought) ?? deleteEach(spare, sought)),
  keyArray({ full, list }) {
    if (Array.isArray(list)) return (full.keyArray?.() ?? [...full.keys()]).length;
    return (full.keyArray?.(Float64Array) ?? Float64Array.from(full.keys())).length;
  },
  forEach({ full }) {
    let seen = 0;
    full.forEach((value, key) => {
      if (value !== undefined && key !== undefined) seen++;
    });
    return seen;
  },
  entries({ full }) {
    let seen = 0;
    for (const [key, value] of full.entries()) if (value !== undefined && key !== undefined) seen++;
    return seen;
  },
  keys({ full }) {
    let seen = 0;
    for (const key of full.keys()) if (key !== undefined) seen++;
    return seen;
  },
  values({ full }) {
    let seen = 0;
    for (const value of full.values()) if (value !== undefined) seen++;
    return seen;
  },
  spread: ({ full }) => [...full].length,
};

const ALGEBRA = {
  union: ({ full, half }) => full.union(half).size,
  intersection: ({ full, half }) => full.intersection(half).size,
  difference: ({ full, half }) => full.difference(half).size,
  symmetricDifference: ({ full, half }) => full.symmetricDifference(half).size,
  isSubsetOf: ({ full, same }) => Number(full.isSubsetOf(same)),
  isSupersetOf: ({ full, same }) => Number(full.isSupersetOf(same)),
  isDisjointFrom: ({ full, apart }) => Number(full.isDisjointFrom(apart)),
};

export const SET_METHODS = Object.keys(ALGEBRA);

export const MEMBERS = {
  Set: {
    ...BOTH,
    'new, from an array': ({ Table, keys }) => new Table(keys).size,
    add: ({ Table, list }) => addEach(new Table(), list),
    addAll: ({ Table, list }) => new Table().addAll?.(list).size ?? addEach(new Table(), list),
    'addAll, with repeats': ({ Table, repeats }) =>
      new Table().addAll?.(repeats).size ?? addEach(new Table(), repeats),
    'new, with repeats': ({ Table, repeats }) => new Table(repeats).size,
    reserve: ({ Table, list }) => addEach(new Table().reserve?.(list.length) ?? new Table(), list),
    ...ALGEBRA,
  },
  Map: {
    ...BOTH,
    'new, from an array': ({ Table, pairs }) => new Table(pairs).size,
    set: ({ Table, list }) => setEach(new Table(), list),
    setAll: ({ Table, list, ones }) => new Table().setAll?.(list, ones).size ?? setEach(new Table(), list),
    'setAll, with repeats': ({ Table, repeats, ones }) =>
      new Table().setAll?.(repeats, ones).size ?? setEach(new Table(), repeats),
    'incrementAll, from a map': spoiling(
      ({ half }, spare) => spare.incrementAll?.(half).size ?? addCounts(spare, half),
    ),
    reserve: ({ Table, list }) => setEach(new Table().reserve?.(list.length) ?? new Table(), list),
    get: ({ full, sought }) => getEach(full, sought).indexOf(undefined),
    getAll: ({ full, sought }) => (full.getAll?.(sought) ?? getEach(full, sought)).indexOf(undefined),
    increment: ({ Table, repeats }) => (Table === Map ? countEach : incrementEach)(new Table(), repeats),
    incrementAll: ({ Table, repeats }) =>
      new Table().incrementAll?.(repeats).size ?? countEach(new Table(), repeats),
    valueArray: ({ full }) => (full.valueArray?.(Float64Array) ?? Float64Array.from(full.values())).length,
    groupBy: ({ Table, repeats }) => Table.groupBy(repeats, (key) => key).size,
    getOrInsert({ Table, repeats }) {
      const map = new Table();
      for (let i = 0; i < repeats.length; i++) map.getOrInsert(repeats[i], 1);
      return map.size;
    },
    getOrInsertComputed({ Table, repeats }) {
      const [map, one] = [new Table(), () => 1];
      for (let i = 0; i < repeats.length; i++) map.getOrInsertComputed(repeats[i], one);
      return map.size;
    },
  },
};

/** Members whose work the built-ins have no match for, or which do not pass over the keys. They get a time a call. */
export const ALONE = {
  size: ({ full }) => full.size,
  slots: ({ full }) => full.slots,
  stats: ({ full }) => full.stats().load,
  clear: spoiling((_, spare) => spare.clear()),
  shrinkToFit: ({ full }) =>
    full
      .clone()
      .reserve(2 * full.size)
      .shrinkToFit().size,
};

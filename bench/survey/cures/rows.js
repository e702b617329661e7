// The cures, and the rows of the survey that each one is for.

/** By the name of its file in lab/survey/cures. */
export const CURES = {
  'reserve.zig': {
    title: 'Reserve room, then merge',
    text: 'Call `try mergeInto(&target, source)` in place of the loop. It takes any map, and the second function takes the unmanaged ones.',
  },
  'shuffle.nim': {
    title: 'Shuffle, then merge',
    text: 'Call `target.mergeInto source` in place of the loop, `incl` or `merge`. It shuffles, because a table that has keys cannot reserve room.',
  },
  'passes.d': {
    title: 'Merge in 64 passes',
    text: 'Call `mergeInto(target, source)` in place of the loop. An associative array cannot reserve room, so each pass adds too few keys to form a cluster.',
  },
  'union.jl': {
    title: 'Merge with the library’s own functions',
    text: 'Call `merge_into!(target, source)` in place of the loop. It uses `union!` or `merge!`, which reserve room if they know the source’s length. So it first collects a source of unknown length, such as a filtered generator.',
  },
  'reserve.rs': {
    title: 'Reserve room, then merge',
    text: 'Call `merge_into!(&mut target, source)` in place of the loop or `extend`, which reserves only half the room. The source is a set, a map, or an iterator such as `set.iter().cloned()`.',
  },
  'seeded.rs': {
    title: 'Give each table a seed',
    text: 'This cures every loop. Wrap your hasher where you name the type, as in `HashMap<K, V, Seeded<BuildHasherDefault<FxHasher>>>`, and make tables with `default()`. As with Rust’s default hasher, a clone keeps the seed, so merge clones with `merge_into!`.',
    isSeeded: true,
  },
  'add-all.java': {
    title: 'Merge with the library’s own methods',
    text: 'Call `addAll` or `putAll` in place of the loop, because in fastutil they reserve room first. `mergeInto(target, source)` picks the right one.',
  },
  'shuffle.java': {
    title: 'Shuffle, then merge',
    text: 'Paste this into a class, and call `mergeInto(target, source)` in place of the loop, `addAll` or `putAll`. It shuffles, because a table that has keys cannot reserve room.',
  },
  'reserve.cpp': {
    title: 'Reserve room, then merge',
    text: 'Call `merge_into(target, source)` in place of the loop or `insert(first, last)`.',
  },
  'seeded.cpp': {
    title: 'Give each table a seed',
    text: 'This cures every loop. Write `Seeded<Table>` where you name the type of a set or a map. Lookups then take only the key type, so make a `string` of a `string_view`. A copy keeps the seed, so merge copies with `merge_into`.',
    isSeeded: true,
  },
  'reserve-llvm.cpp': {
    title: 'Reserve room, then merge',
    text: 'Call `merge_into(target, source)` in place of the loop or `insert(first, last)`.',
  },
  'insert-range.cpp': {
    title: 'Merge with the library’s own method',
    text: 'Call `merge_into(target, source)` in place of the loop. This table’s `insert(first, last)` reserves room first.',
  },
  'passes-glib.c': {
    title: 'Merge in 64 passes',
    text: 'Call `merge_into(target, source, add)` in place of the loop or `g_hash_table_foreach`. The table cannot reserve room, so each pass adds too few keys to form a cluster.',
  },
  'reserve-khash.c': {
    title: 'Reserve room before the loop',
    text: 'Call `kh_reserve_for(name, target, source)` before the loop.',
  },
};

/** `header` and `table` have a * for the word "set" or "map". */
export function cppTable(header, table, { hasher, setUp = '', flags } = {}) {
  const [set, map] = ['set', 'map'].map((word) => (text) => {
    const capital = word[0].toUpperCase() + word.slice(1);
    return text.replace(/(?<=Dense|F14|Fast)\*/, capital).replace('*', word);
  });
  const lines = [
    `#include <${set(header)}>`,
    `#include <${map(header)}>`,
    `#define SET ${set(table)}`,
    `#define MAP ${map(table)}`,
    `#define HASHER(Key) ${hasher ? `, ${hasher.name}<Key>\n${hasher.code}` : ''}`,
    `#define SET_UP ${setUp}`,
  ];
  return { table: `${lines.join('\n')}\n`, flags };
}

const CUSTOM_HASHER = {
  name: 'Mix',
  code: `template <class Key> struct Mix {
  size_t operator()(const Key& key) const {
    size_t x = std::hash<Key>{}(key) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
    return x ^ x >> 32;
  }
};`,
};

const java = (integerSet, integerMap, set, map) => `class Tables {
  static java.util.Set<Integer> integerSet() { return ${integerSet}; }
  static java.util.Map<Integer, Integer> integerMap() { return ${integerMap}; }
  static <K> java.util.Set<K> set() { return ${set}; }
  static <K> java.util.Map<K, Integer> map() { return ${map}; }
}`;
const fastutil = (name) => `new it.unimi.dsi.fastutil.${name}()`;

const rust = (hasher, crate) => ({
  cures: ['reserve.rs', 'seeded.rs'],
  packages: ['rust', 'gxx', ...(crate ? [`librust-${crate.replace('_', '-')}-dev`] : [])],
  table: `type Plain = BuildHasherDefault<${hasher}>;`,
  crate,
  flags: crate && `-L . --extern ${crate}`,
});

const SEEDABLE = ['reserve.cpp', 'seeded.cpp'];

/**
 * By a row's id:
 *   cures      the shortest first
 *   packages   from versions.json
 *   table      the code that names the row's tables for the language's trial program, or `tableFile` that has it
 *   flags      for the compiler
 *   compiler   for D, in place of LDC
 *   crate      a Rust crate, which Debian packages as source
 *   power      merges of integers are timed from 2 to this power up, and of strings from half of that. It is 17 if left out.
 */
export const CURED_ROWS = {
  zig: { cures: ['reserve.zig'], packages: ['zig'], power: 16 },
  nim: { cures: ['shuffle.nim'], packages: ['nim', 'gxx'] },
  julia: { cures: ['union.jl'], packages: ['julia'], power: 18 },
  d: { cures: ['passes.d'], packages: ['ldc', 'gxx'], power: 18 },
  'rust-shared': rust('std::collections::hash_map::DefaultHasher'),
  'rust-multiply': rust('rustc_hash::FxHasher', 'rustc_hash'),
  'rust-fnv': rust('fnv::FnvHasher', 'fnv'),
  fastutil: {
    cures: ['add-all.java'],
    packages: ['libfastutil-java', 'openjdk'],
    table: java(
      ...[
        'ints.IntOpenHashSet',
        'ints.Int2IntOpenHashMap',
        'objects.ObjectOpenHashSet<>',
        'objects.Object2IntOpenHashMap<>',
      ].map(fastutil),
    ),
    power: 16,
  },
  identity: {
    cures: ['shuffle.java'],
    packages: ['openjdk'],
    table: java(
      'set()',
      'map()',
      'java.util.Collections.newSetFromMap(new java.util.IdentityHashMap<>())',
      'new java.util.IdentityHashMap<>()',
    ),
    power: 16,
  },
  boost: {
    cures: SEEDABLE,
    packages: ['libboost-headers', 'gxx'],
    ...cppTable('boost/unordered/unordered_flat_*.hpp', 'boost::unordered_flat_*'),
  },
  'abseil-custom': {
    cures: SEEDABLE,
    packages: ['libabseil', 'gxx'],
    ...cppTable('absl/container/flat_hash_*.h', 'absl::flat_hash_*', {
      hasher: CUSTOM_HASHER,
      // Abseil does not compile under GCC's checks for null, and its library is built without sanitizers.
      flags: `-labsl_hash -labsl_raw_hash_set -labsl_raw_logging_internal -fno-sanitize=null,nonnull-attribute,returns-nonnull-attribute -DNDEBUG_SANITIZER`,
    }),
  },
  phmap: {
    cures: SEEDABLE,
    packages: ['parallel-hashmap', 'gxx'],
    ...cppTable('parallel_hashmap/phmap.h', 'phmap::flat_hash_*'),
  },
  f14: {
    cures: SEEDABLE,
    packages: ['folly', 'gxx'],
    ...cppTable('folly/container/F14*.h', 'folly::F14Fast*', {
      flags: '-std=c++20 -DGLOG_USE_GLOG_EXPORT -lfolly',
    }),
  },
  // Its tables take no hasher with state.
  llvm: {
    cures: ['reserve-llvm.cpp'],
    packages: ['llvmdev', 'gxx'],
    ...cppTable('llvm/ADT/Dense*.h', 'llvm::Dense*', { flags: '-lLLVMSupport -lLLVMDemangle' }),
  },
  // A seed would not be safe: `serialize` saves each key's slot, and `unserialize` trusts it under another seed.
  sparsehash: {
    cures: ['insert-range.cpp'],
    packages: ['sparsehash', 'gxx'],
    ...cppTable('sparsehash/sparse_hash_*', 'google::sparse_hash_*'),
    power: 16,
  },
  // Nor here, where `deserialize` can do the same.
  'tsl-90': {
    cures: ['insert-range.cpp'],
    packages: ['tsl_robin_map', 'gxx'],
    ...cppTable('tsl/robin_*.h', 'tsl::robin_*', { setUp: 'table.max_load_factor(0.9)' }),
    power: 16,
  },
  glib: {
    cures: ['passes-glib.c'],
    packages: ['glib', 'gxx', 'pkg-config'],
    tableFile: 'glib.h',
    flags: '$(pkg-config --cflags --libs glib-2.0)',
  },
  khash: {
    cures: ['reserve-khash.c'],
    packages: ['libhts-dev', 'gxx'],
    tableFile: 'khash.h',
    flags: '-fno-strict-aliasing',
  },
};

/** `set` and `map` are class templates, and `header` has a * for the word "set" or "map". */
function cpp(header, set, map, { hasher = '', flags, setup, before = '' } = {}) {
  const [setHeader, mapHeader] = ['set', 'map'].map((word) => `#include <${header.replace('*', word)}>`);
  const [setType, mapType] = [`${set}<Key${hasher}>;`, `${map}<Key, Key${hasher}>;`];
  return {
    language: 'C++',
    name: set,
    template: 'check.cpp',
    edits: [
      [/#include <unordered_set>\n.*/, `${setHeader} // The table\n${before}using Table = ${setType}`],
      ...(flags ? [['-o check', `-o check ${flags}`]] : []),
      ...(setup ? [['return Table();', `Table table; table.${setup}; return table;`]] : []),
    ],
    map: {
      name: map.replace(/.*::/, ''),
      edits: [[setType, mapType], ...(mapHeader === setHeader ? [] : [[setHeader, mapHeader]])],
    },
  };
}

const BOOST = 'boost::unordered_flat_set';

/** The row of a table that takes a hasher with state, and so is cured by a seed. */
function seedable(header, set, map, options = {}) {
  const edits = [
    ...(set === BOOST ? [] : [[BOOST, set]]),
    ...(options.setup ? [['Set() {}', `Set() { ${options.setup}; }`]] : []),
  ];
  const cure = {
    file: 'seeded.cpp',
    edits,
    text: 'Use this type in place of the table. Its hasher draws a seed for each table.',
    onCopy:
      'The library’s own copy would share the seed, and so the bug. This type copies by inserting, under a new seed.',
  };
  return { ...cpp(header, set, map, options), bulk: 'insert(first, last)', cure };
}

const abseil = (row, options) => ({
  scheme: 'SwissTable',
  packages: ['libabseil', 'gxx'],
  ...row('absl/container/flat_hash_*.h', 'absl::flat_hash_set', 'absl::flat_hash_map', {
    flags: '-labsl_hash -labsl_raw_hash_set',
    ...options,
  }),
});

/** It mixes well, so that only the way in which Abseil adds its seed is at stake. */
const CUSTOM_HASHER = `struct Mix {
  size_t operator()(Key x) const { x *= 0x9e3779b97f4a7c15; x ^= x >> 32; x *= 0xd6e8feb86659fd93; return x ^ x >> 32; }
};
`;

const tsl = (row, options) => ({
  scheme: 'Robin Hood',
  packages: ['tsl_robin_map', 'gxx'],
  ...row('tsl/robin_*.h', 'tsl::robin_set', 'tsl::robin_map', options),
});

/** Qt's `erase` takes only an iterator. */
const QSET = 'struct Wrapped : QSet<Key> { void erase(Key key) { remove(key); } };';
const QHASH = `struct Wrapped : QHash<Key, Key> {
  void erase(Key key) { remove(key); }
  void insert(Key key) { QHash::insert(key, key); }
};`;

export const CPP_TABLES = [
  {
    id: 'libstdc++',
    scheme: 'Chained, prime sizes',
    truth: 'linear',
    packages: ['gxx'],
    ...cpp('unordered_*', 'std::unordered_set', 'std::unordered_map'),
    name: 'std::unordered_set of libstdc++',
  },
  {
    id: 'boost',
    scheme: 'Groups of 15',
    truth: 'superlinear',
    packages: ['libboost-headers', 'gxx'],
    ...seedable('boost/unordered/unordered_flat_*.hpp', BOOST, 'boost::unordered_flat_map'),
  },
  { id: 'abseil', truth: 'linear', ...abseil(cpp) },
  {
    id: 'abseil-custom',
    truth: 'superlinear',
    ...abseil(seedable, { hasher: ', Mix', before: CUSTOM_HASHER }),
    name: 'absl::flat_hash_set, a custom hasher',
  },
  {
    id: 'phmap',
    scheme: 'SwissTable',
    truth: 'superlinear',
    packages: ['parallel-hashmap', 'gxx'],
    ...seedable('parallel_hashmap/phmap.h', 'phmap::flat_hash_set', 'phmap::flat_hash_map'),
  },
  {
    id: 'llvm',
    scheme: 'Quadratic probing',
    truth: 'superlinear',
    packages: ['llvmdev', 'gxx'],
    // DenseSet.h brings DenseMap with it.
    ...cpp('llvm/ADT/DenseSet.h', 'llvm::DenseSet', 'llvm::DenseMap', {
      flags: '-lLLVMSupport -lLLVMDemangle',
    }),
    bulk: 'insert(first, last)',
    cure: {
      file: 'merge-llvm.cpp',
      text: 'Copy and merge with this function, which first makes room for the keys of both tables.',
    },
  },
  {
    id: 'sparsehash',
    scheme: 'Quadratic probing',
    truth: 'superlinear',
    packages: ['sparsehash', 'gxx'],
    ...seedable('sparsehash/sparse_hash_*', 'google::sparse_hash_set', 'google::sparse_hash_map', {
      setup: 'set_deleted_key(0 /* never a key */)',
    }),
  },
  {
    id: 'densehash',
    scheme: 'Quadratic probing',
    truth: 'linear',
    packages: ['sparsehash', 'gxx'],
    ...cpp('sparsehash/dense_hash_*', 'google::dense_hash_set', 'google::dense_hash_map', {
      setup: 'set_empty_key(-1); table.set_deleted_key(0)',
    }),
  },
  {
    id: 'f14',
    // A step is at most 511 groups, so a cluster that is far longer is crossed as under linear probing.
    scheme: 'Groups of 14, double hashing',
    truth: 'quadratic',
    packages: ['folly', 'gxx'],
    ...seedable('folly/container/F14Set.h', 'folly::F14FastSet', 'folly::F14FastMap', {
      before: '#include <folly/container/F14Map.h>\n',
      flags: '-std=c++20 -DGLOG_USE_GLOG_EXPORT -lfolly',
    }),
  },
  {
    id: 'unordered_dense',
    scheme: 'Robin Hood, beside a list',
    truth: 'linear',
    packages: ['unordered_dense', 'gxx'],
    ...cpp('ankerl/unordered_dense.h', 'ankerl::unordered_dense::set', 'ankerl::unordered_dense::map'),
  },
  { id: 'tsl', truth: 'linear', ...tsl(cpp) },
  {
    id: 'tsl-90',
    truth: 'quadratic',
    ...tsl(seedable, { setup: 'max_load_factor(0.9)' }),
    name: 'tsl::robin_set, max_load_factor 0.9',
  },
  {
    id: 'qt',
    language: 'C++',
    name: 'QSet',
    scheme: 'Linear probing',
    truth: 'linear',
    // Of all that Qt depends on, these are what its core library needs.
    packages: ['qt6-main', 'gxx', 'glib', 'icu', 'double-conversion'],
    template: 'check.cpp',
    edits: [
      [/#include <unordered_set>\n.*/, `#include <QtCore/QSet>\n${QSET}\nusing Table = Wrapped;`],
      [/table.insert\(source.*true;/, 'return false;'],
      ['-o check', '-o check -fPIC -lQt6Core'],
    ],
    map: { name: 'QHash', edits: [[QSET, QHASH]] },
  },
];

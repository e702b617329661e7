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
      ...(setup ? [['return Table();', `Table table; ${setup} return table;`]] : []),
    ],
    bulk: 'insert(first, last)',
    map: {
      name: map.replace(/.*::/, ''),
      edits: [[setType, mapType], ...(mapHeader === setHeader ? [] : [[setHeader, mapHeader]])],
    },
  };
}

const RANGE_INSERT = 'table.insert(source.begin(), source.end());';

const makeRoom = (method = 'reserve') => ({
  text: `Call \`target.${method}(target.size() + source.size())\` first`,
  edits: [
    [
      RANGE_INSERT,
      `table.${method}(table.size() + source.size()); for (Key key : source) table.insert(key);`,
    ],
  ],
});

const abseil = (options) => ({
  scheme: 'SwissTable',
  packages: ['libabseil', 'gxx'],
  ...cpp('absl/container/flat_hash_*.h', 'absl::flat_hash_set', 'absl::flat_hash_map', {
    flags: '-labsl_hash -labsl_raw_hash_set',
    ...options,
  }),
});

/** It mixes well, so that only the way in which Abseil adds its seed is at stake. */
const CUSTOM_HASHER = `struct Mix {
  size_t operator()(Key x) const { x *= 0x9e3779b97f4a7c15; x ^= x >> 32; x *= 0xd6e8feb86659fd93; return x ^ x >> 32; }
};
`;

const tsl = (options) => ({
  scheme: 'Robin Hood',
  truth: 'linear',
  packages: ['tsl_robin_map', 'gxx'],
  ...cpp('tsl/robin_*.h', 'tsl::robin_set', 'tsl::robin_map', options),
});

/** Qt's `erase` takes only an iterator. */
const QSET = 'struct Wrapped : QSet<Key> { void erase(Key key) { remove(key); } };';
const QHASH = `struct Wrapped : QHash<Key, Key> {
  void erase(Key key) { remove(key); }
  void insert(Key key) { QHash::insert(key, key); }
  void unite(const Wrapped& source) { QHash::insert(source); }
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
    ...cpp('boost/unordered/unordered_flat_*.hpp', 'boost::unordered_flat_set', 'boost::unordered_flat_map'),
    advice: makeRoom(),
  },
  { id: 'abseil', truth: 'linear', ...abseil() },
  {
    id: 'abseil-custom',
    truth: 'superlinear',
    ...abseil({ hasher: ', Mix', before: CUSTOM_HASHER }),
    name: 'absl::flat_hash_set, a custom hasher',
    advice: makeRoom(),
  },
  {
    id: 'phmap',
    scheme: 'SwissTable',
    truth: 'superlinear',
    packages: ['parallel-hashmap', 'gxx'],
    ...cpp('parallel_hashmap/phmap.h', 'phmap::flat_hash_set', 'phmap::flat_hash_map'),
    advice: makeRoom(),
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
    advice: makeRoom(),
  },
  {
    id: 'sparsehash',
    scheme: 'Quadratic probing',
    truth: 'superlinear',
    packages: ['sparsehash', 'gxx'],
    ...cpp('sparsehash/sparse_hash_*', 'google::sparse_hash_set', 'google::sparse_hash_map', {
      setup: 'table.set_deleted_key(0);',
    }),
    advice: makeRoom('resize'),
  },
  {
    id: 'densehash',
    scheme: 'Quadratic probing',
    truth: 'linear',
    packages: ['sparsehash', 'gxx'],
    ...cpp('sparsehash/dense_hash_*', 'google::dense_hash_set', 'google::dense_hash_map', {
      setup: 'table.set_empty_key(-1); table.set_deleted_key(0);',
    }),
  },
  {
    id: 'f14',
    // A step is at most 511 groups, so a cluster that is far longer is crossed as under linear probing.
    scheme: 'Groups of 14, double hashing',
    truth: 'quadratic',
    slowAt: 8_200_000,
    packages: ['folly', 'gxx'],
    ...cpp('folly/container/F14Set.h', 'folly::F14FastSet', 'folly::F14FastMap', {
      before: '#include <folly/container/F14Map.h>\n',
      flags: '-std=c++20 -DGLOG_USE_GLOG_EXPORT -lfolly',
    }),
    advice: makeRoom(),
  },
  {
    id: 'unordered_dense',
    scheme: 'Robin Hood, beside a list',
    truth: 'linear',
    packages: ['unordered_dense', 'gxx'],
    ...cpp('ankerl/unordered_dense.h', 'ankerl::unordered_dense::set', 'ankerl::unordered_dense::map'),
  },
  { id: 'tsl', ...tsl() },
  {
    id: 'tsl-90',
    ...tsl({ setup: 'table.max_load_factor(0.9);' }),
    name: 'tsl::robin_set, max_load_factor 0.9',
    advice: makeRoom(),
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
      [RANGE_INSERT, 'table.unite(source);'],
      ['-o check', '-o check -fPIC -lQt6Core'],
    ],
    bulk: 'unite',
    map: { name: 'QHash', edits: [[QSET, QHASH]] },
  },
];

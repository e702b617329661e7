import { formEdits } from '../edit.js';

/** `set` and `map` are class templates, and `header` has a * for the word "set" or "map". */
function cpp(header, set, map, { hasher = '', flags, setup, before = '' } = {}) {
  const [setHeader, mapHeader] = ['set', 'map'].map((word) => `#include <${header.replace('*', word)}>`);
  const [setType, mapType] = [`${set}<Key${hasher}>;`, `${map}<Key, std::uint64_t${hasher}>;`];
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

/** The further fields of a table that has the bug. */
function afflicted(header, set, map, options = {}) {
  const row = cpp(header, set, map, options);
  const edits = [...row.map.edits, ...(options.stringEdits ?? formEdits('cpp', 'strings'))];
  return { ...row, bulk: 'insert(first, last)', strings: { name: row.map.name, edits } };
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
  size_t operator()(const Key& key) const {
    size_t x = std::hash<Key>()(key) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 32) * 0xd6e8feb86659fd93;
    return x ^ x >> 32;
  }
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
    ...afflicted(
      'boost/unordered/unordered_flat_*.hpp',
      'boost::unordered_flat_set',
      'boost::unordered_flat_map',
    ),
  },
  { id: 'abseil', truth: 'linear', ...abseil(cpp) },
  {
    id: 'abseil-custom',
    truth: 'superlinear',
    ...abseil(afflicted, { hasher: ', Mix', before: CUSTOM_HASHER }),
    name: 'absl::flat_hash_set, a custom hasher',
  },
  {
    id: 'phmap',
    scheme: 'SwissTable',
    truth: 'superlinear',
    packages: ['parallel-hashmap', 'gxx'],
    ...afflicted('parallel_hashmap/phmap.h', 'phmap::flat_hash_set', 'phmap::flat_hash_map'),
  },
  {
    id: 'llvm',
    scheme: 'Quadratic probing',
    truth: 'superlinear',
    packages: ['llvmdev', 'gxx'],
    // DenseSet.h brings DenseMap with it.
    ...afflicted('llvm/ADT/DenseSet.h', 'llvm::DenseSet', 'llvm::DenseMap', {
      flags: '-lLLVMSupport -lLLVMDemangle',
      // DenseMap takes no std::string.
      stringEdits: [
        ['using Key = std::uint64_t', '#include <llvm/ADT/StringRef.h>\nusing Key = llvm::StringRef'],
        ['{ return number; }', '{ return *new std::string("k" + std::to_string(number)); }'],
      ],
    }),
  },
  {
    id: 'sparsehash',
    scheme: 'Quadratic probing',
    truth: 'superlinear',
    packages: ['sparsehash', 'gxx'],
    ...afflicted('sparsehash/sparse_hash_*', 'google::sparse_hash_set', 'google::sparse_hash_map', {
      setup: 'set_deleted_key(Key() /* never a key */)',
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
    scheme: 'Groups of 14, double hashing',
    truth: 'superlinear',
    packages: ['folly', 'gxx'],
    ...afflicted('folly/container/F14Set.h', 'folly::F14FastSet', 'folly::F14FastMap', {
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
    ...tsl(afflicted, { setup: 'max_load_factor(0.9)' }),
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

// The functions that fill a table from another, by the id of a survey row. A row has:
//   operands   what the names in its calls stand for, as it is shown
//   prelude    the imports and helpers that its calls need
//   powers     two powers of two: the worst size is looked for above the first, and the call is timed above the second
//   programs   one for each type: the `edits` that name it in the template, its own `powers` if it needs others,
//              and the calls that return a new table (`makes`) or change `a` (`changes`).
//              `slots` counts a table's slots, for the cost of a change to the library.
// A healthy call is a line of code. A slow one is a pair of that line and its replacement.
import { readFileSync } from 'node:fs';

const cure = (file) => readFileSync(new URL(`../../../lab/survey/cures/${file}`, import.meta.url), 'utf8');

const juliaDict = (type) => [
  ['Set{Key}()', `${type}()`],
  ['push!(table, key)', '(table[key] = key)'],
  ['keys_of(table) = table', 'keys_of(table) = keys(table)'],
];

const julia = {
  operands: '`a` and `b` share no key, `same` has the keys of `set`, and `f` keeps 999 keys in 1,000.',
  prelude: `using Serialization
f(key) = key % 1000 != 0
f(pair::Pair) = f(pair.first)`,
  powers: [18, 20],
  programs: [
    {
      type: 'Set',
      edits: [],
      makes: [
        ['filter(f, set)', 'filter!(f, copy(set))'],
        ['intersect(set, same)', 'intersect!(copy(set), same)'],
        ['symdiff(a, b)', 'union!(setdiff(a, b), setdiff(b, a))'],
        ['unique(set)', 'collect(set)'],
        ['unique!(collect(set))', 'collect(set)'],
        ['union(collect(a), b)', 'collect(union(a, b))'],
        ['intersect!(collect(set), same)', 'filter!(in(same), collect(set))'],
        ['Set(x for x in set if f(x))', 'Set([x for x in set if f(x)])'],
        'copy(set)',
        'Set(x for x in set)',
        'Set{Int32}(set)',
        'union(a, b)',
        'setdiff(a, b)',
        'replace(abs, set)',
        'setdiff(collect(a), b)',
      ],
      changes: [
        ['symdiff!(a, b)', 'symdiff!(sizehint!(a, length(a) + length(b)), b)'],
        ['union!(a, x for x in b if f(x))', 'union!(a, [x for x in b if f(x)])'],
        'union!(a, b)',
        'copy!(a, b)',
      ],
    },
    {
      type: 'Dict',
      edits: juliaDict('Dict{Key,Int}'),
      slots: 'length(dict.slots)',
      makes: [
        ['filter(f, dict)', 'filter!(f, copy(dict))'],
        ['Dict(p for p in dict if f(p))', 'Dict([p for p in dict if f(p)])'],
        [
          'Dict(k => f(k) ? v : missing for (k, v) in dict)',
          'Dict{keytype(dict),Union{valtype(dict),Missing}}(k => f(k) ? v : missing for (k, v) in dict)',
        ],
        'copy(dict)',
        'Dict(k => 2v for (k, v) in dict)',
        'Set(keys(dict))',
        'merge(a, b)',
        'mergewith(+, a, b)',
        'deserialize(IOBuffer(sprint(serialize, dict)))',
      ],
      changes: ['merge!(a, b)', 'mergewith!(+, a, b)'],
    },
    {
      // `deepcopy` copies the slots of a Dict whose keys and values are plain bits, and inserts into any other.
      type: 'Dict{Int,Any}',
      edits: juliaDict('Dict{Key,Any}'),
      makes: [['deepcopy(dict)', 'Dict(zip(deepcopy((collect(keys(dict)), collect(values(dict))))...))']],
    },
    {
      type: 'IdDict',
      edits: juliaDict('IdDict{Key,Int}'),
      powers: [18, 18],
      slots: 'length(dict.ht) ÷ 2',
      makes: [
        ['filter(f, dict)', 'filter!(f, copy(dict))'],
        ['IdDict(k => 2v for (k, v) in dict)', '(d = copy(dict); map!(v -> 2v, values(d)); d)'],
        'copy(dict)',
      ],
      changes: [
        ['mergewith!(+, a, b)', 'mergewith!(+, sizehint!(a, 2(length(a) + length(b))), b)'],
        'merge!(a, b)',
      ],
    },
  ],
};

const nimTable = (type, put) => [
  ['HashSet[Key]', type],
  ['initHashSet[Key]', `init${type}`],
  ['table.incl key', put],
  ['table.excl key', 'table.del key'],
  ['in table: yield', 'in table.keys: yield'],
];

const NIM_SLOTS = '(privateAccess(Subject); [table.data.len])';

const nim = {
  operands:
    '`a` and `b` share no key, and `same` has the keys of `set`. `f` keeps 999 keys in 1,000, and `g` changes one in 1,000. The replacements need `std/sequtils` and `std/sugar`.',
  prelude: `import std/[importutils, sugar]
${cure('shuffle.nim')}
proc f(key: int): bool = key mod 1000 != 0
proc g(key: int): int = (if f(key): key else: -key)`,
  powers: [16, 20],
  programs: [
    {
      type: 'HashSet',
      edits: [],
      makes: [
        ['a + b', 'toHashSet(a.toSeq & b.toSeq)'],
        ['a - b', 'a.dup(excl(b))'],
        ['a -+- b', 'toHashSet(a.dup(excl(b)).toSeq & b.dup(excl(a)).toSeq)'],
        ['set.map(g)', 'set.toSeq.map(g).toHashSet'],
        ['collect(for x in set: (if f(x): {x}))', 'set.toSeq.filter(f).toHashSet'],
        ['set.indexBy(g)', 'set.toSeq.mapIt((g(it), it)).toTable'],
        'set * same',
        'set.toSeq.toHashSet',
        'set.toSeq.toOrderedSet',
        'set.toSeq.toCountTable',
      ],
      changes: [['a.incl b', 'a.mergeInto b'], 'a = b'],
    },
    {
      type: 'Table',
      edits: nimTable('Table[Key, int]', 'table[key] = key'),
      slots: NIM_SLOTS,
      makes: [
        ['collect(for k, v in table: {k: 2 * v})', 'collect(for k, v in table: (k, 2 * v)).toTable'],
        'table.pairs.toSeq.toTable',
        'table.pairs.toSeq.toOrderedTable',
      ],
    },
    {
      type: 'CountTable',
      edits: nimTable('CountTable[Key]', 'table.inc key'),
      powers: [16, 19],
      slots: NIM_SLOTS,
      changes: [['a.merge b', 'a.mergeInto b']],
    },
  ],
};

const zig = {
  operands: 'Zig has no function that merges, so programs write the loop. `a` and `b` share no key.',
  prelude: cure('reserve.zig'),
  powers: [15, 18],
  programs: [
    {
      type: 'AutoHashMap',
      edits: [],
      slots: 'table.capacity()',
      makes: ['try table.clone()'],
      changes: [
        [
          'var keys = b.keyIterator(); while (keys.next()) |key| try a.put(key.*, {})',
          'try mergeInto(&a, b)',
        ],
      ],
    },
  ],
};

const FIXED = 'std::hash::BuildHasherDefault<std::hash::DefaultHasher>';

const rust = {
  operands:
    '`Table` is the type, with its fixed hasher. `a` and `b` share no key, `same` has the keys of `set`, and `f` keeps 999 keys in 1,000.',
  prelude: 'use std::iter::FromIterator;\nfn f(key: u64) -> bool { key % 1000 != 0 }',
  powers: [18, 20],
  programs: [
    {
      type: 'HashSet',
      edits: [['HashSet<Key>', `HashSet<Key, ${FIXED}>`]],
      makes: [
        ['&a | &b', 'Table::from_iter(Vec::from_iter(a.union(&b).cloned()))'],
        ['&a - &b', 'Table::from_iter(Vec::from_iter(a.difference(&b).cloned()))'],
        ['&a ^ &b', 'Table::from_iter(Vec::from_iter(a.symmetric_difference(&b).cloned()))'],
        ['&set & &same', 'Table::from_iter(Vec::from_iter(set.intersection(&same).cloned()))'],
        [
          'set.iter().copied().filter(|&x| f(x)).collect::<Table>()',
          '{ let mut kept = set.clone(); kept.retain(|&x| f(x)); kept }',
        ],
        'set.clone()',
        'set.iter().copied().collect::<Table>()',
      ],
      changes: [['a.extend(&b)', 'a.reserve(b.len()); a.extend(&b)'], 'a.clone_from(&b)'],
    },
    {
      type: 'HashMap',
      edits: [
        ['HashSet<Key>', `HashMap<Key, u64, ${FIXED}>`],
        ['table.insert(key)', 'table.insert(key, key)'],
        ['table.iter()', 'table.keys()'],
      ],
      makes: [
        [
          'table.into_iter().filter(|&(k, _)| f(k)).collect::<Table>()',
          '{ table.retain(|&k, _| f(k)); table }',
        ],
        'table.into_iter().map(|(k, v)| (k, 2 * v)).collect::<Table>()',
      ],
      changes: [['a.extend(b)', 'a.reserve(b.len()); a.extend(b)']],
    },
  ],
};

const RESERVE = 'a.reserve(a.size() + b.size());';

const boost = {
  operands:
    '`Table` is the type, and `a` and `b` share no key. `unordered_flat_map` is built on the same table.',
  prelude: '',
  powers: [18, 20],
  programs: [
    {
      type: 'unordered_flat_set',
      edits: [
        ['<unordered_set>', '<boost/unordered/unordered_flat_set.hpp>'],
        ['std::unordered_set', 'boost::unordered_flat_set'],
      ],
      makes: [
        ['Table(set.begin(), set.end())', 'Table(set.begin(), set.end(), set.size() / 0.875)'],
        'Table(set)',
      ],
      changes: [
        ['a.insert(b.begin(), b.end())', `${RESERVE} a.insert(b.begin(), b.end())`],
        ['a.merge(b)', `${RESERVE} a.merge(b)`],
        'a = b',
      ],
    },
  ],
};

const fastutilType = (type, pattern) => [
  ['import java.io', 'import it.unimi.dsi.fastutil.ints.*;\n$&'],
  [pattern, type],
  ['new HashSet<>()', `new ${type}()`],
];

const fastutil = {
  operands: '`a` and `b` share no key.',
  prelude: '',
  powers: [17, 19],
  programs: [
    {
      type: 'IntOpenHashSet',
      edits: fastutilType('IntOpenHashSet', /Set<Integer>(?= table| source| newTable)/g),
      makes: [
        ['new IntOpenHashSet(set.iterator())', 'new IntOpenHashSet(set)'],
        ['IntOpenHashSet.toSet(set.intStream())', 'new IntOpenHashSet(set.intStream().toArray())'],
        [
          'set.stream().collect(Collectors.toCollection(IntOpenHashSet::new))',
          'new IntOpenHashSet(set.stream().toList())',
        ],
        'new IntOpenHashSet(set)',
        'IntOpenHashSet.toSetWithExpectedSize(set.intStream(), set.size())',
        'set.clone()',
      ],
      changes: ['a.addAll(b)'],
    },
    {
      type: 'Int2IntOpenHashMap',
      edits: [
        ...fastutilType('Int2IntOpenHashMap', /Set<Integer>(?= table| source| newTable)/g),
        ['table.add(key)', 'table.put(key, key)'],
        ['{ return table; }', '{ return table.keySet(); }'],
      ],
      makes: ['new Int2IntOpenHashMap(table)', 'table.clone()'],
      changes: ['a.putAll(b)'],
    },
  ],
};

export const CALLS = { julia, nim, zig, 'rust-shared': rust, boost, fastutil };

/** A program's calls in one list. One that reads `a` needs two full tables, as a merge does. */
export const callsOf = ({ type, makes = [], changes = [] }) =>
  [...makes, ...changes].map((entry) => {
    const [call, instead] = [entry].flat();
    const workload = /\ba\b/.test(call) ? 'merge' : 'copy';
    return { type, call, instead, workload, changesA: changes.includes(entry) };
  });

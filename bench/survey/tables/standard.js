// The standard tables of languages that have one row each, and our own.
import { readFileSync } from 'node:fs';

const NIM_ANEW = `
  var both = initHashSet[int](table.len + source.len)
  both.incl table
  both.incl source
  table = move both
  true`;

export const STANDARD_TABLES = [
  {
    id: 'zig',
    language: 'Zig',
    name: 'AutoHashMap, as a set',
    scheme: 'Linear probing',
    truth: 'quadratic',
    packages: ['zig'],
    template: 'check.zig',
    map: {
      name: 'AutoHashMap(K, V)',
      edits: [
        ['(u64, void)', '(u64, u64)'],
        ['put(key, {})', 'put(key, key)'],
      ],
    },
    advice: {
      text: 'Call `target.ensureUnusedCapacity(source.count())` first',
      edits: [
        [
          '_ = .{ table, source }; return false;',
          `try table.ensureUnusedCapacity(source.count());
          var keys = source.keyIterator();
          while (keys.next()) |key| try add(table, key.*);
          return true;`,
        ],
      ],
    },
  },
  {
    id: 'nim',
    language: 'Nim',
    name: 'HashSet',
    scheme: 'Linear probing',
    truth: 'quadratic',
    packages: ['nim', 'gxx'],
    template: 'check.nim',
    bulk: 'incl',
    map: {
      name: 'Table',
      edits: [
        ['std/sets', 'std/tables'],
        ['= HashSet[int]', '= Table[int, int]'],
        ['initHashSet[int]', 'initTable[int, int]'],
        ['table.incl key', 'table[key] = key'],
        ['table.excl', 'table.del'],
        [/iterator keys.*\n/, ''],
        ['(table.incl source; true)', 'false'],
      ],
    },
    advice: {
      text: 'Fill a new `initHashSet(a.len + b.len)` from both',
      edits: [[' (table.incl source; true)', NIM_ANEW]],
    },
  },
  {
    id: 'julia',
    language: 'Julia',
    name: 'Set',
    scheme: 'Linear probing',
    truth: 'quadratic',
    packages: ['julia'],
    template: 'check.jl',
    bulk: 'union!',
    map: {
      name: 'Dict',
      edits: [
        ['Set{Int}()', 'Dict{Int,Int}()'],
        ['push!(table, key)', '(table[key] = key; table)'],
        ['keys_of(table) = table', 'keys_of(table) = keys(table)'],
        ['union!', 'merge!'],
      ],
    },
    advice: {
      text: 'Call `sizehint!(target, length(target) + length(source))` first',
      edits: [
        [
          'union!(table, source)',
          'sizehint!(table, length(table) + length(source)); foreach(key -> add!(table, key), source)',
        ],
      ],
    },
  },
  {
    id: 'go',
    language: 'Go',
    name: 'map',
    scheme: 'SwissTables of up to 1,024 slots',
    truth: 'linear',
    packages: ['go-nocgo'],
    template: 'check.go',
    edits: [
      ['"os"', '"maps"\n\t"os"'],
      ['bool { return false }', 'bool { maps.Copy(table, source); return true }'],
    ],
    bulk: 'maps.Copy',
  },
  {
    id: 'python',
    language: 'Python',
    name: 'set',
    scheme: 'A short run, then jumps',
    truth: 'linear',
    packages: ['python'],
    template: 'check.py',
    bulk: 'update',
    map: {
      name: 'dict',
      edits: [
        ['set()', '{}'],
        ['table.add(key)', 'table[key] = key'],
        ['table.discard(key)', 'table.pop(key, 0)'],
      ],
    },
  },
  {
    id: 'ruby',
    language: 'Ruby',
    name: 'Set',
    scheme: 'An index beside a list',
    truth: 'linear',
    packages: ['ruby'],
    template: 'check.rb',
    bulk: 'merge',
    map: {
      name: 'Hash',
      edits: [
        ['Set.new', '{}'],
        ['table.add(key)', 'table.store(key, key)'],
        ['def keys(table) = table', 'def keys(table) = table.each_key'],
        ['.merge(', '.update('],
      ],
    },
  },
  {
    id: 'dotnet',
    language: 'C#',
    name: 'HashSet of .NET',
    scheme: 'Chained, prime sizes',
    truth: 'linear',
    packages: ['dotnet-sdk'],
    template: 'check.cs',
    bulk: 'UnionWith',
    map: {
      name: 'Dictionary',
      edits: [
        ['HashSet<int>', 'Dictionary<int, int>'],
        ['table.Add(key)', 'table[key] = key'],
        ['Keys(Table table) => table', 'Keys(Table table) => table.Keys'],
        ['table.UnionWith(source); return true', 'return false'],
      ],
    },
  },
  {
    id: 'lua',
    language: 'Lua',
    name: 'table',
    scheme: 'Chained inside the slots',
    truth: 'linear',
    packages: ['lua'],
    template: 'check.lua',
  },
  {
    id: 'built-in',
    language: 'JavaScript',
    name: 'Set of Node',
    scheme: 'Chained, beside a list',
    truth: 'linear',
    packages: ['nodejs'],
    module: 'export default Set;',
    bulk: 'union',
    map: { name: 'Map', module: 'export default Map;' },
  },
  {
    id: 'ours',
    language: 'JavaScript',
    name: 'RobinHoodSet of this package',
    scheme: 'Robin Hood',
    truth: 'linear',
    version: JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url))).version,
    packages: ['nodejs'],
    module: `export { RobinHoodSet as default } from '${new URL('../../../dist/index.js', import.meta.url)}';`,
    bulk: 'addAll',
    map: {
      name: 'RobinHoodMap',
      module: `export { RobinHoodMap as default } from '${new URL('../../../dist/index.js', import.meta.url)}';`,
    },
  },
];

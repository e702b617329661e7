const JAVA = { language: 'Java', template: 'Check.java' };

/** The edits that make `Table` of a library's class, which may need a few methods to pass for a set. */
const use = (type) => [
  [
    /Set<Integer> newTable.*/,
    `Table newTable() { return new Table(); }\n  static class Table extends ${type} {}`,
  ],
  ['Set<Integer> table, Set<Integer> source', 'Table table, Table source'],
];
const asMap = (name, set, rest, ...edits) => ({
  name,
  edits: [
    [`${set} {}`, `${name} ${rest} void add(int key) { put(key, key); } }`],
    ['table.addAll', 'table.putAll'],
    ...edits,
  ],
});

export const JAVA_TABLES = [
  {
    id: 'java',
    name: 'HashSet',
    scheme: 'Chained',
    truth: 'linear',
    ...JAVA,
    packages: ['openjdk'],
    map: { name: 'HashMap', edits: [['new HashSet<>()', 'Collections.newSetFromMap(new HashMap<>())']] },
  },
  {
    id: 'fastutil',
    name: 'fastutil IntOpenHashSet',
    scheme: 'Linear probing',
    truth: 'quadratic',
    ...JAVA,
    packages: ['libfastutil-java', 'openjdk'],
    edits: [...use('IntOpenHashSet'), ['import java.io', 'import it.unimi.dsi.fastutil.ints.*;\n$&']],
    bulk: 'addAll',
    map: asMap(
      'Int2IntOpenHashMap',
      'IntOpenHashSet',
      'implements Iterable<Integer> { public Iterator<Integer> iterator() { return keySet().iterator(); }',
    ),
    cure: {
      file: 'merge.java',
      text: 'Copy and merge with `addAll`, or `putAll` for a map, which first makes room for the keys of both tables.',
    },
  },
  {
    id: 'hppc',
    name: 'HPPC IntHashSet',
    scheme: 'Linear probing',
    truth: 'linear',
    ...JAVA,
    packages: ['libcarrotsearch-hppc-java', 'openjdk'],
    edits: [
      ...use('com.carrotsearch.hppc.IntHashSet'),
      [
        'Integer item) { return item; }',
        'com.carrotsearch.hppc.cursors.IntCursor item) { return item.value; }',
      ],
    ],
    map: asMap('IntIntHashMap', 'IntHashSet', '{', ['IntCursor', 'IntIntCursor']),
  },
];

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
    bulk: 'addAll',
    map: { name: 'HashMap', edits: [['new HashSet<>()', 'Collections.newSetFromMap(new HashMap<>())']] },
  },
  {
    id: 'fastutil',
    name: 'fastutil IntOpenHashSet',
    scheme: 'Linear probing',
    truth: 'quadratic',
    ...JAVA,
    packages: ['libfastutil-java', 'openjdk'],
    edits: use('it.unimi.dsi.fastutil.ints.IntOpenHashSet'),
    bulk: 'addAll',
    map: asMap(
      'Int2IntOpenHashMap',
      'IntOpenHashSet',
      'implements Iterable<Integer> { public Iterator<Integer> iterator() { return keySet().iterator(); }',
    ),
    advice: { text: 'Call `addAll` or `putAll`, which make room first' },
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
    bulk: 'addAll',
    map: asMap('IntIntHashMap', 'IntHashSet', '{', ['IntCursor', 'IntIntCursor']),
  },
];

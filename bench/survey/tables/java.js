import { formEdits } from '../edit.js';

const JAVA = { language: 'Java', template: 'Check.java' };

/** The edits that put a library's set of `int` in the place of the standard set. */
const useSet = (library, set) => [
  ['import java.io', `import ${library}.*;\n$&`],
  [/Set<Integer>/g, set],
  ['new HashSet<>', `new ${set}`],
  [/Integer key/g, 'int key'],
];

/** The further edits that make it a map. */
const useMap = (set, map) => [
  [RegExp(set, 'g'), map],
  ['table.add(key)', 'table.put(key, 1)'],
  ['table.addAll', 'table.putAll'],
];

const fastutilMap = (map) => [
  ...useMap('IntOpenHashSet', map),
  ['{ return table; }', '{ return table.keySet(); }'],
];

export const JAVA_TABLES = [
  {
    id: 'java',
    name: 'HashSet',
    scheme: 'Chained',
    truth: 'linear',
    ...JAVA,
    packages: ['openjdk'],
    map: { name: 'HashMap', edits: formEdits('java', 'map') },
  },
  {
    id: 'identity',
    name: 'IdentityHashMap',
    scheme: 'Linear probing',
    truth: 'quadratic',
    ...JAVA,
    packages: ['openjdk'],
    edits: [...formEdits('java', 'map'), ['new HashMap<>()', 'new IdentityHashMap<>()']],
    bulk: 'putAll',
    strings: { name: 'IdentityHashMap', edits: formEdits('java', 'strings') },
  },
  {
    id: 'fastutil',
    name: 'fastutil IntOpenHashSet',
    scheme: 'Linear probing',
    truth: 'quadratic',
    ...JAVA,
    packages: ['libfastutil-java', 'openjdk'],
    edits: useSet('it.unimi.dsi.fastutil.ints', 'IntOpenHashSet'),
    bulk: 'addAll',
    map: { name: 'Int2IntOpenHashMap', edits: fastutilMap('Int2IntOpenHashMap') },
    strings: {
      name: 'Object2IntOpenHashMap',
      edits: [
        ...fastutilMap('Object2IntOpenHashMap<String>'),
        ['fastutil.ints', 'fastutil.objects'],
        [/int key/g, 'String key'],
        [/Integer (makeKey.*)number; }/, 'String $1"k" + number; }'],
      ],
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
      ...useSet('com.carrotsearch.hppc', 'IntHashSet'),
      // It yields cursors, and not keys.
      [
        '{ return table; }',
        `{
    var cursors = table.iterator();
    return (Iterable<Integer>) () -> new Iterator<>() {
      public boolean hasNext() { return cursors.hasNext(); }
      public Integer next() { return cursors.next().value; }
    };
  }`,
      ],
    ],
    map: {
      name: 'IntIntHashMap',
      edits: [...useMap('IntHashSet', 'IntIntHashMap'), ['next().value', 'next().key']],
    },
  },
];

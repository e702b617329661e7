// The tables of the survey. A program is a template with `edits`; a JavaScript table is a `module`.
import { readFileSync } from 'node:fs';
import { output } from './programs.js';

const firstVersionIn = (text) => text.match(/\d+(\.\d+)+|\d{8}/)[0];
const versionOf = (command) => () => firstVersionIn(output(command.split(' ')));
const debian = (name) => versionOf(`dpkg-query --show --showformat=\${Version} ${name}`);

const rust = (hasher) => ({
  language: 'rust',
  version: versionOf('rustc --version'),
  edits: hasher ? [['HashSet<u64>;', `HashSet<u64, ${hasher}>;`]] : [],
});

const cpp = (header, type, ...edits) => ({
  language: 'cpp',
  edits: [['<unordered_set>', `<${header}>`], ['std::unordered_set<', `${type}<`], ...edits],
});

const java = (jar, type, ...edits) => ({
  language: 'java',
  edits: [
    ['Set<Integer> newTable() { return new HashSet<>(); }', `${type} newTable() { return new ${type}(); }`],
    ['javac Check', `javac -cp /usr/share/java/${jar} Check`],
    ['java Check', `java -cp .:/usr/share/java/${jar} Check`],
    ...edits,
  ],
});

const ROOM_FIRST = 'Reserve room for all the keys before a copy or a merge';
const LIST_FIRST = 'To drain, list the keys once; to evict, keep them in a queue.';

/** `truth` is the growth of a copy, against which `npm run bench -- check` counts verdicts. */
export const TABLES = [
  {
    id: 'rust',
    name: 'Rust HashSet',
    scheme: 'SwissTable, own seed',
    truth: 'linear',
    ...rust(),
    advice: LIST_FIRST,
  },
  {
    id: 'rust-shared',
    name: 'Rust HashSet, shared hasher',
    scheme: 'SwissTable',
    truth: 'superlinear',
    ...rust('std::hash::BuildHasherDefault<std::collections::hash_map::DefaultHasher>'),
    advice: `${ROOM_FIRST}, or seed each table’s hasher. ${LIST_FIRST}`,
  },
  {
    id: 'abseil',
    name: 'Abseil flat_hash_set',
    scheme: 'SwissTable',
    truth: 'superlinear',
    version: debian('libabsl-dev'),
    ...cpp('absl/container/flat_hash_set.h', 'absl::flat_hash_set', [
      '-o check',
      '-o check -labsl_hash -labsl_raw_hash_set',
    ]),
    advice: `${ROOM_FIRST}. ${LIST_FIRST}`,
  },
  {
    id: 'boost',
    name: 'Boost unordered_flat_set',
    scheme: 'Groups of 15, high bits',
    truth: 'superlinear',
    version: debian('libboost1.81-dev'),
    ...cpp('boost/unordered/unordered_flat_set.hpp', 'boost::unordered_flat_set'),
    advice: `${ROOM_FIRST}. ${LIST_FIRST}`,
  },
  {
    id: 'libstdc++',
    name: 'libstdc++ unordered_set',
    scheme: 'Chained, prime sizes',
    truth: 'linear',
    version: versionOf('g++ -dumpfullversion'),
    language: 'cpp',
  },
  {
    id: 'tsl',
    name: 'tsl::robin_set',
    scheme: 'Robin Hood, at most half full',
    truth: 'linear',
    version: debian('robin-map-dev'),
    ...cpp('tsl/robin_set.h', 'tsl::robin_set'),
    advice: LIST_FIRST,
  },
  {
    id: 'tsl-90',
    name: 'tsl::robin_set, 90% limit',
    scheme: 'Robin Hood, grows early',
    truth: 'linear',
    version: debian('robin-map-dev'),
    ...cpp('tsl/robin_set.h', 'tsl::robin_set', [
      'return Table();',
      'Table t; t.max_load_factor(0.9); return t;',
    ]),
    advice: `Keep the default limit, or reserve room first, to avoid a bounded hump. ${LIST_FIRST}`,
  },
  {
    id: 'java',
    name: 'java.util.HashSet',
    scheme: 'Chained',
    truth: 'linear',
    version: versionOf('javac --version'),
    language: 'java',
    advice: 'To drain or evict, use LinkedHashSet.',
  },
  {
    id: 'fastutil',
    name: 'fastutil IntOpenHashSet',
    scheme: 'Linear probing',
    truth: 'quadratic',
    version: debian('libfastutil-java'),
    ...java('fastutil.jar', 'it.unimi.dsi.fastutil.ints.IntOpenHashSet'),
    advice: `${ROOM_FIRST}, or use IntLinkedOpenHashSet, which iterates in insertion order.`,
  },
  {
    id: 'hppc',
    name: 'HPPC IntHashSet',
    scheme: 'Linear probing, own seed',
    truth: 'linear',
    version: debian('libcarrotsearch-hppc-java'),
    ...java('hppc.jar', 'com.carrotsearch.hppc.IntHashSet', [
      'Integer item) { return item; }',
      'com.carrotsearch.hppc.cursors.IntCursor item) { return item.value; }',
    ]),
    advice: LIST_FIRST,
  },
  {
    id: 'go',
    name: 'Go map',
    scheme: 'Chained buckets of 8, own seed',
    truth: 'linear',
    version: versionOf('go version'),
    language: 'go',
    advice: 'To drain, delete inside one range loop.',
  },
  {
    id: 'python',
    name: 'Python set',
    scheme: 'A short run, then jumps',
    truth: 'linear',
    version: versionOf('python3 --version'),
    language: 'python',
    advice: 'To drain or evict, use pop().',
  },
  {
    id: 'built-in',
    name: 'JavaScript Set in Node',
    scheme: 'Chained, insertion order',
    truth: 'linear',
    version: () => process.versions.node,
    module: 'export default Set;',
    advice: 'To drain or evict, keep one iterator and call its next().',
  },
  {
    id: 'ours',
    name: 'RobinHoodSet of this package',
    scheme: 'Robin Hood, own seed',
    truth: 'linear',
    version: () => JSON.parse(readFileSync(new URL('../../package.json', import.meta.url))).version,
    module: `export { RobinHoodSet as default } from '${import.meta.resolve('../../dist/index.js')}';`,
  },
];

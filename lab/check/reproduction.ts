// A trial as a few lines of JavaScript, in the table's own method names.
import { type KeyType, MODULUS, MULTIPLIER, STRING_PREFIX } from './keys.js';
import type { Subject } from './subject.js';
import { needsDelete, TURNOVERS, type Workload } from './trial.js';

interface Scene {
  subject: Subject;
  workload: Workload;
  keyType: KeyType;
  keys: number;
  hasDefect: boolean;
}

function readers({ subject: { walk }, workload, hasDefect }: Scene): string[] {
  const items = walk === Symbol.iterator ? 'table' : `table.${String(walk)}()`;
  const [all, first] =
    walk === 'forEach'
      ? [
          '{ const all = []; table.forEach((item) => { all.push(keyOf(item)); }); return all; }',
          '{ try { table.forEach((item) => { throw item; }); } catch (item) { return keyOf(item); } }',
        ]
      : [`Array.from(${items}, keyOf)`, `{ for (const item of ${items}) return keyOf(item); }`];
  return [
    'const keyOf = (item) => (typeof item === "object" ? (item.key ?? item[0]) : item);',
    ...(hasDefect || !needsDelete(workload) ? [`const keysOf = (table) => ${all};`] : []),
    ...(needsDelete(workload) ? [`const first = (table) => ${first};`] : []),
  ];
}

function transfer({ workload, hasDefect }: Scene): string[] {
  const held = workload === 'merge' ? 'draw(n)' : '[]';
  const start = `const keys = draw(n), held = ${held}, order = keysOf(fill(keys));`;
  if (hasDefect) {
    return [
      start,
      'const given = new Set([...keys, ...held]), got = keysOf(fill(order, fill(held)));',
      'console.log(n, "keys in the source, which yields", order.length);',
      'console.log(given.size, "in the target, which yields", got.length, "and", new Set(got.filter((key) => given.has(key))).size, "of them");',
    ];
  }
  return [
    start,
    'const shuffled = order.map((key) => [Math.random(), key]).sort((a, b) => a[0] - b[0]).map((pair) => pair[1]);',
    'for (const [name, arrivals] of [["shuffled", shuffled], ["iteration order", order]]) {',
    '  const target = fill(held);',
    '  console.time(name); fill(arrivals, target); console.timeEnd(name);',
    '}',
  ];
}

function deleteFirst({ subject, workload, hasDefect }: Scene): string[] {
  const isEvict = workload === 'evict';
  const steps = isEvict ? `${TURNOVERS} * n` : 'n';
  const refill = isEvict ? ' fill([keys[n + i]], table);' : '';
  return [
    `const keys = draw(${isEvict ? `${TURNOVERS + 1} * n` : 'n'});`,
    'for (const [name, pick] of [["known keys", (table, i) => keys[i]], ["first key", first]]) {',
    '  const table = fill(keys.slice(0, n));',
    '  console.time(name);',
    `  for (let i = 0; i < ${steps}; i++) { table.${subject.deleter}(pick(table, i));${refill} }`,
    '  console.timeEnd(name);',
    ...(hasDefect
      ? [`  console.log(${isEvict ? 'n' : 0}, "keys should be left; it yields", keysOf(table).length);`]
      : []),
    '}',
  ];
}

/** The code expects the class or function under the name `factory`. */
export function reproduction(scene: Scene): string {
  const { subject, keyType, keys, workload } = scene;
  const number = `(x = ((x * ${MULTIPLIER}) % ${MODULUS}) | 0)`;
  const key = keyType === 'string' ? `"${STRING_PREFIX}" + ${number}` : number;
  const add = subject.adder === 'set' ? 'set(key, key)' : 'add(key)';
  const create = `${subject.needsNew ? 'new ' : ''}factory()`;
  return [
    `let n = ${keys}, x = 1;`,
    `const draw = (length) => Array.from({ length }, () => ${key});`,
    `const fill = (keys, table = ${create}) => { for (const key of keys) table.${add}; return table; };`,
    ...readers(scene),
    ...(needsDelete(workload) ? deleteFirst(scene) : transfer(scene)),
  ].join('\n');
}

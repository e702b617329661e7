// A trial as a few lines of JavaScript, in the table's own method names.

import { type KeyType, MODULUS, MULTIPLIER, STRING_PREFIX } from './keys.js';
import type { Work } from './subject.js';
import type { TableAccess } from './table-access.js';
import { WORKLOADS } from './workloads.js';

interface Scene extends Work {
  access: TableAccess;
  keyType: KeyType;
  hasDefect: boolean;
}

function readers({ access: { walk, field }, workload, hasDefect }: Scene): string[] {
  const items = walk === Symbol.iterator ? 'table' : `table.${String(walk)}()`;
  const [all, first] =
    walk === 'forEach'
      ? [
          '{ const all = []; table.forEach((item) => { all.push(keyOf(item)); }); return all; }',
          '{ try { table.forEach((item) => { throw item; }); } catch (item) { return keyOf(item); } }',
        ]
      : [`Array.from(${items}, keyOf)`, `{ for (const item of ${items}) return keyOf(item); }`];
  return [
    `const keyOf = (item) => item${field === undefined ? '' : `[${JSON.stringify(field)}]`};`,
    ...(hasDefect || !WORKLOADS[workload].deletes ? [`const keysOf = (table) => ${all};`] : []),
    ...(WORKLOADS[workload].deletes ? [`const first = (table) => ${first};`] : []),
  ];
}

function transfer({ workload, hasDefect }: Scene): string[] {
  const held = WORKLOADS[workload].sizes[0] > 0 ? 'draw(n)' : '[]';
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

function deleteFirst({ access, workload, keys, steps, hasDefect }: Scene): string[] {
  const { refills } = WORKLOADS[workload];
  const turnovers = steps / keys || 1;
  const refill = refills ? ' fill([keys[n + i]], table);' : '';
  return [
    `const keys = draw(${refills ? `${turnovers + 1} * n` : 'n'});`,
    'for (const [name, pick] of [["known keys", (table, i) => keys[i]], ["first key", first]]) {',
    '  const table = fill(keys.slice(0, n));',
    `  const step = (i) => { table.${access.deleter}(pick(table, i));${refill} };`,
    // A table that decays shows it from one turnover to the next.
    `  for (let turn = 0; turn < ${turnovers}; turn++) {`,
    '    console.time(name); for (let i = 0; i < n; i++) step(turn * n + i); console.timeEnd(name);',
    '  }',
    ...(hasDefect
      ? [`  console.log(${refills ? 'n' : 0}, "keys should be left; it yields", keysOf(table).length);`]
      : []),
    '}',
  ];
}

/** The code expects the class or function under the name `factory`. */
export function reproduction(scene: Scene): string {
  const { access, keyType, keys, workload } = scene;
  const number = `(x = ((x * ${MULTIPLIER}) % ${MODULUS}) | 0)`;
  const key = keyType === 'string' ? `"${STRING_PREFIX}" + ${number}` : number;
  const add = access.adder === 'set' ? 'set(key, key)' : 'add(key)';
  const create = `${access.needsNew ? 'new ' : ''}factory()`;
  return [
    `let n = ${keys}, x = 1;`,
    `const draw = (length) => Array.from({ length }, () => ${key});`,
    `const fill = (keys, table = ${create}) => { for (const key of keys) table.${add}; return table; };`,
    ...readers(scene),
    ...(WORKLOADS[workload].deletes ? deleteFirst(scene) : transfer(scene)),
  ].join('\n');
}

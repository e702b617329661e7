// A trial as a few lines of JavaScript, in the table's own method names.

import { WORKLOADS } from '../workloads.js';
import { type KeyType, MODULUS, MULTIPLIER, STRING_PREFIX } from './keys.js';
import type { Repeat } from './subject.js';
import type { Calls } from './table-access.js';

interface Scene extends Repeat {
  calls: Calls;
  keyType: KeyType;
  losesKeys: boolean;
}

function readers({ calls: { walk, field }, workload, losesKeys }: Scene): string {
  const items = walk === 'iterator' ? 'table' : `table.${walk}()`;
  const [all, first] =
    walk === 'forEach'
      ? [
          '{\n  const all = [];\n  table.forEach((item) => { all.push(keyOf(item)); });\n  return all;\n}',
          'try { table.forEach((item) => { throw item; }); }\n  catch (item) { return keyOf(item); }',
        ]
      : [`Array.from(${items}, keyOf)`, `for (const item of ${items}) return keyOf(item);`];
  return [
    `const keyOf = (item) => item${field === undefined ? '' : `[${JSON.stringify(field)}]`};`,
    ...(losesKeys || !WORKLOADS[workload].deletes ? [`const keysOf = (table) => ${all};`] : []),
    ...(WORKLOADS[workload].deletes ? [`const first = (table) => {\n  ${first}\n};`] : []),
  ].join('\n');
}

const COUNT_KEYS = `const given = new Set([...keys, ...held]);
const got = keysOf(fill(order, fill(held, targets.pop())));
const right = new Set(got.filter((key) => given.has(key)));
console.log(n, "keys in the source, which yields", order.length);
console.log(given.size, "in the target, which yields", got.length,
  "and", right.size, "of them");`;

const TIME_ORDERS = `const shuffled = order.map((key) => [Math.random(), key])
  .sort((a, b) => a[0] - b[0]).map((pair) => pair[1]);
const orders = { shuffled, "iteration order": order };
for (const [name, arrivals] of Object.entries(orders)) {
  const target = fill(held, targets.pop());
  console.time(name); fill(arrivals, target); console.timeEnd(name);
}`;

function transfer({ workload, losesKeys }: Scene): string {
  const held = WORKLOADS[workload].sizes[0] > 0 ? 'draw(n)' : '[]';
  return `const [source, ...targets] = [fill([]), fill([]), fill([])];
const keys = draw(n), held = ${held}, order = keysOf(fill(keys, source));
${losesKeys ? COUNT_KEYS : TIME_ORDERS}`;
}

function deleteFirst({ calls, workload, keys, steps, losesKeys }: Scene): string {
  const { refills } = WORKLOADS[workload];
  // A table that decays shows it from one turnover to the next.
  const turnovers = steps / keys || 1;
  const count = `\n  console.log(${refills ? 'n' : 0}, "keys should be left; it yields", keysOf(table).length);`;
  return `const keys = draw(${refills ? `${turnovers + 1} * n` : 'n'});
const picks = { "known keys": (table, i) => keys[i], "first key": first };
for (const [name, pick] of Object.entries(picks)) {
  const table = fill(keys.slice(0, n));
  for (let turn = 0; turn < ${turnovers}; turn++) {
    console.time(name);
    for (let i = turn * n; i < (turn + 1) * n; i++) {
      table.${calls.deleter}(pick(table, i));${refills ? ' fill([keys[n + i]], table);' : ''}
    }
    console.timeEnd(name);
  }${losesKeys ? count : ''}
}`;
}

function churn({ calls, steps, controlKeys }: Scene): string {
  return `const steps = ${steps}, keys = draw(n + steps);
for (const size of [${controlKeys}, n]) {
  const table = fill(keys.slice(0, size));
  console.time(size + " keys");
  for (let i = 0; i < steps; i++) {
    table.${calls.deleter}(keys[i]); fill([keys[size + i]], table);
  }
  console.timeEnd(size + " keys");
}`;
}

function trial(scene: Scene): string {
  if (scene.controlKeys) return churn(scene);
  return `${readers(scene)}\n${WORKLOADS[scene.workload].deletes ? deleteFirst(scene) : transfer(scene)}`;
}

/** The code expects the class or function under the name `factory`. Indented by four, it fits 80 columns. */
export function reproduction(scene: Scene): string {
  const { calls, keyType, keys } = scene;
  return `let n = ${keys}, x = 1;
const next = () => (x = ((x * ${MULTIPLIER}) % ${MODULUS}) | 0);
const draw = (length) => Array.from({ length }, ${keyType === 'string' ? `() => "${STRING_PREFIX}" + next()` : 'next'});
const fill = (keys, table = ${calls.needsNew ? 'new ' : ''}factory()) => {
  for (const key of keys) table.${calls.adder === 'set' ? 'set(key, key)' : 'add(key)'};
  return table;
};
${trial(scene)}`;
}

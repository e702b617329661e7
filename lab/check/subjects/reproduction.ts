// A trial as JavaScript that needs only the table. The code is in two files beside this one, which run as they are.
// Each opens with constants for the work and for the table's calls, and only those are replaced.
import { WORKLOADS } from '../workloads.js';
import { type KeyType, STRING_PREFIX } from './keys.js';
import deletesCode from './reproduce-deletes.js?raw';
import insertsCode from './reproduce-inserts.js?raw';
import type { Repeat } from './subject.js';
import type { TableCalls } from './table-access.js';

const WITH_FOR_EACH = {
  itemsOf:
    '(table) => {\n  const items = [];\n  table.forEach((item) => { items.push(item); });\n  return items;\n}',
  firstItem:
    '(table) => {\n  try { table.forEach((item) => { throw item; }); }\n  catch (item) { return item; }\n}',
};

const withIterator = (items: string): typeof WITH_FOR_EACH => ({
  itemsOf: `(table) => Array.from(${items})`,
  firstItem: `(table) => {\n  for (const item of ${items}) return item;\n}`,
});

/** The code expects the class or function under the name `factory`. */
export function reproduction(work: Repeat, calls: TableCalls, keyType: KeyType): string {
  const { deletes, refills } = WORKLOADS[work.workload];
  const { needsNew, adder, deleter, iteration, field } = calls;
  const constants: Record<string, unknown> = {
    size: work.keys,
    steps: work.steps,
    smallerSize: work.controlKeys,
    isMerge: work.workload === 'merge',
    refills,
    keyFor: `(number) => ${keyType === 'string' ? `'${STRING_PREFIX}' + number` : 'number'}`,
    newTable: `() => ${needsNew ? 'new ' : ''}factory()`,
    add: `(table, key) => table.${adder === 'set' ? 'set(key, key)' : 'add(key)'}`,
    remove: `(table, key) => table.${deleter}(key)`,
    keyOf: `(item) => item${field === undefined ? '' : `[${JSON.stringify(field)}]`}`,
    ...(iteration === 'forEach'
      ? WITH_FOR_EACH
      : withIterator(iteration === 'iterator' ? 'table' : `table.${iteration}()`)),
  };
  return (deletes ? deletesCode : insertsCode)
    .replace(/^const (\w+) = .*;$/gm, (line, name) =>
      name in constants ? `const ${name} = ${constants[name]};` : line,
    )
    .trimEnd();
}

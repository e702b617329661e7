// Every public member of our tables beside the built-ins, with the worst ratios first.
// KINDS, SIZES and MEMBERS choose a part, each as a list with semicolons. ROUNDS sets the least number of rounds.
import { RobinHoodMap, RobinHoodSet } from '../dist/index.js';
import { inOwnProcess } from './measure.js';
import { KINDS } from './table-keys.js';
import { ALONE, MEMBERS, SET_METHODS } from './table-members.js';

const chosen = (variable, all) => process.env[variable]?.split(';') ?? all;
const SIZES = chosen('SIZES', [1000, 100_000, 2_000_000]);
/** The built-ins of an older Node lack these, which are then left out. */
const RECENT = [...SET_METHODS, 'getOrInsert', 'getOrInsertComputed', 'groupBy'];

function namesFor(family, Ours, kind) {
  const all = [...Object.keys(MEMBERS[family]), ...Object.keys(ALONE)];
  const members = Object.getOwnPropertyNames(Object.getPrototypeOf(Ours.prototype));
  const missed = members.filter((name) => name !== 'constructor' && !all.includes(name));
  if (missed.length > 0) throw new Error(`table-members.js does not time ${missed.join(', ')}`);
  if (family === 'Map' && KINDS[kind].members) return [];
  const BuiltIn = globalThis[family];
  return chosen('MEMBERS', all)
    .filter((name) => all.includes(name) && (KINDS[kind].members ?? all).includes(name))
    .filter((name) => !RECENT.includes(name) || name in BuiltIn || name in BuiltIn.prototype);
}

const figures = Object.entries({ Set: RobinHoodSet, Map: RobinHoodMap }).flatMap(([family, Ours]) =>
  chosen('KINDS', Object.keys(KINDS)).flatMap((kind) => {
    const names = namesFor(family, Ours, kind);
    return (names.length > 0 ? SIZES : []).flatMap((size) =>
      inOwnProcess('table-case.js', family, kind, String(size), ...names).map((found) => ({
        ...found,
        row: `${family} ${found.name}: ${kind}`,
        size,
      })),
    );
  }),
);

function show(title, figures, cellOf) {
  console.log(`\n${title}`);
  const rows = {};
  for (const figure of figures) rows[figure.row] = { ...rows[figure.row], [figure.size]: cellOf(figure) };
  console.table(rows);
}

const nsPerKey = (ms, size) => Math.round((ms * 1e6) / size);

show(
  "Tables: our speed over the built-in's, and then ns a key for the built-in and for ours. Above 1× is faster.",
  figures.filter(({ ratio }) => ratio).sort((a, b) => a.ratio - b.ratio),
  ({ ratio, builtInMs, ms, size }) =>
    `${ratio.toFixed(2)}× ${nsPerKey(builtInMs, size)}/${nsPerKey(ms, size)}`,
);
show(
  'Other members: µs a call',
  figures.filter(({ ratio }) => !ratio),
  ({ ms }) => Number((1000 * ms).toPrecision(2)),
);

console.log('\nMemory, and tiny sets');
console.table(inOwnProcess('table-memory.js'));
